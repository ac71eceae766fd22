import { create } from "zustand";

/** The cap on iterations of the lab's last picture, which `auto` leaves to each view. */
export const useLabCap = create<{ iterations?: number }>(() => ({}));
