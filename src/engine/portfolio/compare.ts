// What-ifs: a portfolio's variants on its own random numbers, each revaluing only the trades that it changes.
import { profileOf, profileSplit, type ProfilePart, type ProfileRun } from "../exposure/paths/profile-split";
import type { SetProfile, Wanted } from "../exposure/paths/set-profile";
import { withTimes } from "../market/times";
import { createMemory } from "../memory";
import type { Cost } from "../simulation/sampling";
import { ProgressTracker, type Memory, type Stages } from "../stages";
import { Assembly, type SetJob } from "./assembly";
import { projectCapital } from "./capital";
import { costOf, profileEffort, secondsOf, setCost, sum, wavesOf, type SetCost, type Wave } from "./cost";
import { Profiler } from "./profiles";
import type { SetTerms } from "./simulation";
import { layOutVariants, type VariantRequest, type VariantSet } from "./variants";

export interface ComparisonRequest extends VariantRequest {
  /** Of PFE, on both sides of each row's payments. */
  readonly levels: readonly number[];
}

/** By counterparty, in each portfolio's own order. Sets with the same exposure have the same object. */
export interface Comparison {
  readonly base: readonly (SetProfile | undefined)[];
  readonly variants: readonly (readonly (SetProfile | undefined)[])[];
}

/** A set that changes keeps its rows unless a date matters this many times as much as would have made it one. */
const MARKET_SLACK = 2;
/** In a set on more stocks, following every trade between the rows in every slight shift would cost more than the rest. */
const MOST_STOCKS_FOLLOWED = 4;
const MEANS_ONLY: Wanted = { levels: [], periodLevels: [], alive: false };

/** A variant's set that must be simulated. */
interface Change extends VariantSet {
  /** How many of its trades the base does not have as they are. */
  readonly valued: number;
  readonly cost: SetCost;
  profile?: SetProfile;
}

/** All that a comparison must do, known before any of it is done. */
class Plan {
  readonly profiler: Profiler;
  readonly bases: readonly SetTerms[];
  /** For each variant's set: the place of the base that it equals, or else its change. */
  readonly outcomes: readonly (readonly (number | Change)[])[];
  /** Those of one base come together. */
  readonly changes: readonly Change[];

  constructor(
    readonly request: ComparisonRequest,
    memory: Memory,
  ) {
    const { levels, simulation, isSmall } = request;
    const profiler = (this.profiler = new Profiler(
      simulation,
      { levels, periodLevels: levels, alive: false },
      memory,
      true,
    ));
    const { keys, setting } = profiler;
    const { bases, variants } = layOutVariants(request);
    const effort = isSmall ? { ...profileEffort(MEANS_ONLY), batched: 0.1 } : profileEffort(profiler.wanted);
    const known = new Map<string, number | Change>(bases.map((set, place) => [`${place} ${keys.ofSet(set)}`, place]));
    const held = bases.map((set) => new Set(keys.ofHoldings(set)));
    this.bases = bases;
    this.outcomes = variants.map((sets) =>
      sets.map((variant) => {
        const { set, base } = variant;
        const key = `${base} ${keys.ofSet(set)}`;
        if (!known.has(key)) {
          const valued = [...set.trades.keys()].filter((trade) => !held[base]?.has(keys.ofHoldings(set)[trade]));
          const profile = set.trades.length === 0 ? profiler.recall(set) : undefined;
          known.set(key, { ...variant, valued: valued.length, cost: setCost(setting, set, effort, valued), profile });
        }
        return known.get(key) as number | Change;
      }),
    );
    this.changes = [...known.values()]
      .filter((own): own is Change => typeof own === "object" && !own.profile)
      .sort((a, b) => a.base - b.base);
  }
}

export function comparisonCost(request: ComparisonRequest): Cost {
  const { profiler, bases, changes } = new Plan(request, createMemory());
  const { setting, wanted } = profiler;
  const own = bases.flatMap((set) => (set.trades.length > 0 ? [setCost(setting, set, profileEffort(wanted))] : []));
  const [first, rest] = [own, changes.map(({ cost }) => cost)].map((costs) => costOf(setting, costs));
  return { seconds: first.seconds + rest.seconds, bytes: Math.max(first.bytes, request.isSmall ? 0 : rest.bytes) };
}

