import { dequal } from "dequal";
import type { Kept } from "../exposure/paths/kept";
import type { SetOutcome } from "../exposure/paths/profile-split";
import type { Levels } from "../exposure/paths/quantiles";
import type { SetProfile } from "../exposure/paths/set-profile";
import { Course, type Memory, type Stages } from "../stages";
import { sum, wavesOf } from "./cost";
import { bytesToKeep, Profiler, type Job } from "./profiles";
import type { SetTerms, Simulation } from "./simulation";
import { Workshop } from "./workshop";

export interface QuoteRequest extends Levels {
  /** The sets as they are. */
  readonly simulation: Simulation;
  /** Each of them with the new trades, and the places of those among its trades. */
  readonly extended: readonly { readonly set: SetTerms; readonly added: readonly number[] }[];
}

/** A set without the new trades and with them, on the same paths. */
export interface QuotedSet {
  readonly before?: SetProfile;
  readonly after?: SetProfile;
}

/** Whether the new trades can be netted with the values that the set's own run keeps. */
function extendsKept(simulation: Simulation, before: SetTerms, after: SetTerms): boolean {
  const isKept = bytesToKeep(simulation, before) < Infinity;
  return isKept && after.isCrowded && dequal(before.rows, after.rows.slice(0, before.rows.length));
}

/** A crowded set that has been run costs only the new trades' tables and their stocks' paths. Any other is run again. */
export function* quotedProfiles(request: QuoteRequest, memory: Memory): Stages<QuotedSet[]> {
  const { simulation, extended } = request;
  const { sets } = simulation;
  const profiler = new Profiler(simulation, { ...request, alive: false }, memory);
  const quoted = sets.map((set) => ({ before: profiler.recall(set), after: undefined as SetProfile | undefined }));
  const reuses = sets.map((set, place) => extendsKept(simulation, set, extended[place].set));
  const recallKept = (place: number): Kept | undefined =>
    reuses[place] ? (memory.sets.get(profiler.keptKeyOf(sets[place])) as Kept | undefined) : undefined;
  const isReady = (place: number): boolean => Boolean(quoted[place].before && (!reuses[place] || recallKept(place)));
  const anew = extended.map(({ set, added }, place) =>
    reuses[place] ? { ...set, trades: added.map((trade) => set.trades[trade]) } : set,
  );

  const costs = sets.map((set, place) => {
    const [own, next] = [profiler.costs(set), profiler.costs(anew[place])];
    const bytes = isReady(place) ? 0 : own.bytes + (reuses[place] ? bytesToKeep(simulation, set) / 2 : 0);
    return { ...next, bytes: bytes + next.bytes };
  });
  const waves = wavesOf([...sets.keys()], costs);
  const workOf = (own: readonly SetTerms[]): number => sum(Object.values(profiler.work(own)));
  const unready = sets.filter((_, place) => !isReady(place));
  const course = new Course(workOf(unready) + workOf(anew), () => quoted.map((pair) => ({ ...pair })));

  for (const wave of waves) {
    const kept = new Map(wave.map((place) => [place, recallKept(place)]));
    const missing = wave.filter((place) => !isReady(place));
    const workshop = new Workshop(simulation, memory);
    if (missing.length > 0) {
      const jobs = missing.map((place): Job => {
        const set = workshop.set(sets[place]);
        return { set: () => ({ ...set(), keeps: reuses[place] }) };
      });
      const work = profiler.work(missing.map((place) => sets[place]));
      yield* workshop.run(course, work.tables);
      (yield* profiler.walk(course, jobs, work.paths)).forEach((outcome, job) => {
        profiler.remember(sets[missing[job]], outcome);
        quoted[missing[job]].before = outcome.profile;
        kept.set(missing[job], outcome.kept);
      });
    }

    const jobs = wave.map((place): Job => {
      const set = workshop.set(anew[place]);
      if (!reuses[place]) return { set };
      const blocks = kept.get(place) as Kept;
      const existing = { value: quoted[place].before?.value ?? 0, endings: blocks.get(0)?.endings.times ?? [] };
      return { set: () => ({ ...set(), existing }), existing: blocks };
    });
    const work = profiler.work(wave.map((place) => anew[place]));
    yield* workshop.run(course, work.tables);
    // Fewer paths with the new trades than without them would show noise as a change, so nothing shows until all are in.
    const outcomes: SetOutcome[] = yield* profiler.walk(course, jobs, work.paths);
    outcomes.forEach(({ profile }, job) => (quoted[wave[job]].after = profile));
  }
  return quoted;
}
