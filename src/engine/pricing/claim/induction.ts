import { stretches, type Process } from "../../model/process";
import { withWorkspace } from "../../numerics/kernels";
import type { Claim, Zone } from "../../product/claim";
import { alignedOrigin, Events, type Later } from "./events";
import { resolveExercise } from "./exercise";
import { nodeCount, type Grid } from "./grid";
import { Pyramid } from "./pyramid";
import { Transition } from "./transition";
import { paymentAt, valueAt, type FarFields, type Slice } from "./slice";

/** The finest level steps as cubic splines do. The others hold no short waves, and must step the rest exactly. */
const [FINE_ORDER, COARSE_ORDER] = [8, 32];

export interface Solution {
  /** In the first state. */
  readonly today: Slice;
  /** With each exercise resolved. */
  readonly rules: Claim["rules"];
  /** On each date, the largest jump in value across an edge. */
  readonly jumps: readonly number[];
  /** For each time asked for before expiry, each state's value of going on. */
  readonly slices: readonly (readonly Slice[])[];
}

function stored(slice: Slice): Slice {
  const all = new Float32Array(nodeCount(slice.grid));
  let end = 0;
  const nodes = slice.nodes.map((values) => {
    all.set(values, end);
    return all.subarray(end, (end += values.length));
  });
  return { ...slice, nodes };
}

function largestJump(states: readonly (readonly Zone[])[], later: readonly Slice[]): number {
  const worth = (zone: Zone, x: number): number =>
    paymentAt(zone, x) + (zone.next < 0 ? 0 : valueAt(later[zone.next], x));
  let largest = 0;
  for (const zones of states) {
    for (let zone = 1; zone < zones.length; zone++) {
      const x = Math.log(zones[zone - 1].upTo);
      largest = Math.max(largest, Math.abs(worth(zones[zone], x) - worth(zones[zone - 1], x)));
    }
  }
  return largest;
}

/** Rolls a claim back from expiry on one grid. `times` increase, and do not change the price. */
export function rollBack(claim: Claim, process: Process, grid: Grid, times: readonly number[] = []): Solution {
  return withWorkspace((space) => {
    const { dates } = claim;
    const [pyramid, events] = [new Pyramid(grid, space), new Events(grid, space)];
    const transitions = grid.levels.map((level, at) => new Transition(level, at ? COARSE_ORDER : FINE_ORDER, space));
    const [details, values] = [0, 1].map(() => claim.rules[0].map(() => pyramid.blank()));
    const originOn = (date: number): number | undefined =>
      date < 0 ? 0 : alignedOrigin(claim.rules[date], grid.levels[0].spacing);
    const isIdle = (date: number, state: number): boolean =>
      date >= 0 &&
      claim.rules[date][state].every(
        ({ next, cash, shares, exercise }) => next === state && !cash && !shares && !exercise,
      );

    const [rules, jumps, slices] = [[...claim.rules], dates.map(() => 0), [] as Slice[][]];
    let later: (Slice & Later)[] = [];
    let origin = originOn(dates.length - 1) ?? 0;
    let place = times.filter((time) => time < dates[dates.length - 1]).length - 1;
    for (let date = dates.length - 1; date >= 0; date--) {
      rules[date] = claim.rules[date].map((zones) => resolveExercise(grid, zones, later));
      jumps[date] = largestJump(rules[date], later);
      const far = rules[date].map((zones, state): FarFields => {
        const fields = isIdle(date, state) ? later[state] : events.apply(zones, later, origin, details[state]);
        if (!isIdle(date, state)) pyramid.split(details[state]);
        pyramid.fade(details[state]);
        return fields;
      });

      /** A state that has no event on the date before keeps its details, and need not be split again. */
      const stepTo = (time: number, moved: number, isDate: boolean): (Slice & Later)[] => {
        const period = stretches(process, time, dates[date]);
        for (const transition of transitions) transition.prepare(period, moved - origin);
        return values.map((nodes, state) => {
          const keeps = isDate && isIdle(date - 1, state);
          for (let level = 0; level < nodes.length; level++) {
            transitions[level].apply(details[state][level], nodes[level]);
            if (keeps) details[state][level].set(nodes[level]);
          }
          pyramid.join(nodes);
          return { below: far[state].below, above: far[state].above, grid, origin: moved, nodes };
        });
      };
      const start = dates[date - 1] ?? 0;
      for (; times[place] > start; place--) slices[place] = stepTo(times[place], origin, false).map(stored);
      later = stepTo(start, originOn(date - 1) ?? origin, true);
      origin = later[0].origin;
      if (times[place] === start) slices[place--] = later.map(stored);
    }
    return { today: { ...later[0], nodes: later[0].nodes.map((nodes) => nodes.slice()) }, rules, jumps, slices };
  });
}
