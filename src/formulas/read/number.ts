import { withCommas } from "../limits";
import { single } from "./cells";
import { ambiguity, consensus, refusal, type Field } from "./field";
import { decimalMarkOf, parseFigure, shifted, suffixOf, type Figure } from "./figure";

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
  const legal = readings.filter(accepts);
  const left = legal.length > 1 && likely ? legal.filter(likely) : legal;
  return left.length === 1 ? left[0] : undefined;
}

/** Text such as "1,234" is settled by its column, else its table, else by which reading is believable. */
function chooseReading(text: string, { readings }: Figure, field: Field, rule: NumberRule): number {
  const { ".": point, ",": comma } = readings;
  if (point === undefined || comma === undefined || point === comma) return (point ?? comma) as number;
  const mark = sharedMark(field.column) ?? sharedMark(field.table);
  if (mark) return mark === "." ? point : comma;
  // A lone point is a decimal point unless only thousands are believable.
  if (text.includes(".")) return rule.likely?.(comma) && !rule.likely(point) ? comma : point;
  const chosen = onlyLikely([point, comma], rule);
  if (chosen === undefined && (rule.accepts(point) || rule.accepts(comma))) {
    throw ambiguity(field, text, `write ${point} or ${comma}`);
  }
  return chosen ?? point;
}

/** Under a label such as "Spread (%)", 0.01 may be a cell formatted as 1%, or a hundredth of a percent. */
function applyStatedUnit(bare: number, power: number, field: Field, rule: NumberRule): number {
  const scaled = shifted(bare, power);
  const isLarge = (cell: unknown): boolean => typeof cell === "number" && Math.abs(cell) > (rule.bareLimit ?? 1);
  if (bare === 0 || isLarge(bare) || field.column?.some(isLarge)) return scaled;
  const chosen = onlyLikely([bare, scaled], rule);
  if (chosen !== undefined) return chosen;
  throw ambiguity(field, bare, `under "${field.unit}" it may mean ${bare} or ${scaled}; write the unit in the cell`);
}

export function readNumber(value: unknown, field: Field, rule: NumberRule): number {
  const cell = single(value, field.name);
  const figure = typeof cell === "string" ? parseFigure(cell) : undefined;
  let number = figure ? chooseReading(cell as string, figure, field, rule) : cell;
  if (typeof number !== "number" || !Number.isFinite(number) || (figure?.suffix && figure.suffix !== rule.suffix)) {
    throw refusal(field, rule.allowed, cell);
  }
  if (rule.suffix === "ratio" && !figure?.suffix) {
    const stated = field.unit === undefined ? undefined : suffixOf(field.unit);
    if (stated?.kind === "ratio") number = applyStatedUnit(number, stated.power, field, rule);
    else if (Math.abs(number) >= (rule.bareLimit ?? Infinity)) {
      throw ambiguity(field, cell, `write "${number}%", "${number}bp" or a decimal such as ${shifted(number, -2)}`);
    }
  }
  if (!rule.accepts(number as number)) throw refusal(field, rule.allowed, cell);
  return (number as number) + 0;
}

export const ANY_NUMBER: NumberRule = { allowed: "a number", accepts: () => true };
export const POSITIVE: NumberRule = { allowed: "a number above 0", accepts: (value) => value > 0 };
export const NOT_NEGATIVE: NumberRule = { allowed: "a number of 0 or more", accepts: (value) => value >= 0 };

/** Quantities and sums of money come in thousands far more often than with three decimals. */
export function amountRule(rule: NumberRule): NumberRule {
  return { ...rule, suffix: "multiple", likely: (value) => Math.abs(value) >= 1000 };
}

export function wholeRule(least: number, most: number): NumberRule {
  return amountRule({
    allowed: `a whole number from ${least} to ${withCommas(most)}`,
    accepts: (value) => Number.isInteger(value) && value >= least && value <= most,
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
