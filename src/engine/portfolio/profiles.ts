import { hasCalls } from "../exposure/margin/account";
import type { Kept } from "../exposure/paths/kept";
import { valueOf } from "../exposure/paths/netting-set";
import { profileOf, profileSplit, type ProfilePart, type ProfileRun } from "../exposure/paths/profile-split";
import { emptyProfile, type SetProfile, type Wanted } from "../exposure/paths/set-profile";
import { BATCHES } from "../exposure/paths/values.kernel";
import { isKeepable } from "../exposure/paths/variants";
import { SET_BYTES } from "../memory";
import { ProgressTracker, type Memory, type Stages } from "../stages";
import { Assembly } from "./assembly";
import { projectCapital } from "./capital";
import { profileEffort, secondsOf, setCost, sum, wavesOf, type Wave } from "./cost";
import { Keys } from "./keys";
import { settingOf } from "./layout";
import type { SetTerms, Setting, Simulation } from "./simulation";

export interface ProfileRequest extends Wanted {
  readonly simulation: Simulation;
  /** Whether a what-if may follow, so that the sets are worth remembering. */
  readonly remembers: boolean;
}

/** For each set. While the run goes on, a value comes with the set's tables, and a profile with its first paths. */
export interface Profiles {
  readonly values: readonly (number | undefined)[];
  readonly profiles: readonly (SetProfile | undefined)[];
}

/** The most that one set, and all of a run's, may keep. */
const [MOST_KEPT_A_SET, MOST_KEPT] = [60e6, 0.85 * SET_BYTES];

/** Figures are worked out again once the paths have doubled, or grown by this many. */
const PATHS_AN_UPDATE = 10_000;

/** Finds sets' profiles, each from memory if it is there. */
export class Profiler {
  readonly setting: Setting;
  readonly keys: Keys;
  readonly wanted: Wanted;
  private room = MOST_KEPT;

  constructor(
    setting: Setting,
    { levels, periodLevels, alive }: Wanted,
    readonly memory: Memory,
    private readonly remembers: boolean,
  ) {
    this.setting = settingOf(setting);
    this.wanted = { levels, periodLevels, alive };
    this.keys = new Keys(memory, this.setting);
  }

  recall(set: SetTerms): SetProfile | undefined {
    if (set.trades.length === 0) return emptyProfile(this.wanted);
    return this.remembers ? (this.memory.sets.get(this.keyOf(set)) as SetProfile | undefined) : undefined;
  }

  /** Its cubes on those rows. They depend on no credit, and hold the sample that places the quantiles' bins. */
  recallKept(set: SetTerms, rows: readonly number[]): Kept | undefined {
    return this.memory.sets.get(this.keptKeyOf(set, rows)) as Kept | undefined;
  }

  wavesOf(sets: readonly SetTerms[]): Wave[] {
    return wavesOf(
      this.setting,
      sets.map((set) => setCost(this.setting, set, profileEffort(this.wanted))),
    );
  }

  /** Simulates sets in their waves. `show` is told of each one's value, and then of its profile as that improves. */
  *simulate<Output>(
    sets: readonly SetTerms[],
    waves: readonly Wave[],
    tracker: ProgressTracker<Output>,
    show: (place: number, value: number, profile?: SetProfile) => void,
  ): Stages<Output, void> {
    for (const wave of waves) {
      const { places, blocksPerPart } = wave;
      const assembly = new Assembly(this.setting, sets[places[0]], this.keys, this.memory);
      const jobs = places.map((place) => ({ set: sets[place], slack: 1 }));
      const prepared = yield* assembly.prepare(jobs, tracker, wave, (job, holdings) =>
        show(places[job], valueOf(holdings)),
      );
      const own = prepared.map((set, job) => ({ ...set, keeps: this.takesRoom(jobs[job].set, set.rows) }));
      const capital = yield* projectCapital(this.setting, assembly.spec, jobs, prepared, tracker);
      const run: ProfileRun = { spec: assembly.spec, blocksPerPart, sets: own, bases: [], kept: [], ...this.wanted };
      const note = (sums: ProfilePart): SetProfile[] =>
        places.map((place, job) => {
          const profile = { ...profileOf(run, sums, job), capital: capital[job] };
          show(place, profile.value, profile);
          return profile;
        });
      let shown = 0;
      const sums = yield* tracker.run(profileSplit, run, wave.paths, (soFar) => {
        if (soFar.paths < Math.min(2 * shown, shown + PATHS_AN_UPDATE)) return;
        shown = soFar.paths;
        note(soFar);
      });
      note(sums).forEach((profile, job) => this.remember(jobs[job].set, profile, sums.kept[job]));
    }
  }

  private keyOf(set: SetTerms): string {
    return `${this.keys.of(this.wanted)} ${this.keys.ofSet(set)}`;
  }

  private keptKeyOf(set: SetTerms, rows: readonly number[]): string {
    return `kept ${this.keys.of(this.wanted)} ${this.keys.ofCube(set)} ${this.keys.of(rows)}`;
  }

  private takesRoom({ trades, margin }: SetTerms, rows: readonly number[]): boolean {
    const arrays = hasCalls(margin) ? 2.5 * rows.length + 3 * trades.length : 1.25 * rows.length + 2 * trades.length;
    const bytes = 4 * arrays * this.setting.sampling.paths;
    const keeps =
      this.remembers && isKeepable({ holdings: trades, margin }) && bytes <= Math.min(MOST_KEPT_A_SET, this.room);
    if (keeps) this.room -= bytes;
    return keeps;
  }

  private remember(set: SetTerms, profile: SetProfile, kept: Kept): void {
    if (!this.remembers) return;
    this.memory.sets.set(this.keyOf(set), profile, 40 * (BATCHES * profile.times.length + profile.whole.times.length));
    const bytes = sum([...kept.values()].map(({ floats }) => floats.byteLength));
    if (bytes > 0) this.memory.sets.set(this.keptKeyOf(set, profile.times), kept, bytes);
  }
}

/** The exposure of each netting set. */
export function* simulatedProfiles(request: ProfileRequest, memory: Memory): Stages<Profiles> {
  const { sets } = request.simulation;
  const profiler = new Profiler(request.simulation, request, memory, request.remembers);
  const profiles = sets.map((set) => profiler.recall(set));
  const values = profiles.map((profile) => profile?.value);
  const soFar = (): Profiles => ({ values: values.slice(), profiles: profiles.slice() });
  const places = [...sets.keys()].filter((place) => !profiles[place]);
  const missing = places.map((place) => sets[place]);
  const waves = profiler.wavesOf(missing);
  yield* profiler.simulate(
    missing,
    waves,
    new ProgressTracker(sum(waves.map(secondsOf)), soFar),
    (index, value, profile) => {
      [values[places[index]], profiles[places[index]]] = [value, profile];
    },
  );
  return soFar();
}
