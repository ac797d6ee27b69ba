// How the stocks of one netting set move together.
import { LRUCache } from "lru-cache";
import { processUnder, type Dynamics } from "../model/dynamics";
import type { Process } from "../model/process";
import { checkCorrelation, commonCorrelation, continuousLoadings, principalLoadings } from "./factors";
import type { Driver } from "./sampling";
import { streamOf } from "./streams";
import { withTies } from "./tie/choice";

type Rows = readonly (readonly number[])[];

interface Stock {
  readonly name: string;
  readonly process: Process;
}

/** Up to this many stocks with unequal correlations get factors of their own, which cost a draw each. */
const MOST_WITH_OWN_FACTORS = 6;

/** For each matrix that has been checked, the loadings of all its stocks, once some set has needed them. */
const checked = new WeakMap<Rows, { loadings?: Rows }>();
const recent = new LRUCache<string, Rows>({ max: 4096, maxSize: 2e7, sizeCalculation: (_, key) => key.length });

/** The loadings of some stocks from their own matrix. They are taken by name, so that their order does not matter. */
function loadingsBy(
  method: (matrix: Rows) => Rows,
  stocks: readonly Stock[],
  correlation: Rows,
  held: readonly number[],
): Rows {
  const order = [...held].sort((a, b) =>
    stocks[a].name < stocks[b].name ? -1 : Number(stocks[a].name > stocks[b].name),
  );
  const matrix = subMatrix(correlation, order);
  const key = `${Number(method === continuousLoadings)}` + JSON.stringify(matrix);
  const loadings = recent.get(key) ?? method(matrix);
  recent.set(key, loadings);
  return held.map((place) => loadings[order.indexOf(place)]);
}

function subMatrix(correlation: Rows, places: readonly number[]): Rows {
  return places.map((row) => places.map((column) => correlation[row][column]));
}

function loadingsOf(stocks: readonly Stock[], correlation: Rows, held: readonly number[]): Rows {
  const whole = checked.get(correlation) ?? {};
  if (!checked.has(correlation))
    checkCorrelation(
      correlation,
      stocks.map(({ name }) => name),
    );
  checked.set(correlation, whole);
  const common = commonCorrelation(subMatrix(correlation, held));
  if (common !== undefined && common >= 0) return held.map(() => (common === 0 ? [] : [Math.sqrt(common)]));
  if (held.length <= MOST_WITH_OWN_FACTORS) return loadingsBy(continuousLoadings, stocks, correlation, held);
  const all = (whole.loadings ??= loadingsBy(principalLoadings, stocks, correlation, [...stocks.keys()]));
  return held.map((place) => all[place]);
}

/**
 * The drivers of one netting set, whose stocks are at the places `held`. They depend on no other stock, unless the set
 * has over six with unequal correlations: it then shares the factors of the whole matrix. Refuses a matrix that no
 * stocks could have.
 */
export function driversOf(
  underlyings: readonly Stock[],
  correlation: Rows,
  held: readonly number[],
  dynamics: Dynamics = "fitted",
): Driver[] {
  const loadings = loadingsOf(underlyings, correlation, held);
  const drivers = held.map((place, index) => ({
    process: processUnder(underlyings[place].process, dynamics),
    loadings: loadings[index],
    stream: streamOf(underlyings[place].name),
  }));
  return withTies(drivers);
}

/**
 * The driver to tilt by, and to weigh the paths by, where a stock of a set is too heavy to sample. It is the stock's
 * own unless the set has a tie. A tied stock has seen the factors to the end of its stretch, so the weight must too.
 */
export function tiltOf(driver: Driver, set: readonly Driver[]): Driver {
  return driver.loadings.length > 0 && set.some(({ tie }) => tie) ? { ...driver, looksAhead: true } : driver;
}
