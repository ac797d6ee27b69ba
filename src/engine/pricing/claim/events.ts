// A date's rule on the nodes: from the values of going on to the value just before the date.
import type { Workspace } from "../../numerics/kernels";
import { geometricSequence } from "../../numerics/real-arrays.kernel";
import type { Zone } from "../../product/claim";
import type { Grid } from "./grid";
import { fillZone } from "./nodes.kernel";
import type { Nodes } from "./pyramid";
import { ENDED, sumOf, type FarFields } from "./slice";

/** An edge within this share of a cell of the middle between two nodes is on it. */
const ALIGNED = 1e-5;

/** A state's value of going on. */
export interface Later extends FarFields {
  readonly nodes: Nodes;
}

/**
 * The origin that puts a date's sharpest edge midway between two fine nodes, or undefined if the value has no jump.
 * Weights between 0 and 1 would wear a barrier away, date after date, where the stock hardly moves in a period.
 */
export function alignedOrigin(rules: readonly (readonly Zone[])[], spacing: number): number | undefined {
  let [origin, sharpest]: [number | undefined, number] = [undefined, 0];
  for (const zones of rules) {
    for (let index = 1; index < zones.length; index++) {
      const [left, right] = [zones[index - 1], zones[index]];
      const gap = Math.abs(right.cash - left.cash + (right.shares - left.shares) * left.upTo);
      const isKink = gap <= 1e-12 * (Math.abs(left.cash) + Math.abs(right.cash));
      const jump = left.next !== right.next ? Infinity : isKink ? 0 : gap;
      if (jump <= sharpest) continue;
      const cells = Math.log(left.upTo) / spacing - 0.5;
      [origin, sharpest] = [(cells - Math.round(cells)) * spacing, jump];
    }
  }
  return origin;
}

function goingOn(later: readonly Later[], { next }: Zone, level: number, node: number): number {
  return next < 0 ? 0 : later[next].nodes[level][node];
}

export class Events {
  /** e^(∓x/2) at each level's nodes, for an origin of 0. */
  private readonly falling: Nodes;
  private readonly rising: Nodes;

  constructor(
    private readonly grid: Grid,
    space: Workspace,
  ) {
    [this.falling, this.rising] = [-0.5, 0.5].map((power) =>
      grid.levels.map(({ spacing, first, size }) => {
        const values = space.floats(size);
        geometricSequence(values, size, 1, power * first * spacing, power * spacing);
        return values;
      }),
    );
  }

  /** Writes the nodes of the value under these zones, which hold no exercise, and returns its far fields. */
  apply(zones: readonly Zone[], later: readonly Later[], origin: number, out: Nodes): FarFields {
    const farOf = ({ next }: Zone): FarFields => (next < 0 ? ENDED : later[next]);
    const [lowest, highest] = [zones[0], zones[zones.length - 1]];
    const [below, above] = [sumOf(lowest, farOf(lowest).below), sumOf(highest, farOf(highest).above)];
    const root = Math.exp(origin / 2);
    const a = zones.map((zone) => (zone.cash + farOf(zone).below.cash - below.cash) / root);
    const b = zones.map((zone) => (zone.shares + farOf(zone).above.shares - above.shares) * root);
    const edges = zones.map(({ upTo }) => Math.log(upTo) - origin);

    for (let level = 0; level < out.length; level++) {
      const { spacing, first, size } = this.grid.levels[level];
      const falling = this.falling[level];
      const rising = this.rising[level];
      const values = out[level];
      // A zone's nodes are a·falling + b·rising + kept·going.
      for (let zone = 0, from = 0; zone < zones.length; zone++) {
        const to = Math.min(Math.max(Math.floor(edges[zone] / spacing - first) + 1, from), size);
        const { next } = zones[zone];
        const going = next < 0 ? rising : later[next].nodes[level];
        if (to > from) fillZone(values, from, to, a[zone], falling, b[zone], rising, next < 0 ? 0 : 1, going);
        from = to;
      }
      // The two nodes beside an edge take each side by the share of their hat function that lies on it.
      for (let zone = 0; zone < zones.length - 1; zone++) {
        const position = edges[zone] / spacing - first;
        const node = Math.floor(position);
        const t = position - node;
        if (node < 0 || node >= size - 1 || Math.abs(t - 0.5) < ALIGNED) continue;
        for (let j = node; j <= node + 1; j++) {
          const paid = (a[zone + 1] - a[zone]) * falling[j] + (b[zone + 1] - b[zone]) * rising[j];
          const jump = paid + goingOn(later, zones[zone + 1], level, j) - goingOn(later, zones[zone], level, j);
          values[j] += ((j === node ? (1 - t) * (1 - t) : -t * t) * jump) / 2;
        }
      }
    }
    return { below, above };
  }
}
