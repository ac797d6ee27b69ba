import type { PriceRange } from "../../pricing/european/range";
import type { Screened } from "../quotes/screening";
import { groupsOf, median, spreadOf, timeValue, type Target } from "../quotes/target";

/** The quotes of one strike and expiry. A call and a put have the same time value, so they are priced once. */
export interface Point {
  readonly own: PriceRange;
  readonly black: PriceRange;
  /** Their mean time value, or their mean volatility if the fit is in volatility. */
  readonly value: number;
  /** How many quotes it stands for. */
  readonly weight: number;
}

export interface Slice {
  readonly expiry: number;
  readonly points: readonly Point[];
}

/** What is fitted: the quotes as European ones, by expiry. */
export interface Surface {
  readonly inVolatility: boolean;
  readonly slices: readonly Slice[];
  /** The median implied volatility. */
  readonly vol: number;
}

/** A market is much tighter than one this many times as wide. */
const WIDER = 4;

/** What the model must give for a quote, once its premium for early exercise is taken off. */
export function valueOf(target: Target, inVolatility: boolean, premium = 0): number {
  return inVolatility ? (target.vol as number) : timeValue(target) - premium;
}

/**
 * The mean of one strike's values. In the money a market can be wider than its time value, and its midpoint says
 * little: it counts as the price within it that is nearest to a much tighter market's.
 */
function meanValue(group: readonly Target[], values: readonly number[]): number {
  const spreads = group.map(({ quote }) => spreadOf(quote));
  const tightest = spreads.indexOf(Math.min(...spreads));
  const sum = values.reduce((total, value, index) => {
    const room = spreads[index] > WIDER * spreads[tightest] ? spreads[index] / 2 : 0;
    return total + Math.max(value - room, Math.min(value + room, values[tightest]));
  }, 0);
  return sum / group.length;
}

export function surfaceOf(
  { targets, inVolatility }: Pick<Screened, "targets" | "inVolatility">,
  premiums?: ReadonlyMap<Target, number>,
): Surface {
  const pointOf = (group: readonly Target[]): Point => ({
    own: group[0].own,
    black: group[0].black,
    value: meanValue(
      group,
      group.map((target) => valueOf(target, inVolatility, premiums?.get(target))),
    ),
    weight: group.length,
  });
  const slices = groupsOf(targets).map((groups) => ({
    expiry: groups[0][0].quote.expiry,
    points: groups.map(pointOf),
  }));
  return { inVolatility, slices, vol: median(targets.flatMap(({ vol }) => vol ?? [])) };
}

export function countPoints(slices: readonly Slice[]): number {
  return slices.reduce((sum, { points }) => sum + points.length, 0);
}

/** About `count` points, evenly spaced from the first to the last and weighted to stand for them all. */
export function sampleOf(surface: Surface, count: number): Surface {
  const total = countPoints(surface.slices);
  if (total <= count) return surface;
  const chosen = new Set(Array.from({ length: count }, (_, index) => Math.round((index * (total - 1)) / (count - 1))));
  let place = 0;
  const slices = surface.slices.map(({ expiry, points }) => ({
    expiry,
    points: points
      .filter(() => chosen.has(place++))
      .map((point) => ({ ...point, weight: (point.weight * total) / count })),
  }));
  return { ...surface, slices: slices.filter(({ points }) => points.length > 0) };
}
