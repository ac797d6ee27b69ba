// Forecasts for one thread, good to a factor of a few on ordinary models. They are made before any memory is taken, and
// decide only how a run is cut up and whether it is refused.
import { hasCalls } from "../exposure/margin/account";
import { pilotPaths } from "../exposure/paths/quantile-bins";
import { allLevels, type Levels } from "../exposure/paths/quantiles";
import { BATCHES } from "../exposure/paths/values.kernel";
import { DAY, placeAtOrBefore } from "../market/times";
import { maturityOf } from "../product/position";
import { needsOf } from "../product/products";
import { BLOCK, type Cost, type Driver } from "../simulation/sampling";
import { StepLaws } from "../simulation/step-laws";
import { textOf } from "./keys";
import { driversIn, type SetTerms, type Setting } from "./simulation";

/** Seconds on one path: to read a table, to draw up and sum a row, to count a row's PFE, and to weigh a row by default. */
const [READING, SUMMING, COUNTING, WEIGHING] = [2e-9, 3.3e-9, 4e-9, 2e-8];
/** Seconds for a table, and for each of its slices. */
const TABLE = { fast: 1e-3, COS: 2e-3, FPDE: 3e-3 };
const SLICE = { fast: 4e-5, COS: 1e-4, FPDE: 1e-4 };
const AMERICAN_DATES = 400;
/** Sets are simulated in waves that hold about this many bytes of tables and sums. */
const WAVE_BYTES = 200e6;
/** Seconds that a part should take. A long profile has longer ones, so that sending and merging them stays cheap. */
const [PART, PART_PER_ROW] = [0.02, 2e-5];

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, next) => total + next, 0);

function callsADay({ margin }: SetTerms): number {
  return hasCalls(margin) && margin.minimumTransfer > 0 ? 1 : 0;
}

/** A table's cells: its chords must err by well under the sampling error. Those of many trades that do not lead cancel. */
export function cellsFor(paths: number, isLeading: boolean): number {
  return (isLeading ? 256 : 128) * 2 ** Math.max(0, Math.ceil(Math.log10(paths) / 2 - 2.4));
}

/** What a computation does with each set, in multiples of a profile's work. */
export interface Effort extends Levels {
  readonly nettings: number;
  /** How many tallies without batches it keeps for each trade. */
  readonly talliesATrade: number;
  /** The share of the rows on which it keeps batches. */
  readonly batched: number;
}

export function profileEffort({ levels, periodLevels }: Levels): Effort {
  return { levels, periodLevels, nettings: 1, talliesATrade: 0, batched: 1 };
}

/** One set's share of a wave. */
export interface SetCost {
  readonly set: SetTerms;
  readonly tableSeconds: number;
  readonly pathSeconds: number;
  readonly bytes: number;
}

/** `valued` are the places of the trades that it must value, where it takes the others from another set. */
export function setCost(setting: Setting, set: SetTerms, effort: Effort, valued = [...set.trades.keys()]): SetCost {
  const [{ paths }, { pricer }, { rows, leading }] = [setting.sampling, setting.pricing, set.grid];
  const levels = allLevels(effort);
  let [readings, tableSeconds, tradeBytes] = [0, 0, 0];
  for (const trade of valued) {
    const { position, stock } = set.trades[trade];
    const [{ valuedAs, endsAnyTime }, life] = [needsOf(position), maturityOf(position)];
    const reads = (1 + placeAtOrBefore(rows, life)) * (hasCalls(set.margin) ? 2 : 1);
    const dates = endsAnyTime ? AMERICAN_DATES : position.dates.length;
    readings += reads * (stock.defaultFactor === 1 ? 1 : 2) + dates / 2 + (callsADay(set) * life) / DAY;
    // Its flows, and its coupons.
    tradeBytes += 4 * BLOCK * (3 + (valuedAs === "option" ? 0 : dates));
    if (valuedAs === "linear" || stock.tabulated) continue;
    const slices = (dates + (leading[trade] ? Math.min(reads, 400) : 16)) * (valuedAs === "claim" ? 2 : 1);
    tableSeconds += TABLE[pricer] + SLICE[pricer] * slices;
    tradeBytes += 4 * (slices + dates) * cellsFor(paths, leading[trade]) * (valuedAs === "claim" ? 2 : 1);
  }
  const tallies = set.trades.length * effort.talliesATrade;
  const perRow = SUMMING * (1 + tallies) + COUNTING * levels.length + (set.wrongWay ? WEIGHING : 0);
  const sample = levels.length > 0 ? 16 * pilotPaths(paths, levels) : 0;
  const sums = 32 * BATCHES * effort.batched + 6e3 * Math.min(levels.length, 8) + 40 * (1 + tallies);
  return {
    set,
    tableSeconds,
    pathSeconds: paths * (effort.nettings * READING * readings + perRow * rows.length),
    // A part's sums are held where they are made, on their way, and in the total.
    bytes: tradeBytes + rows.length * (3 * sums + sample),
  };
}

