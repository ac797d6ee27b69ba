// Each trade's expiry and exercise dates, and the other dates that must bear them out.
import { InvalidInput } from "../../../engine/errors";
import { findStyles, styleOf, type Style } from "../../arguments/columns/style";
import type { Symbols } from "../../arguments/columns/symbol";
import { readSchedule, type Schedule } from "../../arguments/schedule";
import { isUnfilled } from "../../cells/asides";
import { isError } from "../../cells/cells";
import { asDate, dateOfNumber, isDateText, isoDate } from "../../cells/date";
import { attempt, refusal, shown } from "../../cells/field";
import type { Header } from "../../cells/headings";
import type { Records } from "../../cells/records";
import { splitList, type Item } from "../../cells/list";
import { DAYS_A_YEAR, INSTANT, parseTenor, readWhen, readYears, type Today } from "../../cells/time";
import { synonymsOf } from "../reader";
import { hasWord } from "../terms";
import { TRADES, type TradeColumn, type Trades } from "./schema";

/** A trade may take effect, and be paid for, a few days after it is dealt; and it settles as soon after it ends. */
export const SETTLEMENT = 7 / DAYS_A_YEAR;
/** Under these a tenor is what is left today. */
const REMAINING = "to left remaining residual ttm tte dte dtm t tau";
const DATED =
  "date dt time timestamp datetime on end traded dealt executed booked created struck inception opened acquired";
export const NOT_OF_THE_DEAL =
  "asof valuation report snapshot updated update modified quote review earnings div dividend ex retention until till " +
  "isda csa agreement";
/** How many of a column's cells are tried. */
const SAMPLE = 20;

export interface TradeDates {
  readonly schedule: Schedule;
  /** The cells that it was read from. */
  readonly expiry: Item;
  readonly exercises: Item;
}

/** Whether a cell gives a time as a tenor. In a schedule a lone one is a frequency, which counts back from expiry. */
export function holdsTenor(cell: unknown, isSchedule = false): boolean {
  if (typeof cell !== "string") return false;
  return parseTenor(cell) === undefined ? splitList(cell).some((part) => parseTenor(part)) : !isSchedule;
}

export function isDateHeader(header: Header): boolean {
  return header.word.startsWith("date") || header.word.endsWith("date") || hasWord(header, DATED);
}

/** Text tells by itself, but a serial needs its header. */
export function holdsDates(records: Records, column: number): boolean {
  const isDate = (cell: unknown): boolean =>
    typeof cell === "string"
      ? isDateText(cell) || (isDateHeader(records.labels[column]) && (isError(cell) || /\d{5}/.test(cell)))
      : isDateHeader(records.labels[column]) && dateOfNumber(Number(cell)) !== undefined;
  return records.values(column).slice(0, SAMPLE).some(isDate);
}

type DatedColumn = readonly [column: number, years: (row: number) => number | undefined];

export class Dates {
  readonly expiryColumn: number | undefined;
  readonly today: Today;
  private readonly exerciseColumns: readonly number[];
  private readonly styles = new Map<unknown, Style | undefined>();
  private readonly known = new Map<string, TradeDates>();
  private readonly others: Readonly<Record<"TradeDate" | "Start" | "StrikeDate" | "Maturity", DatedColumn[]>>;

  /** With `hasSymbolTerms`, the symbols give each strike and expiry. */
  constructor(
    private readonly table: Trades,
    private readonly symbols: Symbols | undefined,
    hasSymbolTerms: boolean,
  ) {
    let valuationDate: number | undefined;
    this.today = () => (valuationDate ??= table.reading.today());
    // Beside a symbol, Time is the time of the trade.
    const synonyms = synonymsOf(TRADES, "Expiry");
    this.expiryColumn =
      table.find(hasSymbolTerms ? synonyms.replace(/ time$/, "") : synonyms) ?? table.find("exercisedate");
    if (this.expiryColumn === undefined && !hasSymbolTerms) table.needs("Expiry");
    const named = table.all("Exercises");
    const styles = findStyles(table, named[0]);
    this.exerciseColumns = [...new Set(styles === undefined ? named : [...named, styles])];
    for (const column of this.exerciseColumns) table.use(column);
    const dated = (key: TradeColumn): DatedColumn[] =>
      table.filled(key).flatMap((column) => (column === this.expiryColumn ? [] : [[column, this.yearsIn(column)]]));
    this.others = {
      // Whatever it is called, a past date beside a trade may be the day on which it was dealt.
      TradeDate: table
        .where((column) => column !== this.expiryColumn && !this.exerciseColumns.includes(column))
        .filter((column) => holdsDates(table, column) && !hasWord(table.labels[column], NOT_OF_THE_DEAL))
        .map((column) => [column, this.yearsIn(column)]),
      Start: dated("Start"),
      StrikeDate: dated("StrikeDate"),
      Maturity: dated("Maturity"),
    };
  }

