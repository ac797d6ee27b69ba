import { ProgressTracker, type Memory, type Stages } from "../stages";
import { allocationSplit, type Allocation, type AllocationTerms } from "./allocation-split";
import { Assembly } from "./assembly";
import { secondsOf, setCost, sum, wavesOf, type Effort } from "./cost";
import { Keys } from "./keys";
import { settingOf } from "./layout";
import type { Simulation } from "./simulation";

export interface AllocationRequest {
  readonly simulation: Simulation;
  /** For each set. */
  readonly terms: readonly AllocationTerms[];
}

export const ALLOCATION_EFFORT: Effort = { levels: [], periodLevels: [], nettings: 3, talliesATrade: 4, batched: 0 };

/** For each set that has trades, once its first paths are in. */
export function* allocations(
  { simulation, terms }: AllocationRequest,
  memory: Memory,
): Stages<(Allocation | undefined)[]> {
  const [{ sets }, setting] = [simulation, settingOf(simulation)];
  const found = sets.map((): Allocation | undefined => undefined);
  const traded = [...sets.keys()].filter((place) => sets[place].trades.length > 0);
  const waves = wavesOf(
    setting,
    traded.map((place) => setCost(setting, sets[place], ALLOCATION_EFFORT)),
  );
  const [tracker, keys] = [
    new ProgressTracker(sum(waves.map(secondsOf)), () => found.slice()),
    new Keys(memory, setting),
  ];
  for (const wave of waves) {
    const places = wave.places.map((index) => traded[index]);
    const assembly = new Assembly(setting, sets[places[0]], keys, memory);
    const run = {
      spec: assembly.spec,
      blocksPerPart: wave.blocksPerPart,
      sets: yield* assembly.prepare(
        places.map((place) => ({ set: sets[place], slack: 1 })),
        tracker,
        wave,
      ),
      terms: places.map((place) => terms[place]),
    };
    const show = (shares: Allocation[]): void => shares.forEach((own, index) => (found[places[index]] = own));
    show(yield* tracker.run(allocationSplit, run, wave.paths, show));
  }
  return found;
}
