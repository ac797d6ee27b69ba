import { InvalidInput } from "../../engine/errors";
import { checkLimit, LIMITS } from "../limits";
import { findAsides } from "./asides";
import { isVacant, tidy, type Grid } from "./cells";
import { dateOfNumber, isDateText, isoDate } from "./date";
import { shown, type Field } from "./field";
import { parseFigure } from "./figure";
import { labelOf } from "./labels";
import { splitList, type Item } from "./list";
import { twoColumnReadings, type Records } from "./table";
import { DAYS_A_YEAR, INSTANT, isData, parseTenor, readWhen, readYears, tenorLabel, type Today } from "./time";

/** A time, and the number that belongs to it. */
export type Pillar = readonly [time: Item, value: Item];

/** The most characters that a cell holds. */
const LONGEST_CELL = 32_767;
/** From the surest separator to the one that may also sit inside a number. */
const SEPARATORS = [/ ?[;|\n] ?/g, /, /g, / /g, /,/g];
/** A value, a separator and a time are never longer than this. */
const LONGEST_JOINT = 140;

/** The money market's tenors, by the days to their ends. */
function withDays(text: string): string {
  const days = { on: "1D", overnight: "1D", tn: "2D", sn: "3D", sw: "1W" };
  return text.replace(
    /\b(?:overnight|[ots]\/?n|s\/?w)\b/gi,
    (word) => days[word.toLowerCase().replace("/", "") as "on"],
  );
}

function trimmed(text: string): string {
  return text.replace(/^[ ;,|\n{[]+/, "").replace(/(?<![ ;,|\n}\]])[ ;,|\n}\]]+$/, "");
}

/** What stands between two colons, as one pillar's value and the next one's time. */
function splitJoint(joint: string): string[] {
  if (joint.length > LONGEST_JOINT) return [joint];
  const splits = SEPARATORS.flatMap((separator) =>
    [...joint.matchAll(separator)].map(({ index }) => [trimmed(joint.slice(0, index)), trimmed(joint.slice(index))]),
  );
  // A split with one sound side lets the reader of the other name the fault.
  return (
    splits.find(([value, time]) => parseFigure(value) && isData(time)) ??
    splits.find(([, time]) => isData(time)) ??
    splits[0] ?? [joint]
  );
}

/** The pillars in text such as "3M:4.1% 1Y:3.9%" or "15 Mar 2027 = 0,82; …"; undefined if it is no such list. */
export function pillarsOfText(raw: string, field: Field): Pillar[] | undefined {
  checkLimit(field.name, raw.length, "characters", 4 * LONGEST_CELL);
  const text = trimmed(withDays(tidy(raw)).replace(/[T ]00:00(:00)?(?= ?[:=@ ])/g, ""));
  const chunks = text.split(/ ?[:=@] ?/);
  const parts =
    chunks.length === 1
      ? splitList(text)
      : [chunks[0], ...chunks.slice(1, -1).flatMap(splitJoint), chunks[chunks.length - 1]];
  if (parts.length === 0 || parts.length % 2 !== 0 || (chunks.length > 1 && parts.length !== 2 * chunks.length - 2))
    return undefined;
  const [times, values] = [0, 1].map((side) => parts.filter((_, index) => index % 2 === side));
  return times.map((time, index) => [
    { cell: time, field: { name: `${field.name} pillar ${index + 1}`, column: times } },
    { cell: values[index] || null, field: { ...field, name: `${field.name} at ${time.slice(0, 40)}`, column: values } },
  ]);
}

/** A table of times and values under unknown headers, or none. A square runs across if it has a second time beside its first. */
export function twoColumns(grid: Grid, name: string, times: string): Records | undefined {
  const [down, across] = twoColumnReadings(grid, name, times);
  const isTime = (cell: unknown): boolean =>
    typeof cell === "string"
      ? parseTenor(cell) !== undefined || isDateText(cell)
      : dateOfNumber(Number(cell)) !== undefined;
  const records = across && down.column(1).some(isTime) ? across : down;
  // Two rows of a wider table are no reading of it.
  const hasHeader = (): boolean =>
    grid.some((row) => row.some((cell) => times.split(" ").includes(labelOf(cell).word)));
  return records?.header < 0 && hasHeader() ? undefined : records;
}

/** Refuses rows that differ in a column such as Currency, where the table has one. */
export function checkAlike(records: Records, rows: readonly number[], synonyms: string): void {
  for (const column of records.findEach(synonyms)) {
    const [first, ...rest] = rows.map((row) => records.grid[row][column]).filter((cell) => !isVacant(cell));
    const other = rest.find((cell) => labelOf(String(cell)).word !== labelOf(String(first)).word);
    if (other !== undefined)
      throw records.unusable(column, `which must be the same in every row; got ${shown(first)} and ${shown(other)}`);
  }
}

/** The rows that hold something in `columns`, less totals, footnotes and rules. The first column is the time. */
export function dataRows(records: Records, columns: readonly number[]): number[] {
  const asides = findAsides(records, (row) => isData(records.grid[row][columns[0]]));
  // `rows` drops the repeats of a header itself, and only where there is one.
  const skipped = new Set(asides.filter(({ kind }) => kind !== "header").map(({ row }) => row));
  return records.rows(columns).filter((row) => !skipped.has(row));
}

/** A pillar with its time read. */
export interface Timed {
  /** Years from today; or, for a date while no valuation date is known, from the first serial day. */
  readonly time: number;
  readonly date?: number;
  readonly given: Item;
  readonly value: Item;
}

/**
 * The pillars in order of time. None may repeat, unless in the past. With `keepsDates`, a list of dates alone is read without a
 * valuation date.
 */
export function inOrder(pillars: readonly Pillar[], name: string, today: Today, keepsDates = false): Timed[] {
  checkLimit(name, pillars.length, "pillars", LIMITS.dates);
  const read = pillars.map(([{ cell, field }, value]) => {
    const given = { cell: typeof cell === "string" ? withDays(cell) : cell, field };
    return { given, value, date: readWhen(given.cell, field).date };
  });
  const isUndated = keepsDates && read.every(({ date }) => date !== undefined) && today() === undefined;
  const timed = read.map((each) => ({
    ...each,
    time: isUndated ? (each.date as number) / DAYS_A_YEAR : readYears(each.given.cell, each.given.field, today),
  }));
  timed.sort((a, b) => a.time - b.time);
  const repeat = timed.find(
    ({ time }, index) => index > 0 && time > -INSTANT && time - timed[index - 1].time <= INSTANT,
  );
  if (!repeat) return timed;
  const { cell, field } = repeat.given;
  throw new InvalidInput(
    `${field.name} ${shown(repeat.date === undefined ? cell : isoDate(repeat.date))} comes twice: each time may be given once.`,
  );
}

/** A time as text that reads back to the same number: a tenor where one is exact. */
export function timeText(years: number): string {
  const label = tenorLabel(years);
  return parseTenor(label) === years && !label.includes(".") ? label : String(years);
}

/** Text for one cell, refused if Excel could not hold it. */
export function cellText(text: string, name: string): string {
  checkLimit(name, text.length, "characters in the result", LONGEST_CELL);
  return text;
}
