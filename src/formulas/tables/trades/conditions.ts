// Columns that say how a trade stands and how it is paid. They change nothing while their values are the known ones.
import { InvalidInput } from "../../../engine/errors";
import { checkOne } from "../../arguments/columns/names";
import { answerOf } from "../../arguments/option-readers";
import { isUnfilled } from "../../cells/asides";
import { asDate, isDateText } from "../../cells/date";
import { shown } from "../../cells/field";
import { parseFigure } from "../../cells/figure";
import { phraseOf, type Header } from "../../cells/headings";
import { isData } from "../../cells/time";
import { hasWord, isAbsent, isRemark, marksFeature, mentions, parted } from "../terms";
import { SETTLEMENT, type Dates } from "./dates";
import type { Trades } from "./schema";

const LIVE =
  "live open opened opening active alive filled partial partially fill confirmed unconfirmed booked verified validated " +
  "new amended amend executed done dealt traded trade valid ok matched affirmed approved outstanding current pending " +
  "settled completed complete held hold in force running working l a o";
const EXPIRED = "expired matured";
/** The words of a header over the status of the trade itself, one of the first among them. */
const STATUS = "status state lifecycle action activity event";
const STATUS_LEXICON = new Set(
  `${STATUS} trade deal position order option contract exercise booking current code flag type`.split(" "),
);
const SETTLED =
  "cash physical physically settled settlement delivery share shares stock c p am pm dvp net standard regular " +
  "spot paid received upfront up front at on expiry maturity exercise yes y true t 0 1 2 3 4 5";
/** A premium is past, but these may say that one is still to pay. */
const OWED = "due unpaid payable receivable outstanding owed remaining schedule frequency forward running";
/** As a heading over some trades, such a word would change them. */
const GROUP =
  /\b(counter ?party|cpty|netting set|underlying|(short|sold|written) (positions?|options?|trades?))\b|^(shorts?|sold|written)$/;
const LEAVE_OUT = "leave out the trades that are not live";

function isAmong(list: string, cell: unknown): boolean {
  const known = list.split(" ");
  return phraseOf(String(cell))
    .split(" ")
    .every((word) => known.includes(word));
}

/** Whether a ratio is one, as 1, 100% and 1:1 are. */
export function isUnit(cell: unknown): boolean {
  return /^1([.,]0+)?x?$|^100([.,]0+)? ?%$|^1 ?[:/] ?1$/.test(String(cell).trim());
}

function isAmount(cell: unknown): boolean {
  return typeof cell === "number" || parseFigure(String(cell)) !== undefined;
}

function isDateHeader(header: Header): boolean {
  return header.word.endsWith("date") || hasWord(header, "date dt on end");
}

function statusColumns(table: Trades): number[] {
  return table.where((column) => {
    const header = table.labels[column];
    // Two letters under State are a place.
    if (header.word === "state") return table.values(column).some((cell) => String(cell).trim().length > 2);
    const words = parted(header.word, STATUS_LEXICON) ?? [];
    return words.some((word) => STATUS.split(" ").includes(word));
  });
}

/** The test of a row whose status says that it has expired. */
export function markedExpired(table: Trades): (row: number) => boolean {
  const columns = statusColumns(table);
  return (row) => columns.some((column) => isAmong(EXPIRED, table.grid[row][column]));
}

