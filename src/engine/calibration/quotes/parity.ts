import { discountFactor, type RateCurve } from "../../market/curve";
import type { Quote } from "../fit";
import { gapIn, midOf } from "./screening";
import { byContract, groupsOf, pairOf, spreadOf } from "./target";

export interface ImpliedForward {
  readonly expiry: number;
  readonly forward: number;
}

/** What one strike says of the forward, and how much that counts. */
interface Estimate {
  readonly forward: number;
  readonly weight: number;
}

/** Tukey's biweight ignores an estimate this many median deviations out: 95% efficient on normal errors. */
const BIWEIGHT_REACH = 7;

/**
 * The forward at each expiry that has a call and a put of one strike: F = K + (C − P)/discount, averaged over strikes
 * so that stale quotes do not count. `premiumOf` is what to take off a price to make it European.
 */
export function parityForwards(
  quotes: readonly Quote[],
  rate: RateCurve,
  premiumOf: (quote: Quote) => number = () => 0,
): ImpliedForward[] {
  const priced = quotes.flatMap((quote) =>
    "vol" in quote || gapIn(quote) !== null ? [] : { quote, price: midOf(quote) },
  );
  return groupsOf(priced.sort(byContract)).flatMap((groups) => {
    const { expiry } = groups[0][0].quote;
    const discount = discountFactor(rate, expiry);
    const pairs = groups.map(pairOf).flatMap((pair) => {
      if (!pair) return [];
      const [call, put] = pair;
      const gap = call.price - premiumOf(call.quote) - (put.price - premiumOf(put.quote));
      return {
        forward: call.quote.strike + gap / discount,
        spread: Math.hypot(spreadOf(call.quote), spreadOf(put.quote)),
        // 1 at the money. Away from it one of the two trades seldom and, if American, holds more premium.
        nearness: Math.min(call.price, put.price) / Math.max(call.price, put.price),
      };
    });
    if (pairs.length === 0) return [];
    const usual = weightedMedian(pairs.map(({ spread, nearness }) => [spread, nearness]));
    const estimates = pairs.map(({ forward, spread, nearness }) => ({
      forward,
      // A tight spread earns no more than the usual one: a stale quote can be tight.
      weight: Math.sqrt(nearness) * (spread > usual && usual > 0 ? (usual / spread) ** 2 : 1),
    }));
    return [{ expiry, forward: robustMean(estimates) }];
  });
}

/** One step of Tukey's biweight from the median. No estimate outweighs the third heaviest, so none decides alone. */
function robustMean(estimates: readonly Estimate[]): number {
  const heaviest = estimates.map(({ weight }) => weight).sort((a, b) => b - a);
  const cap = heaviest[2] ?? Infinity;
  const capped = estimates.map(({ forward, weight }) => [forward, Math.min(weight, cap)] as const);
  const centre = weightedMedian(capped);
  const reach =
    BIWEIGHT_REACH * weightedMedian(capped.map(([forward, weight]) => [Math.abs(forward - centre), weight]));
  let [sum, total] = [0, 0];
  for (const [forward, weight] of capped) {
    const share = Math.abs(forward - centre) < reach ? weight * (1 - ((forward - centre) / reach) ** 2) ** 2 : 0;
    sum += share * (forward - centre);
    total += share;
  }
  return total > 0 ? centre + sum / total : centre;
}

function weightedMedian(pairs: readonly (readonly [value: number, weight: number])[]): number {
  const sorted = [...pairs].sort((a, b) => a[0] - b[0]);
  let left = sorted.reduce((sum, [, weight]) => sum + weight, 0) / 2;
  return (sorted.find(([, weight]) => (left -= weight) <= 0) ?? sorted[0])[0];
}
