export type Row = readonly (string | number)[];

export const figure = (value: number): string => String(Number(value.toPrecision(3)));
export const error = (value: number): string => Math.abs(value).toExponential(0);

const missed: string[] = [];

/** The target as text, marked and remembered if it is missed. */
export function target(what: string, value: number, limit: number, kind: "at most" | "at least" = "at most"): string {
  const met = kind === "at most" ? value <= limit : value >= limit;
  if (!met) missed.push(what);
  return `${kind === "at most" ? "≤" : "≥"} ${limit}${met ? "" : " MISSED"}`;
}

export function printMisses(): void {
  console.log(missed.length ? `\nTargets missed: ${missed.join("; ")}` : "\nEvery target is met.");
}

/** Prints a Markdown table. */
export function printTable(title: string, header: Row, rows: readonly Row[]): void {
  const cells = [header, ...rows].map((row) => row.map((cell) => (typeof cell === "number" ? figure(cell) : cell)));
  const widths = header.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const line = (row: string[]): string => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  console.log([`\n## ${title}\n`, line(cells[0]), line(rule), ...cells.slice(1).map(line)].join("\n"));
}

/** A table of long jobs, each with its milliseconds where it has any, and a figure that may have a target. */
export class JobTable {
  private readonly rows: Row[] = [];

  add(name: string, ms: number | "", value: number, unit: string, limit?: number, kind?: "at least"): void {
    this.rows.push([name, ms, `${figure(value)} ${unit}`, limit ? target(name, value, limit, kind) : ""]);
  }

  time(name: string, { ms, yardsticks }: { ms: number; yardsticks: number }, limit?: number): void {
    this.add(name, ms, yardsticks, "yardsticks", limit);
  }

  print(title: string): void {
    printTable(title, ["job", "ms", "result", "target"], this.rows);
  }
}
