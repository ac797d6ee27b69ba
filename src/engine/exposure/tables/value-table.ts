// An instrument's values and its rules, in the form that paths read fastest.
import { SAME_DATE, stockTerms, type Market } from "../../market/market";
import { placeAtOrBefore, withTimes } from "../../market/times";
import { lawOver } from "../../model/law";
import { mapModels, type Process } from "../../model/process";
import { claimSurface } from "../../pricing/claim/surface";
import { onStandIns } from "../../pricing/option/american/stand-ins";
import type { Pricing } from "../../pricing/pricer";
import { valueAt, type ValueSurface } from "../../pricing/surface";
import { valueSurface } from "../../pricing/valuation";
import { SETTLED, type Claim, type Payment } from "../../product/claim";
import type { Contract } from "../../product/option";
import type { Instrument } from "../../product/position";
import { formOf, needsOf } from "../../product/products";
import { discounted, intrinsic, NO_PAYMENT } from "../../product/zones";
import { Nodes } from "./nodes";
import { INSTANT, standInFor } from "./stand-in";

export interface TableRequest {
  readonly market: Market;
  readonly instrument: Instrument;
  /** Whether the paths step by days, and not from each date to the next. */
  readonly isDaily: boolean;
  /** The times at which it will be read. Without them it can be read at any, a little less closely. */
  readonly reads?: readonly number[];
  readonly cells: number;
  /** How far in ln X it will be read from where its own model's paths go. */
  readonly band: number;
  readonly pricing: Pricing;
}

/** A stretch of X in which a trade in some state pays, or leaves that state, on a date. */
export interface TableZone extends Payment {
  readonly date: number;
  readonly state: number;
  readonly low: number;
  readonly high: number;
  readonly next: number;
}

/** Amounts are today's money for one unit. Between two knots a value runs straight in time. */
export interface ValueTable {
  /** The surface's own, which is good to its tolerance. */
  readonly price: number;
  readonly dates: readonly number[];
  /** When each date's payments come on average. For an American that is before the date. */
  readonly meanTimes: readonly number[];
  readonly states: number;
  /** In order of date. */
  readonly zones: readonly TableZone[];
  readonly centre: number;
  readonly width: number;
  readonly cells: number;
  readonly knots: readonly number[];
  /** For each knot, its place among the dates, or −1. */
  readonly knotDates: Int32Array;
  /** A slice of `Nodes` for each state: just after each knot, and then just before each date. */
  readonly slices: Float32Array;
}

/** A trade that is alive is never worth exactly nothing, so that a mark of 0 means that no trade is left. */
const LEAST_VALUE = 1e-20;
/** A table has a slice at each time that it is read, up to this many. */
const MOST_EXACT_KNOTS = 400;

/** What a pricer makes of an instrument. */
interface Solution extends Pick<ValueTable, "price" | "dates" | "meanTimes" | "states" | "zones" | "knots" | "centre"> {
  /** Writes the value of going on from a knot at increasing x. Gives that at X = 0, and its slope far above. */
  sample(knot: number, state: number, x: Float64Array, out: Float64Array): [number, number];
}

function knotsFor(dates: readonly number[], reads?: readonly number[]): number[] {
  const life = dates[dates.length - 1];
  const own = [0, ...dates];
  const count = reads ? 1 + placeAtOrBefore(reads, life) : Infinity;
  if (reads && count <= MOST_EXACT_KNOTS) return withTimes(own, reads.slice(0, count), life / 4096);
  // A value bends fastest just before expiry.
  const periods = reads ? 64 : 16;
  const even = Array.from({ length: periods }, (_, period) => (life * period) / periods);
  const closing = [2, 4, 8].map((part) => life * (1 - 1 / periods / part));
  return withTimes(withTimes(own, even, life / periods / 2), closing, life / periods / 16);
}

function solveOption({ market, isDaily, reads, band, pricing }: TableRequest, option: Contract): Solution {
  const { contract, startsToday, meanTimes } = standInFor(market, option, isDaily);
  const { type, strike, dates, cumDividend } = contract;
  const knots = knotsFor(dates, reads);
  const solve = (own: Pricing): ValueSurface => valueSurface({ market, contract }, knots, own, band);
  const surface = option.american ? onStandIns(pricing, solve) : solve(pricing);
  // Exercise today is one more date, with the first date's region and today's values.
  const lead = startsToday ? [INSTANT / 2] : [];
  const payoffs = stockTerms(market, [...lead, ...dates], cumDividend).map((terms) =>
    discounted(terms, intrinsic(type, strike)),
  );
  const zones = payoffs.flatMap((payoff, date): TableZone[] => {
    const region = surface.slices[placeAtOrBefore(knots, dates[Math.max(date - lead.length, 0)])].exercise;
    if (!region) return [];
    return [{ date, state: 0, low: Math.exp(region.low), high: Math.exp(region.high), ...payoff, next: SETTLED }];
  });
  const { cash, shares } = payoffs[payoffs.length - 1];
  return {
    price: strike * surface.price,
    dates: [...lead, ...dates],
    meanTimes: [...lead.map((time) => time / 2), ...meanTimes],
    states: 1,
    zones,
    knots: [0, ...lead, ...knots.slice(1)],
    centre: -cash / shares > 0 ? -cash / shares : 1,
    sample(knot, _, x, out) {
      const curve = surface.slices[Math.max(knot - lead.length, 0)].continuation;
      for (let node = 0; node < x.length; node++) out[node] = strike * valueAt(curve, x[node]);
      return [strike * curve.below.cash, strike * Math.max(curve.above.shares, 0)];
    },
  };
}

