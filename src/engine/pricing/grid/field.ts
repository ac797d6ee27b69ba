import { stretches } from "../../model/process";
import type { Grid } from "./grid";
import { mixNodes, turnWaves, weighNodes } from "./nodes.kernel";

/**
 * A periodic function on a grid, moved through time. Its nodes drift, and are renumbered to stay in the window.
 * It is held as samples or as waves, and transformed only when the other is needed.
 */
export class Field {
  /** ln X at node 0. */
  start: number;
  /** How far the middle node lies above the window's middle. */
  offCentre = 0;
  /** Where node 0 lies in `signal`. */
  private place = 0;
  private readonly signal: Float64Array;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private hasSamples = true;
  private hasWaves = false;

  /** Zeros, with a node at `anchor`. */
  constructor(
    private readonly grid: Grid,
    anchor: number,
  ) {
    this.signal = grid.space.floats(grid.size);
    [this.re, this.im] = [0, 1].map(() => grid.space.floats(grid.size / 2 + 1));
    this.start = anchor;
    this.renumber();
  }

  /** Where x lies, counted in nodes. */
  position(x: number): number {
    return (x - this.start) / this.grid.spacing;
  }

  /** Takes a value back in time, or a density forward by the transposed step. */
  move(from: number, to: number): void {
    const { grid, re, im } = this;
    const forward = to > from;
    if (!this.hasWaves) grid.fft.forward(this.signal, re, im);
    let scale = this.hasWaves ? 1 : 1 / grid.size;
    for (const { piece, length } of stretches(grid.put.process, Math.min(from, to), Math.max(from, to))) {
      const step = grid.step(piece, length);
      // The tilt is that of where the nodes now lie.
      turnWaves(re, im, step.re, step.im, grid.size / 2 + 1, scale * Math.exp(grid.tilt * step.shift), forward);
      scale = 1;
      this.start += forward ? step.shift : -step.shift;
    }
    this.hasWaves = true;
    this.hasSamples = false;
    this.renumber();
  }

  at(node: number): number {
    return this.samples()[this.placeOf(node)];
  }

  set(node: number, value: number): void {
    this.samples()[this.placeOf(node)] = value;
    this.hasWaves = false;
  }

  /** Makes the nodes from `from` up to `to` keep·themselves + cash·(the grid's first weights) + shares·(its second). */
  mix(from: number, to: number, keep: number, cash: number, shares: number): void {
    const { size, weights } = this.grid;
    const signal = this.samples();
    for (let node = from, count; node < to; node += count) {
      const place = this.placeOf(node);
      count = Math.min(to - node, size - place);
      mixNodes(signal, place, weights[0], weights[1], node, count, keep, cash, shares);
    }
    this.hasWaves = false;
  }

  /** The sum over those nodes, times the grid's weights for a measure. */
  weigh(from: number, to: number, measure: number): number {
    const { size, weights } = this.grid;
    const signal = this.samples();
    let sum = 0;
    for (let node = from, count; node < to; node += count) {
      const place = this.placeOf(node);
      count = Math.min(to - node, size - place);
      sum += weighNodes(signal, place, weights[measure], node, count);
    }
    return sum;
  }

  /** Writes such sums from each node to the top, times `scale`, on top of `beyond`. */
  accumulate(tail: Float64Array, measure: number, scale: number, beyond: number): void {
    const { size } = this.grid;
    const weights = this.grid.weights[measure];
    const signal = this.samples();
    tail[size] = beyond;
    for (let node = size - 1, sum = 0; node >= 0; node--) {
      sum += signal[this.placeOf(node)] * weights[node];
      tail[node] = beyond + scale * sum;
    }
  }

  private placeOf(node: number): number {
    const place = node + this.place;
    return place < this.grid.size ? place : place - this.grid.size;
  }

  private samples(): Float64Array {
    if (!this.hasSamples) this.grid.fft.inverse(this.re, this.im, this.signal);
    this.hasSamples = true;
    return this.signal;
  }

  private renumber(): void {
    const { size, spacing, window } = this.grid;
    const lowest = (window.low + window.high - size * spacing) / 2;
    const roll = Math.round((lowest - this.start) / spacing);
    this.start += roll * spacing;
    this.offCentre = this.start - lowest;
    this.place = ((((this.place + roll) % size) + size) % size) | 0;
  }
}
