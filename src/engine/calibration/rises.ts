// Quotes fix the law of the spot at each expiry, and a piece may make their skew by crashes alone. Collateralised
// exposure depends on moves over days, which such a piece understates.
import { Unavailable } from "../errors";
import { DAYS_A_YEAR } from "../market/calendar";
import { atTheMoneyVol } from "../model/clock";
import { Distribution } from "../model/distribution";
import { modelLaw } from "../model/law";
import type { Model } from "../model/model";
import { constantProcess } from "../model/process";
import { findRoot } from "../numerics/roots";

/** The usual margin period, in calendar days. */
const DAYS = 14;
/** The chance of a larger rise, and the standard normal's quantile there. */
const TAIL = { chance: 0.01, normal: 2.326348 };
/** A rise is weak below this share of the lognormal one. */
const WEAK = 0.5;

/** Empty, unless the model's 99% rise is weak beside that of Black-Scholes at the same one-year price at the money. */
export function describeWeakRise(model: Model): string {
  const distribution = new Distribution(modelLaw(model, DAYS / DAYS_A_YEAR));
  const excess = (rise: number): number => distribution.above(Math.log1p(rise)) - TAIL.chance;
  try {
    const deviation = atTheMoneyVol(constantProcess(model)) * Math.sqrt(DAYS / DAYS_A_YEAR);
    const lognormal = Math.expm1(deviation * (TAIL.normal - deviation / 2));
    if (!(lognormal > 0) || excess(WEAK * lognormal) >= 0) return "";
    const rise = excess(0) > 0 ? findRoot(excess, 0, WEAK * lognormal, 1e-5) : 0;
    const [own, usual] = [rise, lognormal].map((each) => `${(100 * each).toFixed(1)}%`);
    return (
      `this model hardly rises (${own} in ${DAYS} days at 99%, for a lognormal ${usual}), ` +
      "so set Dynamics to front for a collateralised name"
    );
  } catch (error) {
    // A remark must not cost the fit.
    if (error instanceof Unavailable) return "";
    throw error;
  }
}
