// Each quote's time to expiry: from its column, its symbol, a heading above it, or the option `expiry`.
import { InvalidInput } from "../../../engine/errors";
import { isGap, isUnfilled } from "../../cells/asides";
import { isVacant } from "../../cells/cells";
import { isoDate, readDate } from "../../cells/date";
import { attempt, type Field } from "../../cells/field";
import { readExpiry, readWhen, readYears, type Today } from "../../cells/time";
import { plainDate } from "../../vendors/option-chains";
import type { Sections } from "../../vendors/sections";
import { checkOne } from "../columns/names";
import type { Symbols } from "../columns/symbol";
import { SCHEMA, type Chain } from "./schema";

/** Quotes of a Friday may be fitted on the Tuesday after a holiday. */
const LONG_WEEKEND = 4;
/** Older symbols name the Saturday after the last day of trading, which may be a Thursday. */
const SYMBOL_DAYS = 3;

export interface ExpirySources {
  readonly records: Chain;
  readonly rows: readonly number[];
  readonly symbols?: Symbols;
  readonly sections: Sections;
  /** Whether many rows are alike in strike and type, and in `column` if one is given. */
  repeats(column?: number): boolean;
  /** The years to expiry that the formula gives. */
  given(): number | undefined;
  readonly notes: Set<string>;
}

export function dateOfCell(cell: unknown, field: Field): number | undefined {
  return isUnfilled(cell) ? undefined : attempt(() => readDate(plainDate(cell), field));
}

/** The valuation date, or failing that the day of the quotes. Quotes of several days are refused. */
function todayOf({ records, rows, repeats, notes }: ExpirySources, expiry?: number): Today {
  const { today } = records.reading;
  const column = [...records.all("AsOf"), ...records.all("Date")].find((each) => records.first(each) !== undefined);
  if (column === undefined) return today;
  const { field } = records.item(rows[0], column, records.heading(column));
  const dates = new Set(records.values(column).map((cell) => dateOfCell(cell, field)));
  dates.delete(undefined);
  if (dates.size > 1 && (records.all("AsOf").includes(column) || repeats(expiry))) {
    checkOne(
      records,
      column,
      "days' quotes",
      "pass those of one day",
      [...dates].map((date) => isoDate(date as number)),
    );
  }
  const [quoted] = dates;
  if (dates.size !== 1 || quoted === undefined) return today;
  return () => {
    const given = today() ?? quoted;
    if (given !== quoted) notes.add(`the quotes are dated ${isoDate(quoted)}, and valuationDate is ${isoDate(given)}`);
    if (Math.abs(given - quoted) <= LONG_WEEKEND) return given;
    throw records.unusable(
      column,
      `which says ${isoDate(quoted)}, but valuationDate is ${isoDate(given)}; make them agree`,
    );
  };
}

/** Time is as often that of the last trade: a time of day, or a date that has passed. */
function isTimeToExpiry({ records, rows, repeats, given }: ExpirySources, column: number, hasOther: boolean): boolean {
  if ((hasOther || given() !== undefined) && !(repeats() && !repeats(column))) return false;
  const { field } = records.item(rows[0], column, "Time");
  const values = records.values(column).filter((cell) => !isGap(cell));
  const years = values.map((cell) => attempt(() => readYears(cell, field, records.reading.today)) ?? 0);
  const isTimeOfDay =
    years.length > 5 && 2 * years.length > rows.length && years.every((time) => time > 0.3 && time < 1);
  return !isTimeOfDay && 2 * years.filter((time) => time > 0).length > years.length;
}

/** Whole numbers such as 30, 60 and 90 are more likely days than years. */
function checkYears(records: Chain, column: number): void {
  const { word, unit } = records.labels[column];
  const numbers = records.sample(column).map(Number);
  if (unit !== undefined || /days|dte|dtm|months|years/.test(word) || !numbers.every(Number.isInteger)) return;
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  if (most > 5000 || most <= (least > 5 ? 20 : 30)) return;
  throw records.unusable(column, `whose ${most} may be days or years; head it Days or Years`);
}