/** A premium must be past, and a trade must settle when it ends, in cash or in shares. */
function checkPayments(table: Trades, rows: readonly number[], dates: Dates, expiryAt: (row: number) => number): void {
  for (const column of table.where((each) => !table.isUsed(each))) {
    const header = table.labels[column];
    const isPremium = mentions(header, "premium prem");
    if (!isPremium && !mentions(header, "settle settl sttl delivery payment pmt pay paydate valuedate")) continue;
    if (isRemark(header) || marksFeature(header) || hasWord(header, `${OWED} currency ccy status`)) continue;
    const isLag = hasWord(header, "lag delay offset days");
    const isDate = isDateHeader(header);
    const isPrice =
      !isLag &&
      !isDate &&
      (hasWord(header, "price px") ||
        ["settle", "settlementamount"].includes(header.word) ||
        (isPremium && !mentions(header, "payment")));
    const yearsAt = dates.yearsIn(column);
    const advice = isPremium
      ? "a premium must have been paid; book one that is deferred as cash"
      : "a trade must settle in cash or shares within a week of its end";
    const isKnown = (row: number, cell: unknown): boolean => {
      if (typeof cell === "string" && !isData(cell)) {
        const isLater = isPremium && (/expiry|maturity|exercise/i.test(cell) || answerOf(cell) === false);
        if (isAmong(SETTLED, cell)) return !isLater;
      }
      if (isLag && typeof cell === "number") return cell <= 5;
      if (answerOf(cell) !== undefined && mentions(header, "cashsettled physical")) return true;
      if (cell === true || (isPrice && isAmount(cell))) return true;
      const years = yearsAt(row) ?? NaN;
      return years <= SETTLEMENT || (!isPremium && !isLag && Math.abs(years - expiryAt(row)) <= SETTLEMENT);
    };
    // A price is no term, so nothing is asked of its column but that it holds none.
    const isIdle = isPrice && table.values(column).every((cell) => isAmount(cell) || isUnfilled(cell));
    if (isIdle) table.pass(column);
    for (const row of isIdle ? [] : rows) {
      const { cell } = table.item(row, column, "");
      if (cell === null || cell === 0 || (isAbsent(cell) && answerOf(cell) !== false) || isKnown(row, cell)) continue;
      const cure = Number.isNaN(yearsAt(row)) ? ". A date needs valuationDate" : "";
      throw table.refusal(row, column, advice + cure, isPrice ? cell : asDate(cell));
    }
  }
}

/** Whatever its header, a date long after a trade's end is likely to be that of its payment. */
function checkNothingAfter(
  table: Trades,
  rows: readonly number[],
  dates: Dates,
  expiryAt: (row: number) => number,
): void {
  for (const column of table.where((each) => !table.isUsed(each) && !isRemark(table.labels[each]))) {
    if (hasWord(table.labels[column], "review earnings div dividend ex retention until till")) continue;
    const isDated = isDateHeader(table.labels[column]);
    const isDate = (cell: unknown): boolean =>
      typeof cell === "string" ? isDateText(cell) : isDated && asDate(cell) !== cell;
    if (!isDate(table.first(column))) continue;
    const yearsAt = dates.yearsIn(column);
    const row = rows.find((each) => (yearsAt(each) ?? 0) > expiryAt(each) + SETTLEMENT);
    if (row === undefined) continue;
    throw table.refusal(
      row,
      column,
      `it is long after expiry. ${table.wayOut(column)}`,
      asDate(table.grid[row][column]),
    );
  }
}

/** Refuses a heading between the trades that says what a column should. */
function checkNoGroups(table: Trades, rows: readonly number[]): void {
  const trades = new Set(rows);
  for (let row = table.header + 1; row < rows[rows.length - 1]; row++) {
    const heading = trades.has(row) ? undefined : table.grid[row].find((cell) => GROUP.test(phraseOf(cell)));
    if (heading !== undefined)
      throw new InvalidInput(
        `${table.rowName(row)}: the heading ${shown(heading)} cannot be used; say it in a column.`,
      );
  }
}

/** `pasted` has the rows that were dropped too. */
export function checkConditions(
  table: Trades,
  rows: readonly number[],
  pasted: readonly number[],
  dates: Dates,
  expiryAt: (row: number) => number,
): void {
  for (const column of statusColumns(table).filter((each) => !table.isUsed(each)))
    table.accept(column, rows, (cell) => isData(cell) || isAmong(LIVE, cell), LEAVE_OUT);
  for (const column of table.all("Live")) {
    table.accept(column, rows, (cell) => answerOf(cell) ?? phraseOf(cell) === "x", LEAVE_OUT);
    const off = rows.find((row) => table.grid[row][column] === 0);
    if (off !== undefined) throw table.refusal(off, column, LEAVE_OUT);
  }
  for (const column of table.all("Dead")) table.accept(column, rows, isAbsent, LEAVE_OUT);
  for (const column of table.all("Ratio"))
    table.accept(column, rows, isUnit, "give the shares in one contract as Multiplier");
  // Under Cap a word may be the size of the company.
  for (const column of table.findEach("cap"))
    if (table.values(column).every((cell) => isAmong("mega large mid small micro cap", cell))) table.pass(column);
  for (const column of table.findEach("levelofdetail datadiscriminator"))
    checkOne(table, column, "levels of detail", "each trade would count more than once");
  checkPayments(table, rows, dates, expiryAt);
  checkNothingAfter(table, rows, dates, expiryAt);
  checkNoGroups(table, pasted);
}
