/** A fault in what the user asked for, as opposed to a bug. `field` names the scene field to change. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly field: string | undefined;

  constructor(message: string, field?: string) {
    super(message);
    this.field = field;
  }
}

/** Quotes users' text for a one-line message. */
export function quote(value: unknown): string {
  const text = typeof value === "object" && value !== null ? JSON.stringify(value) : String(value);
  const printable = text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
  return `"${printable.length > 48 ? `${printable.slice(0, 48)}…` : printable}"`;
}

export function describeError(error: unknown): string {
  if (error instanceof InputError && error.field) return `${error.field}: ${error.message}`;
  return error instanceof Error ? error.message : String(error);
}

/** Runs `read`, and blames any bad input on `field`. */
export function inField<T>(field: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(describeError(error), field) : error;
  }
}
