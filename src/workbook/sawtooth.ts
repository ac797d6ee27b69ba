// Exposure peaks just before each exercise and drops at it. A profile has a column for each side of the drop.

/** One line of a profile's chart, by the places of its columns. */
export interface SawtoothLine {
  readonly name: string;
  readonly after: number;
  /** Missing for a PFE whose table was made without detail=full. */
  readonly before?: number;
}

/**
 * The lines for those of a profile's headers that match `shows`; none if the table is no profile. Expected exposure is
 * drawn discounted, which is the only way that a profile gives it before an exercise.
 */
export function sawtoothLines(headers: readonly unknown[], shows = /./): SawtoothLine[] {
  const find = (header: string): number | undefined => (headers.includes(header) ? headers.indexOf(header) : undefined);
  const expected = ["EE", "ENE"].flatMap((side) => {
    const [after, before] = [find(`Discounted${side}`), find(`Period${side}`)];
    const isDrawn = shows.test(side) && after !== undefined && before !== undefined;
    return isDrawn ? [{ name: `Discounted ${side}`, after, before }] : [];
  });
  const potential = headers
    .map(String)
    .flatMap((name, after) =>
      name.startsWith("PFE ") && shows.test(name) ? [{ name, after, before: find(`Period${name}`) }] : [],
    );
  return [...expected, ...potential];
}

/** The line's values today, and then before and after each later row. With one column for both, it gives the times. */
export function sawtoothValues<Cell>(rows: readonly (readonly Cell[])[], after: number, before = after): Cell[] {
  return rows.flatMap((row, index) => (index === 0 ? [row[after]] : [row[before], row[after]]));
}
