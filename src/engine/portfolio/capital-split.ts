import { callTerms, collateralDue } from "../exposure/margin/account";
import { batchSizes } from "../exposure/paths/estimates";
import { NettingRun, type Netting } from "../exposure/paths/netting";
import { blocksOf, lifeOf, partsOf, valueOf, type Holding, type PathRun } from "../exposure/paths/netting-set";
import type { PathBlock } from "../exposure/paths/path-block";
import { addInto } from "../exposure/paths/tally";
import { Timeline } from "../exposure/paths/timeline";
import { BATCHES } from "../exposure/paths/values.kernel";
import { discountFactor, type RateCurve } from "../market/curve";
import { stockTerms } from "../market/market";
import type { ProjectedCapital } from "../pricing/profile";
import { discounted } from "../product/zones";
import { BLOCK } from "../simulation/sampling";
import type { Split } from "../work";
import { standaloneCvaCapital, standardisedExposure, type StandardisedTerms } from "../xva/capital/saccr";
import { AddOns, type EquityTrade, type ReferenceEntity } from "../xva/capital/supervisory";
import { GroupValuer, growthOn, type GroupSums } from "./capital-groups";

export interface CapitalSet extends StandardisedTerms {
  readonly rate: RateCurve;
  readonly pledge?: NonNullable<StandardisedTerms["pledge"]> & { readonly driver: number };
  /** In the same order. */
  readonly holdings: readonly Holding[];
  readonly trades: readonly EquityTrade[];
  /** The ends of its periods, from 0 to its last maturity. */
  readonly times: readonly number[];
}

export interface CapitalRun extends PathRun {
  readonly sets: readonly CapitalSet[];
}

export function middlesOf(times: readonly number[]): number[] {
  return times.slice(1).map((end, period) => (times[period] + end) / 2);
}

/** The places of a set's trades on one entity. Groups with the same key have the same sums. */
interface Group {
  readonly entity: ReferenceEntity;
  readonly places: readonly number[];
  readonly key: string;
}

function groupsOf({ trades, holdings, times }: CapitalSet, names: Map<Holding, number>): Group[] {
  for (const holding of holdings) if (!names.has(holding)) names.set(holding, names.size);
  return [...new Set(trades.map(({ entity }) => entity))].map((entity) => {
    const places = [...trades.keys()].filter((trade) => trades[trade].entity === entity);
    return { entity, places, key: `${places.map((trade) => names.get(holdings[trade])).join()} ${times.join()}` };
  });
}

/** A set on a block of paths, at the middle of one period. */
interface Period {
  readonly values: Float64Array;
  readonly addOns: AddOns;
}

/** For each period and batch, the sum of EAD, and then that of the CVA capital at a weight of 1. */
function capitalSums(set: CapitalSet, periods: readonly Period[], paths: PathBlock): Float64Array {
  const { holdings, times, margin, pledge } = set;
  const { threshold, postThreshold } = callTerms(margin);
  const excess =
    margin?.held === undefined ? 0 : margin.held - collateralDue(valueOf(holdings), threshold, postThreshold);
  const sums = new Float64Array(2 * BATCHES * (times.length - 1));
  middlesOf(times).forEach((time, period) => {
    const { values, addOns } = periods[period];
    const [discount, weights] = [discountFactor(set.rate, time), paths.weightsAt(time)];
    // What is held today stays until today's call is met.
    const waiting = ((margin?.marginPeriod ?? 0) - times[period]) / (times[period + 1] - times[period]);
    const unmet = excess * discount * Math.min(Math.max(waiting, 0), 1);
    const pledged =
      pledge && discounted(stockTerms(pledge.entity, [time])[0], { cash: 0, shares: pledge.shares * pledge.entity.fx });
    const X = growthOn(paths, pledge?.driver ?? -1, time);
    const tradeCount = holdings.filter((holding) => lifeOf(holding) > time).length;
    for (let path = 0; path < paths.count; path++) {
      const { ead } = standardisedExposure(set, {
        addOn: addOns.unmargined(path),
        marginedAddOn: addOns.margined(path),
        tradeCount,
        life: times[times.length - 1] - time,
        uncovered: values[path] - collateralDue(values[path], threshold * discount, postThreshold * discount) - unmet,
        pledged: pledged ? pledged.cash + pledged.shares * X[path] : 0,
        discount,
      });
      const slot = 2 * (BATCHES * period + (path % BATCHES));
      sums[slot] += weights[path] * ead;
      sums[slot + 1] += weights[path] * standaloneCvaCapital(ead, addOns.maturity(path), 1);
    }
  });
  return sums;
}

/** A what-if's sets share most of their groups, so each is kept until its last use. */
function projectBlock(sets: readonly CapitalSet[], groups: readonly Group[][], netting: Netting): Float64Array[] {
  const valuer = new GroupValuer(netting);
  const lastUses = new Map(groups.flatMap((own, set) => own.map(({ key }) => [key, set] as const)));
  const [kept, periods] = [new Map<string, GroupSums[]>(), [] as Period[]];
  return sets.map((set, place) => {
    const middles = middlesOf(set.times);
    for (const period of middles.keys()) {
      const { values, addOns } = (periods[period] ??= { values: new Float64Array(BLOCK), addOns: new AddOns(BLOCK) });
      values.fill(0);
      addOns.clear();
    }
    for (const { entity, places, key } of groups[place]) {
      const sums =
        kept.get(key) ??
        valuer.sums(
          places.map((trade) => [set.holdings[trade], set.trades[trade]]),
          set.times,
          middles,
        );
      sums.forEach(({ values, notionals }, period) => {
        periods[period].addOns.add(entity, notionals);
        addInto([periods[period].values], [values]);
      });
      kept.set(key, sums);
      if (lastUses.get(key) === place && kept.delete(key)) valuer.giveBack(sums);
    }
    return capitalSums(set, periods, netting.paths);
  });
}

/** A part is one block. */
export const capitalSplit: Split<CapitalRun, { paths: number; sums: Float64Array[] }, ProjectedCapital[]> = {
  parts: partsOf,

  prepare(run) {
    const valuations = run.sets.map(({ rate, holdings, times, pledge }) => {
      const read = {
        rate,
        holdings,
        rows: middlesOf(times),
        horizon: times[times.length - 1],
        isMartingale: false,
        restarts: [],
      };
      return {
        holdings,
        timeline: new Timeline({ ...read, pledge: pledge && { driver: pledge.driver, cash: [], shares: [] } }, []),
      };
    });
    const netted = new NettingRun(run.spec, valuations);
    const names = new Map<Holding, number>();
    const groups = run.sets.map((set) => groupsOf(set, names));
    return (part) => {
      let sums: Float64Array[] = [];
      const paths = netted.walk(blocksOf(run, part), (netting) => () => {
        sums = projectBlock(run.sets, groups, netting);
      });
      return { paths, sums };
    };
  },

  merge(total, next) {
    total.paths += next.paths;
    addInto(total.sums, next.sums);
    return total;
  },

  finish: ({ sets }, { paths, sums }) =>
    sets.map(({ times }, set) => ({
      times,
      batches: batchSizes(paths).map((size, batch) => {
        const means = (series: number): number[] =>
          times.slice(1).map((_, period) => sums[set][2 * (BATCHES * period + batch) + series] / size);
        return { share: size / paths, ead: means(0), cva: means(1) };
      }),
    })),
};
