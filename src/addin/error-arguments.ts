/** The errors that a function may return. It can be given #NAME? and #REF!, but they would show as a bare #VALUE!. */
const RETURNABLE = ["#DIV/0!", "#NULL!", "#NUM!", "#VALUE!"];
export const BUSY = "#BUSY!";

/** The code of an error cell, which comes as a data type or as office.js's own object. */
function codeOf(cell: unknown): string | undefined {
  if (typeof cell !== "object" || cell === null) return undefined;
  if (cell instanceof CustomFunctions.Error) return cell.code;
  const { type, basicValue } = cell as { type?: string; basicValue?: unknown };
  return type === "Error" ? String(basicValue ?? "an error") : undefined;
}

/**
 * Accepting data types makes Excel pass errors in too. Gives the one that ends the call: an argument that is wholly an
 * error, or a busy cell anywhere. Any other is left in its range as plain data, for a reader that can name its row.
 */
export function settleErrors(args: readonly unknown[]): string | undefined {
  let whole: string | undefined;
  for (const arg of args) {
    const rows: unknown[][] = Array.isArray(arg) ? arg : [[arg]];
    for (const row of rows) {
      for (let column = 0; column < row.length; column++) {
        const code = codeOf(row[column]);
        if (code === undefined) continue;
        if (code === BUSY) return code;
        if (rows.length === 1 && row.length === 1) whole ??= code;
        else row[column] = { type: "Error", basicValue: code };
      }
    }
  }
  return whole;
}

export function passedOn(code: string): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  const given = RETURNABLE.includes(code) ? (code as CustomFunctions.ErrorCode) : notAvailable;
  const message = code === BUSY ? "An argument is still being calculated." : `An argument holds ${code}.`;
  // Only these two can carry a message.
  return new CustomFunctions.Error(given, given === invalidValue || given === notAvailable ? message : undefined);
}
