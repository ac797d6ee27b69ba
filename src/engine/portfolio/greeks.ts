/**
 * The market risk of a portfolio's XVA, by central differences on common random numbers. A bumped stock draws from its
 * base's streams, and a bump revalues only the trades that it touches.
 */
import { bumpSplit, type BumpedSet, type BumpGroup, type BumpOutcome } from "../exposure/paths/bump-split";
import { batchSizes } from "../exposure/paths/estimates";
import type { Holding } from "../exposure/paths/run";
import { discountFactors, shiftRates, type RateCurve } from "../market/curve";
import { escrowToday, type Market } from "../market/market";
import { scaleProcess } from "../model/process";
import type { PathSpec } from "../simulation/sampling";
import type { Memory, Stages } from "../stages";
import { adjustments, type AdjustmentTerms } from "../xva/adjustments";
import { addNoise, NO_NOISE, type Noise } from "../xva/sampling-error";
import type { Effort } from "./cost";
import { onDefaultWeights, type RowWeights } from "./gradient";
import type { SetTerms, Simulation } from "./simulation";
import { inWaves, wavesFor } from "./waves";
import { Workshop, type Order } from "./workshop";

export interface GreeksRequest {
  readonly simulation: Simulation;
  /** For each set: what its XVA is priced on, and that XVA's derivative in each row of its profile. */
  readonly terms: readonly AdjustmentTerms[];
  readonly weights: readonly RowWeights[];
}

export interface Estimate {
  readonly value: number;
  readonly noise: Noise;
}

/** Per unit of each stock's spot and of its one-year at-the-money volatility, and per unit of the rate. */
export interface MarketRisk {
  readonly delta: readonly Estimate[];
  readonly vega: readonly Estimate[];
  readonly rho: Estimate;
}

export const GREEKS_EFFORT: Effort = { levels: [], periodLevels: [], tables: 5, nettings: 8, talliesATrade: 1 };

/**
 * A bump moves some paths across an exercise boundary, which is noise that grows as the bump shrinks. These leave an
 * error of about 0.1%. The spot's is this share of the one-year volatility, and the clock's moves that by 2% of itself.
 */
const [SPOT_BUMP, CLOCK_BUMP, RATE_BUMP] = [0.025, 0.04, 0.002];
const SIDES = [1, -1];
const VEGA_TIME = 1;

/** A pair of bumps, and what turns their difference into a derivative. */
interface Difference {
  readonly risk: keyof MarketRisk;
  readonly stock: number;
  readonly span: number;
  readonly rates: readonly RateCurve[];
}

class Bumper {
  /** Each stock's two bumped drivers follow the base ones. */
  readonly walk: PathSpec;
  private readonly scaled: Market[][];
  private readonly shifted: Market[][];
  private readonly rates: RateCurve[];
  private readonly volatilities = new Map<number, Order<number>[]>();

  constructor(
    private readonly simulation: Simulation,
    private readonly workshop: Workshop,
  ) {
    const { walk, rate } = simulation;
    this.rates = SIDES.map((side) => shiftRates(rate, side * RATE_BUMP));
    this.shifted = workshop.markets.map((market) => this.rates.map((own) => ({ ...market, rate: own })));
    this.scaled = workshop.markets.map((market) =>
      SIDES.map((side) => ({ ...market, process: scaleProcess(market.process, (1 + (side * CLOCK_BUMP) / 2) ** 2) })),
    );
    const bumped = walk.drivers.flatMap((driver, stock) =>
      this.scaled[stock].map(({ process }) => ({ ...driver, process })),
    );
    this.walk = { ...walk, drivers: [...walk.drivers, ...bumped] };
  }

