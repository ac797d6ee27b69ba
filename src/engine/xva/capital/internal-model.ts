import type { RiskWeights } from "../../product/risk-weights";
import type { Exposure } from "../exposure";
import { ExposurePath, type Outlook } from "./effective";

/** EAD over effective EPE. */
export const ALPHA = 1.4;
export const CAPITAL_RATIO = 0.08;
/** The scalar on reduced BA-CVA capital. */
export const CVA_DISCOUNT = 0.65;

/** Years, about half a minute. A row this long before another holds the capital just before that one's exercise. */
export const INSTANT_BEFORE = 1e-6;
/** Capital bends where the year ahead passes an exercise date, so it is taken at least quarterly. */
const LONGEST_PERIOD = 0.25;

/** Regulatory figures through time, in money of that time but for the last. */
export interface CapitalProfile {
  readonly times: readonly number[];
  readonly ead: readonly number[];
  readonly ccr: readonly number[];
  readonly cva: readonly number[];
  readonly capital: readonly number[];
  readonly discounted: readonly number[];
}

/** The same exposure with no long period: discounted EE runs straight between the rows, as the adjustments take it. */
function quarterly({ times, discounts, positive }: Exposure, period: readonly number[]): Exposure {
  const [fineTimes, fineDiscounts, after, before]: number[][] = [[], [], [], []];
  times.forEach((time, row) => {
    const pieces = row === 0 ? 1 : Math.ceil((time - times[row - 1]) / LONGEST_PERIOD - 0.05);
    for (let piece = 1; piece < pieces; piece++) {
      const share = piece / pieces;
      const amount = (1 - share) * positive.discounted[row - 1] + share * period[row];
      fineTimes.push((1 - share) * times[row - 1] + share * time);
      fineDiscounts.push(discounts[row - 1] ** (1 - share) * discounts[row] ** share);
      after.push(amount);
      before.push(amount);
    }
    fineTimes.push(time);
    fineDiscounts.push(discounts[row]);
    after.push(positive.discounted[row]);
    before.push(period[row]);
  });
  return { times: fineTimes, discounts: fineDiscounts, positive: { discounted: after, period: before } };
}

/**
 * Default-risk and CVA capital, projected from today's profile. Where the profile shows the exposure just before
 * exercise, capital has a row an instant before each drop and before the end, so that its sawtooth is whole.
 */
export function capitalProfile(given: Exposure, weights: RiskWeights): CapitalProfile {
  const exposure = given.positive.period ? quarterly(given, given.positive.period) : given;
  const { discounted: after, period } = exposure.positive;
  const path = new ExposurePath(exposure);
  const [times, ead, ccr, cva, capital, discounted]: number[][] = [[], [], [], [], [], []];
  const add = (time: number, discount: number, { epe, maturity }: Outlook): void => {
    const defaultRisk = CAPITAL_RATIO * weights.riskWeight * ALPHA * epe;
    const cvaRisk = CVA_DISCOUNT * weights.cvaRiskWeight * maturity * epe;
    times.push(time);
    ead.push(ALPHA * epe);
    ccr.push(defaultRisk);
    cva.push(cvaRisk);
    capital.push(defaultRisk + cvaRisk);
    discounted.push((defaultRisk + cvaRisk) * discount);
  };
  exposure.times.forEach((time, row) => {
    if (period && row > 0 && (period[row] > after[row] * (1 + 1e-9) || row === after.length - 1)) {
      const lead = Math.min(INSTANT_BEFORE, (time - exposure.times[row - 1]) / 2);
      add(time - lead, exposure.discounts[row], path.beforeRow(row));
    }
    add(time, exposure.discounts[row], path.afterRow(row));
  });
  return { times, ead, ccr, cva, capital, discounted };
}
