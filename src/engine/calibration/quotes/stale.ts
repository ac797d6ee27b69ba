import { groupsOf, median, pairOf, spreadOf, timeValue, type Target } from "./target";

/** With fewer pairs at an expiry, the usual gap between calls and puts is not known. */
const FEWEST_PAIRS = 5;
/** A quote is stale beyond this many median deviations from the usual gap (five standard ones), and this share of the spot. */
const REACH = { deviations: 8, spot: 0.005 };

/**
 * Quotes in the money that the other type contradicts. They trade seldom, so they are the stale side of a pair. A
 * time value must match its twin's, and cannot exceed that of a strike nearer the money. An error in the forward moves
 * all of an expiry's gaps alike, and is allowed for; so is `mostPremium`, for early exercise.
 */
export function staleTargets(
  targets: readonly Target[],
  spot: number,
  mostPremium: (target: Target) => number,
): Set<Target> {
  const stale = new Set<Target>();
  for (const groups of groupsOf(targets.filter(({ quote }) => !("vol" in quote)))) {
    const gaps = groups.map(pairOf).flatMap((pair) => (pair ? timeValue(pair[0]) - timeValue(pair[1]) : []));
    if (gaps.length < FEWEST_PAIRS) continue;
    const usual = median(gaps);
    const reach = Math.max(REACH.spot * spot, REACH.deviations * median(gaps.map((gap) => Math.abs(gap - usual))));
    for (const [type, outward, offset] of [
      ["call", [...groups].reverse(), usual],
      ["put", groups, -usual],
    ] as const) {
      let witness: Target | undefined;
      for (const group of outward) {
        const twin = group.find(({ quote, own }) => quote.type !== type && own.floor === 0);
        witness = twin ?? witness;
        for (const target of group) {
          if (!witness || target.quote.type !== type) continue;
          const excess = timeValue(target) - timeValue(witness) - offset;
          const allowed = reach + spreadOf(witness.quote) / 2;
          if (excess > allowed + mostPremium(target) || (twin && excess < -allowed - mostPremium(twin)))
            stale.add(target);
        }
      }
    }
  }
  return stale;
}
