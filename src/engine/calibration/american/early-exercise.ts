import type { Market } from "../../market/market";
import { payoffToday } from "../../pricing/option/american/stand-ins";
import { americanPrices } from "../../pricing/option/american/strikes";
import type { Pausing } from "../search/least-squares";
import { europeanPrices } from "../../pricing/european/prices";
import type { Premiums } from "../repricing";
import { groupsOf, type Target } from "../quotes/target";
import type { Watcher } from "../search/watcher";

const EUROPEAN_TOLERANCE = 1e-8;
/** Over the strike: about the error of a premium. */
export const PRECISION = 5e-6;

/** What a model says of early exercise. */
export interface EarlyExercise {
  readonly premiums: Premiums;
  /** Options with no time value in it. Their price is the same in any model nearby, so they cannot steer a fit. */
  readonly atPayoff: ReadonlySet<Target>;
}

export const NO_EARLY_EXERCISE: EarlyExercise = { premiums: new Map(), atPayoff: new Set() };

/** The model's American price less its European one, for each target that is quoted as a price. */
export function* earlyExercise(market: Market, targets: readonly Target[], watcher: Watcher): Pausing<EarlyExercise> {
  const [premiums, atPayoff] = [new Map<Target, number>(), new Set<Target>()];
  const slices = groupsOf(targets).map((groups) => groups.flat());
  for (const [place, slice] of slices.entries()) {
    watcher(place / slices.length);
    const { expiry } = slice[0].quote;
    for (const type of ["put", "call"] as const) {
      const own = slice.filter(({ quote }) => quote.type === type && !("vol" in quote));
      const strikes = own.map(({ quote }) => quote.strike);
      const american = own.length > 0 ? yield* americanPrices(market, type, expiry, strikes) : null;
      if (!american) continue;
      const european = europeanPrices(market, type, expiry, strikes, { tolerance: EUROPEAN_TOLERANCE });
      own.forEach((target, index) => {
        const strike = strikes[index];
        const payoff = payoffToday({ market, contract: { type, strike, dates: [expiry] } });
        premiums.set(target, Math.max(0, american[index] - european[index]));
        if (payoff > 0 && american[index] < payoff + PRECISION * strike) atPayoff.add(target);
      });
    }
  }
  return { premiums, atPayoff };
}
