// What kind of rates a table says that it holds: in their header, in a column beside them, or in a title.
import { shown } from "../../cells/field";
import { phraseOf, type Header } from "../../cells/headings";
import { wordColumns, type Series } from "../../tables/series";
import { mentions } from "../../tables/terms";

/** "quoted" is par swaps or par bonds, and "other" is no curve of interest rates that can be read. */
type RateKind = "zero" | "factor" | "ois" | "par" | "quoted" | "real" | "other";

/** The first that matches holds, so "OIS spot curve" is zero rates. */
const KINDS: readonly (readonly [RateKind, RegExp])[] = [
  [
    "real",
    /\breal (spot|zero|yield|rate|curve|par|forward)|implied real|\b(inflation|breakeven|cpi|rpi|hicp|tips|index linked|linkers?)\b/,
  ],
  ["factor", /(zero|zc) ?(coupon )?(bond )?price/],
  ["zero", /zero|\bzc|\bspot ?(rate|curve|yield)|\bstrip(s|ped)?\b|^(z|spot)$/],
  ["factor", /disc(ount)? ?factor|\bdfs?\b|^discount$/],
  [
    "other",
    /\b(forward|fwd)(?! (starting|looking))|\bfutures?\b|\bfras?\b|\bbank discount|\bbasis (swap|spread)|currency basis|\bcredit spread|^f$/,
  ],
  ["ois", /\bois ?(par|swap)|(par|swap) ?ois\b/],
  ["par", /\b(treasury|ust|bonds?|gilts?) par\b|\bpar (bond|coupon)|\bcmt\b|constant maturity/],
  [
    "quoted",
    /swap(?! (desk|book))|\b(irs|swp|ussw\d+)\b|\bpar(rate|yield|curve)?s?\b|\bytm\b|yield to maturity|redemption yield|^coupons?\b|^fixed( rate)?$|\bdepo(sit)?s?\b|^(s|m|d|mm|cash|money market)$/,
  ],
  ["zero", /\bcont(inuous\w*)?\b|\bdiscount(ing)? curve/],
  ["ois", /\b(usd|eur|gbp)?(ois|sofr|e?str|ester|sonia|saron|tonar?|eonia|corra|aonia|sora)\b|\busosfr/],
  ["par", /\btreasur(y|ies)\b(?! (desk|dep))|\b(ust|t ?bills?|bonds?|gilts?|bunds?|jgbs?|btps?)\b/],
  ["quoted", /ibor\b|\b(bbsw|cdor)\b/],
];

function kindOf(text: unknown): RateKind | undefined {
  const phrase = (String(text).match(/.{1,70}(\s|$)|\S+/g) ?? []).slice(0, 8).map(phraseOf).join(" ");
  return KINDS.find(([, pattern]) => pattern.test(phrase))?.[0];
}

export interface Statement {
  readonly kind: RateKind;
  /** Completes "the table's …". */
  readonly source: string;
}

/** Headers of numbers that are no rate. */
const NO_RATES = "price spread survival hazard default pd cds basis change chg amount cash vol volatility iv";
/** Under Type, these say nothing of the kind. */
const NEUTRAL = /^\s*(mid|bid|ask|close|last|rate|yield|nominal|market|input|pillar|node|(inter|extra)polated)\s*$/i;
/** These say what is quoted under any header. A lone benchmark, as under Index, may say only whose curve it is. */
const INSTRUMENT =
  /\b(swaps?|irs|deposits?|depo|futures?|fra|par|forward|fwd|ytm)\b|^\s*bonds?\s*$|(ois|sofr).*\d|\bus(sw|osfr)\d/i;

/** Such yields may be far from any rate of interest, and are never par quotes. */
export function isStocksYield(header: Header): boolean {
  return mentions(header, "dividend div borrow lending repo") || /^(q|impliedyield)$/.test(header.word);
}

function statement(kind: RateKind | undefined, source: string): Statement[] {
  return kind ? [{ kind, source }] : [];
}

/** What the cells of another column say of the rates. Those under Type must be known. */
function statementsIn({ table }: Series<string>, column: number, rows: readonly number[]): Statement[] {
  const [header, heading] = [table.labels[column], table.heading(column)];
  if (mentions(header, "coupon")) return statement("quoted", `column ${heading}`);
  // Rates that start on different days are forward rates.
  if (/^(start|from)/.test(header.word) && new Set(rows.map((row) => table.grid[row][column])).size > 1)
    return statement("other", `column ${heading}, with several starts,`);
  const isType = mentions(header, "type kind instrument product") && !mentions(header, "day compounding interpolation");
  const isKnown = (cell: unknown): boolean => kindOf(cell) !== undefined || NEUTRAL.test(String(cell));
  if (isType) table.accept(column, rows, isKnown, "it must be zero, deposit, swap or par");
  const cells = table
    .values(column)
    .filter((cell) => isType || /^curve/.test(header.word) || INSTRUMENT.test(String(cell)));
  return cells.flatMap((cell) => statement(kindOf(cell), `column ${heading}, with ${shown(cell)},`));
}

/** A header that says zero rates or discount factors outranks the rest, which then tell of the curve's origin. */
export function statedKind(
  series: Series<string>,
  titles: readonly string[],
  rows: readonly number[],
): Statement | undefined {
  const { table, value } = series;
  const header = table.labels[value];
  const otherwise =
    mentions(header, NO_RATES) && !/basis point|(bond|act|360|365).*basis/.test(table.phrases[value])
      ? "other"
      : isStocksYield(header)
        ? "zero"
        : undefined;
  const kind = table.all("Factor").includes(value) ? "factor" : (kindOf(table.heading(value)) ?? otherwise);
  const own = statement(kind, `column ${shown(table.heading(value))}`);
  const titled = titles
    .flatMap((title) => statement(kindOf(title), `title ${shown(title)}`))
    .filter((each) => each.kind !== "factor" || !table.all("Rate").includes(value));
  const isSaid = kind === "zero" || kind === "factor";
  const beside = isSaid ? [] : wordColumns(series).flatMap((column) => statementsIn(series, column, rows));
  const inTable = [...own, ...beside];
  return (
    titled.find((each) => each.kind === "real") ??
    inTable.find((each) => each.kind === "other") ??
    inTable.find((each) => each.kind !== "zero") ??
    [...inTable, ...titled].at(0)
  );
}
