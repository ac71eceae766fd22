import { create } from "zustand";

/** What was entered in each field, and the initial value that it replaced. */
const useEntered = create<Record<string, { readonly value: unknown; readonly over: unknown }>>(() => ({}));

/** A form that outlives its dialog. An entry lapses when its initial value changes, as with the scene's own field. */
export function useForm<Form extends Record<string, unknown>>(
  initial: Form,
): [form: Form, enter: (fields: Partial<Form>) => void] {
  const entered = useEntered();
  const fields = Object.entries(initial).map(([name, value]) => [
    name,
    name in entered && entered[name].over === value ? entered[name].value : value,
  ]);
  const enter = (changes: Partial<Form>): void => {
    for (const [name, value] of Object.entries(changes))
      useEntered.setState({ [name]: { value, over: initial[name] } });
  };
  return [Object.fromEntries(fields), enter];
}
