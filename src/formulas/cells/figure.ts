import { tidy } from "./cells";

export type DecimalMark = "." | ",";

/** A number as text spells it. */
export interface Figure {
  /** Its value with each decimal mark under which it is well formed: "1,234" has both. */
  readonly readings: Readonly<Partial<Record<DecimalMark, number>>>;
  /** "ratio" for % and bp, "multiple" for k and m. The readings already allow for it. */
  readonly suffix?: Suffix["kind"];
  /** It names a currency. */
  readonly isMoney: boolean;
}

interface Suffix {
  readonly kind: "ratio" | "multiple";
  readonly power: number;
}

const SUFFIXES: readonly (readonly [RegExp, Suffix])[] = [
  [/^(%|pct|per ?cent)( ?p\.?a\.?)?$/, { kind: "ratio", power: -2 }],
  [/^(bps?|bips?|b\.p|basis ?points?)\.?$/, { kind: "ratio", power: -4 }],
  [/^(k|thousands?|'?000'?s?)$/, { kind: "multiple", power: 3 }],
  [/^(m|mm|mn|mio|millions?)$/, { kind: "multiple", power: 6 }],
  [/^(bn|billions?)$/, { kind: "multiple", power: 9 }],
];

const LONGEST_FIGURE = 64;
const CURRENCY = /(?:us)?\p{Sc}|\b(?:usd|eur|gbp|jpy|chf)|(?:usd|eur|gbp|jpy|chf)$/u;
const PARTS = /^([-+]?) ?([\d.,](?:[\d.,' ]*[\d.,])?)(?:e([-+]?\d{1,3}))?(-?) ?([a-z%][a-z%. ]*)?$/;

/** Digits in groups of three, or the Indian twos and a three, then decimals. */
const SHAPES: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^(\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,(\d+))?$/,
};

export function suffixOf(text: string): Suffix | undefined {
  return SUFFIXES.find(([pattern]) => pattern.test(text))?.[1];
}

/** value × 10^power, with the digits that typing the product would give. */
export function shifted(value: number, power: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + power}`);
}

export function parseFigure(raw: string): Figure | undefined {
  const text = tidy(raw).toLowerCase();
  if (text.length > LONGEST_FIGURE) return undefined;
  const amount = text.replace(CURRENCY, "").trim();
  const parts = PARTS.exec(amount.replace(/^\( ?(.*?) ?\)$/, "-$1"));
  if (!parts) return undefined;
  const [, sign, digits, exponent = "0", trailingMinus, unit] = parts;
  const suffix = unit === undefined ? undefined : suffixOf(unit);
  if ((unit && !suffix) || (sign && trailingMinus) || !/\d/.test(digits)) return undefined;

  const readings: Partial<Record<DecimalMark, number>> = {};
  for (const mark of [".", ","] as const) {
    const shape = SHAPES[mark].exec(digits);
    if (!shape) continue;
    const power = Number(exponent) + (suffix?.power ?? 0);
    readings[mark] = Number(`${sign}${trailingMinus}0${shape[1].replace(/\D/g, "")}.${shape[2] ?? ""}e${power}`);
  }
  return Object.keys(readings).length > 0 ? { readings, suffix: suffix?.kind, isMoney: amount !== text } : undefined;
}

/** The decimal mark that this text proves its writer to use. */
export function decimalMarkOf(text: string): DecimalMark | undefined {
  const marks = Object.keys(parseFigure(text)?.readings ?? {}) as DecimalMark[];
  return marks.length === 1 ? marks[0] : undefined;
}
