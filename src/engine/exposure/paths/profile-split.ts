import { placeAtOrBefore } from "../../market/times";
import type { SplitWithPayloads } from "../../stages";
import type { CloseOut } from "./close-out";
import { keepBlock, keptWithin, type Kept } from "./kept";
import { isLone, sumLoneOption } from "./lone-option";
import { NettingRun } from "./netting";
import { blocksOf, partsOf, type NettingSet, type PathRun } from "./netting-set";
import type { PathBlock } from "./path-block";
import { BinSample, countRow, emptyCounts, sampleBlocks, type SlotBins } from "./quantiles";
import { setProfile, type ProfileSums, type SetProfile, type Wanted } from "./set-profile";
import { addInto, arraysOf, emptyTally, foldOf, type Fold } from "./tally";
import { CubeMaker, recipeOf, type Family, type VariedSet } from "./variants";

export interface ProfiledSet extends VariedSet {
  /** Whether its cubes are to be kept. */
  readonly keeps?: boolean;
}

export interface ProfileRun extends PathRun, Wanted, Family {
  readonly sets: readonly ProfiledSet[];
}

/** For each set. */
export interface ProfilePart {
  paths: number;
  readonly sums: readonly ProfileSums[];
  /** Only the first part holds them. */
  readonly bins: readonly SlotBins[];
  readonly kept: readonly Kept[];
}

/** A slight change keeps its batches on about this many times: enough for a standard error, in a tenth of the room. */
const FEW_TIMES = 8;

function foldFor({ rows, followsChanges, hazard }: VariedSet): Fold {
  return foldOf(rows, followsChanges && !hazard ? Math.ceil(rows.length / FEW_TIMES) : 1);
}

function keptFor({ kept }: ProfileRun, isWanted: (block: number) => boolean): Family["kept"] {
  return kept.map((own) => keptWithin(own, isWanted));
}

function addWeights(
  { weight, alive }: ProfileSums,
  { rows, holdings }: NettingSet,
  row: number,
  paths: PathBlock,
): void {
  const weights = paths.weightsAt(rows[row]);
  let total = paths.isWeighted ? 0 : paths.count;
  if (paths.isWeighted) for (let path = 0; path < paths.count; path++) total += weights[path];
  weight[row] += total;
  if (alive.length === 0) return;
  const [{ ends }, ended] = [paths.tradeOf(holdings[0]), placeAtOrBefore(holdings[0].values.dates, rows[row])];
  let living = 0;
  for (let path = 0; path < paths.count; path++) living += weights[path] * +(ends[path] > ended);
  alive[row] += living;
}

const arraysIn = ({ tally, counts, weight, alive }: ProfileSums): Float64Array[] => [
  ...arraysOf(tally),
  counts,
  weight,
  alive,
];

function prepare(run: ProfileRun): (part: number, kept?: Family["kept"]) => ProfilePart {
  const { sets, spec } = run;
  const maker = new CubeMaker(run, run.periodLevels.length > 0 || undefined);
  const netted = new NettingRun(spec, maker.valuations);
  const [timelines, folds] = [maker.recipes.map(({ timeline }) => timeline), sets.map(foldFor)];

  const [samples, blocks] = [sets.map(() => new BinSample(spec, run)), sampleBlocks(spec, run)];
  const keptOfSample = sets.map((): Kept => new Map());
  if (blocks.length > 0) {
    netted.walk(blocks, (netting) =>
      maker.begin(netting, run.kept, (index, cube, block) => {
        const { rows, holdings, keeps } = sets[index];
        if (keeps) keptOfSample[index].set(block, keepBlock(cube, rows.length, holdings, netting.paths));
        const closeOut = netting.tallier.closeOut.start(cube, timelines[index]);
        for (let row = 0; row < rows.length; row++) samples[index].note(block, row, closeOut.reach(row));
      }),
    );
  }
  const bins = samples.splice(0).map((sample, index) => sample.bins(sets[index]));

  return (part, earlier = run.kept) => {
    const sums = sets.map(({ rows }, index) => ({
      tally: emptyTally(timelines[index], folds[index]),
      counts: emptyCounts(bins[index]),
      weight: new Float64Array(rows.length),
      alive: new Float64Array(run.alive ? rows.length : 0),
    }));
    const kept = keptOfSample.map((own): Kept => new Map(part === 0 ? own : []));
    const paths = isLone(spec, sets, run)
      ? sumLoneOption(netted, blocksOf(run, part), sets[0], sums[0].tally)
      : netted.walk(blocksOf(run, part), (netting) =>
          maker.begin(netting, earlier, (index, cube, block) => {
            const [set, timeline, { paths }] = [sets[index], timelines[index], netting];
            if (set.keeps) kept[index].set(block, keepBlock(cube, set.rows.length, set.holdings, paths));
            const onRow = (row: number, closeOut: CloseOut): void => {
              addWeights(sums[index], set, row, paths);
              countRow(
                sums[index].counts,
                bins[index],
                run,
                row,
                closeOut,
                paths.weightsAt(set.rows[row]),
                paths.count,
              );
            };
            netting.tallier.add(sums[index].tally, cube, {
              timeline,
              fold: folds[index],
              defaults: netting.defaultWeights(timeline),
              onRow: blocks.length > 0 || run.alive ? onRow : undefined,
            });
          }),
        );
    return { paths, sums, bins: part === 0 ? bins : [], kept };
  };
}

/** The sums of netting sets along shared paths. Its output is the running total itself, to be read at once. */
export const profileSplit: SplitWithPayloads<ProfileRun, ProfilePart, ProfilePart, Family["kept"]> = {
  parts: partsOf,
  shared: (run) => ({ ...run, kept: keptFor(run, (block) => block < 0) }),
  payload: (run, part) => keptFor(run, (block) => Math.floor(block / run.blocksPerPart) === part),
  prepare,

  // The bins and the sample's kept blocks serve the thread's later parts too.
  ownArrays: ({ sums, kept }) => [
    ...sums.flatMap(arraysIn),
    ...kept.flatMap((blocks) => [...blocks].flatMap(([block, { floats }]) => (block < 0 ? [] : [floats]))),
  ],

  merge(total, next) {
    total.paths += next.paths;
    total.sums.forEach((sums, index) => {
      addInto(arraysIn(sums), arraysIn(next.sums[index]));
      next.kept[index].forEach((kept, block) => total.kept[index].set(block, kept));
    });
    return total;
  },

  finish: (_, total) => total,
};

/** One set's profile from the sums so far. A lone option's has no standard errors by row. */
export function profileOf(run: ProfileRun, { paths, sums, bins }: ProfilePart, index: number): SetProfile {
  const set = run.sets[index];
  const profile = setProfile(recipeOf(set, run.bases).timeline, foldFor(set), sums[index], paths, bins[index], run);
  return isLone(run.spec, run.sets, run) ? { ...profile, stdError: [] } : profile;
}
