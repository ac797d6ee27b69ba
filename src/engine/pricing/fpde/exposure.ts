import type { CarriedExposure } from "../../released/pricer";
import type { Trade } from "../../released/trade";
import { EE_SCALE, falling, PFE_SCALE, type Accuracy, type ExpectedExposure } from "../pricer";
import type { Interval } from "../surface";
import { solveBackward, type Continuation } from "./backward";
import { refuseFaintBoundary } from "./faint";
import { Survivors } from "./forward";
import { Grid, type Resolution } from "./grid";
import { demandOf, inMoney, priceOf, priceTimes } from "./price";
import { paysEarly, unitPut, type UnitPut } from "../unit-put";
import { extrapolate, mostNodes, refine, smooths, windowTolerance, type Solution } from "./refine";
import { densityWindow, valueWindow, type Window } from "./window";

/** Errors allowed, in tolerances: a fifth under what is promised. */
const ALLOWANCE = { paid: 0.8 * EE_SCALE.FPDE, alive: 0.8 * PFE_SCALE.FPDE, pfe: 0.8 * PFE_SCALE.FPDE };
/** A quantile is beside a spike if this share of the paths lies within so many cells of it. */
const CROWD = { share: 0.1, cells: 8 };
/** Doubles kept from the backward pass. Past this it is run again, so that memory does not grow with the dates. */
const MOST_KEPT = 2 ** 22;

/** Amounts are over the trade's strike, with an entry for each time before expiry. */
interface Carried {
  readonly price: number;
  readonly regions: (Interval | null)[];
  /** The discounted payoff of all exercise so far. Discounted value is a martingale, so EE is the price less this. */
  readonly paid: number[];
  readonly alive: number[];
  readonly pfe: number[][];
  /**
   * A grid too coarse for the density can put a quantile where the option is worthless, and so can the next grids.
   * These are what each PFE might then be: zero unless the value triples within two cells. A quantile beside
   * a spike can likewise stay a cell out on several grids running, so there the doubt is the value of a cell.
   */
  readonly doubts: number[];
}

function windowsFor(put: UnitPut, levels: readonly number[], accuracy: Accuracy): [Window, Window] {
  const rarity = Math.min(1, ...levels.map((level) => 40 * Math.min(level, 1 - level)));
  const demand = demandOf(put, accuracy, "exposure");
  const values = valueWindow(put, { ...demand, valueError: demand.valueError * rarity });
  const error = (rarity * windowTolerance(accuracy)) / (10 * Math.max(1, put.scale));
  return [values, densityWindow(put, values.core, 1 - Math.max(0.5, ...levels), error)];
}

/** Finds the boundary going back, carries the density forward through it, and reads the values at its quantiles. */
function carry(
  put: UnitPut,
  [values, density]: readonly Window[],
  resolution: Resolution,
  times: readonly number[],
  levels: readonly number[],
): Carried {
  const grid = new Grid(put, values, resolution);
  const regions: (Interval | null)[] = times.map(() => null);
  const kept: Continuation[] = [];
  const keep = levels.length > 0 && times.length * grid.size <= MOST_KEPT;
  const today = solveBackward(grid, keep || paysEarly(put) ? times : priceTimes(put), (continuation, row) => {
    regions[row] = continuation.exercise;
    if (keep) kept.unshift(continuation.copy());
  });
  const paid = [0];
  const alive = [1];
  // Today's PFE is the price, so its row is left at 0.
  const quantiles = [levels.map(() => Infinity)];
  const crowded = [levels.map(() => false)];
  const cell = (density.high - density.low) / resolution.nodes;
  if (times.length > 2) {
    const spiky = put.model.Y < 1 && !smooths(put, times, cell);
    const survivors = new Survivors(new Grid(put, density, resolution));
    for (let row = 1; row < times.length - 1; row++) {
      paid.push(paid[row - 1] + put.scale * survivors.advance(times[row], regions[row]));
      alive.push(survivors.alive);
      quantiles.push(levels.map((level) => survivors.quantile(1 - level)));
      const inward = (level: number): number =>
        survivors.quantile(1 - level + Math.sign(level - 0.5 || 1) * CROWD.share);
      crowded.push(levels.map((level, i) => spiky && Math.abs(inward(level) - quantiles[row][i]) < CROWD.cells * cell));
    }
  }
  const pfe = levels.map(() => paid.map(() => 0));
  const doubts = pfe.flat();
  const read = (continuation: Continuation, row: number): void =>
    quantiles[row].forEach((x, level) => {
      pfe[level][row] = continuation.overStrike(x);
      const beside = continuation.overStrike(x - 2 * cell);
      const overOneCell = crowded[row][level] ? (beside - pfe[level][row]) / 2 : 0;
      doubts[row * levels.length + level] = Math.max(0, beside - 3 * pfe[level][row], overOneCell);
    });
  if (keep) kept.forEach(read);
  else if (levels.length > 0) solveBackward(grid, times, read);
  return { price: today.overStrike(put.moneyness), regions, paid, alive, pfe, doubts };
}