  /** Whether the table has any date for `check` to look at. */
  get hasOthers(): boolean {
    const { TradeDate, Start, StrikeDate, Maturity } = this.others;
    return TradeDate.length + Start.length + StrikeDate.length + Maturity.length > 0;
  }

  /** The years to a column's times: NaN for a date that cannot be placed, and undefined for what is no time. */
  yearsIn(column: number): (row: number) => number | undefined {
    // It reads a copy, where an error is not refused: that date may matter to no row, so it is only left unplaced.
    return this.table.without([]).reader(column, "", (cell, field) => {
      if (isUnfilled(cell)) return isError(cell) ? NaN : undefined;
      // 03/04/2025 is past whichever way round it is.
      const inEitherOrder = (): number | undefined => {
        const [one, other] = ["13/1/2000", "1/13/2000"].map((hint) =>
          attempt(() => readYears(cell, { name: "", column: [hint] }, this.today)),
        );
        return one === undefined || other === undefined || one > 0 !== other > 0 ? undefined : Math.max(one, other);
      };
      const years = attempt(() => readYears(cell, field, this.today)) ?? inEitherOrder();
      return years ?? (/\d{4}|\d[-/.]\d+[-/.]\d|\d\W?[a-z]{3}\W?\d/i.test(String(cell)) ? NaN : undefined);
    });
  }

  /** Whether a row's expiry, or its break, is today or past. */
  hasEnded(row: number, early?: Item): boolean {
    const isPast = ({ cell, field }: Item): boolean =>
      !isUnfilled(cell) && (attempt(() => readYears(cell, field, this.today)) ?? 1) <= INSTANT;
    return isPast(this.expiryAt(row)) || (early !== undefined && isPast(early));
  }

  /** Trades with the same cells share their dates, which are read once. Only an option has more than its expiry. */
  at(row: number, product: string, isOption: boolean): TradeDates {
    const cells = this.table.grid[row];
    let key = `${cells[this.expiryColumn ?? -1]}\t${this.symbols?.at(row)?.expiry}\t${isOption}`;
    for (const column of this.exerciseColumns) key += `\t${cells[column]}`;
    const dates = this.known.get(key) ?? this.read(row, product, isOption);
    this.known.set(key, dates);
    return dates;
  }

  /**
   * Refuses a trade that starts too late, or ends twice; and one of another day than today, if it has terms that may
   * count from that day. `relative` are the columns with such terms, besides those of its schedule. It may start as
   * late as `firstDate`.
   */
  check(
    row: number,
    { schedule, expiry, exercises }: TradeDates,
    relative: readonly number[],
    firstDate: number,
  ): void {
    const { table, others } = this;
    const refuse = ([column]: DatedColumn, advice: string): never => {
      throw table.refusal(row, column, advice, asDate(table.grid[row][column]));
    };
    for (const dated of [...others.StrikeDate, ...others.Start, ...others.TradeDate]) {
      const years = dated[1](row) ?? 0;
      const latest = Math.max(SETTLEMENT, others.StrikeDate.includes(dated) ? 0 : firstDate);
      const isLate = years > latest && !others.TradeDate.includes(dated);
      if (isLate) refuse(dated, "a strike must have been set, and nothing may happen before the trade starts");
      // A start that is a tenor counts from today itself, and any other later date is no start.
      const isStart = others.Start.includes(dated) && years > SETTLEMENT && !holdsTenor(table.grid[row][dated[0]]);
      if (years >= 0 && !isStart) continue;
      const [term] = [...relative, ...this.tenorColumns(row, expiry, exercises)];
      if (term === undefined) continue;
      const given = `${table.heading(term)} ${shown(table.grid[row][term])}`;
      const cure = Number.isNaN(years) ? ", or set valuationDate" : "";
      refuse(dated, `${given} may count from that day or from today. Give it as money or as a date${cure}`);
    }
    const end = schedule.dates[schedule.dates.length - 1];
    for (const dated of others.Maturity) {
      const isDate = attempt(() => readWhen(table.grid[row][dated[0]], { name: "" }).date) !== undefined;
      if (isDate && Math.abs((dated[1](row) ?? end) - end) > SETTLEMENT)
        refuse(dated, `it is not the expiry, ${shown(asDate(expiry.cell))}`);
    }
  }

