import { withCommas } from "../limits";
import { single } from "./cells";
import { ambiguity, consensus, refusal, type Field } from "./field";
import { decimalMarkOf, parseFigure, shifted, suffixOf, type DecimalMark, type Figure } from "./figure";

/** What one kind of number may be. */
export interface NumberRule {
  /** Completes "x must be …". */
  readonly allowed: string;
  readonly accepts: (value: number) => boolean;
  /** The suffixes that make sense on it. */
  readonly suffix?: Figure["suffix"];
  /** Without % or bp, a number of this size or more is ambiguous. */
  readonly bareLimit?: number;
  /** Tells the meant reading from one that is a hundred times off or more. */
  readonly likely?: (value: number) => boolean;
}

const sharedMark = consensus(decimalMarkOf);

function onlyLikely(readings: readonly number[], { likely, accepts }: NumberRule): number | undefined {
  const left = readings.filter((reading) => accepts(reading) && (likely?.(reading) ?? true));
  return left.length === 1 ? left[0] : undefined;
}

/** Text such as "1,234" is settled by its column, else by which reading is believable, else by its table. */
function chooseReading(text: string, { readings }: Figure, field: Field, rule: NumberRule): number {
  const { ".": point, ",": comma } = readings;
  if (point === undefined || comma === undefined || point === comma) return (point ?? comma) as number;
  const by = (mark?: DecimalMark): number | undefined => mark && readings[mark];
  const settled = by(sharedMark(field.column)) ?? onlyLikely([point, comma], rule) ?? by(sharedMark(field.table));
  if (settled !== undefined) return settled;
  // Unsettled, an amount is taken to have thousands and anything else decimals, but only in English punctuation.
  const hasThousands = text.includes(",");
  if (hasThousands === (rule.suffix === "multiple") || !(rule.accepts(point) || rule.accepts(comma))) return point;
  throw ambiguity(field, text, `write ${point} or ${comma}`);
}

/** Under a label such as "Spread (%)", 0.01 may be a cell formatted as 1%, or a hundredth of a percent. */
function applyStatedRatio(bare: number, power: number, field: Field, rule: NumberRule): number {
  const scaled = shifted(bare, power);
  const isLarge = (cell: unknown): boolean => typeof cell === "number" && Math.abs(cell) >= (rule.bareLimit ?? 1);
  if (bare === 0 || isLarge(bare) || field.column?.some(isLarge)) return scaled;
  const chosen = onlyLikely([bare, scaled], rule);
  if (chosen !== undefined) return chosen;
  throw ambiguity(field, bare, `under "${field.unit}" it may mean ${bare} or ${scaled}; write the unit in the cell`);
}

/** The meaning of a number that has no suffix of its own. */
function readBare(bare: number, cell: unknown, field: Field, rule: NumberRule): number {
  const stated = field.unit === undefined ? undefined : suffixOf(field.unit);
  if (stated && stated.kind === rule.suffix) {
    return stated.kind === "ratio" ? applyStatedRatio(bare, stated.power, field, rule) : shifted(bare, stated.power);
  }
  if (Math.abs(bare) < (rule.bareLimit ?? Infinity)) return bare;
  const [percent, points] = [shifted(bare, -2), shifted(bare, -4)];
  const decimal = onlyLikely([percent, points], rule) ?? (Math.abs(bare) < 20 ? percent : points);
  throw ambiguity(field, cell, `write "${bare}%", "${bare}bp" or a decimal such as ${decimal}`);
}

export function readNumber(value: unknown, field: Field, rule: NumberRule): number {
  const cell = single(value, field.name);
  const figure = typeof cell === "string" ? parseFigure(cell) : undefined;
  const typed = figure ? chooseReading(cell as string, figure, field, rule) : cell;
  if (typeof typed !== "number" || !Number.isFinite(typed) || (figure?.suffix && figure.suffix !== rule.suffix)) {
    throw refusal(field, rule.allowed, cell);
  }
  if (figure?.isMoney && rule.suffix === "ratio") throw refusal(field, `${rule.allowed}, not an amount of money`, cell);
  const number = figure?.suffix ? typed : readBare(typed, cell, field, rule);
  if (!Number.isFinite(number) || !rule.accepts(number)) throw refusal(field, rule.allowed, cell);
  return number + 0;
}

export const ANY_NUMBER: NumberRule = { allowed: "a number", accepts: () => true };
export const POSITIVE: NumberRule = { allowed: "a number above 0", accepts: (value) => value > 0 };
export const NOT_NEGATIVE: NumberRule = { allowed: "a number of 0 or more", accepts: (value) => value >= 0 };

/** A quantity or a sum of money. */
export function amountRule(rule: NumberRule): NumberRule {
  return { ...rule, suffix: "multiple" };
}

export function wholeRule(least: number, most: number): NumberRule {
  return amountRule({
    allowed: `a whole number from ${least} to ${withCommas(most)}`,
    accepts: (value) => Number.isInteger(value) && value >= least && value <= most,
    likely: (value) => value >= 1000 || 1000 * value > most,
  });
}

/** A decimal, or text in % or bp, from `least` to `most`. `usual` brackets the sizes that people mean. */
export function ratioRule(
  least: number,
  most: number,
  bareLimit: number,
  usual: readonly [number, number],
): NumberRule {
  return {
    allowed: `a decimal or a percentage from ${100 * least}% to ${100 * most}%`,
    accepts: (value) => value >= least && value <= most,
    suffix: "ratio",
    bareLimit,
    likely: (value) => Math.abs(value) >= usual[0] && Math.abs(value) <= usual[1],
  };
}