function readingsOf({ paid, alive, pfe, doubts }: Carried): number[] {
  return [
    ...paid.map((amount) => amount / ALLOWANCE.paid),
    ...alive.map((chance) => chance / ALLOWANCE.alive),
    ...[...pfe.flat(), ...doubts].map((amount) => amount / ALLOWANCE.pfe),
  ];
}

function extrapolateRows(coarse: readonly number[], fine: readonly number[]): number[] {
  return fine.map((value, row) => extrapolate(coarse[row], value));
}

function discountedEE(put: UnitPut, price: number, coarse: Carried, fine: Carried): number[] {
  return falling(extrapolateRows(coarse.paid, fine.paid).map((paid) => price - (paid * put.notional) / put.scale));
}

export function exposureOf(
  put: UnitPut,
  times: readonly number[],
  levels: readonly number[],
  accuracy: Accuracy,
): CarriedExposure {
  const price = priceOf(put, accuracy);
  const windows = windowsFor(put, levels, accuracy);
  const solve = (resolution: Resolution): Carried & Solution => {
    const carried = carry(put, windows, resolution, times, levels);
    return { ...carried, readings: readingsOf(carried) };
  };
  const { coarse, fine } = refine({ put, windows, times, solve }, accuracy);
  refuseFaintBoundary(put, fine.regions, accuracy.tolerance);
  const strike = put.notional / put.scale;
  return {
    price,
    discountedEE: discountedEE(put, price, coarse, fine),
    alive: falling(extrapolateRows(coarse.alive, fine.alive)),
    pfe: fine.pfe.map((series, level) => {
      const later = extrapolateRows(coarse.pfe[level], series).slice(1);
      return [price, ...later.map((value) => strike * Math.max(0, value)), 0];
    }),
  };
}

export function freeze(put: UnitPut, accuracy: Accuracy, withExposure: boolean): (bumped: Trade) => ExpectedExposure {
  const windows = windowsFor(put, [], accuracy);
  const timesOf = (bumped: UnitPut): number[] => (withExposure ? [0, ...bumped.dates] : priceTimes(bumped));
  const run = (bumped: UnitPut, resolution: Resolution): Carried => {
    if (withExposure) return carry(bumped, windows, resolution, timesOf(bumped), []);
    const today = solveBackward(new Grid(bumped, windows[0], resolution), timesOf(bumped));
    return { price: today.overStrike(bumped.moneyness), regions: [], paid: [], alive: [], pfe: [], doubts: [] };
  };
  const solve = (resolution: Resolution): Carried & Solution => {
    const carried = run(put, resolution);
    return { ...carried, readings: [carried.price, ...readingsOf(carried)] };
  };
  const times = timesOf(put);
  const { resolutions, fine: base } = refine({ put, windows, times, solve }, accuracy);
  if (withExposure) refuseFaintBoundary(put, base.regions, accuracy.tolerance);
  // Differences magnify what error is left, so they get one more doubling than the price.
  const factor = resolutions.length > 1 && resolutions[1].nodes < mostNodes(times.length - 1) ? 2 : 1;
  return (trade) => {
    const bumped = unitPut(trade);
    const [coarse, fine = coarse] = resolutions.map((size) => run(bumped, { ...size, nodes: factor * size.nodes }));
    const price = inMoney(bumped, extrapolate(coarse.price, fine.price));
    return { price, discountedEE: withExposure ? discountedEE(bumped, price, coarse, fine) : [] };
  };
}
