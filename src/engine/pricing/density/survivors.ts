import type { ExposureRequest } from "../pricer";
import type { Put } from "../put";
import type { Interval } from "../surface";

/** Paths are weighed by X to this power: 0 is the put's own measure, and 1 its share measure. Each has a mass of 1 today. */
export type Measure = 0 | 1;

/** A pricer's own transition: the law of x = ln X on the paths not yet exercised, which starts as a point at 0. */
export interface Density {
  /** Moves on to a later time. Times at which nothing is exercised or read are passed over. */
  advance(time: number): void;
  /** The mass above a finite x, which may be out of the paths' reach. `total` is the mass of all that are left. */
  above(x: number, measure: Measure, total: number): number;
  /** The x in `within` where `above` is `mass`, or the nearer end of what it can reach. */
  quantile(mass: number, measure: Measure, total: number, within: Interval): number;
  /** Takes out the paths in a region. It is the last call at its time, so all readings are of the smoother law before. */
  remove(region: Interval): void;
}

/** The paths not yet exercised at one time. */
export interface Survivors {
  /** What all exercise so far has paid, in the units of the legs. */
  readonly paid: number;
  /** Their probability under the pricing measure, after this time's exercise. */
  readonly alive: number;
  /** For each level, the ln X whose value is the PFE; Infinity where too few paths are left, and the PFE is 0. */
  readonly quantiles: readonly number[];
  /** The same for each period level, before this time's exercise. */
  readonly periodQuantiles: readonly number[];
}

const EVERYWHERE: Interval = { low: -Infinity, high: Infinity };
const MEASURES: readonly Measure[] = [0, 1];

/** The measure in which the option's own probabilities are stated. */
export function pricingMeasure({ dual }: Put): Measure {
  return dual ? 1 : 0;
}

/**
 * Carries the density through the request's times, cutting out each date's region; expiry's is not needed. The
 * holder's value falls as x rises, for a call too, so the PFE at a level lies where 1 − level of the paths are below.
 */
export function trackSurvivors(
  put: Put,
  { times, levels, periodLevels }: ExposureRequest,
  regions: readonly (Interval | null)[],
  density: Density,
): Survivors[] {
  const pricing = pricingMeasure(put);
  const totals = [1, 1];
  const above = (x: number, measure: Measure): number =>
    x === -Infinity ? totals[measure] : x === Infinity ? 0 : density.above(x, measure, totals[measure]);
  const quantile = (mass: number, within: Interval): number => density.quantile(mass, pricing, totals[pricing], within);
  const uncut = (level: number): number => {
    const mass = totals[pricing] - (1 - level);
    return mass > 0 ? quantile(mass, EVERYWHERE) : Infinity;
  };

  const rows = [{ paid: 0, alive: 1, quantiles: levels.map(() => 0), periodQuantiles: periodLevels.map(() => 0) }];
  for (let row = 1, date = -1, paid = 0; row < times.length; row++) {
    const expiry = row === times.length - 1;
    const region = !expiry && times[row] === put.dates[date + 1] ? regions[++date] : null;
    if (region || periodLevels.length > 0 || (levels.length > 0 && !expiry)) density.advance(times[row]);
    const periodQuantiles = periodLevels.map(uncut);
    let quantiles: number[];
    if (region) {
      const beyond = MEASURES.map((measure) => above(region.high, measure));
      const cut = MEASURES.map((measure) => above(region.low, measure) - beyond[measure]);
      quantiles = levels.map((level) => {
        const mass = totals[pricing] - cut[pricing] - (1 - level);
        if (!(mass > 0)) return Infinity;
        if (mass <= beyond[pricing] || region.low === -Infinity)
          return quantile(mass, { low: region.high, high: Infinity });
        return quantile(mass + cut[pricing], { low: -Infinity, high: region.low });
      });
      paid += put.receive[date] * cut[0] - put.deliver[date] * cut[1];
      for (const measure of MEASURES) totals[measure] -= cut[measure];
      density.remove(region);
    } else {
      const known = (level: number): number => periodQuantiles[periodLevels.indexOf(level)] ?? uncut(level);
      quantiles = levels.map((level) => (expiry ? Infinity : known(level)));
    }
    rows.push({ paid, alive: expiry ? 0 : totals[pricing], quantiles, periodQuantiles });
  }
  return rows;
}
