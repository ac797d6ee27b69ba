import { sawtooth } from "../exposure/paths/estimates";
import { NettingRun, type Netting } from "../exposure/paths/netting";
import { blocksOf, lifeOf, partsOf, type NettingSet, type PathRun } from "../exposure/paths/netting-set";
import { Shares } from "../exposure/paths/shares";
import { addInto, arraysOf, emptyTally, NO_BATCHES, type Tally } from "../exposure/paths/tally";
import { Timeline } from "../exposure/paths/timeline";
import type { ValueCube } from "../exposure/paths/value-cube";
import type { Split } from "../work";
import { adjuster, type Adjustments, type AdjustmentTerms } from "../xva/adjustments";

/** Without a funding spread, only CVA is shared out. */
export type AllocationTerms = Omit<AdjustmentTerms, "funding" | "capital"> & Partial<Pick<AdjustmentTerms, "funding">>;

export interface AllocationRun extends PathRun {
  readonly sets: readonly NettingSet[];
  readonly terms: readonly AllocationTerms[];
}

/** In money, negative for a cost, with an entry for each of a set's trades. */
export interface Allocation {
  /** The CVA of the trade alone, under the same margin agreement. */
  readonly standalone: readonly number[];
  /** That of the set, less that of the set without the trade. */
  readonly incremental: readonly number[];
  /** The trade's share of each of the set's adjustments; the shares sum to it. */
  readonly allocated: readonly number[];
  readonly allocatedDva: readonly number[];
  readonly allocatedFva: readonly number[];
}

/** For each trade. Between the rows they follow its own events alone. */
const VIEWS = ["alone", "with", "without", "share"] as const;
type Views<Thing> = Readonly<Record<(typeof VIEWS)[number], Thing>>;

interface PerSet<Thing> {
  readonly whole: Thing;
  readonly trades: readonly Views<Thing>[];
}

interface AllocationPart {
  paths: number;
  readonly sets: readonly PerSet<Tally>[];
}

function timelinesOf(set: NettingSet): PerSet<Timeline> {
  return {
    whole: new Timeline(set),
    trades: set.holdings.map((holding, trade) => {
      const own = new Timeline(set, [holding]);
      const others = set.holdings.filter((_, other) => other !== trade);
      return {
        alone: new Timeline({ ...set, holdings: [holding] }),
        with: own,
        without: new Timeline({ ...set, holdings: others }, []),
        share: own,
      };
    }),
  };
}

function mapViews<From, To>({ whole, trades }: PerSet<From>, change: (own: From) => To): PerSet<To> {
  const views = (own: Views<From>): Views<To> =>
    Object.fromEntries(VIEWS.map((view) => [view, change(own[view])])) as Views<To>;
  return { whole: change(whole), trades: trades.map(views) };
}

const arraysIn = ({ whole, trades }: PerSet<Tally>): Float64Array[] =>
  [whole, ...trades.flatMap((own) => Object.values(own))].flatMap(arraysOf);

function addBlock(
  netting: Netting,
  [whole, own, rest]: readonly ValueCube[],
  shares: Shares,
  timelines: PerSet<Timeline>,
  sums: PerSet<Tally>,
  sharesFunding: boolean,
): void {
  const { tallier } = netting;
  const timeline = timelines.whole;
  const { holdings, rows } = timeline.set;
  const pass = { timeline, fold: NO_BATCHES, defaults: netting.defaultWeights(timeline) };
  shares.start(timeline, pass.defaults, sharesFunding);
  if (shares.needsSizes) {
    for (const holding of holdings) {
      const closeOut = tallier.closeOut.start(netting.add(own.clear(), [holding], timeline), timeline);
      for (let row = 0; row < rows.length; row++) shares.noteSize(row, closeOut.reach(row));
    }
  }
  netting.add(whole.clear(), holdings, timeline);
  tallier.add(sums.whole, whole, { ...pass, onRow: (row, closeOut) => shares.noteSet(row, closeOut) });
  holdings.forEach((holding, trade) => {
    const [tallies, lines] = [sums.trades[trade], timelines.trades[trade]];
    const last = lifeOf(holding) + timeline.marginPeriod;
    netting.add(own.clear(), [holding], timeline);
    tallier.add(tallies.alone, own, {
      ...pass,
      timeline: lines.alone,
      onRow: (row, closeOut) =>
        void ((rows[row - 1] ?? 0) <= last && shares.addShare(tallies.share, lines.share, row, closeOut)),
    });
    tallier.add(tallies.with, whole, { ...pass, timeline: lines.with });
    tallier.add(tallies.without, rest.copy(whole).subtract(own), { ...pass, timeline: lines.without });
  });
}

/** What the trades' endings do to one another between the rows belongs to none, so all bear it by their sizes. */
function summingTo(total: number, shares: readonly number[]): number[] {
  const left = shares.reduce((rest, share) => rest - share, total);
  const size = shares.reduce((sum, share) => sum + Math.abs(share), 0);
  return shares.map((share) => share + (size > 0 ? (left * Math.abs(share)) / size : left / shares.length));
}

function allocationOf(set: NettingSet, terms: AllocationTerms, sums: PerSet<Tally>, paths: number): Allocation {
  const timelines = timelinesOf(set);
  const priced = { ...terms, funding: terms.funding ?? terms.counterparty.spread };
  const adjust = (tally: Tally, timeline: Timeline, isShare = false): Adjustments => {
    const sides = sawtooth({ ...tally, defaultWeight: sums.whole.defaultWeight }, timeline, paths, isShare);
    return adjuster(sides.times, [], priced)(sides);
  };
  const [alone, within, without, shares] = VIEWS.map((view) =>
    sums.trades.map((tallies, trade) => adjust(tallies[view], timelines.trades[trade][view], view === "share")),
  );
  const whole = adjust(sums.whole, timelines.whole);
  const shared = (name: keyof Adjustments): number[] =>
    summingTo(
      whole[name],
      shares.map((own) => own[name]),
    );
  return {
    standalone: alone.map(({ cva }) => cva),
    incremental: within.map(({ cva }, trade) => cva - without[trade].cva),
    allocated: shared("cva"),
    allocatedDva: terms.funding ? shared("dva") : [],
    allocatedFva: terms.funding ? shared("fva") : [],
  };
}

/** Each trade's CVA three ways, on the paths and with the estimates of its set's profile. */
export const allocationSplit: Split<AllocationRun, AllocationPart, Allocation[]> = {
  parts: partsOf,

  prepare(run) {
    const timelines = run.sets.map(timelinesOf);
    const netted = new NettingRun(
      run.spec,
      timelines.map(({ whole }) => ({ timeline: whole, holdings: whole.set.holdings })),
    );
    return (part) => {
      const sets = timelines.map((own) => mapViews(own, (timeline) => emptyTally(timeline, NO_BATCHES)));
      const paths = netted.walk(blocksOf(run, part), (netting) => {
        const [cubes, shares] = [[0, 1, 2].map(() => netting.cube()), new Shares(netting.paths, netting.space)];
        return () =>
          timelines.forEach((own, set) =>
            addBlock(netting, cubes, shares, own, sets[set], run.terms[set].funding !== undefined),
          );
      });
      return { paths, sets };
    };
  },

  merge(total, next) {
    total.paths += next.paths;
    total.sets.forEach((sums, set) => addInto(arraysIn(sums), arraysIn(next.sets[set])));
    return total;
  },

  finish: (run, { paths, sets }) =>
    run.sets.map((set, index) => allocationOf(set, run.terms[index], sets[index], paths)),
};
