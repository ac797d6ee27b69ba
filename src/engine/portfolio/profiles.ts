import { hasCalls } from "../exposure/margin/account";
import { keptBytes, type Kept } from "../exposure/paths/kept";
import { profileSplit, type ProfiledSet, type SetOutcome } from "../exposure/paths/profile-split";
import type { Levels } from "../exposure/paths/quantiles";
import { emptyProfile, valueOf, type SetProfile } from "../exposure/paths/set-profile";
import { BATCHES } from "../exposure/paths/values.kernel";
import { SET_BYTES } from "../memory";
import type { Course, Memory, Stages } from "../stages";
import { profileEffort, setCost, sum, walkCost, type SetCost } from "./cost";
import type { SetTerms, Setting, Simulation } from "./simulation";
import { inWaves, wavesFor } from "./waves";
import { Workshop, type Order } from "./workshop";

export interface ProfileRequest extends Levels {
  readonly simulation: Simulation;
  readonly alive: boolean;
  /** Whether a quote may follow, so that the sets are worth remembering. */
  readonly mayQuote: boolean;
}

/** For each set. While the run goes on, a value comes with the set's tables, and a profile with its first paths. */
export interface Profiles {
  readonly values: readonly (number | undefined)[];
  readonly profiles: readonly (SetProfile | undefined)[];
}

/** The most that one set, and all of a run's, may keep. */
const MOST_KEPT_A_SET = 60e6;
export const MOST_KEPT = 0.85 * SET_BYTES;

/** The bytes that a set's kept values take; infinite if they cannot be kept. */
export function bytesToKeep({ walk }: Setting, { isCrowded, rows, trades, margin }: SetTerms): number {
  const bytes = keptBytes(rows.length, trades.length, 1.05 * walk.sampling.paths, hasCalls(margin));
  return isCrowded && !margin?.minimumTransfer && bytes <= MOST_KEPT_A_SET ? bytes : Infinity;
}

/** One set as the paths will take it. */
export interface Job {
  readonly set: Order<ProfiledSet>;
  readonly existing?: Kept;
}

/** Finds sets' profiles, each from memory if it is there. */
export class Profiler {
  readonly costs: (set: SetTerms) => SetCost;
  private name?: string;

  constructor(
    readonly setting: Setting,
    readonly wanted: Levels & { readonly alive: boolean },
    readonly memory: Memory,
  ) {
    this.costs = (set) => setCost(setting, set, profileEffort(wanted));
  }

  keyOf(set: SetTerms): string {
    const { rate, stocks, walk, blocksPerPart, pricing } = this.setting;
    const { levels, periodLevels, alive } = this.wanted;
    this.name ??= this.memory.nameOf(
      JSON.stringify([rate, stocks, walk, blocksPerPart, pricing, levels, periodLevels, alive]),
    );
    return `${this.name} ${this.memory.nameOf(JSON.stringify(set))}`;
  }

  /** A set's values depend on no credit. */
  keptKeyOf(set: SetTerms): string {
    return `kept ${this.keyOf({ ...set, wrongWay: undefined })}`;
  }

  recall(set: SetTerms): SetProfile | undefined {
    return set.trades.length === 0
      ? emptyProfile(this.wanted)
      : (this.memory.sets.get(this.keyOf(set)) as SetProfile | undefined);
  }

  remember(set: SetTerms, { profile, kept }: SetOutcome): void {
    this.memory.sets.set(this.keyOf(set), profile, 40 * (BATCHES * set.rows.length + profile.whole.times.length));
    if (kept.size > 0) this.memory.sets.set(this.keptKeyOf(set), kept, bytesToKeep(this.setting, set));
  }

  /** The forecast seconds of simulating these sets together. */
  work(sets: readonly SetTerms[]): { tables: number; paths: number } {
    const costs = sets.map(this.costs);
    return {
      tables: sum(costs.map(({ tableSeconds }) => tableSeconds)),
      paths: sum(costs.map(({ pathSeconds }) => pathSeconds)) + walkCost(this.setting.walk, sets).seconds,
    };
  }

  /** Walks the paths for some sets whose tables are made. */
  *walk<Output>(
    course: Course<Output>,
    jobs: readonly Job[],
    work: number,
    note?: (partial: SetOutcome[]) => void,
  ): Stages<Output, SetOutcome[]> {
    const { walk, blocksPerPart } = this.setting;
    const { levels, periodLevels, alive } = this.wanted;
    const [sets, existing] = [jobs.map(({ set }) => set()), jobs.map((job) => job.existing)];
    return yield* course.run(
      profileSplit,
      { walk, blocksPerPart, sets, existing, levels, periodLevels, alive },
      work,
      note,
    );
  }
}

/** The exposure of each netting set, on shared paths. */
export function* simulatedProfiles(request: ProfileRequest, memory: Memory): Stages<Profiles> {
  const { simulation, mayQuote } = request;
  const { sets } = simulation;
  const profiler = new Profiler(simulation, request, memory);
  const profiles = sets.map((set) => (mayQuote || set.trades.length === 0 ? profiler.recall(set) : undefined));
  const values = profiles.map((profile) => profile?.value);
  const soFar = (): Profiles => ({ values: values.slice(), profiles: profiles.slice() });
  const missing = [...sets.keys()].filter((place) => !profiles[place]);
  let room = mayQuote ? MOST_KEPT : 0;

  return yield* inWaves(wavesFor(simulation, missing, profileEffort(request)), soFar, function* (wave, course) {
    const { places } = wave;
    const workshop = new Workshop(simulation, memory);
    const jobs = places.map((place): Job => {
      const [set, bytes] = [workshop.set(sets[place]), bytesToKeep(simulation, sets[place])];
      const keeps = bytes <= room;
      if (keeps) room -= bytes;
      return { set: () => ({ ...set(), keeps }) };
    });
    yield* workshop.run(course, wave.tables, () =>
      places.forEach((place, job) => {
        const { holdings } = jobs[job].set();
        if (holdings.every(({ table }) => table)) values[place] = valueOf(holdings);
      }),
    );
    const show = (outcomes: SetOutcome[]): void =>
      outcomes.forEach(({ profile }, job) => ([profiles[places[job]], values[places[job]]] = [profile, profile.value]));
    const outcomes = yield* profiler.walk(course, jobs, wave.paths, show);
    show(outcomes);
    if (mayQuote) outcomes.forEach((outcome, job) => profiler.remember(sets[places[job]], outcome));
  });
}
