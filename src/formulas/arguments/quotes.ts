import type { QuotedValue } from "../../engine/calibration/fit";
import type { Quote } from "../../engine/released/calibration";
import { InvalidInput } from "../../engine/errors";
import type { OptionType } from "../../engine/released/trade";
import { checkLimit, LIMITS } from "../limits";
import { isVacant } from "../cells/cells";
import { findTypes } from "./columns/type";
import { EXPIRY, STRIKE, TYPE } from "./headers";
import { labelOf } from "../cells/labels";
import { NOT_NEGATIVE, ratioRule, readNumber, type NumberRule } from "../cells/number";
import { readRecords, type Records } from "../cells/table";
import { isData, readYears, readExpiry, type Today } from "../cells/time";
import { readStrike, readType } from "./trade";

const VALUES = {
  Price: "price mid midprice optionprice marketprice premium mark value quote",
  Bid: "bid bidprice",
  Ask: "ask askprice offer",
  Vol: "impliedvol impliedvolatility iv ivol impvol volatility midvol midiv marketvol vol vols sigma",
  /** It may be stale, so it serves only where there is nothing else. */
  Last: "last lastprice lastsale settle settlement close",
} as const;

type Kind = keyof typeof VALUES;
type Columns = Partial<Record<Kind, number>>;

/** Where the quotes of one type stand. Without a type, the Type column or the default decides. */
interface Side {
  readonly type?: OptionType;
  readonly columns: Columns;
}

const TYPES = ["call", "put"] as const;
const EXPECTED = "headers Strike, Expiry, [Type], and Price, or Bid and Ask, or Vol";
const VOL = ratioRule(0, 20, 5, [0.04, 3]);

/** "Call bid", "Bid call" and so on. A column headed just "Call" holds prices. */
function typedSynonyms(type: OptionType, kind: Kind): string {
  const words = VALUES[kind]
    .split(" ")
    .flatMap((word) => [type + word, `${type}s${word}`, type[0] + word, word + type]);
  return [...words, ...(kind === "Price" ? [type, `${type}s`] : [])].join(" ");
}

function columnsBy(find: (kind: Kind) => number | undefined): Columns {
  const found = (Object.keys(VALUES) as Kind[]).map((kind) => [kind, find(kind)] as const);
  return Object.fromEntries(found.filter(([, column]) => column !== undefined));
}

/** The type that the nearest "Calls" or "Puts" to the left names, in the header or just above it. */
function markedType({ grid, header }: Records, column: number): OptionType | undefined {
  for (let left = column; left >= 0; left--) {
    const words = [header, header - 1].map((row) => labelOf(grid[row]?.[left]).word);
    const type = TYPES.find((name) => words.includes(name) || words.includes(`${name}s`));
    if (type) return type;
  }
  return undefined;
}

/** Calls and puts side by side under repeated headers. Unmarked, the calls are left of the strike. */
function chainSides(records: Records, strike: number): Side[] | undefined {
  const repeats = Object.values(VALUES).map((synonyms) => records.findAll(synonyms));
  const typeOf = (column: number): OptionType => markedType(records, column) ?? (column < strike ? "call" : "put");
  const isPair = (columns: number[]): boolean => columns.length === 2 && typeOf(columns[0]) !== typeOf(columns[1]);
  if (!repeats.some(isPair)) return undefined;
  return TYPES.map((type) => ({
    type,
    columns: columnsBy((kind) => records.findAll(VALUES[kind]).find((column) => typeOf(column) === type)),
  }));
}

/** The ways to quote, best first. */
const SOURCES: readonly (readonly Kind[])[] = [["Price"], ["Bid", "Ask"], ["Vol"], ["Last"]];

function sourcesOf({ columns }: Side): (readonly Kind[])[] {
  return SOURCES.filter((kinds) => kinds.every((kind) => columns[kind] !== undefined));
}

