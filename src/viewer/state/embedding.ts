import { create } from "zustand";

/** With `?embed`, the page is a picture in someone else's. */
export const IS_EMBEDDED = new URLSearchParams(globalThis.location?.search).has("embed");

/** Whether the picture takes the wheel and touches. An embedded one leaves them to its page until it is clicked. */
export const useIsEngaged = create<boolean>(() => !IS_EMBEDDED);
