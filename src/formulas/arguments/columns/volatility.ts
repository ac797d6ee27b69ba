// Volatilities as decimals, percentages or points.
import { isGap } from "../../cells/asides";
import { ambiguity, attempt, type Field } from "../../cells/field";
import { parseFigure, shifted, suffixOf } from "../../cells/figure";
import { ratioRule, readNumber, type NumberRule } from "../../cells/number";

/** No volatility is meant as a bare decimal of this size, 500%. */
const LEAST_POINTS = 5;
const DECIMAL = ratioRule(0, 100, LEAST_POINTS, [0.04, 3]);
const BARE: NumberRule = { allowed: "a number", accepts: () => true, likely: (value) => Math.abs(value) < 500 };
const POINTS: NumberRule = { ...BARE, allowed: "a volatility of 0 or more", accepts: (value) => value >= 0 };
/** Enough of a column to tell its unit. */
const SAMPLE = 500;

/** The number in a cell that has no unit of its own. */
function bareNumber(cell: unknown, column: readonly unknown[]): number | undefined {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : undefined;
  if (isGap(cell) || parseFigure(cell)?.suffix) return undefined;
  return attempt(() => readNumber(cell, { name: "", column }, BARE));
}

/** Some of a column's bare numbers above 0, in order of size. */
export function sampleOf(cells: readonly unknown[]): number[] {
  const stride = Math.ceil(cells.length / SAMPLE);
  const numbers = cells.flatMap((cell, index) => (index % stride === 0 ? (bareNumber(cell, cells) ?? []) : []));
  return numbers.filter((number) => number > 0).sort((a, b) => a - b);
}

export interface VolatilityScale {
  /** Whether bare numbers are points, as 25 for 25%, though no header says so. */
  readonly isGuessed: boolean;
  /** Whether a bare number is out of keeping with the rest, as 25 is among decimals and 0.25 among points. */
  isOutOfScale(cell: unknown): boolean;
  read(cell: unknown, field: Field): number;
}

/** `cells` are the different things in a column, and `unit` is what its header states. */
export function volatilityScale(cells: readonly unknown[], unit?: string): VolatilityScale {
  const sample = sampleOf(cells);
  const isStated = suffixOf(unit ?? "")?.power === -2 || /^(vol )?(points?|pts)$/.test(unit ?? "");
  const inPoints = (isStated ? sample[sample.length - 1] : sample[sample.length >> 1]) >= LEAST_POINTS;
  const isOutOfScale = (cell: unknown): boolean => {
    const bare = isStated ? undefined : bareNumber(cell, cells);
    return bare !== undefined && (inPoints ? bare > 0.01 && bare < 1 : bare >= LEAST_POINTS);
  };
  return {
    isGuessed: inPoints && !isStated,
    isOutOfScale,
    read(cell, field) {
      if (isOutOfScale(cell)) {
        throw ambiguity(
          field,
          cell,
          `the other volatilities are ${inPoints ? "in points" : "decimals"}; write it with %`,
        );
      }
      if (!inPoints || bareNumber(cell, cells) === undefined) return readNumber(cell, field, DECIMAL);
      return shifted(readNumber(cell, { name: field.name, column: cells }, POINTS), -2);
    },
  };
}
