// Which columns hold the prices or volatilities, and of which type.
import { InvalidInput } from "../../../engine/errors";
import type { OptionType } from "../../../engine/product/option";
import { parseFigure } from "../../cells/figure";
import type { Records } from "../../cells/records";
import { isData } from "../../cells/time";
import { leftType, markedType } from "../../vendors/side-by-side";
import type { Symbols } from "../columns/symbol";
import { sampleOf } from "../columns/volatility";
import { KINDS, TYPED, TYPES, VALUES, type Kind } from "./schema";

export type Columns = Partial<Record<Kind, number>>;

/** Where the quotes of one type stand. Without a type, each row gives its own. */
export interface Side {
  readonly type?: OptionType;
  readonly columns: Columns;
}

/** The ways to quote, best first. */
const SOURCES: readonly (readonly Kind[])[] = [
  ["Price"],
  ["Bid", "Ask"],
  ["Midpoint"],
  ["Vol"],
  ["BidVol", "AskVol"],
  ["Last"],
];

export function sourcesOf({ columns }: Side): (readonly Kind[])[] {
  return SOURCES.filter((kinds) => kinds.every((kind) => columns[kind] !== undefined));
}

/** "Vol" is as often a volume. Whole numbers under it are points only if all could be, and no price is there to use. */
function isVolume(records: Records, column: number): boolean {
  if (!/(?<!implied|imp|impl|i|mid|market)vols?(calls?|puts?)?$/.test(records.labels[column].word)) return false;
  const values = records.sample(column);
  if (
    records.labels[column].unit === "%" ||
    values.some((cell) => typeof cell === "string" && parseFigure(cell)?.suffix === "ratio")
  ) {
    return false;
  }
  const sample = sampleOf([...new Set(values)]);
  if (sample.length === 0 || !sample.every(Number.isInteger)) return false;
  const hasTrading = records.phrases.some((phrase) => /\b(oi|open int\w*|last|ltp|close|settle\w*|bid)\b/.test(phrase));
  return hasTrading || (sample.length > 1 && (sample[0] < 5 || sample[sample.length - 1] > 300));
}

/** The columns under the first of `synonyms` that holds what it says. */
function candidates(records: Records, synonyms: string, kind: Kind, spot: number): number[] {
  // Under "Calls" an exchange lists its symbols, and under "Price" a screener gives the stock's.
  const isOther = (column: number): boolean => {
    if (kind === "Vol") return isVolume(records, column);
    if (kind !== "Price") return false;
    const values = records.sample(column);
    if (/^(call|put)s?$/.test(records.labels[column].word) && !values.some(isData)) return true;
    const sample = sampleOf(values);
    const isSpot = sample.length > 0 && sample.every((price) => Math.abs(price / spot - 1) < 0.05);
    return isSpot && records.findEach(`${VALUES.Bid} ${VALUES.Midpoint} ${VALUES.Vol} ${VALUES.Last}`).length > 0;
  };
  const columns = records.findEach(synonyms).filter((column) => !isOther(column));
  const word = records.labels[columns[0]]?.word;
  // Excel and pandas number a header that comes twice: Bid2, Bid.1.
  const isRenamed = (column: number): boolean => records.labels[column].word.replace(/\d\d?$/, "") === word;
  return records.where((column) =>
    columns.includes(column)
      ? records.labels[column].word === word
      : isRenamed(column) && !records.findEach(synonyms).includes(column),
  );
}

/** Calls and puts side by side under repeated headers. Which is which is told by marks, symbols, prices or custom. */
function chainSides(
  records: Records,
  found: Record<Kind, number[]>,
  symbols: readonly Symbols[],
  strike?: number,
): Side[] | undefined {
  const kind = KINDS.find((each) => found[each].length === 2);
  if (kind === undefined) return undefined;
  const [left, right] = found[kind];
  const isAround = strike !== undefined && left < strike && strike < right;
  const onLeft =
    leftType(records, symbols, kind.endsWith("Vol") ? undefined : [left, right], strike) ??
    (isAround ? "call" : undefined);
  if (onLeft === undefined) return undefined;
  return TYPES.map((type) => {
    const isLeft = type === onLeft;
    const pick = (columns: number[]): number | undefined =>
      columns.length === 2
        ? columns[isLeft ? 0 : 1]
        : columns.find((column) => column < (isAround ? strike : right) === isLeft);
    return { type, columns: columnsBy((each) => pick(found[each])) };
  });
}

function columnsBy(find: (kind: Kind) => number | undefined): Columns {
  return Object.fromEntries(
    KINDS.map((kind) => [kind, find(kind)] as const).filter(([, column]) => column !== undefined),
  );
}

/** The layout that offers the best source; none if the table has no prices and no volatilities. */
export function findSides(records: Records, spot: number, symbols: readonly Symbols[], strike?: number): Side[] {
  const found = Object.fromEntries(
    KINDS.map((kind) => [kind, candidates(records, VALUES[kind], kind, spot)]),
  ) as Record<Kind, number[]>;
  const exact = (columns: number[]): number | undefined =>
    records.only(columns.filter((column) => !/\D\d\d?$/.test(records.labels[column].word)));
  const plain = (): Side[] => {
    const columns = columnsBy((kind) => exact(found[kind]));
    return [{ type: markedType(records, Math.max(0, ...Object.values(columns))), columns }];
  };
  const typed = TYPES.map((type, index) => ({
    type,
    columns: columnsBy((kind) => exact(candidates(records, TYPED[index][kind], kind, spot))),
  }));
  const layouts = [chainSides(records, found, symbols, strike) ?? plain(), typed].map((sides) =>
    sides.filter((side) => sourcesOf(side).length > 0),
  );
  for (const source of SOURCES) {
    const sides = layouts.find((layout) => layout.some((side) => sourcesOf(side)[0] === source));
    if (sides) return sides;
  }
  const volume = records.where((column) => isVolume(records, column)).at(0);
  if (volume === undefined) return [];
  throw new InvalidInput(
    `quotes has whole numbers under ${records.heading(volume)}, which look like volume; head volatilities IV.`,
  );
}
