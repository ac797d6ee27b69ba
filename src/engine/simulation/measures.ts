/**
 * Where a stock's right tail is too heavy to sample, half of the paths follow the share measures of such stocks in
 * equal parts. With α the parts, a path has the weight 1/(α₀ + Σ αᵢ·Xᵢ). Weighted means are those of the pricing
 * measure, and each weighted stock is bounded.
 */
import { lawOver } from "../model/law";
import type { Process } from "../model/process";
import { padded } from "./sampling";

/**
 * Whether a sample cannot show the mean of a call, or the error of that mean. A lognormal stock passes the limit at a
 * total volatility of 120%. Alone, a stock is judged by E[X⁴]. Among others, which its measure costs paths, by E[X²].
 */
export function hasHeavyRightTail(process: Process, time: number, isAlone: boolean): boolean {
  const law = lawOver(process, 0, time);
  return isAlone ? law.highestMoment <= 4 || law.logMoment(4) > 9 : law.highestMoment <= 3 || law.logMoment(2) > 1.5;
}

/** Where each measure's paths end in a block: first the pricing measure's, then those of each tilted stock. */
export function measureEnds(count: number, tilted: number): number[] {
  const each = tilted === 0 ? 0 : Math.floor(count / (8 * tilted)) * 4;
  const first = tilted === 0 || each === 0 ? padded(count) : padded(count - each * tilted - 3);
  return Array.from({ length: tilted + 1 }, (_, measure) =>
    measure === tilted ? padded(count) : first + measure * each,
  );
}

/** Writes the weights of a block's paths, given X of each tilted stock. */
export function weighPaths(out: Float64Array, count: number, tilted: readonly Float32Array[]): Float64Array {
  const ends = measureEnds(count, tilted.length).map((end) => Math.min(end, count));
  out.fill(ends[0] / count, 0, count).fill(0, count);
  if (tilted.length === 0) return out;
  tilted.forEach((growth, index) => {
    const part = (ends[index + 1] - ends[index]) / count;
    for (let path = 0; path < count; path++) out[path] += part * growth[path];
  });
  for (let path = 0; path < count; path++) out[path] = 1 / out[path];
  return out;
}
