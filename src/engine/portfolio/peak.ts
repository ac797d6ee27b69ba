import { SAME_DATE } from "../market/market";
import type { Profile } from "../pricing/profile";
import type { Limit } from "../product/portfolio";

/** What stands for the use of a limit of 0, which any exposure breaks. A cell cannot hold infinity. */
const PAST_ANY_LIMIT = 999;

type Quantiles = Pick<Profile, "times" | "pfe" | "periodPfe">;

/** The PFE of the highest level on each row, just before that time's payments and after them. */
function sidesOf({ times, pfe, periodPfe = [] }: Quantiles): { time: number; before: number; after: number }[] {
  const highest = (levels: Profile["pfe"], row: number): number => Math.max(0, ...levels.map((series) => series[row]));
  return times.map((time, row) => ({ time, before: highest(periodPfe, row), after: highest(pfe, row) }));
}

/** The highest PFE, and the first time at which it is reached. */
export function peakOf(profile: Quantiles): { peakPfe: number; peakTime: number } {
  return sidesOf(profile).reduce(
    (peak, { time, before, after }) =>
      Math.max(before, after) > peak.peakPfe ? { peakPfe: Math.max(before, after), peakTime: time } : peak,
    { peakPfe: 0, peakTime: 0 },
  );
}

/** At a tenor it is still the amount that ends there. */
export function limitAt({ times, amounts }: Limit, time: number): number {
  return amounts[times.slice(0, -1).filter((end) => end < time - SAME_DATE).length];
}

/** The highest ratio of PFE to the limit then in force. Each of the limit's tenors is a row. */
export function limitUsed(profile: Quantiles, limit: Limit): number {
  const share = (pfe: number, time: number): number => {
    const amount = limitAt(limit, time);
    return pfe === 0 ? 0 : amount === 0 ? PAST_ANY_LIMIT : pfe / amount;
  };
  // What is left after a tenor's payments meets the next amount too.
  return sidesOf(profile).reduce(
    (most, { time, before, after }) =>
      Math.max(most, share(Math.max(before, after), time), share(after, time + 2 * SAME_DATE)),
    0,
  );
}
