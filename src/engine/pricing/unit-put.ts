import { LogReturn } from "../model/exponent";
import { dualModel, type Model } from "../model/model";
import type { Trade } from "../released/trade";
import type { FarField, Interval, ValueCurve } from "./surface";

/** A put of strike 1, which is all that either pricer values. A call is such a put under the share measure. */
export interface UnitPut {
  readonly model: Model;
  readonly rate: number;
  readonly dividend: number;
  readonly dates: readonly number[];
  /** Today's log-moneyness: ln(S/K), or ln(K/S) for a call. */
  readonly moneyness: number;
  readonly isCall: boolean;
  /** Today's money for each unit of value. */
  readonly notional: number;
  /** The same over the trade's strike, which tolerances refer to. */
  readonly scale: number;
}

export function unitPut({ type, spot, strike, dates, rate, dividend, model }: Trade): UnitPut {
  const moneyness = Math.log(spot / strike);
  if (type === "put") return { model, rate, dividend, dates, moneyness, isCall: false, notional: strike, scale: 1 };
  const dual = { model: dualModel(model), rate: dividend, dividend: rate, moneyness: -moneyness };
  return { ...dual, dates, isCall: true, notional: spot, scale: spot / strike };
}

export function lawOf({ model, rate, dividend }: Pick<UnitPut, "model" | "rate" | "dividend">): LogReturn {
  return new LogReturn(model, rate - dividend);
}

export function lifeOf(put: UnitPut): number {
  return put.dates[put.dates.length - 1];
}

/** In money. Discretisation error may not take a price below zero or the forward's worth. */
export function leastPrice(put: UnitPut): number {
  const forward = (date: number): number => Math.exp(-put.rate * date) - Math.exp(put.moneyness - put.dividend * date);
  return put.notional * Math.max(0, forward(put.dates[0]), forward(lifeOf(put)));
}

/** The least gap between these times; Infinity for a single one. */
export function shortestPeriod(times: readonly number[]): number {
  return Math.min(...times.slice(1).map((time, index) => time - times[index]));
}

/** Exercise gives up the forward, so it can pay only where interest beats dividends: rate > dividend·e^x, x < 0. */
export function paysEarly({ rate, dividend, dates }: UnitPut): boolean {
  return dates.length > 1 && (rate > 0 || rate > dividend);
}

/** The put's exercise region as the trade's own. */
export function tradeRegion(put: UnitPut, region: Interval | null): Interval | null {
  return (
    region && (put.isCall ? { low: 0 - region.high, high: 0 - region.low } : { low: region.low, high: region.high })
  );
}

/** The put's value curve as the trade's own: a call is worth e^x times the put at −x. It reuses the table. */
export function tradeCurve(put: UnitPut, curve: ValueCurve): ValueCurve {
  if (!put.isCall) return curve;
  const { step, values } = curve;
  const start = -(curve.start + (values.length - 1) * step);
  const growth = Math.exp(step);
  values.reverse();
  for (let j = 0, share = Math.exp(start); j < values.length; j++, share *= growth) values[j] *= share;
  const swap = ({ cash, shares }: FarField): FarField => ({ cash: shares, shares: cash });
  return { start, step, values, below: swap(curve.above), above: swap(curve.below) };
}
