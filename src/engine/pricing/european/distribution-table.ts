import { stockTerms, type Market } from "../../market/market";
import { findRoot } from "../../numerics/roots";
import { Distribution } from "../../model/distribution";
import { lawOver } from "../../model/law";

/** The law of the spot at expiry. The density is per unit of spot. */
export interface DensityTable {
  readonly spots: number[];
  readonly density: number[];
  readonly cumulative: number[];
}

interface Row {
  /** ln X */
  readonly x: number;
  /** Less the cash dividends still to come. */
  readonly spot: number;
  readonly density: number;
  readonly cumulative: number;
}

const ROWS = 201;
const FIRST_ROWS = 9;
/** The probability left out on each side. */
const TAIL = 1e-4;
/** The most that is ever left out on the left. */
const SHOULDER = 0.01;
/** Spots stay within e to this power of 1, so that they and their densities are finite. */
const LARGEST_LOG = 600;
/** Spots stay this share above the dividends still to come, so that rounding keeps them apart. */
const LEAST_ABOVE_ESCROW = 1e-8;
/** Rows come no closer than this in log-spot. */
const FINEST_STEP = 1e-6;
/** A gap too narrow to split holds a spike if the trapezoid rule misses this much probability in it. */
const SPIKE_MISS = 1e-4;
/** How much an even look counts, beside the trapezoid rule's error, in choosing where the next row goes. */
const EVENNESS = 0.01;

/** Rows placed so that straight lines between them draw the density well and enclose the cumulative. */
export function densityTable(market: Market, expiry: number): DensityTable {
  const distribution = new Distribution(lawOver(market.process, 0, expiry));
  const [{ risky, escrow }] = stockTerms(market, [expiry]);
  const logSpot = Math.log(risky);
  const rowAt = (x: number): Row => {
    const spot = Math.exp(logSpot + x);
    return { x, spot, density: distribution.density(x) / spot, cumulative: distribution.below(x) };
  };
  const least = Math.max(-LARGEST_LOG, Math.log(LEAST_ABOVE_ESCROW * escrow)) - logSpot;
  const [low, high] = bulkOf(distribution, least, LARGEST_LOG - logSpot);
  const finest = Math.min(FINEST_STEP, 1e-4 * (high - low));
  const rows = Array.from({ length: FIRST_ROWS }, (_, index) => rowAt(low + ((high - low) * index) / (FIRST_ROWS - 1)));
  const width = rows[FIRST_ROWS - 1].spot - rows[0].spot;
  const splittable = (left: Row, right: Row): boolean => right.x - left.x >= 2 * finest;
  const need = (left: Row, right: Row): number => {
    const unevenness = (right.cumulative - left.cumulative) ** 2 + ((right.spot - left.spot) / width) ** 2;
    return splittable(left, right) ? trapezoidMiss(left, right) + EVENNESS * unevenness : -1;
  };
  while (rows.length < ROWS) {
    const needs = rows.slice(1).map((right, index) => need(rows[index], right));
    const gap = needs.indexOf(Math.max(...needs));
    rows.splice(gap + 1, 0, rowAt((rows[gap].x + rows[gap + 1].x) / 2));
  }
  const spiked = (left: Row, right: Row): boolean =>
    !splittable(left, right) && trapezoidMiss(left, right) > SPIKE_MISS;
  let reached = 0;
  return {
    spots: rows.map((row) => row.spot + escrow),
    // Beside a spike too narrow to draw, or infinite, a row shows the mean density between its neighbours.
    density: rows.map((row, index) => {
      const [left, right] = [rows[index - 1] ?? row, rows[index + 1] ?? row];
      const mean = (right.cumulative - left.cumulative) / (right.spot - left.spot);
      return spiked(left, row) || spiked(row, right) ? mean : row.density;
    }),
    // Rounding must not make it fall where it is flat.
    cumulative: rows.map((row) => (reached = Math.max(reached, row.cumulative))),
  };
}

function trapezoidMiss(left: Row, right: Row): number {
  const area = ((left.density + right.density) / 2) * (right.spot - left.spot);
  return Math.abs(area - (right.cumulative - left.cumulative));
}

/** A little more than the log-returns between the two tail quantiles, as far as they lie between `least` and `most`. */
function bulkOf(distribution: Distribution, least: number, most: number): [number, number] {
  const quantile = (probability: number): number => {
    const excess = (x: number): number => distribution.below(x) - probability;
    if (excess(least) >= 0) return least;
    return excess(most) <= 0 ? most : findRoot(excess, least, most, FINEST_STEP / 10);
  };
  const [far, shoulder, median, high] = [TAIL, SHOULDER, 0.5, 1 - TAIL].map(quantile);
  // With G < 1 the density climbs without bound toward a spot of 0. Stop before that dwarfs the rest.
  const atMedian = distribution.density(median);
  const overMedian = (x: number): number => distribution.density(x) - atMedian * Math.exp(x - median);
  const low = overMedian(far) > 0 && overMedian(shoulder) < 0 ? findRoot(overMedian, far, shoulder, 1e-3) : far;
  const margin = 0.01 * Math.min(high - low, 1) + FINEST_STEP;
  return [low - margin, high + margin];
}
