import { modelLaw, type Law } from "../model/law";
import { shareByContour, sharesBySeries } from "../pricing/european/shares";
import { smile } from "../pricing/european/volatility";
import { LOWER, modelAt, UPPER } from "./coordinates";
import type { BoxProblem } from "./least-squares";
import type { Target } from "./screening";

/** Prices are good to about this share of the strike throughout, so the search has no pricing error to exploit. */
const PRICE_ERROR = 1e-14;
/** The quotes priced between two pauses. */
export const BATCH = 250;

/** Model less market for each quote, as a least-squares problem. */
export function objectiveOf(targets: readonly Target[], inVolatility: boolean): BoxProblem {
  const batches = batchesOf(targets);
  return {
    lower: LOWER,
    upper: UPPER,
    *residuals(point) {
      const model = modelAt(point);
      const residuals: number[] = [];
      for (const batch of batches) {
        for (const { expiry, moneyness, quotes } of batch) {
          const law = modelLaw(model, expiry);
          const ranges = moneyness.map((k) => ({ moneyness: k, floor: 0, width: 1 }));
          const values = inVolatility ? smile(law, ranges, ranges) : shares(law, moneyness);
          for (const { target, index } of quotes) {
            residuals.push((inVolatility ? values[index] : target.floor + target.width * values[index]) - target.value);
          }
        }
        yield;
      }
      return residuals;
    },
  };
}

function shares(law: Law, moneyness: readonly number[]): number[] {
  const shared = sharesBySeries(law, moneyness, PRICE_ERROR);
  return moneyness.map((k, index) => {
    const quick = shared?.[index];
    return (quick && quick.error < 100 * PRICE_ERROR ? quick : shareByContour(law, k)).share;
  });
}

/** Quotes of one expiry. Each indexes its moneyness, so that a call and a put of one strike are priced once. */
interface Slice {
  readonly expiry: number;
  readonly moneyness: number[];
  readonly quotes: { target: Target; index: number }[];
}

/** `targets` are in order of expiry, then of moneyness. */
function batchesOf(targets: readonly Target[]): Slice[][] {
  const batches: Slice[][] = [];
  for (let start = 0; start < targets.length; start += BATCH) {
    const slices: Slice[] = [];
    for (const target of targets.slice(start, start + BATCH)) {
      if (slices.at(-1)?.expiry !== target.expiry) slices.push({ expiry: target.expiry, moneyness: [], quotes: [] });
      const { moneyness, quotes } = slices[slices.length - 1];
      if (moneyness.at(-1) !== target.moneyness) moneyness.push(target.moneyness);
      quotes.push({ target, index: moneyness.length - 1 });
    }
    batches.push(slices);
  }
  return batches;
}
