// SA-CCR projected along a run's first paths, at the middle of each of a few dozen periods.
import { lifeOf, type Holding, type NettingSet } from "../exposure/paths/netting-set";
import { DAY, dyadicTimes, mergedTimes, withTimes } from "../market/times";
import type { ProjectedCapital } from "../pricing/profile";
import { paymentDates } from "../product/products";
import { BLOCK, type PathSpec } from "../simulation/sampling";
import type { ProgressTracker, Stages } from "../stages";
import type { ReferenceEntity } from "../xva/capital/supervisory";
import { capitalSplit, middlesOf, type CapitalSet } from "./capital-split";
import type { SetTerms, Setting, Stock } from "./simulation";

/** One block of paths in this many is followed. Capital is mostly add-on, which has far less noise than exposure. */
const BLOCKS_TO_ONE = 5;
/** A trade under this share of the largest sets no period's end. */
const MINOR_SHARE = 1 / 32;
/** The others' payments end periods while they are this few; or else their maturities do. */
const MOST_DATES = 40;
/** Days before each of the few last maturities. The maturity factor falls as the root of what is left. */
const [CLOSING_DAYS, MOST_CLOSINGS] = [[14, 40, 100], 4];

function periodsOf({ trades }: SetTerms, holdings: readonly Holding[]): number[] {
  const life = holdings.reduce((most, holding) => Math.max(most, lifeOf(holding)), 0);
  const sizes = holdings.map(({ quantity, level }) => Math.abs(quantity) * level);
  const least = MINOR_SHARE * sizes.reduce((most, size) => Math.max(most, size), 0);
  const major = [...holdings.keys()].filter((trade) => sizes[trade] >= least);
  const lives = mergedTimes([major.map((trade) => lifeOf(holdings[trade]))]);
  const payments = mergedTimes(major.map((trade) => paymentDates(trades[trade].position, trades[trade].stock.market)));
  const closings =
    lives.length > MOST_CLOSINGS ? [] : lives.flatMap((end) => CLOSING_DAYS.map((days) => end - days * DAY));
  const dates = [lives, payments].filter(({ length }) => length <= MOST_DATES).flat();
  const regular = dyadicTimes(life, (time) => Math.min(Math.max(time / 4, Math.min(2 * DAY, life / 8)), 128 * DAY));
  const within = (times: readonly number[]): number[] => times.filter((time) => time > 0 && time < life);
  return withTimes(withTimes([0, life], within(dates)), within([...regular, ...closings]));
}

function capitalSetOf(terms: SetTerms, set: NettingSet, entities: Map<Stock, ReferenceEntity>): CapitalSet {
  const entityOf = (stock: Stock): ReferenceEntity => {
    const { market, index, fx } = stock;
    if (!entities.has(stock))
      entities.set(stock, { spot: market.spot, rate: market.rate, dividends: market.dividends, index, fx });
    return entities.get(stock) as ReferenceEntity;
  };
  const { pledge } = terms;
  return {
    rate: set.rate,
    margin: set.margin,
    holdings: set.holdings,
    trades: terms.trades.map(({ position, stock }) => ({ position, entity: entityOf(stock) })),
    pledge: pledge && {
      entity: entityOf(pledge.stock),
      shares: pledge.shares * Math.min(pledge.stock.defaultFactor, 1),
      driver: set.pledge?.driver as number,
    },
    times: periodsOf(terms, set.holdings),
  };
}

/** For each of some prepared sets, if the setting asks for it. */
export function* projectCapital<Output>(
  { projectsCapital }: Setting,
  spec: PathSpec,
  jobs: readonly { readonly set: SetTerms }[],
  prepared: readonly NettingSet[],
  tracker: ProgressTracker<Output>,
): Stages<Output, (ProjectedCapital | undefined)[]> {
  if (!projectsCapital) return [];
  const entities = new Map<Stock, ReferenceEntity>();
  const sets = prepared.map((set, job) => capitalSetOf(jobs[job].set, set, entities));
  const paths = Math.min(spec.sampling.paths, BLOCK * Math.ceil(spec.sampling.paths / (BLOCK * BLOCKS_TO_ONE)));
  const steps =
    spec.steps &&
    withTimes(
      spec.steps,
      sets.flatMap(({ times }) => middlesOf(times)),
    );
  const own = { ...spec, steps, sampling: { ...spec.sampling, paths } };
  return yield* tracker.run(capitalSplit, { spec: own, blocksPerPart: 1, sets }, 0);
}
