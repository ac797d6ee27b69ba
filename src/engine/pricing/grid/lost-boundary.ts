import { Unavailable } from "../../errors";
import { pathRange } from "../../model/tails";
import { LEAST_GAIN } from "../exercise";
import type { Interval } from "../surface";
import type { Outline } from "./outline";
import type { Scheme } from "./scheme";

/**
 * Between dates with the same cash leg the gain from exercise fades like X, and under a very heavy upward tail the
 * boundary lies where it is lost in rounding. That cannot move the price, but it moves the exposure if paths get so far.
 */
export function refuseLostBoundary(
  { name, tolerance }: Scheme,
  { put, possible, law }: Outline,
  regions: readonly (Interval | null)[],
): void {
  let highestLost = -Infinity;
  possible.forEach((stretch, date) => {
    if (!stretch?.fades) return;
    const lostBelow = stretch.peak + Math.log((100 * LEAST_GAIN * put.receive[date]) / stretch.gain);
    if (!((regions[date]?.high ?? -Infinity) > lostBelow)) highestLost = Math.max(highestLost, lostBelow);
  });
  if (highestLost === -Infinity || pathRange(law, Math.min(tolerance, 0.01)).low > highestLost) return;
  throw new Unavailable(
    `${name} cannot give this exposure: both tails are so heavy that paths reach an exercise boundary too far from ` +
      `the strike to locate. A ${put.dual ? "dividend yield" : "rate"} of 0.01% in place of 0 avoids this.`,
  );
}