  order(set: SetTerms, weights: RowWeights): Order<{ set: BumpedSet; differences: Difference[] }> {
    const { workshop, simulation, scaled, shifted, rates } = this;
    const orders = workshop.holdings(set);
    const base = workshop.set(
      set,
      orders.map((order) => order()),
    );
    const driverOf = (stock: number, side: number): number => simulation.stocks.length + 2 * stock + side;
    const onRates = rates.map((_, side) => orders.map((order, trade) => order(shifted[set.trades[trade].stock][side])));
    const onClocks = SIDES.map((_, side) => orders.map((order, trade) => order(scaled[set.trades[trade].stock][side])));
    const hazards = SIDES.map((_, side) => workshop.hazard(set, this.walk, driverOf(set.wrongWay?.stock ?? 0, side)));
    const stocks = [...new Set([...set.trades, ...(set.wrongWay ? [set.wrongWay] : [])].map(({ stock }) => stock))];
    for (const stock of stocks) {
      this.volatilities.set(
        stock,
        scaled[stock].map((market) => workshop.volatility(market, VEGA_TIME)),
      );
    }

    return () => {
      const own = base();
      const groups: BumpGroup[] = [];
      const differences: Difference[] = [];
      const plain = [simulation.rate, simulation.rate];
      for (const stock of stocks) {
        const isOn = (_: unknown, trade: number): boolean => set.trades[trade].stock === stock;
        const [up, down] = (this.volatilities.get(stock) as Order<number>[]).map((order) => order());
        const [market, step] = [workshop.markets[stock], SPOT_BUMP * Math.min(up, 0.5)];
        const replaced = own.holdings.filter(isOn);
        const onSpots = SIDES.map((side) => ({
          holdings: replaced.map((holding): Holding => ({ ...holding, spotFactor: 1 + side * step })),
        }));
        const onVolatilities = SIDES.map((_, side) => ({
          holdings: onClocks[side].filter(isOn).map((order) => ({ ...order(), stock: driverOf(stock, side) })),
          hazard: set.wrongWay?.stock === stock ? hazards[side]() : undefined,
        }));
        groups.push({ replaced, bumps: [...onSpots, ...onVolatilities] });
        differences.push(
          { risk: "delta", stock, span: 2 * step * (market.spot - escrowToday(market)), rates: plain },
          { risk: "vega", stock, span: up - down, rates: plain },
        );
      }
      const bumps = rates.map((rate, side) => ({ rate, holdings: onRates[side].map((order) => order()) }));
      groups.push({ replaced: own.holdings, bumps });
      differences.push({ risk: "rho", stock: 0, span: 2 * RATE_BUMP, rates });
      return { set: { ...own, groups, weights: onDefaultWeights(weights, own.hazard) }, differences };
    };
  }
}

function derivative([up, down]: readonly BumpOutcome[], { span, rates }: Difference, terms: AdjustmentTerms): Estimate {
  const { paths } = up;
  const xva = ({ sides }: BumpOutcome, rate: RateCurve): number =>
    adjustments({ ...sides, discounts: discountFactors(rate, sides.times) }, terms).xva;
  const batches = batchSizes(paths).map((size, batch) => ({
    value: (up.batches[batch] - down.batches[batch]) / size / span,
    share: size / paths,
  }));
  return { value: (xva(up, rates[0]) - xva(down, rates[1])) / span, noise: { batches, bias: 0 } };
}

export function addEstimates(a: Estimate, b: Estimate, factor = 1): Estimate {
  return { value: a.value + factor * b.value, noise: addNoise(a.noise, b.noise, factor) };
}

export const NO_RISK: Estimate = { value: 0, noise: NO_NOISE };

/** Each figure is a sum over all the sets, so there is none until the last wave has some paths. */
export function* marketRisk(
  { simulation, terms, weights }: GreeksRequest,
  memory: Memory,
): Stages<MarketRisk | undefined> {
  const { sets, stocks, blocksPerPart } = simulation;
  const traded = [...sets.keys()].filter((place) => sets[place].trades.length > 0);
  const found = new Map<number, [Difference, Estimate][]>();
  const soFar = (): MarketRisk | undefined => {
    if (found.size < traded.length) return undefined;
    const sums = { delta: stocks.map(() => NO_RISK), vega: stocks.map(() => NO_RISK), rho: [NO_RISK] };
    for (const [{ risk, stock }, estimate] of [...found.values()].flat())
      sums[risk][stock] = addEstimates(sums[risk][stock], estimate);
    return { ...sums, rho: sums.rho[0] };
  };
  return yield* inWaves(
    wavesFor(simulation, traded, GREEKS_EFFORT),
    soFar,
    function* ({ places, tables, paths }, course) {
      const workshop = new Workshop(simulation, memory);
      const bumper = new Bumper(simulation, workshop);
      const orders = places.map((place) => bumper.order(sets[place], weights[place]));
      yield* workshop.run(course, tables);
      const bumped = orders.map((order) => order());
      const show = (outcomes: BumpOutcome[]): void => {
        let next = 0;
        bumped.forEach(({ differences }, index) => {
          const estimate = (difference: Difference): [Difference, Estimate] => {
            const pair = outcomes.slice(next, (next += 2));
            return [difference, derivative(pair, difference, terms[places[index]])];
          };
          found.set(places[index], differences.map(estimate));
        });
      };
      const run = { walk: bumper.walk, blocksPerPart, sets: bumped.map(({ set }) => set) };
      show(yield* course.run(bumpSplit, run, paths, places.includes(traded[traded.length - 1]) ? show : undefined));
    },
  );
}