/**
 * The rows that a change starts from. Its base's save work and noise. It may take them in another market, and with a
 * few other trades if those need no more.
 */
function rowsFor(
  { set, hasSameTrades, valued }: Change,
  base: SetTerms | undefined,
  picked: readonly number[],
): Partial<SetJob> {
  const { rows } = set.grid;
  if (!base || !base.grid.rows.every((time, row) => time === rows[row])) return {};
  if (hasSameTrades) return { rows: withTimes(picked, rows), slack: MARKET_SLACK };
  return 4 * valued < set.trades.length
    ? { rows: withTimes(picked, rows), slack: MARKET_SLACK, givesUpRows: true }
    : {};
}

function* simulateChanges(
  { request: { isSmall }, profiler, bases, changes: all }: Plan,
  profiles: readonly SetProfile[],
  wave: Wave,
  tracker: ProgressTracker<Comparison>,
): Stages<Comparison, void> {
  const { setting, keys, memory } = profiler;
  const changes = wave.places.map((place) => all[place]);
  const sharesPaths = ({ set, base }: Change): boolean =>
    bases[base]?.trades.length > 0 && keys.ofMeasure(set) === keys.ofMeasure(bases[base]);
  const sharesTrades = (change: Change): boolean => sharesPaths(change) && change.valued < change.set.trades.length;
  const used = [...new Set(changes.filter(sharesTrades).map(({ base }) => base))];
  const jobs = changes.map((change): SetJob => {
    const { set, base } = change;
    const job = { set, slack: 1, isVariant: true, ...rowsFor(change, bases[base], profiles[base]?.times) };
    const shared = used.includes(base) && sharesPaths(change) ? { base: used.indexOf(base) } : {};
    return { ...job, ...shared, ...(isSmall && { slack: Infinity, isSlight: true }) };
  });
  const assembly = new Assembly(setting, changes[0].set, keys, memory);
  const baseJobs = used.map((base) => ({
    set: { ...bases[base], wrongWay: undefined },
    rows: profiles[base].times,
    slack: Infinity,
    kept: profiler.recallKept(bases[base], profiles[base].times),
  }));
  const prepared = yield* assembly.prepare([...baseJobs, ...jobs], tracker, wave);
  const sets = changes.map(({ valued, set: own }, job) => {
    const followsChanges =
      isSmall && valued > 0 && new Set(own.trades.map(({ stock }) => stock)).size > MOST_STOCKS_FOLLOWED;
    return { ...prepared[used.length + job], base: jobs[job].base, followsChanges };
  });
  const run: ProfileRun = {
    spec: assembly.spec,
    blocksPerPart: wave.blocksPerPart,
    sets,
    bases: prepared.slice(0, used.length),
    kept: baseJobs.map(({ kept }) => kept),
    ...(isSmall ? MEANS_ONLY : profiler.wanted),
  };
  const capital = yield* projectCapital(setting, assembly.spec, jobs, sets, tracker);
  // Fewer paths in a variant than in its base would show noise as a change, so nothing shows until all are in.
  const sums: ProfilePart = yield* tracker.run(profileSplit, run, wave.paths);
  changes.forEach((change, job) => (change.profile = { ...profileOf(run, sums, job), capital: capital[job] }));
}

export function* compareProfiles(request: ComparisonRequest, memory: Memory): Stages<Comparison> {
  const plan = new Plan(request, memory);
  const { profiler, bases, outcomes, changes } = plan;
  const base = bases.map((set) => profiler.recall(set));
  const soFar = (): Comparison => ({
    base: base.slice(),
    variants: outcomes.map((sets) => sets.map((own) => (typeof own === "number" ? base[own] : own.profile))),
  });
  const places = [...bases.keys()].filter((place) => !base[place]);
  const missing = places.map((place) => bases[place]);
  const [first, rest] = [
    profiler.wavesOf(missing),
    wavesOf(
      profiler.setting,
      changes.map(({ cost }) => cost),
    ),
  ];
  const tracker = new ProgressTracker(sum([...first, ...rest].map(secondsOf)), soFar);
  yield* profiler.simulate(missing, first, tracker, (index, _, profile) => (base[places[index]] = profile));
  for (const wave of rest) yield* simulateChanges(plan, base as SetProfile[], wave, tracker);
  return soFar();
}
