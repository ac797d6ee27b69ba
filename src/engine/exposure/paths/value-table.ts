/**
 * An instrument's values in the form that paths read fastest. With z = X/centre and D = |z − 1| + width·min(z, 1), a
 * slice holds value/D at even steps of y = (z − 1)/D, from −1 at X = 0 to 1 at infinity. Straight lines in y are then
 * straight in X, so payoffs and forwards are exact, no path falls off the table, and the nodes crowd at the strike.
 */
import { optionPrice } from "../../pricing/option/price";
import { stockTerms, type Market, type StockTerms } from "../../market/market";
import { lawOver } from "../../model/law";
import { mapModels } from "../../model/process";
import type { Pricing } from "../../pricing/pricer";
import { valueAt, type ValueCurve } from "../../pricing/surface";
import { valueSurface } from "../../pricing/valuation";
import { expiryOf, type Contract } from "../../product/option";
import type { Forward, Instrument } from "./plain";
import { placeAtOrBefore } from "../../market/times";

export interface TableRequest {
  readonly market: Market;
  /** With a list of dates: an American's stand-in. */
  readonly instrument: Instrument;
  /** The times to tabulate: 0, every date, and whatever else lies between. */
  readonly knots: readonly number[];
  readonly cells: number;
  readonly pricing: Pricing;
  /** The contract and accuracy of today's price, without which it is the surface's own. */
  readonly exact?: { readonly contract: Contract; readonly pricing: Pricing };
}

/** Amounts are today's money for one share. Between two knots a value runs straight in time. */
export interface ValueTable {
  readonly price: number;
  /** Whether exercise today would pay more than holding on. */
  readonly paysToday: boolean;
  readonly centre: number;
  readonly width: number;
  readonly cells: number;
  readonly knots: Float64Array;
  /** For each knot, the value of holding on: `cells` + 1 nodes and one to spare. */
  readonly slices: Float32Array;
  /** For each knot, its place among the dates, or −1. */
  readonly knotDates: Int32Array;
  /** For each date: the payoff cash + shares·X, then the low and high ends of ln X where it is taken. */
  readonly exercises: Float64Array;
}

export const EXERCISE_LENGTH = 4;
/** An option that is alive is never worth exactly nothing, so that a mark of 0 means that no trade is left. */
export const LEAST_VALUE = 1e-20;
/** The outermost cells are too wide for their second differences to mean anything. */
const OUTER_CELLS = 4;

function payoffOf({ type, strike }: Instrument, { discount, risky, escrow }: StockTerms): [number, number] {
  const sign = type === "put" ? -1 : 1;
  return [sign * discount * (escrow - strike), sign * discount * risky];
}

function forwardTable({ market }: TableRequest, forward: Forward): ValueTable {
  const [cash, shares] = payoffOf(forward, stockTerms(market, forward.dates)[0]);
  const slice = [cash, cash + shares, shares, shares];
  return {
    price: cash + shares,
    paysToday: false,
    centre: 1,
    width: 1,
    cells: 2,
    knots: Float64Array.of(0, expiryOf(forward)),
    slices: Float32Array.from([...slice, ...slice]),
    knotDates: Int32Array.of(-1, 0),
    exercises: Float64Array.of(cash, shares, -Infinity, Infinity),
  };
}

/** About as far as the stock moves in the option's life, leaving out the far tails, and at least reaching the spot. */
function widthOf({ market }: TableRequest, life: number, centre: number): number {
  const body = mapModels(market.process, (model) => ({ ...model, G: Math.max(model.G, 3), M: Math.max(model.M, 3) }));
  const deviation = Math.sqrt(lawOver(body, 0, life).cumulant(2));
  return Math.min(Math.max(Math.expm1(Math.hypot(deviation, Math.log(centre) / 2)), 1e-5), 4);
}

