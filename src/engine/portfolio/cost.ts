// Forecasts for one thread, good to a factor of a few on ordinary models. They are made before any memory is taken.
import { hasCalls } from "../exposure/margin/account";
import { pilotPaths } from "../exposure/paths/quantile-bins";
import { allLevels, type Levels } from "../exposure/paths/quantiles";
import { BATCHES } from "../exposure/paths/values.kernel";
import { expiryOf } from "../product/option";
import { StepLaws } from "../simulation/step-laws";
import { BLOCK, type Cost, type PathSpec } from "../simulation/sampling";
import { DAY, placeAtOrBefore } from "../market/times";
import type { SetTerms, SetTrade, Setting } from "./simulation";

/** Seconds on one path: to read a table, to draw up and sum a row, to count a row's PFE, and to weigh a row by default. */
const [READING, SUMMING, COUNTING, WEIGHING] = [2e-9, 3.3e-9, 4e-9, 2e-8];
/** Seconds for a table, and for each of its slices. */
const TABLE = { fast: 1e-3, COS: 2e-3, FPDE: 3e-3 };
const SLICE = { fast: 4e-5, COS: 1e-4, FPDE: 1e-4 };
const AMERICAN_DATES = 400;
/** Sets are simulated in waves that hold about this many bytes of tables and sums. */
const WAVE_BYTES = 160e6;

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, next) => total + next, 0);

function callsADay({ margin }: SetTerms): number {
  return hasCalls(margin) && margin.minimumTransfer > 0 ? 1 : 0;
}

function readingsOf(set: SetTerms, { position }: SetTrade): number {
  return (1 + placeAtOrBefore(set.rows, expiryOf(position))) * (hasCalls(set.margin) ? 2 : 1);
}

/** A table's cells: its chords must err by well under the sampling error. Many small errors cancel in a crowded set. */
export function cellsFor(paths: number, betweenRows: boolean): number {
  return (betweenRows ? 128 : 256) * 2 ** Math.max(0, Math.ceil(Math.log10(paths) / 2 - 2.4));
}

function slicesOf(set: SetTerms, trade: SetTrade): number {
  const { position } = trade;
  if (position.type === "forward") return 0;
  const dates = position.american ? AMERICAN_DATES : position.dates.length;
  return dates + (trade.betweenRows ? 16 : Math.min(readingsOf(set, trade), 400));
}

/** To net a set's trades on one path. It leaves out PFE and credit, so that neither changes how a run is cut up. */
export function nettingSeconds(set: SetTerms): number {
  const readings = sum(
    set.trades.map((trade) => readingsOf(set, trade) + (callsADay(set) * expiryOf(trade.position)) / DAY),
  );
  return READING * readings + SUMMING * set.rows.length;
}

/** To draw the stocks that these sets read. Refuses a sampler that cannot. */
export function walkCost(walk: PathSpec, sets: readonly SetTerms[]): Cost {
  const horizon = Math.max(0, ...sets.map((set) => set.horizon));
  const stocks = new Set([...walk.tilted, ...sets.flatMap(({ trades }) => trades.map(({ stock }) => stock))]);
  const costs = [...stocks].map((stock) => new StepLaws(walk, stock, horizon).cost());
  const reads = sum(sets.map((set) => set.rows.length * (set.margin ? 2 : 1) + (callsADay(set) * set.horizon) / DAY));
  const distinct = sets.every((set) => set.isCrowded && !callsADay(set))
    ? Math.min(reads, 500)
    : Math.min(reads, (2 * horizon) / DAY + 500);
  return {
    seconds: sum(costs.map(({ seconds }) => seconds)),
    bytes: sum(costs.map(({ bytes }) => bytes)) + 4 * BLOCK * distinct * stocks.size,
  };
}

/** What a computation does with each set, in multiples of a profile's work. */
export interface Effort extends Levels {
  readonly tables: number;
  readonly nettings: number;
  /** How many tallies of one batch it keeps for each trade. */
  readonly talliesATrade: number;
}

export function profileEffort({ levels, periodLevels }: Levels): Effort {
  return { levels, periodLevels, tables: 1, nettings: 1, talliesATrade: 0 };
}

export interface SetCost {
  readonly tableSeconds: number;
  readonly pathSeconds: number;
  readonly bytes: number;
}

export function setCost({ walk, pricing: { pricer } }: Setting, set: SetTerms, effort: Effort): SetCost {
  const { paths } = walk.sampling;
  const [rows, trades, levels] = [set.rows.length, set.trades.length, allLevels(effort)];
  const slices = set.trades.map((trade) => slicesOf(set, trade));
  const tableBytes = sum(slices.map((count, trade) => 4 * count * cellsFor(paths, set.trades[trade].betweenRows)));
  const perRow = COUNTING * levels.length + (set.wrongWay ? WEIGHING : 0) + SUMMING * trades * effort.talliesATrade;
  const pilot = levels.length > 0 ? 16 * pilotPaths(paths, levels) : 0;
  const sums = 32 * BATCHES + 6e3 * Math.min(levels.length, 8) + 40 * trades * effort.talliesATrade;
  return {
    tableSeconds: effort.tables * (TABLE[pricer] * trades + SLICE[pricer] * sum(slices)),
    pathSeconds: paths * (effort.nettings * nettingSeconds(set) + perRow * rows),
    // A part's sums are held where they are made, on their way, and in the total.
    bytes: effort.tables * (tableBytes + 4 * BLOCK * trades) + rows * (3 * sums + pilot),
  };
}

/** The places of the sets, in groups that are simulated together. Each group walks the same paths again. */
export function wavesOf(places: readonly number[], costs: readonly SetCost[]): number[][] {
  const total = sum(places.map((place) => costs[place].bytes));
  const each = total / Math.ceil(total / WAVE_BYTES);
  const waves: number[][] = [];
  let bytes = Infinity;
  for (const place of places) {
    if (bytes + costs[place].bytes / 2 > each) [waves[waves.length], bytes] = [[], 0];
    waves[waves.length - 1].push(place);
    bytes += costs[place].bytes;
  }
  return waves;
}

export function simulationCost(setting: Setting, sets: readonly SetTerms[], effort: Effort): Cost {
  const costs = sets.map((set) => setCost(setting, set, effort));
  const waves = wavesOf([...sets.keys()], costs);
  const walk = walkCost(setting.walk, sets);
  const walks = Math.min(effort.tables, 3);
  const ledger = 8 * BLOCK * Math.max(...sets.map((set) => 4 * set.rows.length + (callsADay(set) * set.horizon) / DAY));
  const profiles = 40 * BATCHES * sum(sets.map(({ rows }) => rows.length));
  const widest = Math.max(...waves.map((wave) => sum(wave.map((place) => costs[place].bytes))));
  return {
    seconds:
      sum(costs.map(({ tableSeconds, pathSeconds }) => tableSeconds + pathSeconds)) +
      walks * waves.length * walk.seconds,
    bytes: widest + walks * walk.bytes + ledger + profiles,
  };
}
