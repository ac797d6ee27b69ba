import erfcx from "@stdlib/math-base-special-erfcx";
import { oddsOf, oddsOfLog, shareOf, type PriceRange } from "./range";

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
const MOST_NEWTON_STEPS = 100;
/** Newton's method doubles the digits, so a step this small leaves an error below rounding. */
const LAST_STEP = 1e-8;
const LONGEST_STEP = 2;

/** Black's price at the deviation σ√T. */
export function blackPrice({ moneyness, floor, width }: PriceRange, deviation: number): number {
  return floor + width * shareOf(blackOdds(moneyness, deviation).odds);
}

/** The deviation σ√T that gives this price, or null if the price is not strictly inside its range. */
export function deviationOfPrice({ moneyness, floor, width }: PriceRange, price: number): number | null {
  const odds = oddsOf((price - floor) / width);
  return Number.isFinite(odds) ? impliedDeviation(moneyness, odds) : null;
}

/** Black's price as odds (see `oddsOf`), and their derivative in ln(deviation). The deviation is σ√T. */
export function blackOdds(moneyness: number, deviation: number): { odds: number; slope: number } {
  // With k = |moneyness|, share = N(d1) − e^k·N(d2). Both terms carry e^(−d1²/2), which stays in the exponent.
  const d1 = deviation / 2 - Math.abs(moneyness) / deviation;
  const second = erfcx((deviation - d1) * Math.SQRT1_2);
  const first = erfcx(Math.abs(d1) * Math.SQRT1_2);
  const scaled = (d1 < 0 ? erfcxDrop(-d1 * Math.SQRT1_2, deviation * Math.SQRT1_2, first, second) : first + second) / 2;
  // That is the share where d1 < 0, and 1 − share elsewhere.
  const logPart = Math.log(scaled) - (d1 * d1) / 2;
  return {
    odds: d1 < 0 ? oddsOfLog(logPart) : -oddsOfLog(logPart),
    slope: deviation / (ROOT_TWO_PI * scaled * -Math.expm1(logPart)),
  };
}

/** erfcx(x) − erfcx(x + gap), given both. Far out, where they cancel, it comes from erfcx(x) ≈ (1 − 1/(2x²))/(x√π). */
function erfcxDrop(x: number, gap: number, first: number, second: number): number {
  return x < 100 ? first - second : (first * gap * (1 - 1 / (x * x))) / (x + gap);
}

/** The deviation σ√T at which Black's price has these odds: zero for a price on its floor. */
export function impliedDeviation(moneyness: number, odds: number): number {
  if (odds === -Infinity) return 0;
  let deviation =
    odds > 0
      ? Math.sqrt(2 * Math.abs(moneyness) + 8 * odds + 2)
      : Math.abs(moneyness) / Math.sqrt(1 - 2 * odds) + ROOT_TWO_PI * shareOf(odds);
  for (let count = 0; count < MOST_NEWTON_STEPS; count++) {
    const black = blackOdds(moneyness, deviation);
    const step = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, (odds - black.odds) / black.slope));
    deviation *= Math.exp(step);
    if (Math.abs(step) < LAST_STEP) return deviation;
  }
  return NaN;
}