/** Whether a column of numbers counts the days to the symbols' dates: from today, or from any one day. */
function countsDays({ records, rows, symbols }: ExpirySources, column: number, today: Today): boolean {
  const dated = rows.filter((row) => symbols?.at(row)?.expiry && Number(records.grid[row][column] ?? NaN) < 5000);
  if (dated.length === 0) return false;
  const ends = dated.map((row) => symbols?.at(row)?.expiry as number);
  const starts = dated.map((row, at) => ends[at] - Number(records.grid[row][column]));
  const start = today() ?? (ends.some((end) => end - ends[0] > 7 || ends[0] - end > 7) ? starts[0] : NaN);
  return starts.every((each) => Math.abs(each - start) <= 1.5) && ends.some((end) => end - start > 2);
}

/** Each row's years to expiry: negative if past, and undefined for a gap. */
export function findExpiries(sources: ExpirySources): (row: number) => number | undefined {
  const { records, rows, symbols, sections, given } = sources;
  const hasOther = sections.hasExpiries || rows.some((row) => symbols?.at(row)?.expiry !== undefined);
  const columns = records
    .all("Expiry")
    .filter((column) => records.labels[column].word !== "time" || isTimeToExpiry(sources, column, hasOther));
  const today = todayOf(sources, columns.at(0));
  const isDated = (column: number): boolean => {
    const field = { name: "", unit: records.labels[column].word };
    return (attempt(() => readWhen(plainDate(records.first(column)), field)) ?? { date: 0 }).date !== undefined;
  };
  // With no day to count from, a column of days or years serves in place of the dates.
  const undated =
    columns.length > 1 && isDated(columns[0]) && today() === undefined
      ? columns.find((each) => !isDated(each))
      : undefined;
  const column = undated ?? (columns.length > 0 ? records.find(records.labels[columns[0]].word) : undefined);
  if (column === undefined && !hasOther && given() === undefined)
    throw new InvalidInput(
      `quotes has no Expiry column; it must have ${SCHEMA.expected}. For one expiry, pass expiry= in options.`,
    );

  const known = new Map<unknown, number | undefined>();
  const toldAt = (row: number): number | undefined => {
    const told = symbols?.at(row)?.expiry ?? sections.at(row).expiry;
    const read = (): number => readYears(told, { name: `${records.rowName(row)}: Expiry` }, today);
    if (!known.has(told)) known.set(told, told === undefined ? given() : read());
    return known.get(told);
  };
  if (column === undefined) return toldAt;
  const inDays = !isDated(column) && countsDays(sources, column, today);
  if (!inDays) checkYears(records, column);
  // A quote that has expired is dropped by the fit, which says so.
  const read = (cell: unknown, field: Field): number | undefined =>
    isUnfilled(cell)
      ? undefined
      : readYears(plainDate(cell), inDays ? { name: field.name, unit: "days" } : field, today);
  const stated = records.reader(column, "Expiry", hasOther ? (cell, field) => attempt(() => read(cell, field)) : read);
  const dateAt = records.reader(column, "Expiry", dateOfCell);
  return (row) => {
    const [date, named, headed] = [dateAt(row), symbols?.at(row)?.expiry, sections.at(row).expiry];
    // Under a heading a date may lack its year, which Excel then makes up.
    const isMadeUp =
      date && headed && isoDate(date).slice(4) === isoDate(dateOfCell(headed, { name: "" }) ?? 0).slice(4);
    if (date && named && !isMadeUp && Math.abs(date - named) > SYMBOL_DAYS) {
      throw new InvalidInput(
        `${records.rowName(row)}: ${records.heading(column)} is ${isoDate(date)}, but its symbol says ${isoDate(named)}. ` +
          "Its day and month may have been swapped on pasting; mend the dates, or leave their column out.",
      );
    }
    const years = (isMadeUp ? toldAt(row) : undefined) ?? stated(row) ?? toldAt(row);
    if (years !== undefined) return years;
    const { cell, field } = records.item(row, column, "Expiry");
    return isVacant(cell) || !isGap(cell) ? readExpiry(cell, today, field) : undefined;
  };
}
