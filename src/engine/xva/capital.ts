import { undiscounted, type Exposure } from "./exposure";

/** EAD over effective EPE under the internal models method. */
const ALPHA = 1.4;
const CAPITAL_RATIO = 0.08;
/** The scalar on reduced BA-CVA capital. */
const CVA_DISCOUNT = 0.65;

export interface RiskWeights {
  readonly riskWeight: number;
  readonly cvaRiskWeight: number;
}

/** Regulatory figures at each time of a profile, in money of that time but for the last. */
export interface CapitalProfile {
  readonly ead: readonly number[];
  readonly ccr: readonly number[];
  readonly cva: readonly number[];
  readonly capital: readonly number[];
  readonly discounted: readonly number[];
}

/**
 * Effective EPE and effective maturity seen from row `from`; −1 stands for time 0 before the first row.
 * Effective EE is the running maximum of EE. Each period counts at its end, and one that straddles the end of the
 * year is split there. Maturity = 1 + Σ(later) EE·Δt·D / Σ(first year) effective EE·Δt·D, without a cap.
 */
function lookAhead(
  times: readonly number[],
  ee: readonly number[],
  discounts: readonly number[],
  from: number,
): { epe: number; maturity: number } {
  const start = from < 0 ? 0 : times[from];
  const horizon = Math.min(start + 1, times[times.length - 1]);
  let effective = from < 0 ? 0 : ee[from];
  let [area, firstYear, later] = [0, 0, 0];
  for (let row = from + 1, before = start; row < times.length; before = times[row++]) {
    const within = Math.max(0, Math.min(times[row], horizon) - before);
    effective = Math.max(effective, ee[row]);
    area += effective * within;
    firstYear += effective * within * discounts[row];
    later += ee[row] * (times[row] - before - within) * discounts[row];
  }
  return {
    epe: horizon > start ? area / (horizon - start) : effective,
    maturity: firstYear > 0 ? 1 + later / firstYear : 1,
  };
}

/** The time average of the running maximum of undiscounted EE, over the first year or the remaining life. */
export function effectiveEpe(times: readonly number[], ee: readonly number[]): number {
  return lookAhead(times, ee, new Array<number>(times.length).fill(1), -1).epe;
}

/** Default-risk and CVA capital at each time, projected from today's profile. */
export function capitalProfile({ times, discounts, positive }: Exposure, weights: RiskWeights): CapitalProfile {
  const ee = undiscounted(positive.discounted, discounts);
  const outlooks = times.map((_, row) => lookAhead(times, ee, discounts, row));
  const ead = outlooks.map(({ epe }) => ALPHA * epe);
  const ccr = ead.map((amount) => CAPITAL_RATIO * weights.riskWeight * amount);
  const cva = outlooks.map(({ epe, maturity }) => CVA_DISCOUNT * weights.cvaRiskWeight * maturity * epe);
  const capital = ccr.map((amount, row) => amount + cva[row]);
  return { ead, ccr, cva, capital, discounted: capital.map((amount, row) => amount * discounts[row]) };
}
