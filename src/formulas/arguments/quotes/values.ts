// The price, the bid and ask, or the volatility of each quote.
import type { QuotedValue } from "../../../engine/calibration/fit";
import type { OptionType } from "../../../engine/product/option";
import { isGap, isUnfilled } from "../../cells/asides";
import { isSameCurrency, wholeCurrencyOf } from "../../cells/currency";
import { attempt } from "../../cells/field";
import type { Header } from "../../cells/headings";
import { NOT_NEGATIVE, readNumber, type NumberRule } from "../../cells/number";
import type { Records } from "../../cells/records";
import { isPlaceholder, NO_FIGURE } from "../../vendors/option-chains";
import { volatilityScale } from "../columns/volatility";
import { sourcesOf, type Side } from "./layout";
import type { Kind } from "./schema";

/** A number; null for a blank; or why the cell gives none. */
type Figure = number | null | "gap" | "scale";
type FigureAt = (row: number) => Figure;

/** A quote's value, or the cause for which it is dropped. */
export type ValueAt = (row: number, type: OptionType) => QuotedValue | string;

export interface ValueContext {
  readonly records: Records;
  readonly rows: readonly number[];
  readonly spot: number;
  readonly strikeHeader: Header;
  readonly notes: Set<string>;
}

export const IN_POINTS = "volatilities are read as points";
/** Text that needs no more thought. "1.234" is not among it, as it may have thousands. */
const PLAIN_DECIMAL = /^(\d{1,15}(\.\d\d?|\.\d{4,20})?|0\.\d{3})$/;
/** A few volatilities out of scale are a vendor's junk, and more are a typist's mixture. */
const MOST_OUT_OF_SCALE = 0.05;
const OTHER_UNITS = /^(%|pct|bps?|cents?|c|p|vol|iv|ticks?)\b|%/;

function volatilities({ records, notes }: ValueContext, column: number, title: string): FigureAt {
  const values = records.values(column);
  const scale = volatilityScale(values, records.labels[column].unit);
  const isOtherKind = /\b(bps?|daily|weekly|monthly|normal|variance)\b/.test(records.phrases[column]);
  let isJunk: boolean | undefined;
  return records.reader(column, title, (cell, field) => {
    if (isOtherKind) throw records.unusable(column, "but volatilities must be Black-Scholes ones for a year");
    if (cell === null) return null;
    if (isGap(cell) || NO_FIGURE.test(String(cell))) return "gap";
    if (scale.isGuessed) notes.add(IN_POINTS);
    if (!scale.isOutOfScale(cell)) return scale.read(cell, field);
    isJunk ??= values.filter(scale.isOutOfScale).length <= MOST_OUT_OF_SCALE * values.length;
    return isJunk ? "scale" : scale.read(cell, field);
  });
}

function prices(context: ValueContext, column: number, title: string, kind: Kind): FigureAt {
  const { records, spot, strikeHeader } = context;
  const { unit = "", currency } = records.labels[column];
  const isOtherMoney = currency && !isSameCurrency(currency, strikeHeader.currency ?? wholeCurrencyOf(currency)[0]);
  const isForeign = currency
    ? isOtherMoney
    : OTHER_UNITS.test(unit) && (unit.includes("%") || unit !== strikeHeader.unit);
  const rule: NumberRule = { ...NOT_NEGATIVE, likely: (value) => value < spot };
  const read = records.reader(column, title, (cell, field): Figure => {
    if (isForeign) throw records.unusable(column, "whose unit cannot be used; give prices in the money of the spot");
    if (cell === null) return null;
    if (isGap(cell) || (kind !== "Price" && NO_FIGURE.test(String(cell)))) return "gap";
    return readNumber(cell, field, rule);
  });
  if (isForeign) return read;
  return (row) => {
    const cell = records.grid[row][column];
    if (typeof cell === "number") return cell >= 0 && cell < Infinity ? cell : read(row);
    return typeof cell === "string" && PLAIN_DECIMAL.test(cell) ? Number(cell) : read(row);
  };
}

function isQuoted(figure: Figure | undefined): boolean {
  return typeof figure === "number" && figure > 0;
}

function valueOf([kind]: readonly Kind[], [first, second]: readonly Figure[], type: OptionType): QuotedValue | string {
  if (first === "scale" || second === "scale") return "volatility out of scale";
  if (kind === "Vol") return typeof first === "number" ? { vol: first } : "no volatility";
  if (kind === "BidVol")
    return isQuoted(first) && isQuoted(second) ? { vol: (Number(first) + Number(second)) / 2 } : "no volatility";
  if (kind !== "Bid") return typeof first === "number" ? { price: first } : `${type} with no price`;
  if (typeof first !== "number") return `${type} with no bid`;
  return typeof second === "number" ? { bid: first, ask: second } : `${type} with no ask`;
}

