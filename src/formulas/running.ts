import type { Progress } from "../engine/work";
import type { Cell, Context, Table } from "./formula";

/** How the first cell of a table marks it as unfinished, if it does. */
export function unfinishedMark(cell: string): "running" | "stopped" | undefined {
  const mark = /\((running|stopped)(?: at)? \d+%\)\s*$/.exec(cell.slice(-40));
  return mark?.[1] as "running" | "stopped" | undefined;
}

/** A partial table that will be refined no further. */
export function markStopped(table: Table): Table {
  const [[first, ...rest], ...rows] = table;
  return [[String(first).replace(/\(running (\d+%)\)$/, "(stopped at $1)"), ...rest], ...rows.map((row) => [...row])];
}

/** A number that a partial result lacks so far shows as empty text. */
function orEmpty(cell: Cell): Cell {
  return typeof cell === "number" && !Number.isFinite(cell) ? "" : cell;
}

/** Offers a partial table to the host, with the progress in its first cell. */
export function showProgress(context: Context, fraction: number, build: () => Table): void {
  context.update(fraction, () => {
    const table = build().map((row) => row.map(orEmpty));
    table[0][0] = `${table[0][0]} (running ${Math.min(99, Math.floor(100 * fraction))}%)`;
    return table;
  });
}

/** Shows the table's shape at once, then each partial result, and gives the final table. */
export async function stream<Output>(
  context: Context,
  run: (onProgress: (progress: Progress<Output>) => void) => Promise<Output>,
  tabulate: (output?: Output) => Table,
): Promise<Table> {
  showProgress(context, 0, tabulate);
  return tabulate(await run(({ fraction, partial }) => showProgress(context, fraction, () => tabulate(partial))));
}