/** The nodes of a table, which turn a pricer's curves into slices. */
class Nodes {
  private readonly z: Float64Array;
  private readonly x: Float64Array;
  private readonly inverse: Float64Array;
  /** 1 over the gap in z to the next node. */
  private readonly steepness: Float64Array;
  private readonly values: Float64Array;

  constructor(
    private readonly cells: number,
    private readonly centre: number,
    width: number,
  ) {
    [this.z, this.x, this.inverse, this.steepness, this.values] = [0, 1, 2, 3, 4].map(() => new Float64Array(cells));
    for (let node = 0; node < cells; node++) {
      const y = (2 * node) / cells - 1;
      const common = (1 - Math.abs(y)) / width;
      this.inverse[node] = common + Math.max(-y, 0);
      this.z[node] = (common + Math.max(y, 0)) / this.inverse[node];
      this.x[node] = Math.log(centre * this.z[node]);
      if (node > 0) this.steepness[node - 1] = 1 / (this.z[node] - this.z[node - 1]);
    }
  }

  /** A chord lies above its curve by gap²·V″/12 on average, so each node is lowered by that, which leaves no bias. */
  write(out: Float32Array, offset: number, curve: ValueCurve, strike: number): void {
    const { cells, z, x, inverse, steepness, values } = this;
    values[0] = Math.max(curve.below.cash, 0);
    for (let node = 1; node < cells; node++) values[node] = valueAt(curve, x[node]);
    for (let node = 0; node < cells; node++) {
      let value = values[node];
      if (node >= OUTER_CELLS && node <= cells - OUTER_CELLS) {
        const bend = (values[node + 1] - value) * steepness[node] - (value - values[node - 1]) * steepness[node - 1];
        value -= (bend * (z[node + 1] - z[node - 1])) / 24;
      }
      out[offset + node] = strike * Math.max(value, LEAST_VALUE) * inverse[node];
    }
    out[offset + cells] = out[offset + cells + 1] = strike * Math.max(curve.above.shares, 0) * this.centre;
  }
}

function optionTable(request: TableRequest, contract: Contract): ValueTable {
  const { market, knots, pricing, exact } = request;
  const { strike, dates } = contract;
  const surface = valueSurface({ market, contract }, knots, pricing);
  const payoffs = stockTerms(market, dates, contract.cumDividend).map((terms) => payoffOf(contract, terms));
  const atTheMoney = -payoffs[dates.length - 1][0] / payoffs[dates.length - 1][1];
  const centre = atTheMoney > 0 ? atTheMoney : 1;
  const width = widthOf(request, expiryOf(contract), centre);
  const cells = width > 1 ? 2 * request.cells : request.cells;

  const nodes = new Nodes(cells, centre, width);
  const slices = new Float32Array(knots.length * (cells + 2));
  for (let knot = 0; knot < knots.length - 1; knot++) {
    nodes.write(slices, knot * (cells + 2), surface.slices[knot].continuation, strike);
  }
  const knotDates = new Int32Array(knots.length).fill(-1);
  const exercises = new Float64Array(EXERCISE_LENGTH * dates.length);
  dates.forEach((time, date) => {
    const knot = placeAtOrBefore(knots, time);
    const { low, high } = surface.slices[knot].exercise ?? { low: Infinity, high: -Infinity };
    knotDates[knot] = date;
    exercises.set([...payoffs[date], low, high], EXERCISE_LENGTH * date);
  });
  const price = exact ? optionPrice({ market, contract: exact.contract }, exact.pricing) : strike * surface.price;
  const paysToday = (contract.type === "put" ? 1 : -1) * (1 - market.spot / strike) > surface.price;
  return { price, paysToday, centre, width, cells, knots: Float64Array.from(knots), slices, knotDates, exercises };
}

export function valueTable(request: TableRequest): ValueTable {
  const { instrument } = request;
  return instrument.type === "forward" ? forwardTable(request, instrument) : optionTable(request, instrument);
}
