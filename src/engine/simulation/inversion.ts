import type { LogReturn } from "../model/exponent";
import type { Random } from "../numerics/random";
import { levelChords } from "./chords";
import { logOddsOf, quantiles, RAREST } from "./quantiles";
import { BLOCK, type Increment } from "./sampling";

/** The body of the table has cells of equal probability, chosen by the top bits of a random word. */
const CELLS = 2048;
/** This many cells at each end are too curved for that, and are drawn from a table that is even in ln p. */
const TAIL_CELLS = 8;
const TAIL_NODES_PER_E = 16;
const TAIL_NODES = Math.floor(TAIL_NODES_PER_E * Math.log(TAIL_CELLS / CELLS / RAREST));
const BODY_NODES = CELLS - 2 * TAIL_CELLS + 1;

const tailDraws = new Int32Array(BLOCK);
let nodeLogOdds: Float64Array | undefined;

/** The nodes of the lower tail, the body and the upper tail. The layout is symmetric. */
function layOutNodes(): Float64Array {
  const logOdds = new Float64Array(2 * TAIL_NODES + BODY_NODES);
  for (let node = 0; 2 * node < logOdds.length; node++) {
    const cells =
      node < TAIL_NODES
        ? TAIL_CELLS * Math.exp((node + 1 - TAIL_NODES) / TAIL_NODES_PER_E)
        : TAIL_CELLS + node - TAIL_NODES;
    logOdds[node] = logOddsOf(cells / CELLS);
    logOdds[logOdds.length - 1 - node] = -logOdds[node];
  }
  return logOdds;
}

/** Draws the log-return over a step by looking up its quantile function. */
export class Inversion implements Increment {
  private readonly body: Float64Array;
  /** Each tail runs outward. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(law: LogReturn, step: number) {
    const nodes = quantiles(law, step, (nodeLogOdds ??= layOutNodes()));
    this.lower = levelChords(nodes.subarray(0, TAIL_NODES)).reverse();
    this.body = levelChords(nodes.subarray(TAIL_NODES, -TAIL_NODES));
    this.upper = levelChords(nodes.subarray(-TAIL_NODES));
  }

  add(random: Random, x: Float64Array, count: number): void {
    const tails = random.addFromCells(this.body, x, count, tailDraws);
    for (let index = 0; index < tails; index++) {
      const draw = tailDraws[index];
      x[draw >> 1] += inTail(draw & 1 ? this.upper : this.lower, random.exponential());
    }
  }
}

/** The quantile at e^(−depth) of the probability where the tail begins. */
function inTail(tail: Float64Array, depth: number): number {
  const position = Math.min(depth * TAIL_NODES_PER_E, TAIL_NODES - 1);
  const node = Math.min(position | 0, TAIL_NODES - 2);
  return tail[node] + (position - node) * (tail[node + 1] - tail[node]);
}
