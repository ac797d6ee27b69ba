/** The errors that a function can give back. Any other becomes #N/A. */
const PASSED_ON = ["#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

/** The code of the first error, as a data type or as office.js's own object. */
export function firstError(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (Array.isArray(value)) {
    for (const item of value) {
      const code = firstError(item);
      if (code) return code;
    }
    return undefined;
  }
  if (value instanceof CustomFunctions.Error) return value.code;
  const { type, basicValue } = value as { type?: string; basicValue?: unknown };
  return type === "Error" ? String(basicValue ?? "an error") : undefined;
}

/**
 * Accepting data types makes Excel pass errors in too, where it would otherwise pass them on without calling us.
 * A failed lookup must not be read as text or as a gap, so it is passed on here.
 */
export function passedOn(code: string): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  const given = PASSED_ON.includes(code) ? (code as CustomFunctions.ErrorCode) : notAvailable;
  // Only these two can carry a message.
  const message = given === invalidValue || given === notAvailable ? `An argument holds ${code}.` : undefined;
  return new CustomFunctions.Error(given, message);
}
