import { Unavailable } from "../../errors";
import type { LogReturn } from "../../model/exponent";
import { tailRange } from "../../model/tails";
import type { Interval } from "../surface";
import { LEAST_GAIN } from "./faint";
import { growthInFrame } from "./operator";
import { lawOf, lifeOf, paysEarly, shortestPeriod, type UnitPut } from "../unit-put";

/**
 * The stretch of log-moneyness that a grid covers. The grid carries e^(−tilt·x) times the value, wrapped round; the
 * tilt shares the burden between a heavy tail and a light one. Results are read only in the core.
 */
export interface Window extends Interval {
  readonly core: Interval;
  readonly tilt: number;
  /** See `growthInFrame`. */
  readonly growth: number;
}

/** A tail that is at most e^(level + slope·x) for each of these lines, by Chernoff's bound. */
type Tail = readonly { readonly level: number; readonly slope: number }[];

/** A function whose tails wrap round onto the `anchors`, where it must be right. */
interface Wrapped {
  readonly left: Tail;
  readonly right: Tail;
  readonly anchors: Interval;
}

/** ln of one over the rounding error of a transform. */
const DIGITS = 35;
/** Room beyond the core for stencils, as a multiple of the width needed. */
const MARGIN = 1.125;
/** A geometric ladder for the exponents and tilts that are tried. */
const LADDER = Array.from({ length: 52 }, (_, rung) => 2 ** (rung / 2 - 5));

/** κ(θ) over the option's life, on exponents θ ≥ 1 and θ ≤ 0. */
class Moments {
  readonly law: LogReturn;
  private readonly rising: Tail;
  private readonly falling: Tail;

  constructor(private readonly put: UnitPut) {
    const law = (this.law = lawOf(put));
    const ladder = (from: number, limit: number): Tail =>
      [0, ...LADDER].map((rung) => {
        const room = Math.abs(limit - from);
        const slope = from + Math.sign(limit - from) * Math.min(rung / (1 + rung / room), 0.999 * room);
        return { level: lifeOf(put) * law.logMoment(slope), slope };
      });
    this.rising = ladder(1, law.highestMoment);
    this.falling = ladder(0, law.lowestMoment);
  }

  /**
   * Bounds on max E[e^(θ(x + X_t − centre))] over the life, times e^offset, with X under the measure weighted by
   * e^(measure·X). `left` vanishes to the left and `right` to the right.
   */
  tails(centre: number, offset = 0, measure = 0): { left: Tail; right: Tail } {
    const base = measure * lifeOf(this.put) * this.law.carry;
    const placed = (tail: Tail): Tail =>
      tail.map(({ level, slope }) => ({ level: Math.max(0, level - base) - slope * centre + offset, slope }));
    return { left: placed(this.rising), right: placed(this.falling) };
  }

  /**
   * A log-return below this quantile at all times. As G nears 0 Chernoff's bound says nothing, but Chebyshev's, on
   * the martingale e^(θX − tκ(θ)), still does.
   */
  quantileBound(probability: number, measure: number): number {
    const { law } = this;
    const life = lifeOf(this.put);
    let bound = tailRange(law, life, probability, measure).low;
    for (let theta = 1 / 2; measure === 0 && theta > 0.01; theta /= 2) {
      const drift = life * law.logMoment(theta);
      const fall = Math.sqrt(Math.expm1(life * law.logMoment(2 * theta) - 2 * drift) / probability);
      if (fall < 1) bound = Math.max(bound, (Math.log1p(-fall) + Math.min(0, drift)) / theta);
    }
    return bound;
  }
}

function logBound(tail: Tail, x: number): number {
  let least = Infinity;
  for (const { level, slope } of tail) least = Math.min(least, level + slope * x);
  return least;
}

/** Where an increasing function turns positive, to a thousandth of its distance from 0, erring to the left. */
function crossing(f: (x: number) => number): number {
  let low = -8;
  let high = 8;
  while (high - low > 1e-3) {
    const middle = (low + high) / 2;
    if (f(1e-4 * Math.sinh(2 * middle)) > 0) high = middle;
    else low = middle;
  }
  return 1e-4 * Math.sinh(2 * low);
}

function clamp(x: number, { low, high }: Interval): number {
  return Math.min(Math.max(x, low), high);
}

/** The least width at which what wraps round onto the anchors is under e^(−depth). */
function widthFor({ left, right, anchors }: Wrapped, tilt: number, depth: number): number {
  const need = (tail: Tail, anchor: number, side: number): number => {
    let least = Infinity;
    for (const { level, slope } of tail) {
      const fade = side * (slope - tilt);
      if (fade > 0) least = Math.min(least, (depth + level + slope * anchor) / fade);
    }
    return least;
  };
  return Math.max(need(left, anchors.high, 1), need(right, anchors.low, -1));
}

