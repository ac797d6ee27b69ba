import { LogReturn } from "../../model/exponent";
import { dualModel } from "../../model/model";
import type { Trade } from "../../trade";
import type { Interval } from "../surface";

/** A put of strike 1. A call is one too, under the share measure, in the variable ln(K/S). */
export interface UnitPut {
  /** Today's log-moneyness. */
  readonly start: number;
  /** Money per unit of the put's value today. */
  readonly scale: number;
  readonly rate: number;
  readonly dividend: number;
  readonly law: LogReturn;
  readonly dates: readonly number[];
}

export function unitPut({ type, spot, strike, rate, dividend, model, dates }: Trade): UnitPut {
  if (type === "call") {
    const swapped = { spot: strike, strike: spot, rate: dividend, dividend: rate };
    return unitPut({ type: "put", ...swapped, model: dualModel(model), dates });
  }
  const law = new LogReturn(model, rate - dividend);
  return { start: Math.log(spot / strike), scale: strike, rate, dividend, law, dates };
}

/** The unit put's exercise region, in the trade's own log-moneyness. */
export function tradeRegion(trade: Trade, region: Interval | null): Interval | null {
  if (!region) return null;
  return trade.type === "put" ? { low: region.low, high: region.high } : { low: -region.high, high: 0 - region.low };
}

/** Exercise can pay only in the money, and where interest on the strike beats dividends until the next date. */
export function possibleExercise({ rate, dividend }: UnitPut, step: number): Interval | null {
  const interest = -Math.expm1(-rate * step);
  const dividends = -Math.expm1(-dividend * step);
  if (interest < 0) return dividends < interest ? { low: Math.log(interest / dividends), high: 0 } : null;
  if (interest === 0 && dividends >= 0) return null;
  return { low: -Infinity, high: dividends > interest ? Math.log(interest / dividends) : 0 };
}

export function mayExerciseEarly(put: UnitPut): boolean {
  return put.dates.length > 1 && possibleExercise(put, 1) !== null;
}

/** The scale of what early exercise can gain over a step. Errors must be far smaller, or they move the boundary. */
export function exerciseGain({ rate, dividend }: UnitPut, step: number): number {
  return step * Math.max(Math.abs(rate), Math.abs(dividend));
}
