import type { RateCurve } from "../../market/curve";
import type { Split } from "../../work";
import type { Ending } from "./endings";
import { sawtooth, type TimedSides } from "./estimates";
import type { Ledger } from "./ledger";
import { Itinerary, type Netting } from "./netting";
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

/** Bumps that replace the same holdings. The groups that replace only some of a set's share them all out. */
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

/** This many groups' ledgers are held, so that they can be taken out of the set without being valued again. */
const MOST_HELD = 24;

class BlockBumper {
  private readonly whole: Ledger;
  private readonly rest: Ledger;
  private readonly bumped: Ledger;
  private readonly held: Ledger[] = [];

  constructor(private readonly netting: Netting) {
    [this.whole, this.rest, this.bumped] = [0, 1, 2].map(() => netting.ledger());
  }

  /** Gives each bump's holdings, with a ledger of the set less those that they replace, and that ledger's endings. */
  eachBump(
    set: BumpedSet,
    timeline: Timeline,
    visit: (holdings: readonly Holding[], ledger: Ledger, others: Ending[]) => void,
  ): void {
    const { netting, whole, rest, bumped, held } = this;
    const isPart = ({ replaced }: BumpGroup): boolean => replaced.length < set.holdings.length;
    const parts = set.groups.filter(isPart);
    const own = (part: number): Ledger => {
      const ledger = (held[Math.min(part, MOST_HELD)] ??= netting.ledger());
      return netting.add(ledger.clear(), parts[part].replaced, timeline);
    };
    whole.clear();
    parts.forEach((_, part) => whole.addLedger(own(part)));
    for (const group of set.groups) {
      const part = parts.indexOf(group);
      if (part < 0) rest.clear();
      else rest.copy(whole).addLedger(part < MOST_HELD ? held[part] : own(part), -1);
      const isFollowed = followsAll(set) && part >= 0;
      const others = isFollowed ? parts.flatMap((_, other) => (other === part ? [] : held[other].endings)) : [];
      for (const { holdings } of group.bumps) visit(holdings, bumped.copy(rest), others);
    }
  }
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
        const bumper = new BlockBumper(netting);
        return () => {
          let next = 0;
          run.sets.forEach((set, index) =>
            bumper.eachBump(set, plain[index], (holdings, ledger, others) => {
              const [timeline, { hazard }, { tally, batches }] = [timelines[next], varied[next], sums[next++]];
              netting.add(ledger, holdings, timeline);
              const pass = { ...netting.pass(timeline, hazard), fold: { weights: set.weights, batches } };
              netting.tallier.add(tally, ledger, pass, [...others, ...ledger.endings]);
            }),
          );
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