/** A tilt of ½ always serves. Another is taken where it saves width and does not magnify rounding too much. */
function enclose(put: UnitPut, core: Interval, functions: readonly Wrapped[], depth: number): Window {
  const growth = growthInFrame(put.model, lifeOf(put) / put.dates.length);
  const windowAt = (tilt: number): Window => {
    const width = Math.max(core.high - core.low, ...functions.map((wrapped) => widthFor(wrapped, tilt, depth)));
    const low = (core.low + core.high - MARGIN * width) / 2;
    return { low, high: low + MARGIN * width, core, tilt, growth };
  };
  let best = windowAt(0.5);
  if (!Number.isFinite(best.low + best.high + growth)) {
    throw new Unavailable("FPDE cannot bound this model's tails: a parameter is too large or too near its limit.");
  }
  for (const rung of LADDER.filter((rung) => rung >= 1 && rung < 4096)) {
    for (const window of [windowAt(0.5 + rung), windowAt(0.5 - rung)]) {
      const { low, high, tilt } = window;
      const lever = Math.max(...functions.map(({ anchors }) => (tilt > 0 ? anchors.high - low : high - anchors.low)));
      if (high - low < 0.95 * (best.high - best.low) && Math.abs(tilt) * lever < DIGITS - depth) best = window;
    }
  }
  return best;
}

/** What a backward solution must get right. Errors are in units of the put's own strike. */
export interface Demand {
  readonly valueError: number;
  /** The error allowed as a share of the gain from exercise, where the boundary matters; else Infinity. */
  readonly boundaryError: number;
  /** The spots served lie within this log distance of today's. Infinity asks for the boundary wherever it is. */
  readonly slack: number;
}

/** The window for values. Its core ends where the chance of getting there times the far field's error is negligible. */
export function valueWindow(put: UnitPut, { valueError, boundaryError, slack }: Demand): Window {
  const { rate, dividend, dates, moneyness } = put;
  const moments = new Moments(put);
  const everywhere = slack === Infinity;
  const spots = everywhere ? { low: -1e3, high: 0 } : { low: moneyness - slack, high: moneyness + slack };
  const period = Math.min(1, shortestPeriod(dates));
  const gain = (x: number): number => Math.max(period * Math.max(Math.abs(rate), -dividend * Math.exp(x)), LEAST_GAIN);
  const depth = (x: number): number => {
    const error = paysEarly(put) ? Math.min(valueError, boundaryError * gain(x)) : valueError;
    return Math.min(DIGITS, Math.max(0, -rate * lifeOf(put)) - Math.log(error));
  };

  // Besides the strike, the value bends where interest and dividends balance.
  const balance = paysEarly(put) && rate * dividend > 0 ? Math.min(0, Math.log(rate / dividend)) : 0;
  const reach = spots.low + tailRange(moments.law, lifeOf(put), Math.exp(-depth(0))).low;
  const bend = balance > reach ? balance : 0;
  const { left } = moments.tails(bend, bend);
  const chance = moments.tails(0);
  const { right } = chance;
  const chanceBelow = (x: number): number => Math.min(0, logBound(chance.right, spots.low - x));
  const chanceAbove = (x: number): number => Math.min(0, logBound(chance.left, spots.high - x));
  const low = everywhere
    ? crossing((x) => logBound(left, x) - Math.log(gain(x) / 2))
    : crossing((x) => chanceBelow(x) + logBound(left, x) + depth(x));
  const high = -crossing((x) => chanceAbove(-x) + logBound(right, -x) + depth(low));
  const core = { low: Math.min(low, 0), high: Math.max(high, 0) };
  const anchors = { low: Math.min(clamp(spots.low, core), 0), high: Math.max(clamp(spots.high, core), 0) };
  return enclose(put, core, [{ left, right, anchors }], depth(low));
}

/**
 * The window for the density, in log-returns from today's spot, with probabilities right to `error`. It holds the
 * boundaries and the quantiles from `lowestQuantile` up, as far as paths go and as far as `values` has any.
 */
export function densityWindow(put: UnitPut, values: Interval, lowestQuantile: number, error: number): Window {
  const { moneyness, isCall } = put;
  const moments = new Moments(put);
  const depth = Math.min(DIGITS, -Math.log(error));
  const within = (measure: number, low: number, high: number): Interval => {
    const reach = tailRange(moments.law, lifeOf(put), Math.exp(-depth), measure);
    return { low: Math.min(0, clamp(low - moneyness, reach)), high: Math.max(0, clamp(high - moneyness, reach)) };
  };
  // Below e^(−depth) a put's value no longer varies, but a call's does.
  const lowest = moneyness + moments.quantileBound(lowestQuantile, Number(isCall));
  const quantiles = within(Number(isCall), isCall ? lowest : Math.max(lowest, -depth), values.high);
  const boundaries = within(0, paysEarly(put) ? values.low : Infinity, 0);
  const core = { low: Math.min(quantiles.low, boundaries.low), high: Math.max(quantiles.high, boundaries.high) };
  // The density evolves by the transposed step, so it wraps as a value would at the opposite log-return.
  const functions = [0, 1].map((measure): Wrapped => {
    const { low, high } = measure === Number(isCall) ? core : boundaries;
    const { left, right } = moments.tails(0, 0, measure);
    const weighted = (tail: Tail, x: number): Tail =>
      tail.map(({ level, slope }) => ({ level: level + measure * x, slope }));
    return { left: weighted(left, low), right: weighted(right, high), anchors: { low: -high, high: -low } };
  });
  const mirrored = enclose(put, { low: -core.high, high: -core.low }, functions, depth);
  return { ...mirrored, low: -mirrored.high, high: -mirrored.low, core };
}
