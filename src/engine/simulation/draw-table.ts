/**
 * A step's quantile function, laid out so that a random word finds its cell without a branch. The word's sign picks
 * the tail, and its size over 2^32 is the probability beyond the draw. As a float, that size has an octave and a
 * mantissa, which name one of 32 cells in each of 32 octaves: so cells are as fine far in a tail as in the middle.
 */
import { LRUCache } from "lru-cache";
import { Law } from "../model/law";
import { dualModel } from "../model/model";
import type { Stretch } from "../model/process";
import { logOddsOf, quantiles } from "./quantiles";

export type Step = readonly Pick<Stretch, "model" | "length">[];

const CELLS_AN_OCTAVE = 32;
const OCTAVES = 31;
/** Each cell has a node at its outer end and one in its middle. The median closes both sides. */
const SIDE_NODES = 2 * CELLS_AN_OCTAVE * OCTAVES;
const SIDE_LENGTH = 2 * CELLS_AN_OCTAVE * (OCTAVES + 1);
/** For each cell, the draw at its outer end and its rise per unit of the word's low bits. */
export const TABLE_LENGTH = 2 * SIDE_LENGTH;
const LOW_BITS = 2 ** 18;

let nodeLogOdds: Float64Array | undefined;

function layOutNodes(): Float64Array {
  const logOdds = new Float64Array(2 * SIDE_NODES + 1);
  for (let node = 0; node < SIDE_NODES; node++) {
    const [octave, within] = [Math.floor(node / (2 * CELLS_AN_OCTAVE)), node % (2 * CELLS_AN_OCTAVE)];
    logOdds[node] = logOddsOf(2 ** (octave - 32) * (1 + within / (2 * CELLS_AN_OCTAVE)));
    logOdds[2 * SIDE_NODES - node] = -logOdds[node];
  }
  return logOdds;
}

const recent = new LRUCache<string, Float64Array>({ max: 1024 });

/** The step's quantiles at the nodes, increasing. */
export function nodesOf(step: Step): Float64Array {
  const key = JSON.stringify(step);
  const nodes = recent.get(key) ?? quantiles(new Law(step), (nodeLogOdds ??= layOutNodes()));
  recent.set(key, nodes);
  return nodes;
}

/** The same under the stock's own share measure, where minus the log-return follows the dual model. */
function tiltedNodes(step: Step): Float64Array {
  return nodesOf(step.map(({ model, length }) => ({ model: dualModel(model), length })))
    .map((x) => -x)
    .reverse();
}

/** A stock that shares its uniform with another, under the other's share measure: it follows the other's rank. */
function followingNodes(own: Float64Array, leader: Step, opposed: boolean): Float64Array {
  const plain = nodesOf(leader);
  const last = plain.length - 1;
  let node = 0;
  const nodes = tiltedNodes(leader).map((x) => {
    while (node < last - 1 && plain[node + 1] < x) node++;
    const share = Math.min(Math.max((x - plain[node]) / (plain[node + 1] - plain[node]) || 0, 0), 1);
    const [from, to] = opposed ? [own[last - node], own[last - node - 1]] : [own[node], own[node + 1]];
    return from + share * (to - from);
  });
  return opposed ? nodes.reverse() : nodes;
}

/** A step's share of one random stream. A negative loading reads the stream's uniform U as 1 − U. */
export interface Share {
  readonly step: Step;
  readonly reversed: boolean;
}

function nodesUnder(own: Share, leader?: Share): Float64Array {
  if (!leader) return nodesOf(own.step);
  if (JSON.stringify(own) === JSON.stringify(leader)) return tiltedNodes(own.step);
  return followingNodes(nodesOf(own.step), leader.step, own.reversed !== leader.reversed);
}

/** The table of a share of a stream, under the pricing measure or the share measure of a `leader` on that stream. */
export function drawTable(own: Share, leader?: Share): Float32Array {
  const nodes = nodesUnder(own, leader);
  const table = new Float32Array(TABLE_LENGTH);
  for (const side of [0, 1]) {
    const [first, direction] = (side === 1) !== own.reversed ? [0, 1] : [2 * SIDE_NODES, -1];
    // A float's exponent is its octave plus 127, of which the kernel keeps five bits.
    const entryOf = (cell: number): number => side * SIDE_LENGTH + ((2 * (cell + 31 * CELLS_AN_OCTAVE)) % SIDE_LENGTH);
    for (let cell = 0; 2 * cell < SIDE_NODES; cell++) {
      const node = first + 2 * direction * cell;
      const [outer, middle, inner] = [nodes[node], nodes[node + direction], nodes[node + 2 * direction]];
      // The straight line is moved to have the cell's mean, by Simpson's rule.
      table[entryOf(cell)] = outer + (2 * middle - outer - inner) / 3;
      table[entryOf(cell) + 1] = (inner - outer) / LOW_BITS;
    }
    table[entryOf(SIDE_NODES / 2)] = nodes[SIDE_NODES];
  }
  return table;
}
