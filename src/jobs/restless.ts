/** Settings that change with every calculation of the workbook. */
export class RestlessSettings extends Error {}

/**
 * Whether answering this call would only bring another. A formula that is passed the settings table is called again
 * whenever that changes, and each answer sets off the calculation that changes it.
 */
export function wouldRecur(settings: unknown, args: readonly unknown[]): boolean {
  const isTable = (arg: unknown): boolean => Array.isArray(arg) && arg.some((row) => row?.[0] === "version");
  return settings instanceof RestlessSettings && args.some(isTable);
}
