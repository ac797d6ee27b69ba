// Weights on frequencies and on nodes. A step shaped like erfc has the shortest reach, in the other domain, for its width.
import erfcx from "@stdlib/math-base-special-erfcx";
import { LRUCache } from "lru-cache";

/** Frequencies here are in radians a node, so that π is a grid's highest. A patch takes over from its parent around this one. */
export const HANDOVER = 1.7;
/** The hand-over's deviation. A kink's ripples fade to e^(−25) in 64 nodes, where the taper begins. */
const HANDOVER_WIDTH = 0.11;
/** A parent fades out what is left above the hand-over, six deviations short of its highest frequency. */
const CEILING = 2.65;
const CEILING_WIDTH = 0.08;
/** The taper rises over the first quarter of a patch, from this many deviations below its middle: from 1e-13. */
const TAPER_DEVIATIONS = 7.4;

const tables = new LRUCache<string, Float64Array>({ maxSize: 2 ** 19, sizeCalculation: ({ length }) => length });

function table(key: string, length: number, entry: (index: number) => number): Float64Array {
  let values = tables.get(key);
  if (!values) {
    values = new Float64Array(length);
    for (let index = 0; index < length; index++) values[index] = entry(index);
    tables.set(key, values);
  }
  return values;
}

/** The standard normal distribution function. */
function rising(z: number): number {
  const tail = Math.abs(z) > 9 ? 0 : 0.5 * Math.exp(-0.5 * z * z) * erfcx(Math.abs(z) * Math.SQRT1_2);
  return z > 0 ? 1 - tail : tail;
}

/** The share of each of a patch's first terms that stays with a parent that has `window` nodes under it. */
export function parentShare(window: number): Float64Array {
  const share = (k: number): number => rising((HANDOVER - (2 * Math.PI * k) / window) / HANDOVER_WIDTH);
  return table(`share ${window}`, window / 2, share);
}

/** The weights of the terms of a grid that has a patch on it. */
export function parentFilter(size: number): Float64Array {
  return table(`parent ${size}`, size / 2, (k) => rising((CEILING - (2 * Math.PI * k) / size) / CEILING_WIDTH));
}

/** e^(−36(k/N)^12), which confines Gibbs ripples to the few wavelengths around a kink. */
export function rippleFilter(terms: number): Float64Array {
  return table(`ripple ${terms}`, terms, (k) => {
    const cube = (k * k * k) / (terms * terms * terms);
    return Math.exp(-36 * cube * cube * cube * cube);
  });
}

/** 1 on the middle half of `size` nodes, and falling smoothly to 0 at both ends. */
export function taper(size: number): Float64Array {
  return table(`taper ${size}`, size, (j) => rising(TAPER_DEVIATIONS * ((8 * Math.min(j, size - j)) / size - 1)));
}