  /** Counts the columns of other dates as used. */
  finish(): void {
    for (const key of ["Start", "StrikeDate", "Maturity"] as const)
      for (const [column] of this.others[key]) this.table.use(column);
  }

  private tenorColumns(row: number, expiry: Item, exercises: Item): number[] {
    const { table, expiryColumn } = this;
    const isList = holdsTenor(exercises.cell, true);
    const lists = this.exerciseColumns.filter((column) => isList && table.grid[row][column] === exercises.cell);
    if (expiryColumn === undefined || hasWord(table.labels[expiryColumn], REMAINING)) return lists;
    const isTerm =
      hasWord(table.labels[expiryColumn], "tenor term") && readWhen(expiry.cell, expiry.field).date === undefined;
    return isTerm || holdsTenor(expiry.cell) ? [expiryColumn] : lists;
  }

  /** The symbol's date stands in where the cell is blank, lacks a year, or has its day and month either way round. */
  private expiryAt(row: number): Item {
    const { table, symbols, expiryColumn } = this;
    const item =
      expiryColumn === undefined
        ? { cell: null, field: { name: `${table.rowName(row)}: Expiry` } }
        : table.item(row, expiryColumn, "Expiry");
    const date = symbols?.at(row)?.expiry;
    if (!symbols || date === undefined) return item;
    const when = isUnfilled(item.cell) ? undefined : attempt(() => readWhen(item.cell, item.field));
    // Symbols once had the Saturday after the last day of trading.
    if (when?.date !== undefined && Math.abs(when.date - date) > 1) {
      const advice = `${table.heading(symbols.column)} says ${isoDate(date)}`;
      throw table.refusal(row, expiryColumn as number, advice, isoDate(when.date));
    }
    if (when && attempt(() => readYears(item.cell, item.field, this.today)) !== undefined) return item;
    table.use(symbols.column);
    return { cell: isoDate(date), field: { name: item.field.name } };
  }

  private styleOf(cell: unknown): Style | undefined {
    if (!this.styles.has(cell)) this.styles.set(cell, styleOf(cell));
    return this.styles.get(cell);
  }

  private read(row: number, product: string, isOption: boolean): TradeDates {
    const { table, exerciseColumns } = this;
    const expiry = this.expiryAt(row);
    const items = exerciseColumns.map((column, at) =>
      table.item(row, column, at ? table.heading(column) : "Exercises"),
    );
    // "Vanilla" under Style says nothing of the dates.
    const given = items.filter(
      ({ cell }) => !isUnfilled(cell) && (this.styleOf(cell) || !/vanilla|plain/i.test(String(cell))),
    );
    const stated = given.find(({ cell }) => !this.styleOf(cell)) ?? given.at(0);
    if (isOption && items.length === 0) {
      throw new InvalidInput(
        `${table.name} has no Exercises column; add one with american, european, a frequency, a count or dates.`,
      );
    }
    const exercises = stated ?? (isOption ? items[0] : { cell: "european", field: expiry.field });
    const style = this.styleOf(exercises.cell);
    if (style === "bermudan") {
      const { cell, field } = exercises;
      throw new InvalidInput(`${field.name} must give a Bermudan's frequency, count or dates; got ${shown(cell)}.`);
    }
    const schedule = readSchedule(expiry, style ? { ...exercises, cell: style } : exercises, this.today);
    const own = schedule.american ? "american" : schedule.dates.length === 1 ? "european" : "bermudan";
    if (!isOption && own !== "european") throw refusal(exercises.field, `blank or 1 for ${product}`, exercises.cell);
    for (const other of isOption ? given.filter((each) => each !== exercises) : []) {
      const said = this.styleOf(other.cell);
      const agrees = said
        ? said === own || (said === "bermudan" && own === "european")
        : `${readSchedule(expiry, other, this.today).dates}` === `${schedule.dates}`;
      if (!agrees)
        throw new InvalidInput(
          `${other.field.name} ${shown(other.cell)} contradicts Exercises ${shown(exercises.cell)}.`,
        );
    }
    return { schedule, expiry, exercises };
  }
}