class SideValues {
  /** The ways to quote that this side has anything under, best first. */
  readonly sources: (readonly Kind[])[];
  private readonly readers = new Map<Kind, FigureAt>();
  private unquotedRows?: number[];

  constructor(
    private readonly context: ValueContext,
    readonly side: Side,
  ) {
    const hasAny = (kind: Kind): boolean => {
      const cells = context.records.column(side.columns[kind] as number);
      return cells.some((cell) => !isUnfilled(cell) && !/^\s*0*[.,]?0*\s*%?\s*$/.test(String(cell)));
    };
    const offered = sourcesOf(side);
    const filled = offered.filter((kinds) => kinds.some(hasAny));
    this.sources = filled.length > 0 ? filled : offered;
  }

  figure(kind: Kind, row: number): Figure {
    let read = this.readers.get(kind);
    if (!read) {
      const { type, columns } = this.side;
      const [column, title] = [columns[kind] as number, type ? `${type} ${kind}` : kind];
      read = kind.endsWith("Vol")
        ? volatilities(this.context, column, title)
        : prices(this.context, column, title, kind);
      this.readers.set(kind, read);
    }
    return read(row);
  }

  /** The rows that have columns for a bid and an ask, but neither. */
  unquoted(): number[] {
    if (!sourcesOf(this.side).some(([kind]) => kind === "Bid")) return [];
    const isUnquoted = (row: number): boolean =>
      !isQuoted(this.figure("Bid", row)) && !isQuoted(this.figure("Ask", row));
    return (this.unquotedRows ??= this.context.rows.filter(isUnquoted));
  }

  has(kind: Kind): boolean {
    return this.sources.some(([first]) => first === kind);
  }

  /** The first source that the row fills. A chain keeps to its best one, and a last price is no fallback. */
  reader(isClosed: boolean): ValueAt {
    let sources = this.sources;
    // Where a vendor has no bid and no ask, its volatility comes from nothing.
    const isJunk = (row: number): boolean => this.has("Last") || isPlaceholder(attempt(() => this.figure("Vol", row)));
    if (this.has("Vol") && sources[0][0] !== "Price" && this.unquoted().some(isJunk)) {
      sources = sourcesOf(this.side).filter(([kind]) => kind === "Bid");
    }
    if (isClosed && this.has("Last")) sources = [["Last"]];
    const [best, ...others] = sources;
    const fallbacks = this.side.type ? [] : others.filter(([kind]) => kind !== "Last");
    const isFilled = (figure: Figure): boolean => figure !== null && figure !== 0;
    return (row, type) => {
      const figures = (kinds: readonly Kind[]): Figure[] => kinds.map((kind) => this.figure(kind, row));
      const first = figures(best);
      const other = first.some(isFilled) ? undefined : fallbacks.find((kinds) => figures(kinds).some(isFilled));
      return other ? valueOf(other, figures(other), type) : valueOf(best, first, type);
    };
  }
}

export interface Values {
  /** A reader for each side. */
  readonly readers: readonly ValueAt[];
  /** Whether most quotes have no bid and no ask, so that last prices stand in. */
  readonly isClosed: boolean;
  readonly inVolatility: boolean;
}

export function readValues(context: ValueContext, sides: readonly Side[]): Values {
  const all = sides.map((side) => new SideValues(context, side));
  const closable = all.filter((each) => each.has("Last") && !each.has("Price"));
  const unquoted = closable.map((each) => each.unquoted());
  // A strike that has never traded says nothing of whether the market is open.
  const traded = (each: SideValues, rows: readonly number[]): number =>
    rows.filter((row) => isQuoted(each.figure("Last", row))).length;
  const count = (rowsOf: (index: number) => readonly number[]): number =>
    closable.reduce((sum, each, index) => sum + traded(each, rowsOf(index)), 0);
  const mayBeClosed = 4 * unquoted.flat().length > context.rows.length * all.length;
  const isClosed = mayBeClosed && 2 * count((index) => unquoted[index]) > count(() => context.rows);
  if (isClosed) context.notes.add("most quotes have no bid and no ask, so last prices are used");
  return {
    readers: all.map((each) => each.reader(isClosed)),
    isClosed,
    inVolatility: !isClosed && all.every(({ sources }) => sources[0][0].endsWith("Vol")),
  };
}
