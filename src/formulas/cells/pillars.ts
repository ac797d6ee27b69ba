import { InvalidInput } from "../../engine/errors";
import { checkLimit, LIMITS } from "../limits";
import { tidy } from "./cells";
import { asDate } from "./date";
import { refusal, shown, type Field } from "./field";
import { parseFigure } from "./figure";
import { splitList, type Item } from "./list";
import { DAYS_A_YEAR, INSTANT, isData, parseTenor, readWhen, readYears, tenorLabel, type Today } from "./time";

/** A time as it was given, and the number that belongs to it. */
export interface Pillar {
  readonly given: Item;
  readonly value: Item;
  /** Its row, if it is in a table. */
  readonly row?: number;
}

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
  return times.map((time, index) => ({
    given: { cell: time, field: { name: `${field.name} pillar ${index + 1}`, column: times } },
    value: {
      cell: values[index] || null,
      field: { ...field, name: `${field.name} at ${time.slice(0, 40)}`, column: values },
    },
  }));
}

/** A pillar with its time read. */
export interface Timed extends Pillar {
  /** Years from today; or, for a date while no valuation date is known, from the first serial day. */
  readonly time: number;
  readonly date?: number;
}

/** The pillars in order of time. With `keepsDates`, a list of dates alone is read without a valuation date. */
export function inOrder(pillars: readonly Pillar[], name: string, today: Today, keepsDates = false): Timed[] {
  checkLimit(name, pillars.length, "pillars", LIMITS.dates);
  const read = pillars.map((pillar) => {
    const { cell, field } = pillar.given;
    const given = { cell: typeof cell === "string" ? withDays(cell) : cell, field };
    return { ...pillar, given, date: readWhen(given.cell, field).date };
  });
  const isUndated = keepsDates && read.every(({ date }) => date !== undefined) && today() === undefined;
  const timed = read.map((each) => ({
    ...each,
    time: isUndated ? (each.date as number) / DAYS_A_YEAR : readYears(each.given.cell, each.given.field, today),
  }));
  return timed.sort((a, b) => a.time - b.time);
}

/** Refuses a time that comes twice. */
export function onceEach<Each extends Timed>(timed: readonly Each[]): readonly Each[] {
  const repeat = timed.find(({ time }, index) => time - timed[index - 1]?.time <= INSTANT);
  if (!repeat) return timed;
  const { cell, field } = repeat.given;
  throw new InvalidInput(
    `${field.name} ${shown(asDate(repeat.date ?? cell))} comes twice: each time may be given once.`,
  );
}

/** The pillars after today. One on today's date says nothing, and one before it is refused unless `dropsExpired`. */
export function laterPillars(timed: readonly Timed[], dropsExpired: boolean): Timed[] {
  const later = timed.filter(({ time }) => time > INSTANT);
  const past = timed.find(({ time }) => (time < -INSTANT && !dropsExpired) || later.length === 0);
  if (!past) return later;
  throw refusal(
    past.given.field,
    later.length > 0 ? "after today, unless expired=drop" : "after today",
    asDate(past.given.cell),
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
