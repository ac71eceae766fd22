import type { ChangeEvent, ReactElement } from "react";
import { type FieldName, fieldOf } from "../../scene/schema/fields.ts";

interface Props<T> {
  readonly label: string;
  readonly value: T;
  onChange(value: T): void;
}

/** A field of the scene as text, which is checked only when it is used. */
export function Entry({ label, name, value, onChange }: Props<string> & { name: FieldName }): ReactElement {
  const { choices } = fieldOf(name);
  const props = {
    value,
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLSelectElement>) => onChange(target.value),
  };
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: either branch is a control
    <label>
      {label}
      {choices ? (
        <select {...props}>
          {[...new Set([...choices, value])].map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <input type="text" {...props} />
      )}
    </label>
  );
}

export function Check({ label, value, onChange }: Props<boolean>): ReactElement {
  return (
    <label className="check">
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} /> {label}
    </label>
  );
}
