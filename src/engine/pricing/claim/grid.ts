// Nested even grids in x = ln X: the finest holds the edges of a claim's zones, and the coarsest every tail.
import { modelLaw } from "../../model/law";
import type { Model } from "../../model/model";
import { nextFftSize } from "../../numerics/fft";
import type { Interval } from "../surface";

/** A level's cells are this many of the next finer one's. The kernels are written for it. */
export const RATIO = 4;
/** Levels are added until one has cells this wide. */
const COARSEST = 0.08;
/** What wraps round spoils this much of each tail, where the far fields take over. */
const SPOILT = 9;
/** ln of the damping at which a wave no longer counts. */
const DEAD = 18;

/** Node j is at origin + (first + j)·spacing, where each date has its own origin, within a fine cell of 0. */
export interface Level {
  readonly spacing: number;
  readonly first: number;
  readonly size: number;
  /** The nodes at each end that are kept free for what one period's drift carries there. */
  readonly apron: number;
}

export interface Grid {
  /** The finest first. */
  readonly levels: readonly Level[];
  /** The length of the filters between two levels, in cells of the coarser. Even. */
  readonly taps: number;
  readonly readable: Interval;
}

/** What a grid must hold. */
export interface Outline {
  /** Every x at which a rule changes, and each start. */
  readonly edges: readonly number[];
  /** Edges within this are on the finest level, those within `RATIO` times it on the next, and so on. */
  readonly reach: Interval;
  readonly models: readonly Model[];
  /** Years. */
  readonly longestPeriod: number;
  /** How far the coarsest level reaches beyond the edges. What wraps round onto them is e^(−tail) of the value. */
  readonly tail: number;
  readonly taps: number;
}

export function hullOf(points: readonly number[], { low, high }: Interval, scale = 1): Interval {
  let [least, most] = [0, 0];
  for (const x of points) {
    if (x >= scale * low && x <= scale * high) [least, most] = [Math.min(least, x), Math.max(most, x)];
  }
  return { low: least, high: most };
}

/** How far one period can carry the waves that only a level of this spacing holds, before they die. */
function travel({ models, longestPeriod }: Outline, spacing: number): number {
  const exponent = { re: 0, im: 0 };
  let furthest = 0;
  for (const law of models.map((model) => modelLaw(model))) {
    for (const frequency of [Math.PI / (4 * RATIO * spacing), Math.PI / spacing]) {
      law.exponent(0.5, frequency, exponent);
      const years = Math.min(longestPeriod, DEAD / Math.abs(exponent.re));
      furthest = Math.max(furthest, (years * Math.abs(exponent.im)) / frequency);
    }
  }
  return furthest;
}

export function gridFor(outline: Outline, finest: number): Grid {
  const { edges, reach, tail, taps } = outline;
  const all = hullOf(edges, { low: -Infinity, high: Infinity });
  const levels: Level[] = [];
  for (let spacing = finest, isLast = false; !isLast; spacing *= RATIO) {
    isLast = spacing >= COARSEST;
    const core = isLast ? all : hullOf(edges, reach, spacing / finest);
    const apron = isLast ? 0 : Math.floor(travel(outline, spacing) / spacing);
    // An edge disturbs a filter's length of the coarser level on each side.
    const margin = isLast ? tail / spacing : RATIO * (taps + 4) + apron;
    let [low, high] = [core.low / spacing - margin, core.high / spacing + margin];
    const finer = levels.at(-1);
    if (finer) {
      low = Math.min(low, finer.first / RATIO - taps - apron);
      high = Math.max(high, (finer.first + finer.size) / RATIO + taps + apron);
    }
    const size = nextFftSize(high - low);
    levels.push({ spacing, first: RATIO * Math.round((low + high - size) / (2 * RATIO)), size, apron });
  }
  return { levels, taps, readable: { low: all.low - tail + SPOILT, high: all.high + tail - SPOILT } };
}

export function nodeCount({ levels }: Grid): number {
  return levels.reduce((sum, { size }) => sum + size, 0);
}