/** To draw the stocks that these sets read. Refuses a sampler that cannot. */
export function drawingCost({ sampling }: Setting, sets: readonly SetTerms[]): Cost {
  const drawn = new Map<string, { driver: Driver; set: SetTerms; reads: number }>();
  for (const set of sets) {
    const { rows, horizon, leading } = set.grid;
    // Rows that no trade decides are mostly those of other sets too.
    const reads = (leading.includes(true) ? rows.length : 20) * (set.margin ? 2 : 1) + (callsADay(set) * horizon) / DAY;
    for (const driver of new Set(driversIn(set))) {
      const key = textOf(driver) + set.tilted.map(textOf).join();
      const known = drawn.get(key) ?? { driver, set, reads: 150 };
      drawn.set(key, { driver, set: horizon > known.set.grid.horizon ? set : known.set, reads: known.reads + reads });
    }
  }
  const costs = [...drawn.values()].map(({ driver, set: { steps, tilted, grid }, reads }) => {
    const spec = { sampling, drivers: [driver, ...tilted], steps, tilted: tilted.map((_, own) => own + 1) };
    const { seconds, bytes } = new StepLaws(spec, 0, grid.horizon).cost();
    return { seconds, bytes: bytes + 4 * BLOCK * Math.min(reads, (2 * grid.horizon) / DAY + 500) };
  });
  return { seconds: sum(costs.map(({ seconds }) => seconds)), bytes: sum(costs.map(({ bytes }) => bytes)) };
}

/** Some sets that are simulated together, by their places, and the forecast seconds of each stage. */
export interface Wave {
  readonly places: readonly number[];
  readonly tables: number;
  readonly pilot: number;
  readonly paths: number;
  readonly bytes: number;
  readonly blocksPerPart: number;
}

export const secondsOf = ({ tables, pilot, paths }: Wave): number => tables + pilot + paths;

function waveOf(setting: Setting, costs: readonly SetCost[], places: readonly number[]): Wave {
  const own = places.map((place) => costs[place]);
  const sets = own.map(({ set }) => set);
  const drawing = drawingCost(setting, sets);
  const paths = sum(own.map(({ pathSeconds }) => pathSeconds)) + drawing.seconds;
  const perBlock = (paths * BLOCK) / Math.max(setting.sampling.paths, BLOCK);
  const wanted = Math.max(PART, PART_PER_ROW * sum(sets.map(({ grid }) => grid.rows.length)));
  const cubes = sets.reduce(
    (most, set) => Math.max(most, 4 * set.grid.rows.length + (callsADay(set) * set.grid.horizon) / DAY),
    0,
  );
  return {
    places,
    tables: sum(own.map(({ tableSeconds }) => tableSeconds)),
    pilot: sets.some(({ grid }) => grid.leading.includes(false)) ? perBlock : 0,
    paths,
    bytes: sum(own.map(({ bytes }) => bytes)) + drawing.bytes + 8 * BLOCK * cubes,
    blocksPerPart: 2 ** Math.max(0, Math.round(Math.log2(wanted / perBlock))),
  };
}

/** The sets in groups that share a measure and fit in memory. Each group draws its paths again. */
export function wavesOf(setting: Setting, costs: readonly SetCost[]): Wave[] {
  const measures = new Map<string, number[]>();
  costs.forEach(({ set: { steps, tilted } }, place) => {
    const key = [steps && textOf(steps), ...tilted.map(textOf)].join();
    if (!measures.get(key)?.push(place)) measures.set(key, [place]);
  });
  return [...measures.values()].flatMap((places) => {
    const total = sum(places.map((place) => costs[place].bytes));
    const each = total / Math.ceil(total / WAVE_BYTES);
    const groups: number[][] = [];
    let bytes = Infinity;
    for (const place of places) {
      if (bytes + costs[place].bytes / 2 > each) [groups[groups.length], bytes] = [[], 0];
      groups[groups.length - 1].push(place);
      bytes += costs[place].bytes;
    }
    return groups.map((group) => waveOf(setting, costs, group));
  });
}

export function costOf(setting: Setting, costs: readonly SetCost[]): Cost {
  const waves = wavesOf(setting, costs);
  const profiles = 40 * BATCHES * sum(costs.map(({ set }) => set.grid.rows.length));
  return { seconds: sum(waves.map(secondsOf)), bytes: Math.max(0, ...waves.map(({ bytes }) => bytes)) + profiles };
}

export function simulationCost(setting: Setting, sets: readonly SetTerms[], effort: Effort): Cost {
  return costOf(
    setting,
    sets.flatMap((set) => (set.trades.length > 0 ? [setCost(setting, set, effort)] : [])),
  );
}
