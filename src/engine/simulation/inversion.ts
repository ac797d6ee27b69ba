import type { LogReturn } from "../model/exponent";
import type { Random } from "../numerics/random";
import { logOddsOf, quantiles, RAREST } from "./quantiles";
import { BLOCK, type Increment } from "./sampling";

/** The body of the table has cells of equal probability, chosen by the top bits of a random word. */
const CELL_BITS = 11;
const CELLS = 1 << CELL_BITS;
/** This many cells at each end are too curved for that, and are drawn from a table that is even in ln p. */
const TAIL_CELLS = 16;
const TAIL_NODES_PER_E = 16;
const TAIL_NODES = Math.floor(TAIL_NODES_PER_E * Math.log(TAIL_CELLS / CELLS / RAREST));
const BODY_NODES = CELLS - 2 * TAIL_CELLS + 1;

const words = new Int32Array(BLOCK);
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

/**
 * A chord lies off its curve by a twelfth of the second difference on average. Moving the nodes by that keeps each
 * cell's mean; the move is limited so that the nodes stay in order.
 */
function levelChords(nodes: Float64Array): Float64Array {
  const levelled = nodes.slice();
  for (let node = 0; node < nodes.length; node++) {
    const inner = Math.min(Math.max(node, 1), nodes.length - 2);
    const before = nodes[inner] - nodes[inner - 1];
    const after = nodes[inner + 1] - nodes[inner];
    const limit = Math.min(before, after) / 2;
    levelled[node] -= Math.min(Math.max((after - before) / 12, -limit), limit);
  }
  return levelled;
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
    const { body } = this;
    random.fill(words, count);
    for (let path = 0; path < count; path++) {
      const word = words[path];
      const cell = (word >>> (32 - CELL_BITS)) - TAIL_CELLS;
      if (cell >= 0 && cell < BODY_NODES - 1) {
        const low = body[cell];
        x[path] += low + (body[cell + 1] - low) * ((word & (-1 >>> CELL_BITS)) + 0.5) * (CELLS / 2 ** 32);
      } else {
        x[path] += inTail(cell < 0 ? this.lower : this.upper, random.exponential());
      }
    }
  }
}

/** The quantile at e^(−depth) of the probability where the tail begins. */
function inTail(tail: Float64Array, depth: number): number {
  const position = Math.min(depth * TAIL_NODES_PER_E, TAIL_NODES - 1);
  const node = Math.min(position | 0, TAIL_NODES - 2);
  return tail[node] + (position - node) * (tail[node + 1] - tail[node]);
}
