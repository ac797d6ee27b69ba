import { OutOfReach, toleranceOutOfReach } from "../../../errors";
import { putOf } from "../../legs";
import { possibleExercise } from "../../exercise";
import type { Pricing } from "../../pricer";
import { evenDates } from "../../../product/option";
import { bermudanFor, type Trade } from "../../../product/trade";

/** Over the strike. Extrapolation in the dates is too irregular near the boundary to promise more. */
export const AMERICAN_TOLERANCE = 1e-5;

/** Years, about five minutes. What an American pays today, or at expiry, takes this long in a profile. */
export const AT_ONCE = 1e-5;

export const FEWEST_DATES = 8;
/** Enough dates to see a short stretch of a curve on which exercise pays. */
const PROBING_DATES = 256;

/** The Bermudan with about `count` dates, `coarsest` times a power of two, that stands in for an American option. */
export function standIn({ market, contract }: Trade, count: number, coarsest = FEWEST_DATES): Trade {
  return { market, contract: bermudanFor(contract, market, count, coarsest) };
}

/** An American's figure from those of stand-ins on n and 2n dates, whose gap to it is first order in the step. */
export function americanLimit(coarse: number, fine: number): number {
  return 2 * fine - coarse;
}

/** What exercise today would pay, or 0. */
export function payoffToday({ market, contract }: Trade): number {
  return Math.max(0, (contract.type === "put" ? 1 : -1) * (contract.strike - market.spot));
}

/** The ends of the stretches into which a graded stand-in cuts its opening, as shares of it. */
const GRADES = [1 / 64, 1 / 8, 1];

/**
 * A stand-in whose dates crowd towards today. A Bermudan blurs the American's boundary over one period's move, so
 * this one tells a spot from the boundary at a far smaller distance. Doubling `count` still halves every period.
 */
export function gradedStandIn(trade: Trade, count: number): Trade {
  const { market, contract } = standIn(trade, count);
  const replaced = count / FEWEST_DATES;
  const opening = contract.dates[replaced - 1];
  const graded = GRADES.flatMap((end, index) => {
    const start = GRADES[index - 1] ?? 0;
    return evenDates(end - start, count / 4).map((share) => opening * (start + share));
  });
  return { market, contract: { ...contract, dates: [...graded.slice(0, -1), ...contract.dates.slice(replaced - 1)] } };
}

/** The European that an American option is worth, if early exercise never pays. */
export function europeanTwin(trade: Trade): Trade | undefined {
  const probe = standIn(trade, PROBING_DATES);
  if (possibleExercise(putOf(probe)).slice(0, -1).some(Boolean)) return undefined;
  return { market: trade.market, contract: { ...probe.contract, dates: trade.contract.dates } };
}

/** Stand-ins are valued a digit finer than their limit, since extrapolation triples their errors. */
export function standInPricing({ pricer, accuracy }: Pricing): Pricing {
  return { pricer, accuracy: { ...accuracy, tolerance: Math.max(accuracy.tolerance, AMERICAN_TOLERANCE) / 10 } };
}

/**
 * Runs work on stand-ins. Their hundreds of short periods can be too many for `fast`'s even grid where tails are heavy,
 * and COS, which resolves only the boundary, then takes over. A refusal is put in terms of the American's tolerance.
 */
export function onStandIns<Request extends Pricing, Result>(
  request: Request,
  work: (request: Request) => Result,
): Result {
  const pricers = request.pricer === "fast" ? (["fast", "COS"] as const) : [request.pricer];
  let reachable = Infinity;
  for (const pricer of pricers) {
    try {
      return work({ ...request, pricer });
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
      reachable = Math.min(reachable, 10 * (error.reachable ?? Infinity));
    }
  }
  throw toleranceOutOfReach(request.pricer, Math.max(request.accuracy.tolerance, AMERICAN_TOLERANCE), reachable);
}
