import type { Split } from "../../work";
import { cvaWeights, type AdjustmentTerms } from "../../xva/adjustments";
import { expectedLoss } from "../../xva/weights";
import { sawtooth } from "./estimates";
import type { Ledger } from "./ledger";
import { Itinerary, type Netting } from "./netting";
import { partsOf, type NettingSet, type PathRun } from "./run";
import { Shares } from "./shares";
import { emptyTally, mergeTallies, type Tally } from "./tally";
import { Timeline } from "./timeline";

export type CvaTerms = Omit<AdjustmentTerms, "funding" | "capital">;

export interface AllocationRun extends PathRun {
  readonly terms: readonly CvaTerms[];
}

/** CVA in money, negative for a cost, with an entry for each of a set's trades. */
export interface Allocation {
  /** Of the trade alone, under the same margin agreement. */
  readonly standalone: readonly number[];
  /** Of the set, less that of the set without the trade. */
  readonly incremental: readonly number[];
  /** The trade's share of the set's; the shares sum to it. */
  readonly allocated: readonly number[];
}

/** For each trade. Between the rows they follow its own endings alone. */
const VIEWS = ["alone", "with", "without", "share"] as const;

interface SetSums {
  readonly whole: Tally;
  readonly trades: readonly Record<(typeof VIEWS)[number], Tally>[];
}

interface AllocationPart {
  paths: number;
  readonly sets: readonly SetSums[];
}

interface Timelines {
  readonly whole: Timeline;
  readonly trades: readonly Timeline[];
}

function timelinesOf(set: NettingSet): Timelines {
  return {
    whole: new Timeline(set),
    trades: set.holdings.map((holding) => new Timeline({ ...set, holdings: [holding] })),
  };
}

function addBlock(
  netting: Netting,
  [whole, own, rest]: Ledger[],
  shares: Shares,
  set: NettingSet,
  timelines: Timelines,
  sums: SetSums,
): void {
  const { tallier, paths } = netting;
  const pass = netting.pass(timelines.whole, set.hazard);
  shares.clear();
  if (Shares.needsSizes(timelines.whole)) {
    for (const holding of set.holdings) {
      const exposures = tallier.exposures.start(
        netting.add(own.clear(), [holding], pass.timeline),
        pass.timeline,
        paths.count,
      );
      for (let row = 0; row < set.rows.length; row++) shares.noteSize(row, exposures.reach(row), paths.count);
    }
  }
  netting.add(whole.clear(), set.holdings, timelines.whole);
  tallier.add(sums.whole, whole, { ...pass, onRow: (row, exposures) => shares.noteSet(row, exposures, pass) });
  set.holdings.forEach((holding, trade) => {
    const [tallies, ownPass] = [sums.trades[trade], { ...pass, timeline: timelines.trades[trade] }];
    netting.add(own.clear(), [holding], pass.timeline);
    const lastRow = Math.max(own.values.length, own.marks.length);
    tallier.add(tallies.alone, own, {
      ...ownPass,
      onRow: (row, exposures) =>
        void (row <= lastRow && shares.addShare(tallies.share, row, exposures, ownPass, own.endings[0])),
    });
    tallier.add(tallies.with, whole, ownPass, own.endings);
    tallier.add(tallies.without, rest.copy(whole).addLedger(own, -1), ownPass);
  });
}

function allocationOf(set: NettingSet, terms: CvaTerms, sums: SetSums, paths: number): Allocation {
  const timelines = timelinesOf(set);
  const cva = (tally: Tally, timeline: Timeline, isWhole = true): number => {
    const { times, positive, atDefault } = sawtooth(
      { ...tally, defaultWeight: sums.whole.defaultWeight },
      timeline,
      paths,
      isWhole,
    );
    return -expectedLoss(cvaWeights(times, terms), atDefault ?? positive);
  };
  const [alone, within, without, shares] = VIEWS.map((view) =>
    sums.trades.map((tallies, trade) => cva(tallies[view], timelines.trades[trade], view !== "share")),
  );
  // What the trades' endings do to one another between the rows belongs to none, so all bear it by their sizes.
  const left = shares.reduce((rest, share) => rest - share, cva(sums.whole, timelines.whole));
  const size = shares.reduce((sum, share) => sum + Math.abs(share), 0);
  return {
    standalone: alone,
    incremental: within.map((amount, trade) => amount - without[trade]),
    allocated: shares.map((share) => share + (size > 0 ? (left * Math.abs(share)) / size : left / shares.length)),
  };
}

/** Each trade's CVA three ways, on the paths and with the estimates of its set's profile. */
export const allocationSplit: Split<AllocationRun, AllocationPart, Allocation[]> = {
  parts: partsOf,

  prepare(run) {
    const [itinerary, timelines] = [new Itinerary(run), run.sets.map(timelinesOf)];
    return (part) => {
      const sets = run.sets.map((set, index): SetSums => ({
        whole: emptyTally(set, timelines[index].whole, 1),
        trades: timelines[index].trades.map((timeline) => {
          const [alone, within, without, share] = VIEWS.map(() => emptyTally(set, timeline, 1));
          return { alone, with: within, without, share };
        }),
      }));
      const paths = itinerary.walkPart(part, (netting) => {
        const [ledgers, shares] = [[0, 1, 2].map(() => netting.ledger()), new Shares(netting.space)];
        return () =>
          run.sets.forEach((set, index) => addBlock(netting, ledgers, shares, set, timelines[index], sets[index]));
      });
      return { paths, sets };
    };
  },

  merge(total, next) {
    total.paths += next.paths;
    total.sets.forEach(({ whole, trades }, index) => {
      mergeTallies(whole, next.sets[index].whole);
      trades.forEach((tallies, trade) => {
        for (const view of VIEWS) mergeTallies(tallies[view], next.sets[index].trades[trade][view]);
      });
    });
    return total;
  },

  finish: (run, { paths, sets }) =>
    run.sets.map((set, index) => allocationOf(set, run.terms[index], sets[index], paths)),
};
