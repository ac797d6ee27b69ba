import type { RunInfo } from "../jobs/runtime";

/** Excel on the web gives #CALC! to a function that refers to too many cells. This figure is reported, not documented. */
export const WEB_CELLS = 10_000;

function cellsRead({ args }: RunInfo): number {
  return args.reduce<number>((cells, arg) => cells + (Array.isArray(arg) ? arg.length * arg[0].length : 1), 0);
}

/** A formula past the limit never reaches the add-in, so the warning comes from four fifths of it. */
export function webLimitWarning(runs: readonly RunInfo[]): string | undefined {
  if (typeof Office === "undefined" || String(Office.context?.diagnostics?.platform) !== "OfficeOnline")
    return undefined;
  const large = runs.find((run) => cellsRead(run) >= 0.8 * WEB_CELLS);
  if (!large) return undefined;
  const [cells, limit] = [cellsRead(large), WEB_CELLS].map((count) => count.toLocaleString("en-US"));
  return `${large.cell ?? large.name} reads ${cells} cells. Excel on the web may show #CALC! past about ${limit}. For larger tables, use desktop Excel or the command cgmy-xva run.`;
}
