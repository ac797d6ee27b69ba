import erfcx from "@stdlib/math-base-special-erfcx";
import { logitOf, logitOfLog, shareOf, type PriceRange } from "./range";

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
const MOST_NEWTON_STEPS = 100;
/** Newton's method doubles the digits, so a step this small leaves an error below rounding. */
const LAST_STEP = 1e-8;
const LONGEST_STEP = 2;

/** Black's price at the deviation σ√T. */
export function blackPrice({ moneyness, floor, width }: PriceRange, deviation: number): number {
  return floor + width * shareOf(blackLogit(moneyness, deviation).logit);
}

/** The deviation σ√T that gives this price, or null if the price is not strictly inside its range. */
export function deviationOfPrice({ moneyness, floor, width }: PriceRange, price: number): number | null {
  const logit = logitOf((price - floor) / width);
  return Number.isFinite(logit) ? impliedDeviation(moneyness, logit) : null;
}

/** Black's price as a logit (see `logitOf`), and its derivative in ln(deviation). The deviation is σ√T. */
export function blackLogit(moneyness: number, deviation: number): { logit: number; slope: number } {
  // With k = |moneyness|, share = N(d1) − e^k·N(d2). Both terms carry e^(−d1²/2), which stays in the exponent.
  const d1 = deviation / 2 - Math.abs(moneyness) / deviation;
  const second = erfcx((deviation - d1) * Math.SQRT1_2);
  const first = erfcx(Math.abs(d1) * Math.SQRT1_2);
  const scaled = (d1 < 0 ? erfcxDrop(-d1 * Math.SQRT1_2, deviation * Math.SQRT1_2, first, second) : first + second) / 2;
  // That is the share where d1 < 0, and 1 − share elsewhere.
  const logPart = Math.log(scaled) - (d1 * d1) / 2;
  return {
    logit: d1 < 0 ? logitOfLog(logPart) : -logitOfLog(logPart),
    slope: deviation / (ROOT_TWO_PI * scaled * -Math.expm1(logPart)),
  };
}

/** erfcx(x) − erfcx(x + gap), given both. Far out, where they cancel, it comes from erfcx(x) ≈ (1 − 1/(2x²))/(x√π). */
function erfcxDrop(x: number, gap: number, first: number, second: number): number {
  return x < 100 ? first - second : (first * gap * (1 - 1 / (x * x))) / (x + gap);
}

/** The deviation σ√T at which Black's price has this logit: zero for a price on its floor. */
export function impliedDeviation(moneyness: number, logit: number): number {
  if (logit === -Infinity) return 0;
  let deviation =
    logit > 0
      ? Math.sqrt(2 * Math.abs(moneyness) + 8 * logit + 2)
      : Math.abs(moneyness) / Math.sqrt(1 - 2 * logit) + ROOT_TWO_PI * shareOf(logit);
  for (let count = 0; count < MOST_NEWTON_STEPS; count++) {
    const black = blackLogit(moneyness, deviation);
    const step = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, (logit - black.logit) / black.slope));
    deviation *= Math.exp(step);
    if (Math.abs(step) < LAST_STEP) return deviation;
  }
  return NaN;
}
