// Capital takes the running maximum of EE. Where EE is flat, as under collateral, the highest row is a lucky one.
import type { Profile } from "../../pricing/profile";
import type { Side } from "../exposure";

type Batches = NonNullable<Profile["batches"]>;

/** The lift as a share of the quarters' excess, given that excess as a share of the figure. */
type LiftShare = (excess: number) => number;

/**
 * On a flat profile the lift goes as 1/√paths, so on a quarter of the paths it is greater by its own size. Where the
 * noise is small beside the profile's slopes it falls faster, and KVA, which looks ahead from every date, always meets
 * some. The shares are measured: bench/capital-bias.ts shows what they leave.
 */
export const LIFT_SHARES: Record<"eepe" | "kva", LiftShare> = {
  eepe: (excess) => Math.min(0.55 + 5.5 * Math.abs(excess), 0.98),
  kva: () => 0.82,
};
/** Where a handful of paths make the whole exposure, the quarters tell nothing. */
const LARGEST_LIFT = 0.5;
const QUARTERS = [0, 1, 2, 3];

function pooled(batches: Batches): Side {
  const paths = batches.reduce((sum, batch) => sum + batch.paths, 0);
  const mean = (moment: "discounted" | "period"): number[] => {
    const means = batches[0].positive[moment].map(() => 0);
    for (const batch of batches) {
      const [series, share] = [batch.positive[moment], batch.paths / paths];
      for (let row = 0; row < means.length; row++) means[row] += share * series[row];
    }
    return means;
  };
  return { discounted: mean("discounted"), period: mean("period") };
}

/** A profile's batches never change, and its credit often does. */
const known = new WeakMap<Batches, Side[]>();

/**
 * How far noise has lifted a figure of the positive exposure, by extrapolation from four disjoint quarters of the
 * paths. It is continuous in the profile, and 0 where the quarters agree on which rows are the highest so far.
 */
export function liftOf({ batches = [] }: Profile, figure: (side: Side) => number, share: LiftShare): number {
  if (batches.length < QUARTERS.length) return 0;
  const sides = known.get(batches) ?? [
    pooled(batches),
    ...QUARTERS.map((quarter) => pooled(batches.filter((_, batch) => batch % QUARTERS.length === quarter))),
  ];
  known.set(batches, sides);
  const [all, ...quarters] = sides.map(figure);
  const excess = quarters.reduce((sum, own) => sum + own) / quarters.length - all;
  const lift = share(excess / all || 0) * excess;
  const most = LARGEST_LIFT * Math.abs(all);
  return Math.min(Math.max(lift, -most), most);
}
