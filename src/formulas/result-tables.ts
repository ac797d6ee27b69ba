import type { Cell, Table } from "./formula";

/** Columns by header. One that is not known yet shows as empty text. */
export type Columns = Readonly<Record<string, readonly Cell[] | undefined>>;

/** A header row, and a row for each entry of the first column. */
export function columnTable(columns: Columns): Table {
  const all = Object.values(columns);
  return [Object.keys(columns), ...(all[0] ?? []).map((_, row) => all.map((column) => column?.[row] ?? ""))];
}

export function labelledRows(labels: readonly string[], values?: Readonly<Record<string, Cell>>): Table {
  return labels.map((label) => [label, values?.[label] ?? ""]);
}
