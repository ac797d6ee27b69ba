// Columns that say how a trade stands and how it is paid. They change nothing while their values are the known ones.
import { InvalidInput } from "../../../engine/errors";
import { checkOne } from "../../arguments/columns/names";
import { answerOf } from "../../arguments/option-readers";
import { isUnfilled } from "../../cells/asides";
import { asDate } from "../../cells/date";
import { shown } from "../../cells/field";
import { parseFigure, suffixOf } from "../../cells/figure";
import { phraseOf } from "../../cells/headings";
import { labelOf } from "../../cells/labels";
import { isData, isTimeUnit } from "../../cells/time";
import { hasWord, isAbsent, isRemark, mentions, parted } from "../terms";
import { holdsDates, isDateHeader, NOT_OF_THE_DEAL, SETTLEMENT, type Dates } from "./dates";
import type { Trades } from "./schema";

const LIVE =
  "live open opened opening active alive filled partial partially fill confirmed unconfirmed booked verified validated " +
  "new amended amend executed done dealt traded trade valid ok matched affirmed approved outstanding current pending " +
  "settled completed complete held hold authorised authorized signed accepted processed reconciled existing rolled bo fo mo itm otm atm " +
  "in force running working l a o";
const EXPIRED = "expired matured";
/** A status of one of these is not that of the trade. */
const OTHER_STATUS =
  "confirm recon kyc approval match hedge review report doc payment settlement premium margin credit barrier knock";
const SETTLED =
  "cash physical physically settled settlement delivery share shares stock c p am pm dvp net standard regular " +
  "spot paid received upfront up front at on expiry maturity exercise yes y true t 0 1 2 3 4 5";
/** A header with any other word, such as "Premium due" or "Final premium", is left over, and so refused. */
const PAYMENT_WORDS = new Set(
  (
    "premium prem settle settl settled settlement sttl delivery payment pmt pay paid received redemption value date dt " +
    "day days lag delay offset type method style mode timing status amount amt total net gross option per share " +
    "contract unit upfront initial price px cash physical target is bd business calendar"
  ).split(" "),
);
/** As a heading over some trades, such a word would change them. */
const GROUP =
  /\b(counter ?party|cpty|netting set|underlying|(short|sold|written) (positions?|options?|trades?))\b|^(shorts?|sold|written)$/;
const LEAVE_OUT = "leave out the trades that are not live";
const PLAIN = "only live trades are priced, on the terms that their products have";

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

function statusColumns(table: Trades): number[] {
  return table.where((column) => {
    const header = table.labels[column];
    // Two letters under State are a place.
    if (header.word === "state") return table.values(column).some((cell) => String(cell).trim().length > 2);
    const isEvent = hasWord(header, "state stat sts stage action activity event") && header.words.length <= 2;
    return (isEvent || mentions(header, "status lifecycle")) && !isRemark(header) && !mentions(header, OTHER_STATUS);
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
    // A word in brackets counts too, as in "Premium (deferred)".
    const aside = header.currency || suffixOf(header.unit ?? "") ? "" : labelOf(header.unit).word;
    const words = parted(header.bare + aside, PAYMENT_WORDS) ?? [];
    const has = (list: string): boolean => list.split(" ").some((word) => words.includes(word));
    const isPremium = has("premium prem") || header.word === "paid";
    if (
      !isPremium &&
      !has("settle settl settled settlement sttl delivery payment pmt pay redemption") &&
      header.word !== "valuedate"
    )
      continue;
    const isLag = has("lag delay offset day days") || isTimeUnit(header.unit ?? "");
    const isDate = isDateHeader(header);
    const isSum = isPremium
      ? !has("payment pmt pay")
      : has("settle settlement") && (has("amount amt") || header.word === "settle");
    const isPrice = !isLag && !isDate && (has("price px") || isSum);
    const yearsAt = dates.yearsIn(column);
    const advice = isPremium
      ? "a premium must have been paid; book one that is deferred as cash"
      : "a trade must settle in cash or shares within a week of its end";
    const isKnown = (row: number, cell: unknown): boolean => {
      if (typeof cell === "string" && !isData(cell)) {
        const isLater = isPremium && (/expiry|maturity|exercise/i.test(cell) || answerOf(cell) === false);
        if (isAmong(SETTLED, cell)) return !isLater;
      }
      if (!isPremium && has("status") && isAmong(LIVE, cell)) return true;
      if (isLag && typeof cell === "number") return cell <= 5;
      if (answerOf(cell) !== undefined && has("cash physical")) return true;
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
    if (!holdsDates(table, column) || hasWord(table.labels[column], NOT_OF_THE_DEAL)) continue;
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
    table.accept(column, rows, (cell) => answerOf(cell) ?? phraseOf(cell) === "x", PLAIN);
    const off = rows.find((row) => table.grid[row][column] === 0);
    if (off !== undefined) throw table.refusal(off, column, PLAIN);
  }
  for (const column of table.all("Absent")) table.accept(column, rows, isAbsent, PLAIN);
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
