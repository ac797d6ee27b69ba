import { lawOver } from "../model/law";
import { pathRange } from "../model/tails";
import { expiryOf } from "../product/option";
import type { Trade } from "../product/trade";
import { shortestPeriod } from "./put";

/** Cosine terms times rows that take about a tenth of a second. */
const QUICK_WORK = 2e5;
/** The transform of one step must have fallen to e^(−this) by the last term. */
const DECAY = 10;
/** A tilted series needs no wider range of ln X than this, however heavy the tails. */
const WIDEST = 60;

/** Whether a fine profile will keep a user waiting: where short steps hardly smooth the value, or the range is wide. */
export function isSlow({ market: { process }, contract }: Trade, times: readonly number[]): boolean {
  if (contract.american) return true;
  const { low, high } = pathRange(lawOver(process, 0, expiryOf(contract)), 1e-8);
  const lastFrequency = (Math.PI * QUICK_WORK) / times.length / Math.min(high - low, WIDEST);
  return lawOver(process, 0, shortestPeriod(times)).envelope(0, lastFrequency) > -DECAY;
}
