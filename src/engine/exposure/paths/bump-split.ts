import type { RateCurve } from "../../market/curve";
import type { Split } from "../../work";
import { sawtooth, type TimedSides } from "./estimates";
import { Itinerary } from "./netting";
import { partsOf, type Hazard, type Holding, type NettingSet, type PathRun } from "./run";
import { addInto, emptyTally, mergeTallies, type Fold, type Tally } from "./tally";
import { Timeline } from "./timeline";
import { BATCHES } from "./values.kernel";

/** A set with other holdings in the place of some of its own, and perhaps another rate or hazard. */
export interface Bump {
  readonly holdings: readonly Holding[];
  readonly rate?: RateCurve;
  readonly hazard?: Hazard;
}

/** Bumps that replace the same holdings. */
export interface BumpGroup {
  readonly replaced: readonly Holding[];
  readonly bumps: readonly Bump[];
}

export interface BumpedSet extends NettingSet {
  readonly groups: readonly BumpGroup[];
  /** The derivative of XVA in each row of the set's own profile. */
  readonly weights: Fold["weights"];
}

export interface BumpRun extends PathRun {
  readonly sets: readonly BumpedSet[];
}

export interface BumpOutcome {
  /** In a set on many stocks, only the bumped holdings' endings are followed between the rows. */
  readonly sides: TimedSides;
  /** Each batch's sum of XVA, to first order. */
  readonly batches: Float64Array;
  readonly paths: number;
}

interface BumpPart {
  paths: number;
  /** Set after set, and group after group. */
  readonly sums: readonly { readonly tally: Tally; readonly batches: Float64Array }[];
}

/** With more groups than this, following every trade's endings in every bump would cost more than the rest together. */
const MOST_GROUPS_FOLLOWED = 5;

const followsAll = ({ groups }: BumpedSet): boolean => groups.length <= MOST_GROUPS_FOLLOWED;

/** Each bump as a set of the holdings whose endings it follows. */
function variedSets(set: BumpedSet): NettingSet[] {
  return set.groups.flatMap(({ replaced, bumps }) => {
    const others = followsAll(set) ? set.holdings.filter((holding) => !replaced.includes(holding)) : [];
    return bumps.map(({ holdings, rate = set.rate, hazard = set.hazard }) => ({
      ...set,
      holdings: [...others, ...holdings],
      rate,
      hazard,
    }));
  });
}

/** Netting sets and their bumps on common random numbers. A bump revalues only the holdings that it changes. */
export const bumpSplit: Split<BumpRun, BumpPart, BumpOutcome[]> = {
  parts: partsOf,

  prepare(run) {
    const varied = run.sets.flatMap(variedSets);
    const itinerary = new Itinerary(run, [...run.sets, ...varied]);
    const [plain, timelines] = [run.sets, varied].map((sets) => sets.map((set) => new Timeline(set)));
    const owners = run.sets.flatMap((set) => variedSets(set).map(() => set));
    return (part) => {
      const sums = owners.map((set, index) => ({
        tally: emptyTally(set, timelines[index], 1),
        batches: new Float64Array(BATCHES),
      }));
      const paths = itinerary.walkPart(part, (netting) => {
        const [whole, rest, bumped] = [0, 1, 2].map(() => netting.ledger());
        return () => {
          let next = 0;
          run.sets.forEach((set, index) => {
            netting.add(whole.clear(), set.holdings, plain[index]);
            for (const { replaced, bumps } of set.groups) {
              if (replaced.length === set.holdings.length) rest.clear();
              else netting.add(rest.copy(whole), replaced, plain[index], -1);
              const others = followsAll(set)
                ? whole.endings.filter(({ trade }) => !replaced.includes(trade as Holding))
                : [];
              for (const { holdings } of bumps) {
                const [timeline, { hazard }, { tally, batches }] = [timelines[next], varied[next], sums[next++]];
                netting.add(bumped.copy(rest), holdings, timeline);
                const pass = { ...netting.pass(timeline, hazard), fold: { weights: set.weights, batches } };
                netting.tallier.add(tally, bumped, pass, [...others, ...bumped.endings]);
              }
            }
          });
        };
      });
      return { paths, sums };
    };
  },

  merge(total, next) {
    total.paths += next.paths;
    total.sums.forEach(({ tally, batches }, index) => {
      mergeTallies(tally, next.sums[index].tally);
      addInto(batches, next.sums[index].batches);
    });
    return total;
  },

  finish: (run, { paths, sums }) =>
    run.sets.flatMap(variedSets).map((set, index) => ({
      sides: sawtooth(sums[index].tally, new Timeline(set), paths),
      batches: sums[index].batches.slice(),
      paths,
    })),
};