/**
 * A European call is its put and a forward, so that a book which is flat by parity is flat on every path. The put is
 * held above what parity allows, which its grid's error could break.
 */
function solveEuropean(request: TableRequest, option: Contract): Solution {
  const put = solveOption(request, { ...option, type: "put" });
  const { cash, shares } = discounted(
    stockTerms(request.market, option.dates, option.cumDividend)[0],
    intrinsic("call", option.strike),
  );
  const size = Number(option.type === "call");
  const zone = { date: 0, state: 0, low: Math.max(-cash / shares, 0), high: Infinity, cash, shares, next: SETTLED };
  let growth: Float64Array | undefined;
  return {
    ...put,
    price: Math.max(put.price + size * (cash + shares), 0),
    zones: size ? [zone] : put.zones,
    sample(knot, state, x, out) {
      put.sample(knot, state, x, out);
      growth ??= x.map(Math.exp);
      for (let node = 0; node < x.length; node++) {
        const forward = cash + shares * growth[node];
        out[node] = Math.max(out[node], -forward) + size * forward;
      }
      return [Math.max(-cash, 0) + size * cash, size * shares];
    },
  };
}

function solveClaim({ market, instrument, reads, band, pricing }: TableRequest, claim: Claim): Solution {
  const { dates } = claim;
  const knots = knotsFor(dates, reads);
  const surface = claimSurface(
    claim,
    market.process,
    knots,
    pricing.accuracy.tolerance * needsOf(instrument).level,
    band,
  );
  const zones = surface.rules.flatMap((states, date) =>
    states.flatMap((rule, state) =>
      rule
        .map(({ upTo, cash, shares, next }, zone) => {
          return { date, state, low: rule[zone - 1]?.upTo ?? 0, high: upTo, cash, shares, next };
        })
        .filter(({ cash, shares, next }) => next !== state || cash !== 0 || shares !== 0),
    ),
  );
  const edges = zones.slice(0, 8).flatMap(({ low, high }) => [low, high]);
  return {
    price: surface.price,
    dates,
    meanTimes: dates,
    states: claim.rules[0].length,
    zones,
    knots,
    centre: edges.find((edge) => edge > 0.1 && edge < 10) ?? 1,
    sample(knot, state, x, out) {
      surface.sample(knot, state, x, out);
      const { below, above } = surface.farField(knot, state);
      return [below.cash, above.shares];
    },
  };
}

/** About as far as the stock moves in a life, leaving out the far tails, and at least reaching the spot. */
function widthOf(process: Process, life: number, centre: number): number {
  const body = mapModels(process, (model) => ({ ...model, G: Math.max(model.G, 3), M: Math.max(model.M, 3) }));
  const deviation = Math.sqrt(lawOver(body, 0, life).cumulant(2));
  return Math.min(Math.max(Math.expm1(Math.hypot(deviation, Math.log(centre) / 2)), 1e-5), 4);
}

/** Of an instrument that needs a model. */
export function valueTable(request: TableRequest): ValueTable {
  const { market, instrument } = request;
  const form = formOf(instrument, market);
  if ("linear" in form) throw new RangeError("A linear claim has no table.");
  const solve = ({ option }: { option: Contract }): Solution =>
    (option.dates.length > 1 || option.american ? solveOption : solveEuropean)(request, option);
  const { sample, ...solution } = "option" in form ? solve(form) : solveClaim(request, form.claim);
  const { dates, states, zones, knots, centre } = solution;
  const width = widthOf(market.process, dates[dates.length - 1], centre);
  // A claim bends at its barrier as well as its strike.
  const nodes = new Nodes(request.cells * (width > 1 || "claim" in form ? 2 : 1), centre, width);
  const { cells, stride, x } = nodes;
  const slices = new Float32Array((knots.length + dates.length) * states * stride);
  const slice = (place: number, state: number): Float32Array =>
    slices.subarray((place * states + state) * stride, (place * states + state + 1) * stride);

  const [values, least] = [new Float64Array(x.length), needsOf(instrument).mayBeNegative ? -Infinity : LEAST_VALUE];
  for (let knot = 0; knot < knots.length - 1; knot++) {
    for (let state = 0; state < states; state++) {
      nodes.write(slice(knot, state), values, ...sample(knot, state, x, values), least);
    }
  }
  const dateKnots = dates.map((time) => placeAtOrBefore(knots, time - SAME_DATE / 2));
  const knotDates = new Int32Array(knots.length).fill(-1);
  dateKnots.forEach((knot, date) => {
    knotDates[knot] = date;
    for (let state = 0; state < states; state++) slice(knots.length + date, state).set(slice(knot, state));
  });
  for (const zone of zones) {
    const { date, state, low, high, next } = zone;
    const before = slice(knots.length + date, state);
    nodes.addWithin(before, low, high, NO_PAYMENT, slice(dateKnots[date], state), -1);
    nodes.addWithin(before, low, high, zone, next >= 0 ? slice(dateKnots[date], next) : undefined);
  }
  // So today's slice has today's exercise.
  if (dates[0] < INSTANT) slice(0, 0).set(slice(knots.length, 0));
  return { ...solution, width, cells, knotDates, slices };
}

/** Today's value if X started at `scale`, a little less closely than the table's own price. */
export function priceAt({ slices, cells, centre, width }: ValueTable, scale: number): number {
  const z = scale / centre;
  const size = Math.abs(z - 1) + width * Math.min(z, 1);
  const place = (((z - 1) / size + 1) * cells) / 2;
  const node = Math.floor(place);
  return size * (slices[node] + (place - node) * (slices[node + 1] - slices[node]));
}
