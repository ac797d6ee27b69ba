import type { Profile } from "../pricing/profile";
import { adjuster, type Adjustments, type AdjustmentTerms } from "./adjustments";
import type { Sides } from "./exposure";

type Batches = NonNullable<Profile["batches"]>;

/** What is known of a simulated figure's error. */
export interface Noise {
  /** Its estimate on each batch of paths, with the batch's share of the paths. Empty where it has no noise. */
  readonly batches: readonly { readonly value: number; readonly share: number }[];
  /** How far noise has pushed it one way. */
  readonly bias: number;
}

export const NO_NOISE: Noise = { batches: [], bias: 0 };

const QUARTERS = [0, 1, 2, 3];

function pooled(batches: Batches): Sides {
  const paths = batches.reduce((sum, batch) => sum + batch.paths, 0);
  const mean = (moment: "discounted" | "period"): number[] =>
    batches[0].positive[moment].map(
      (_, row) => batches.reduce((sum, batch) => sum + batch.paths * batch.positive[moment][row], 0) / paths,
    );
  return { positive: { discounted: mean("discounted"), period: mean("period") } };
}

/**
 * Capital takes the running maximum of EE, which noise lifts. That lift goes as one over √paths, so on a quarter of
 * the paths it is greater by about its own size.
 */
function capitalBias(batches: Batches, adjust: (sides: Sides) => Adjustments): number {
  if (batches.length < QUARTERS.length) return 0;
  const kvas = QUARTERS.map((quarter) => adjust(pooled(batches.filter((_, batch) => batch % 4 === quarter))).kva);
  return kvas.reduce((sum, kva) => sum + kva) / QUARTERS.length - adjust(pooled(batches)).kva;
}

export function xvaNoise(
  { times, batches = [] }: Profile,
  discounts: readonly number[],
  terms: AdjustmentTerms,
): Noise {
  if (batches.length === 0) return NO_NOISE;
  const adjust = adjuster(times, discounts, terms);
  const paths = batches.reduce((sum, batch) => sum + batch.paths, 0);
  return {
    batches: batches.map((batch) => ({ value: adjust(batch).xva, share: batch.paths / paths })),
    bias: terms.capital ? capitalBias(batches, adjust) : 0,
  };
}

/** Of a + factor·b, where both were estimated on the same paths. */
export function addNoise(a: Noise, b: Noise, factor = 1): Noise {
  const batches = (a.batches.length > 0 ? a : b).batches.map(({ share }, batch) => ({
    value: (a.batches[batch]?.value ?? 0) + factor * (b.batches[batch]?.value ?? 0),
    share,
  }));
  return { batches, bias: a.bias + factor * b.bias };
}

/** The root of the mean squared error: the batches' scatter and the bias together. It is 0 without simulation. */
export function standardError({ batches, bias }: Noise): number {
  if (batches.length < 2) return 0;
  const mean = batches.reduce((sum, { value, share }) => sum + share * value, 0);
  const variance = batches.reduce((sum, { value, share }) => sum + share * (value - mean) ** 2, 0);
  return Math.sqrt(variance / (batches.length - 1) + bias * bias);
}
