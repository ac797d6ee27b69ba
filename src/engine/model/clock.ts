// A process's speed, measured by its one-year volatility at the money, that is, at the forward.
import erfcx from "@stdlib/math-base-special-erfcx";
import { InvalidInput } from "../errors";
import { findRoot } from "../numerics/roots";
import { contourIntegral } from "./contour";
import { lawOver } from "./law";
import { scaleProcess, type Process } from "./process";

/** Volatilities are sought between these. Below, the price at the money is lost in rounding. */
const [LOWEST_VOL, HIGHEST_VOL] = [1e-9, 1e4];
const TOLERANCE = 1e-11;

/** ln E[min(X, 1)] after a year, which is the logarithm of one less the price at the money. */
function logCovered(process: Process): number {
  return contourIntegral(lawOver(process, 0, 1), 0, { poles: [0, 1], low: 0, high: 1 }).log;
}

/** The same under Black-Scholes: ln erfc(σ/√8). */
function lognormalCovered(vol: number): number {
  return Math.log(erfcx(vol / Math.sqrt(8))) - (vol * vol) / 8;
}

/** The Black-Scholes volatility that gives the process's one-year price at the money. */
export function atTheMoneyVol(process: Process): number {
  const covered = logCovered(process);
  const excess = (logVol: number): number => Math.log(lognormalCovered(Math.exp(logVol)) / covered);
  if (!(excess(Math.log(LOWEST_VOL)) < 0)) return LOWEST_VOL;
  if (!(excess(Math.log(HIGHEST_VOL)) > 0)) return HIGHEST_VOL;
  return Math.exp(findRoot(excess, Math.log(LOWEST_VOL), Math.log(HIGHEST_VOL), TOLERANCE));
}

/** The factor on a process's clock that gives it a one-year volatility of `vol` at the money. */
export function clockFor(process: Process, vol: number): number {
  if (!(vol >= LOWEST_VOL && vol <= HIGHEST_VOL)) {
    throw new InvalidInput(`No clock gives a model a volatility of ${Number(vol.toPrecision(4))}; it must be above 0.`);
  }
  const wanted = lognormalCovered(vol);
  const excess = (logClock: number): number =>
    Math.log(Math.min(logCovered(scaleProcess(process, Math.exp(logClock))), -1e-16) / wanted);
  // The price grows at least about as the root of the clock, so twice the miss in its logarithm nearly brackets it.
  const miss = excess(0);
  if (Math.abs(miss) < TOLERANCE) return 1;
  let [near, far] = [0, -2.5 * miss];
  while (excess(far) * miss > 0) [near, far] = [far, 2 * far];
  return Math.exp(findRoot(excess, near, far, TOLERANCE));
}

/** The same jumps and diffusion, on the clock that gives a one-year volatility of `vol` at the money. */
export function processAtVol(process: Process, vol: number): Process {
  return scaleProcess(process, clockFor(process, vol));
}
