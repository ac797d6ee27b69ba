// Hazard rates from par spreads, by the ISDA standard model: White, "The pricing and risk management of credit
// default swaps, with a focus on the ISDA model" (OpenGamma, 2013).
import { InvalidInput } from "../errors";
import { accruedRate, discountFactor, type RateCurve } from "./curve";
import { findRoot } from "../numerics/roots";
import { PREMIUM_A_YEAR, type CdsContract } from "./cds-contract";
import { cumulativeHazard, flatCurve, type Credit } from "./credit";

/** Each rate of default, per year, holds from the time before its own. The last goes on. */
export interface HazardCurve {
  readonly times: readonly number[];
  readonly hazards: readonly number[];
}

export interface CdsQuote {
  /** Names the quote in a refusal. */
  readonly name: string;
  readonly contract: CdsContract;
  readonly spread: number;
}

/** Default within days: a spread that needs more is past what any hazard gives. */
const HIGHEST_HAZARD = 1000;
/** Years past a curve's end over which its last hazard is written out: beyond the longest trade. */
const TAIL = 100;

/** ∫ hazard from today to each of the curve's times. */
export function accruedHazards({ times, hazards }: HazardCurve): number[] {
  let sum = 0;
  return times.map((time, pillar) => (sum += hazards[pillar] * (time - (times[pillar - 1] ?? 0))));
}

/** The credit with the same survival at every time. Its spreads are LGD × the average hazard. */
export function creditOfHazards({ times, hazards }: HazardCurve, lgd: number): Credit {
  const last = hazards[hazards.length - 1];
  if (hazards.every((hazard) => hazard === last)) return { spread: flatCurve(lgd * last), lgd };
  const longer = { times: [...times, times[times.length - 1] + TAIL], hazards: [...hazards, last] };
  const spreads = accruedHazards(longer).map((accrued, pillar) => (lgd * accrued) / longer.times[pillar]);
  return { spread: { times: longer.times, spreads }, lgd };
}

/** A span of one premium period on which the hazard and the forward rate are both constant. */
interface Span {
  readonly length: number;
  /** The place of its hazard in the curve. */
  readonly pillar: number;
  readonly discount: number;
  /** ∫ r over it. */
  readonly interest: number;
  /** Years of premium accrued at its start. */
  readonly accrued: number;
  /** Today's value of the years of premium due on surviving it; 0 unless it ends its period. */
  readonly coupon: number;
}

function spansOf({ periods, defaultLag }: CdsContract, rate: RateCurve, pillars: readonly number[]): Span[] {
  const knots = [...rate.times, ...pillars].sort((a, b) => a - b);
  const spans: Span[] = [];
  let [from, knot, pillar] = [0, 0, 0];
  for (const { start, end, payment } of periods) {
    while (from < end) {
      while (knots[knot] <= from) knot++;
      while (pillars[pillar] <= from) pillar++;
      const to = Math.min(end, knots[knot]);
      spans.push({
        length: to - from,
        pillar,
        discount: discountFactor(rate, from),
        interest: accruedRate(rate, to) - accruedRate(rate, from),
        accrued: from - start + defaultLag,
        coupon: to === end ? (end - start) * discountFactor(rate, payment) : 0,
      });
      from = to;
    }
  }
  return spans;
}

/** Today's value of 1 paid at default, and of the premium at a spread of 1. */
function legsOf(spans: readonly Span[], hazards: readonly number[]): { protection: number; annuity: number } {
  let [protection, years, alive] = [0, 0, 1];
  for (const { length, pillar, discount, interest, accrued, coupon } of spans) {
    const hazard = hazards[pillar] * length;
    const x = hazard + interest;
    // ∫ e^(−xu) du and ∫ u·e^(−xu) du over (0, 1); the second cancels near x = 0, where its series serves.
    const mean = x === 0 ? 1 : -Math.expm1(-x) / x;
    const moment = Math.abs(x) < 1e-4 ? 1 / 2 - x / 3 + (x * x) / 8 : (mean - Math.exp(-x)) / x;
    const weight = alive * discount * hazard;
    protection += weight * mean;
    alive *= Math.exp(-hazard);
    years += weight * (accrued * mean + length * moment) + alive * coupon;
  }
  return { protection, annuity: PREMIUM_A_YEAR * years };
}

/** Today's value of a contract's protection, and of its clean premium at a spread of 1, on any credit. */
export function cdsLegs(
  contract: CdsContract,
  rate: RateCurve,
  credit: Credit,
): { protection: number; annuity: number } {
  const times = [...credit.spread.times.filter((time) => time > 0 && time < contract.maturity), contract.maturity];
  const hazards = times.map((time, pillar) => {
    const start = times[pillar - 1] ?? 0;
    return (cumulativeHazard([credit], time) - cumulativeHazard([credit], start)) / (time - start);
  });
  const { protection, annuity } = legsOf(spansOf(contract, rate, times), hazards);
  const rebate = contract.rebate * discountFactor(rate, contract.settlement);
  return { protection: credit.lgd * protection, annuity: annuity - rebate };
}

/** The hazards at which each quote's clean value is 0. Maturities increase strictly. */
export function bootstrapHazards(quotes: readonly CdsQuote[], rate: RateCurve, lgd: number): HazardCurve {
  const times = quotes.map(({ contract }) => contract.maturity);
  const hazards: number[] = [];
  quotes.forEach(({ name, contract, spread }, pillar) => {
    const spans = spansOf(contract, rate, times);
    const rebate = contract.rebate * discountFactor(rate, contract.settlement);
    const cleanLegs = (hazard: number): [protection: number, annuity: number] => {
      hazards[pillar] = hazard;
      const { protection, annuity } = legsOf(spans, hazards);
      return [lgd * protection, annuity - rebate];
    };
    const value = (hazard: number): number => {
      const [protection, annuity] = cleanLegs(hazard);
      return protection - spread * annuity;
    };
    const refuse = (fault: string, bound: string, hazard: number): never => {
      const [protection, annuity] = cleanLegs(hazard);
      const inBp = (each: number): string => `${Number((1e4 * each).toPrecision(6))}bp`;
      throw new InvalidInput(
        `${name} ${fault}: it must be ${bound} ${inBp(protection / annuity)}; got ${inBp(spread)}.`,
      );
    };
    if (value(0) > 0) refuse("needs a negative hazard rate, so that survival would rise", "at least", 0);
    let high = Math.min((2 * spread) / lgd + 1e-4, HIGHEST_HAZARD);
    for (; !(value(high) > 0); high = Math.min(8 * high, HIGHEST_HAZARD)) {
      if (high === HIGHEST_HAZARD) refuse("is more than any hazard rate explains at this LGD", "below", high);
    }
    hazards[pillar] = findRoot(value, 0, high, 1e-14 * high);
  });
  return { times, hazards };
}
