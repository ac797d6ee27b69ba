import { putOf } from "../pricing/legs";
import { optionRegion, optionSurface } from "../pricing/numeraire";
import type { Accuracy, ExpectedExposure, Pricer as PutPricer } from "../pricing/pricer";
import type { FarField, Interval, ValueSlice, ValueSurface } from "../pricing/surface";
import { curvedTrade, type Trade } from "./trade";

/** What carrying the density of unexercised paths forward gives at each time. */
export interface CarriedExposure extends ExpectedExposure {
  readonly alive: readonly number[];
  /** Undiscounted, one series for each level. */
  readonly pfe: readonly (readonly number[])[];
}

/**
 * A way to value one option on flat rates, in money and in x = ln(S/K). A surface's values are over the strike,
 * in money of their own time. Every method meets the tolerance or throws `Unavailable`.
 * `times` start at 0, increase strictly, end at expiry and hold each exercise date as the identical number.
 */
export interface Pricer {
  price(trade: Trade, accuracy: Accuracy): number;
  /** The exercise region on each date before expiry, wherever the spot is today. */
  boundary(trade: Trade, accuracy: Accuracy): (Interval | null)[];
  /** `slack` widens the surface to serve any spot within that log distance, so that strikes can share one. */
  surface(trade: Trade, times: readonly number[], accuracy: Accuracy, slack?: number): ValueSurface;
  exposure(trade: Trade, times: readonly number[], levels: readonly number[], accuracy: Accuracy): CarriedExposure;
  /**
   * Fixes the discretisation that suits `trade`, and values slightly bumped trades on it, so that
   * differences are smooth. `discountedEE` has an entry for today and for each exercise date, if asked for.
   */
  frozen(trade: Trade, accuracy: Accuracy, withExposure: boolean): (bumped: Trade) => ExpectedExposure;
}

/** ln(S/K) where ln X is 0. */
function forwardMoneyness({ spot, strike, rate, dividend }: Trade, time: number): number {
  return Math.log(spot / strike) + (rate - dividend) * time;
}

function shifted(region: Interval | null, shift: number): Interval | null {
  return region && { low: region.low + shift, high: region.high + shift };
}

function flatSlice(trade: Trade, { time, exercise, continuation }: ValueSlice): ValueSlice {
  const shift = forwardMoneyness(trade, time);
  const growth = Math.exp(trade.rate * time);
  const { start, step, values, below, above } = continuation;
  const far = ({ cash, shares }: FarField): FarField => ({
    cash: growth * cash,
    shares: growth * Math.exp(-shift) * shares,
  });
  const grown = values.map((value) => growth * value);
  const inTheMoney = trade.type === "put" ? { low: -Infinity, high: 0 } : { low: 0, high: Infinity };
  return {
    time,
    exercise: time === trade.dates.at(-1) ? inTheMoney : shifted(exercise, shift),
    continuation: { start: start + shift, step, values: grown, below: far(below), above: far(above) },
  };
}

function inMoney({ strike }: Trade, { price, discountedEE }: ExpectedExposure): ExpectedExposure {
  return { price: strike * price, discountedEE: discountedEE.map((amount) => strike * amount) };
}

export function flatPricer(pricer: PutPricer): Pricer {
  return {
    price: (trade, accuracy) => trade.strike * pricer.price(putOf(curvedTrade(trade)), accuracy),

    boundary(trade, accuracy) {
      const put = putOf(curvedTrade(trade));
      return pricer
        .boundary(put, accuracy)
        .map((region, date) => shifted(optionRegion(put, region), forwardMoneyness(trade, trade.dates[date])));
    },

    surface(trade, times, accuracy, slack) {
      const put = putOf(curvedTrade(trade));
      const { slices } = optionSurface(put, pricer.surface(put, times, accuracy, slack));
      return {
        price: trade.strike * pricer.price(put, accuracy),
        slices: slices.map((slice) => flatSlice(trade, slice)),
      };
    },

    exposure(trade, times, levels, accuracy) {
      const request = { times, levels, periodLevels: [], alive: true };
      const exposure = pricer.exposure(putOf(curvedTrade(trade)), request, accuracy);
      const pfe = exposure.pfe.map((series) =>
        series.map((amount, row) => trade.strike * amount * Math.exp(trade.rate * times[row])),
      );
      return { ...inMoney(trade, exposure), alive: exposure.alive as readonly number[], pfe };
    },

    frozen(trade, accuracy, withExposure) {
      const value = pricer.frozen(putOf(curvedTrade(trade)), accuracy, withExposure);
      return (bumped) => inMoney(bumped, value(putOf(curvedTrade(bumped))));
    },
  };
}
