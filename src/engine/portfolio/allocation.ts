import { allocationSplit, type Allocation, type CvaTerms } from "../exposure/paths/allocation-split";
import type { Memory, Stages } from "../stages";
import type { Effort } from "./cost";
import type { Simulation } from "./simulation";
import { inWaves, wavesFor } from "./waves";
import { Workshop } from "./workshop";

export type { Allocation };

export interface AllocationRequest {
  readonly simulation: Simulation;
  /** For each set. */
  readonly terms: readonly CvaTerms[];
}

export const ALLOCATION_EFFORT: Effort = { levels: [], periodLevels: [], tables: 1, nettings: 3, talliesATrade: 4 };

/** For each set that has trades, once its first paths are in. */
export function* allocations(
  { simulation, terms }: AllocationRequest,
  memory: Memory,
): Stages<(Allocation | undefined)[]> {
  const { sets, walk, blocksPerPart } = simulation;
  const found = sets.map((): Allocation | undefined => undefined);
  const traded = [...sets.keys()].filter((place) => sets[place].trades.length > 0);
  return yield* inWaves(
    wavesFor(simulation, traded, ALLOCATION_EFFORT),
    () => found.slice(),
    function* ({ places, tables, paths }, course) {
      const workshop = new Workshop(simulation, memory);
      const orders = places.map((place) => workshop.set(sets[place]));
      yield* workshop.run(course, tables);
      const run = {
        walk,
        blocksPerPart,
        sets: orders.map((order) => order()),
        terms: places.map((place) => terms[place]),
      };
      const show = (shares: Allocation[]): void => shares.forEach((own, index) => (found[places[index]] = own));
      show(yield* course.run(allocationSplit, run, paths, show));
    },
  );
}
