import { at, swapped } from "../kernels/lanes.as";
import { fourierPasses } from "./passes.as";
import { binsToLanes, lanesToBins } from "./real-bins.as";

// @inline
function passTurnsOf(plan: usize, count: i32): usize {
  return plan + <usize>((count >> 2) + 1) * 96;
}

export function realForward(
  signal: usize,
  re: usize,
  im: usize,
  count: i32,
  plan: usize,
  lanes: usize,
  spare: usize,
): void {
  fourierPasses(signal, lanes, spare, count, passTurnsOf(plan, count));
  lanesToBins(lanes, re, im, (<usize>count) << 3, plan, false, 0, 0);
}

export function realInverse(re: usize, im: usize, signal: usize, count: i32, plan: usize, lanes: usize): void {
  const quarter = (<usize>count) << 3;
  for (let k: usize = 0, turns = plan; k <= quarter >> 1; k += 16, turns += 96) {
    const q = quarter + k,
      s = quarter - k - 8,
      r = quarter + s;
    binsToLanes(
      lanes,
      k,
      quarter,
      turns,
      at(re + k),
      at(im + k),
      at(re + q),
      at(im + q),
      swapped(at(re + r)),
      swapped(at(im + r)),
      swapped(at(re + s)),
      swapped(at(im + s)),
    );
  }
  fourierPasses(lanes, signal, lanes, count, passTurnsOf(plan, count));
}

export function realConvolution(
  signal: usize,
  re: usize,
  im: usize,
  out: usize,
  sign: f64,
  count: i32,
  plan: usize,
  spare: usize,
): void {
  fourierPasses(signal, out, spare, count, passTurnsOf(plan, count));
  lanesToBins(out, re, im, (<usize>count) << 3, plan, true, sign, spare);
  fourierPasses(spare, out, spare, count, passTurnsOf(plan, count));
}