/** The layout that offers the best source. */
function sidesOf(records: Records, strike: number): Side[] {
  const plain = (): Side[] => {
    const columns = columnsBy((kind) => records.find(VALUES[kind]));
    return [{ type: markedType(records, Math.max(0, ...Object.values(columns))), columns }];
  };
  // Under "Calls" an exchange lists its symbols, not prices.
  const isSymbols = (column: number): boolean =>
    records.column(column).every((cell) => isVacant(cell) || !isData(cell));
  const typedColumn = (type: OptionType, kind: Kind): number | undefined => {
    const column = records.find(typedSynonyms(type, kind));
    return column !== undefined && kind === "Price" && isSymbols(column) ? undefined : column;
  };
  const typed = TYPES.map((type) => ({ type, columns: columnsBy((kind) => typedColumn(type, kind)) }));
  const layouts = [chainSides(records, strike) ?? plain(), typed].map((sides) =>
    sides.filter((side) => sourcesOf(side).length > 0),
  );
  for (const source of SOURCES) {
    const sides = layouts.find((layout) => layout.some((side) => sourcesOf(side)[0] === source));
    if (sides) return sides;
  }
  throw new InvalidInput(`quotes has no Price, Bid and Ask, or Vol column; it must have ${EXPECTED}.`);
}

/** The first source that the row fills. A chain keeps to its best one, and a last price is no fallback. */
function readValue(records: Records, row: number, side: Side, spot: number): QuotedValue {
  const cellOf = (kind: Kind): unknown => records.grid[row][side.columns[kind] as number];
  const sources = sourcesOf(side);
  const isFilled = (kinds: readonly Kind[]): boolean => kinds[0] !== "Last" && !kinds.map(cellOf).every(isVacant);
  const [kind] = (side.type ? undefined : sources.find(isFilled)) ?? sources[0];
  const read = (title: Kind, rule: NumberRule): number => {
    const { cell, field } = records.item(
      row,
      side.columns[title] as number,
      side.type ? `${side.type} ${title}` : title,
    );
    // A chain lacks a side here and there, and no bid is a bid of 0: the fit's status names such rows.
    return cell === null && (title === "Bid" || side.type) ? 0 : readNumber(cell, field, rule);
  };
  const money: NumberRule = { ...NOT_NEGATIVE, likely: (value) => value < spot };
  if (kind === "Bid") return { bid: read("Bid", money), ask: read("Ask", money) };
  return kind === "Vol" ? { vol: read(kind, VOL) } : { price: read(kind, money) };
}

export function readQuotes(value: unknown, spot: number, today: Today): Quote[] {
  const records = readRecords(value, "quotes", [STRIKE, EXPIRY, TYPE, ...Object.values(VALUES)], EXPECTED);
  const strike = records.require("Strike", STRIKE, EXPECTED);
  const expiry = records.require("Expiry", EXPIRY, EXPECTED);
  const sides = sidesOf(records, strike);
  const type = sides.length === 1 ? (findTypes(records, [])?.column ?? records.find(TYPE)) : undefined;
  const rows = records.rows([strike, expiry, type, ...sides.flatMap(({ columns }) => Object.values(columns))]);
  checkLimit("quotes", rows.length * sides.length, "quotes", LIMITS.quotes);

  return rows.flatMap((row) => {
    const [strikeItem, expiryItem] = [records.item(row, strike, "Strike"), records.item(row, expiry, "Expiry")];
    const typeItem = type === undefined ? undefined : records.item(row, type, "Type");
    const contract = {
      row: row + 1,
      strike: readStrike(strikeItem.cell, spot, strikeItem.field),
      // A quote that has expired is dropped by the fit, which says so; a blank is refused.
      expiry: isVacant(expiryItem.cell)
        ? readExpiry(expiryItem.cell, today, expiryItem.field)
        : readYears(expiryItem.cell, expiryItem.field, today),
    };
    return sides.map((side) => ({
      ...contract,
      type: typeItem && !isVacant(typeItem.cell) ? readType(typeItem.cell, typeItem.field) : (side.type ?? "call"),
      ...readValue(records, row, side, spot),
    }));
  });
}
