import type { Interval } from "../surface";
import type { UnitPut } from "../unit-put";

/** Exercise can pay only in the money, and where interest on the strike beats dividends until the next date. */
export function possibleExercise({ rate, dividend }: UnitPut, step: number): Interval | null {
  const interest = -Math.expm1(-rate * step);
  const dividends = -Math.expm1(-dividend * step);
  if (interest < 0) return dividends < interest ? { low: Math.log(interest / dividends), high: 0 } : null;
  if (interest === 0 && dividends >= 0) return null;
  return { low: -Infinity, high: dividends > interest ? Math.log(interest / dividends) : 0 };
}

/** The scale of what early exercise can gain over a step. Errors must be far smaller, or they move the boundary. */
export function exerciseGain({ rate, dividend }: UnitPut, step: number): number {
  return step * Math.max(Math.abs(rate), Math.abs(dividend));
}
