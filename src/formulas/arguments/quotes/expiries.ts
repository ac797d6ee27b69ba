// Each quote's time to expiry: from its column, its symbol, a heading above it, or the option `expiry`.
import { InvalidInput } from "../../../engine/errors";
import { isGap, isUnfilled } from "../../cells/asides";
import { isVacant } from "../../cells/cells";
import { isoDate, readDate } from "../../cells/date";
import { attempt, type Field } from "../../cells/field";
import type { Records } from "../../cells/records";
import { readExpiry, readWhen, readYears, type Today } from "../../cells/time";
import { checkOne } from "../columns/names";
import type { Symbols } from "../columns/symbol";
import { EXPIRY } from "../headers";
import { EXPECTED, type QuoteTerms } from "./quote";
import type { Sections } from "./sections";

const QUOTE_DATE = "quotedate asof asofdate valuationdate datadate pricedate snapshotdate quotedatetime bizdt traddt";
/** These may instead give the day of each option's last trade. */
const ANY_DATE = "date tradedate timestamp";
/** Quotes of a Friday may be fitted on the Tuesday after a holiday. */
const LONG_WEEKEND = 4;
const SERIAL_OF_1970 = 25_569;

export interface ExpirySources {
  readonly records: Records;
  readonly rows: readonly number[];
  readonly symbols?: Symbols;
  readonly sections: Sections;
  /** Whether many rows are alike in strike and type, and in `column` if one is given. */
  repeats(column?: number): boolean;
  readonly notes: Set<string>;
}

/** A date without a vendor's remark, as in "2025-03-21 (w)", or from Unix time in seconds or milliseconds. */
export function plainDate(cell: unknown): unknown {
  const unix = /^\s*(1\d{9})(\d{3})?\s*$/.exec(String(cell));
  if (unix) return Math.floor(Number(unix[1]) / 86_400) + SERIAL_OF_1970;
  return typeof cell === "string" ? cell.replace(/(?<=\d) ?\([^()]{0,20}\)\s*$/, "") : cell;
}

export function dateOfCell(cell: unknown, field: Field): number | undefined {
  return isUnfilled(cell) ? undefined : attempt(() => readDate(plainDate(cell), field));
}

/** The valuation date, or failing that the day of the quotes. Quotes of several days are refused. */
function todayOf({ records, rows, repeats, notes }: ExpirySources, today: Today, expiry?: number): Today {
  const column = records.findEach(`${QUOTE_DATE} ${ANY_DATE}`).find((each) => records.first(each) !== undefined);
  if (column === undefined) return today;
  const { field } = records.item(rows[0], column, records.heading(column));
  const dates = new Set(records.values(column).map((cell) => dateOfCell(cell, field)));
  dates.delete(undefined);
  if (dates.size > 1 && (records.findEach(QUOTE_DATE).includes(column) || repeats(expiry))) {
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
function isTimeToExpiry(
  { records, rows, repeats }: ExpirySources,
  column: number,
  terms: QuoteTerms,
  hasOther: boolean,
): boolean {
  if ((hasOther || terms.expiry?.() !== undefined) && !(repeats() && !repeats(column))) return false;
  const { field } = records.item(rows[0], column, "Time");
  const values = records.values(column).filter((cell) => !isGap(cell));
  const years = values.map((cell) => attempt(() => readYears(cell, field, terms.today)) ?? 0);
  const isTimeOfDay =
    years.length > 5 && 2 * years.length > rows.length && years.every((time) => time > 0.3 && time < 1);
  return !isTimeOfDay && 2 * years.filter((time) => time > 0).length > years.length;
}

/** Whole numbers such as 30, 60 and 90 are more likely days than years. */
function checkYears(records: Records, column: number): void {
  const { word, unit } = records.labels[column];
  const numbers = records.sample(column).map(Number);
  if (unit !== undefined || /days|dte|dtm|months|years/.test(word) || !numbers.every(Number.isInteger)) return;
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  if (most > 5000 || most <= (least > 5 ? 20 : 30)) return;
  throw records.unusable(column, `whose ${most} may be days or years; head it Days or Years`);
}

export interface Expiries {
  readonly column?: number;
  /** Years, negative if past; undefined for a gap. */
  at(row: number): number | undefined;
}

export function findExpiries(sources: ExpirySources, terms: QuoteTerms): Expiries {
  const { records, rows, symbols, sections } = sources;
  const hasOther = sections.hasExpiries || rows.some((row) => symbols?.at(row)?.expiry !== undefined);
  const columns = records
    .findEach(EXPIRY)
    .filter((column) => records.labels[column].word !== "time" || isTimeToExpiry(sources, column, terms, hasOther));
  const today = todayOf(sources, terms.today, columns.at(0));
  const isDated = (column: number): boolean => {
    const when = attempt(() =>
      readWhen(plainDate(records.first(column)), { name: "", unit: records.labels[column].word }),
    );
    return when === undefined || when.date !== undefined;
  };
  // With no day to count from, a column of days or years serves in place of the dates.
  const undated =
    columns.length > 1 && isDated(columns[0]) && today() === undefined
      ? columns.find((each) => !isDated(each))
      : undefined;
  const column = undated ?? (columns.length > 0 ? records.find(records.labels[columns[0]].word) : undefined);
  if (column === undefined && !hasOther && terms.expiry?.() === undefined) {
    throw new InvalidInput(
      `quotes has no Expiry column; it must have ${EXPECTED}. For one expiry, pass expiry= in options.`,
    );
  }

  const dates = new Map<unknown, number>();
  const toldAt = (row: number): number | undefined => {
    const told = symbols?.at(row)?.expiry ?? sections.at(row).expiry;
    if (told === undefined) return terms.expiry?.();
    if (!dates.has(told)) {
      const cell = typeof told === "number" ? isoDate(Math.floor(told)) : told;
      dates.set(told, readYears(cell, { name: `${records.rowName(row)}: Expiry` }, today));
    }
    return dates.get(told);
  };
  if (column === undefined) {
    const given = hasOther ? undefined : terms.expiry?.();
    return { at: (row) => given ?? toldAt(row) };
  }
  checkYears(records, column);
  // A quote that has expired is dropped by the fit, which says so.
  const read = (cell: unknown, field: Field): number | undefined =>
    isUnfilled(cell) ? undefined : readYears(plainDate(cell), field, today);
  const stated = records.reader(column, "Expiry", hasOther ? (cell, field) => attempt(() => read(cell, field)) : read);
  // Under a heading a date may lack its year, which Excel then makes up.
  const isMadeUp = (row: number): boolean => {
    const [cell, heading] = [records.grid[row][column], sections.at(row).expiry];
    if (heading === undefined || typeof cell !== "number") return false;
    const [own, headed] = [cell, heading].map((each) => dateOfCell(each, { name: "" }));
    return own !== undefined && headed !== undefined && isoDate(own).slice(4) === isoDate(headed).slice(4);
  };
  const at = (row: number): number | undefined => {
    const years = (isMadeUp(row) ? toldAt(row) : undefined) ?? stated(row) ?? toldAt(row);
    if (years !== undefined) return years;
    const { cell, field } = records.item(row, column, "Expiry");
    return isVacant(cell) || !isGap(cell) ? readExpiry(cell, today, field) : undefined;
  };
  return { column, at };
}
