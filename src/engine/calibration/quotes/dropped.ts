import type { Chain, Quote } from "../fit";

/** Runs of ids listed in all, which keeps the text well inside a cell's 32,767 characters. */
const MOST_RUNS = 1200;

/** "dropped 3 quotes: expired (row 4), no bid (rows 7-8)", or empty text. */
export function describeDropped({ dropped: before, idName }: Chain, since: ReadonlyMap<Quote, string>): string {
  const dropped = [...before, ...[...since].map(([{ id }, cause]) => ({ id, cause }))];
  if (dropped.length === 0) return "";
  const idsByCause = new Map<string, number[]>();
  for (const { id, cause } of dropped) {
    if (idsByCause.get(cause)?.push(id) === undefined) idsByCause.set(cause, [id]);
  }
  const mostRuns = Math.ceil(MOST_RUNS / Math.max(4, idsByCause.size));
  const causes = [...idsByCause].map(([cause, ids]) => `${cause} (${describeIds(ids, idName, mostRuns)})`);
  return `dropped ${dropped.length} ${dropped.length === 1 ? "quote" : "quotes"}: ${causes.join(", ")}`;
}

function describeIds(ids: readonly number[], idName: string, mostRuns: number): string {
  const sorted = [...new Set(ids)].sort((a, b) => a - b);
  const runs: [number, number][] = [];
  for (const id of sorted) {
    const last = runs.at(-1);
    if (last?.[1] === id - 1) last[1] = id;
    else runs.push([id, id]);
  }
  const listed = runs.slice(0, mostRuns).map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`));
  const unlisted = runs.slice(mostRuns).reduce((sum, [first, last]) => sum + last - first + 1, 0);
  return `${idName}${sorted.length === 1 ? "" : "s"} ${listed.join(", ")}${unlisted > 0 ? ` and ${unlisted} more` : ""}`;
}
