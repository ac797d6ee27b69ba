import { contourIntegral } from "../../model/contour";
import type { Law } from "../../model/law";
import { logitOfLog } from "./range";
import { seriesWithin, sumSeries } from "./series";

/** An out-of-the-money price as a share of its upper bound (see `PriceRange`), and the share's error. */
export interface Share {
  readonly share: number;
  readonly error: number;
}

/** The same as a logit (see `logitOf`), with its error: infinite where the price cannot be told from a bound. */
export interface Logit {
  readonly logit: number;
  readonly error: number;
}

/** Costs in evaluations of the exponent: of one contour integral, and of one term of the series for one strike. */
const CONTOUR_COST = 150;
const TERM_COST = 0.02;
/** A strip of moments narrower than this gains nothing over the one between the poles, and loses digits. */
const NARROW_STRIP = 0.05;

/**
 * Every strike's share from one series with an error near `target` of the strike, or null where a contour integral
 * for each strike is the cheaper way. Moneyness is ln(strike / forward).
 */
export function sharesBySeries(law: Law, moneyness: readonly number[], target: number): Share[] | null {
  const mostTerms = Math.ceil((CONTOUR_COST * moneyness.length) / (1 + TERM_COST * moneyness.length));
  const series = seriesWithin(law, spanOf(moneyness), target, mostTerms);
  return series && moneyness.map((k) => sumSeries(series, k));
}

export function spanOf(moneyness: readonly number[]): [number, number] {
  return [moneyness.reduce((a, b) => Math.min(a, b), Infinity), moneyness.reduce((a, b) => Math.max(a, b), -Infinity)];
}

export function shareByContour(law: Law, moneyness: number): Share {
  const { log, error, complement } = smallerPart(law, moneyness);
  return { share: complement ? -Math.expm1(log) : Math.exp(log), error: error * Math.exp(log) };
}

export function logitByContour(law: Law, moneyness: number): Logit {
  const { log, error, complement } = smallerPart(law, moneyness);
  const logit = complement ? -logitOfLog(log) : logitOfLog(log);
  const relative = error / -Math.expm1(log);
  return { logit, error: relative >= 0 && relative < 0.1 ? relative : Infinity };
}

/**
 * The share, or one less the share where that is better conditioned. Over the strike, the transform 1/(z(z − 1))
 * inverts to the put left of its poles, to the call right of them, and to −E[min(S, K)] between.
 */
function smallerPart(law: Law, moneyness: number): { log: number; error: number; complement: boolean } {
  const outer = moneyness > 0 ? { low: 1, high: law.highestMoment } : { low: law.lowestMoment, high: 0 };
  // min(S, K) ≤ √(SK), which bounds one less the share.
  const nearlyAll = law.logMoment(0.5) + Math.abs(moneyness) / 2 < -1;
  const complement = nearlyAll || outer.high - outer.low < NARROW_STRIP;
  const strip = complement ? { low: 0, high: 1 } : outer;
  const { log, error, steepness } = contourIntegral(law, moneyness, { poles: [0, 1], ...strip });
  // The moneyness and the drift are themselves rounded.
  const blur = law.rounding(0) / 4 + Number.EPSILON * Math.abs(moneyness);
  return { log: log + Math.max(0, moneyness), error: error + steepness * blur, complement };
}
