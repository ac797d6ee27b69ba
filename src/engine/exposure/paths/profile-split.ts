import type { SplitWithPayloads } from "../../stages";
import { placeAtOrBefore } from "../../market/times";
import type { BlockPaths } from "./block-paths";
import { placeExisting, sortEndings, type SortedEndings } from "./endings";
import type { Exposures } from "./exposures";
import { keepLedger, restoreLedger, type Kept } from "./kept";
import type { Ledger } from "./ledger";
import { isLone, sumLoneOption } from "./lone-option";
import { Itinerary, type Netting } from "./netting";
import { countRow, emptyCounts, Pilot, pilotBlocks, type Levels, type SlotBins } from "./quantiles";
import { blocksOf, partsOf, type NettingSet, type PathRun } from "./run";
import { setProfile, valueOf, type ProfileSums, type SetProfile } from "./set-profile";
import { addInto, emptyTally, mergeTallies } from "./tally";
import { Timeline } from "./timeline";
import { BATCHES } from "./values.kernel";

export interface ProfiledSet extends NettingSet {
  /** Whether its values are to be kept. */
  readonly keeps?: boolean;
}

export interface ProfileRun extends PathRun, Levels {
  readonly sets: readonly ProfiledSet[];
  readonly alive: boolean;
  /** For each set, the values of its existing trades. */
  readonly existing: readonly (Kept | undefined)[];
}

export interface SetOutcome {
  readonly profile: SetProfile;
  readonly kept: Kept;
}

export interface ProfilePart {
  paths: number;
  readonly sums: readonly ProfileSums[];
  /** Only the first part holds them. */
  readonly bins: readonly SlotBins[];
  readonly kept: readonly Kept[];
}

type Existing = ProfileRun["existing"];

function existingFor({ existing }: ProfileRun, isWanted: (block: number) => boolean): Existing {
  return existing.map((kept) => kept && new Map([...kept].filter(([block]) => isWanted(block))));
}

function addWeights(
  { weight, alive }: ProfileSums,
  { rows, holdings }: NettingSet,
  row: number,
  paths: BlockPaths,
): void {
  const weights = paths.weightsAt(rows[row]);
  let total = paths.isWeighted ? 0 : paths.count;
  if (paths.isWeighted) for (let path = 0; path < paths.count; path++) total += weights[path];
  weight[row] += total;
  if (alive.length === 0) return;
  const [ends, ended] = [paths.endsOf(holdings[0]), placeAtOrBefore(holdings[0].dates, rows[row])];
  let living = 0;
  for (let path = 0; path < paths.count; path++) living += weights[path] * +(ends[path] > ended);
  alive[row] += living;
}

function prepare(run: ProfileRun): (part: number, existing?: Existing) => ProfilePart {
  const { sets, walk } = run;
  const itinerary = new Itinerary(run);
  const timelines = sets.map((set) => new Timeline(set, run.periodLevels.length > 0));
  const fill = (
    netting: Netting,
    ledger: Ledger,
    index: number,
    block: number,
    from: Existing,
    kept: readonly Kept[],
  ): SortedEndings[] => {
    const [{ holdings, keeps }, timeline, { count }] = [sets[index], timelines[index], netting.paths];
    const earlier = from[index]?.get(block);
    ledger.clear();
    if (earlier) restoreLedger(ledger, earlier, count);
    netting.add(ledger, holdings, timeline);
    if (timeline.endings.length === 0) return [];
    const endings = sortEndings(ledger.endings, timeline, count);
    if (keeps) kept[index].set(block, keepLedger(ledger, endings, count));
    return earlier ? [placeExisting(earlier.endings, timeline), endings] : [endings];
  };

  const pilots = sets.map(() => new Pilot(walk, run));
  const keptOfPilot = sets.map((): Kept => new Map());
  const blocks = pilotBlocks(walk, run);
  if (blocks.length > 0) {
    itinerary.walk(blocks, (netting) => {
      const ledger = netting.ledger();
      return (block) =>
        timelines.forEach((timeline, index) => {
          fill(netting, ledger, index, block, run.existing, keptOfPilot);
          const exposures = netting.tallier.exposures.start(ledger, timeline, netting.paths.count);
          for (let row = 0; row < timeline.rows.length; row++) pilots[index].note(block, row, exposures.reach(row));
        });
    });
  }
  const bins = pilots.splice(0).map((pilot, index) => pilot.bins(sets[index]));

  return (part, existing = run.existing) => {
    const sums = sets.map((set, index) => ({
      tally: emptyTally(set, timelines[index], BATCHES),
      counts: emptyCounts(bins[index]),
      weight: new Float64Array(set.rows.length),
      alive: new Float64Array(run.alive ? set.rows.length : 0),
    }));
    const kept = keptOfPilot.map((own): Kept => new Map(part === 0 ? own : []));
    if (isLone(run)) return { paths: sumLoneOption(itinerary, part, sums[0].tally), sums, bins, kept };
    const paths = itinerary.walkPart(part, (netting) => {
      const { paths, tallier } = netting;
      const ledger = netting.ledger();
      const readers = sets.map((set, index) => (row: number, exposures: Exposures): void => {
        addWeights(sums[index], set, row, paths);
        if (blocks.length === 0) return;
        countRow(sums[index].counts, bins[index], run, row, exposures, paths.weightsAt(set.rows[row]), paths.count);
      });
      return (block) =>
        sets.forEach((set, index) => {
          const endings = fill(netting, ledger, index, block, existing, kept);
          const onRow = blocks.length > 0 || run.alive ? readers[index] : undefined;
          tallier.addSorted(
            sums[index].tally,
            ledger,
            { ...netting.pass(timelines[index], set.hazard), onRow },
            endings,
          );
        });
    });
    return { paths, sums, bins: part === 0 ? bins : [], kept };
  };
}

/** The exposure of netting sets, from their trades' value tables read along shared paths. */
export const profileSplit: SplitWithPayloads<ProfileRun, ProfilePart, SetOutcome[], Existing> = {
  parts: partsOf,
  shared: (run) => ({ ...run, existing: existingFor(run, (block) => block < 0) }),
  payload: (run, part) => existingFor(run, (block) => blocksOf(run, part).includes(block)),
  prepare,

  // The bins and the pilot's kept blocks serve the thread's later parts too.
  ownArrays: ({ sums, kept }) => [
    ...sums.flatMap(({ tally, counts }) => [counts, ...Object.values(tally).filter(ArrayBuffer.isView)]),
    ...kept
      .flatMap((blocks) => [...blocks])
      .flatMap(([block, { values, marks, endings }]) =>
        block < 0 ? [] : [values, marks, endings.paths, endings.payoffs, endings.gaps],
      ),
  ],

  merge(total, next) {
    total.paths += next.paths;
    total.sums.forEach((sums, index) => {
      mergeTallies(sums.tally, next.sums[index].tally);
      for (const name of ["counts", "weight", "alive"] as const) addInto(sums[name], next.sums[index][name]);
      next.kept[index].forEach((kept, block) => total.kept[index].set(block, kept));
    });
    return total;
  },

  finish: (run, { paths, sums, bins, kept }) =>
    run.sets.map((set, index) => ({
      profile: setProfile(set, (set.existing?.value ?? 0) + valueOf(set.holdings), sums[index], paths, bins[index], {
        ...run,
        errors: !isLone(run),
      }),
      kept: new Map(kept[index]),
    })),
};
