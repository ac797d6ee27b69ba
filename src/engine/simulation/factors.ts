// Loadings for the factor model of Albrecher, Ladoucette and Schoutens, "A generic one-factor Lévy model" (2007).
import { LRUCache } from "lru-cache";
import { EigenvalueDecomposition, Matrix, solve } from "ml-matrix";
import { InvalidInput } from "../errors";

type Rows = readonly (readonly number[])[];

/** Each correlation is met to this, and near ±1 to a twentieth of its distance, which is all the risk of a spread. */
const TOLERANCE = 0.01;
const SHARE_OF_DISTANCE = 0.05;
const MOST_ROUNDS = 60;
/** Loadings are rounded to this, so that stocks with equal correlations get equal ones. */
const GRAIN = 2 ** -26;

/** No stock can give the factors more than its whole clock. */
function capped(loadings: Matrix, mustFill = false): Matrix {
  for (let row = 0; row < loadings.rows; row++) {
    const size = Math.hypot(...loadings.getRow(row));
    if (size > 1 || mustFill) loadings.mulRow(row, 1 / size);
  }
  return loadings;
}

/** Principal components, largest first, each scaled by the root of its eigenvalue. Negative ones are left out. */
function components(matrix: Matrix): Matrix {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  const kept = [...realEigenvalues.keys()].filter((index) => realEigenvalues[index] > 1e-10).reverse();
  const scales = kept.map((index) => Math.sqrt(realEigenvalues[index]));
  return capped(eigenvectorMatrix.subMatrixColumn(kept).mulRowVector(scales), true);
}

function worstPair(target: Matrix, loadings: Matrix, allowed: (entry: number) => number): [number, number, number] {
  const fitted = loadings.mmul(loadings.transpose());
  let worst: [number, number, number] = [0, 0, 0];
  for (let row = 1; row < target.rows; row++) {
    for (let column = 0; column < row; column++) {
      const excess = Math.abs(fitted.get(row, column) - target.get(row, column)) / allowed(target.get(row, column));
      if (excess > worst[2]) worst = [column, row, excess];
    }
  }
  return worst;
}

/** Principal factors: the diagonal is free, so each round puts the present loadings' own there and takes half a step. */
function refined(target: Matrix, start: Matrix): Matrix {
  const reduced = target.clone();
  let loadings = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (let row = 0; row < target.rows; row++) reduced.set(row, row, Math.hypot(...loadings.getRow(row)) ** 2);
    const across = loadings.transpose();
    const gram = across.mmul(loadings).add(Matrix.eye(start.columns, start.columns, 1e-12));
    const next = capped(solve(gram, across.mmul(reduced)).transpose().add(loadings).mul(0.5));
    const change = Matrix.sub(next, loadings).abs().max();
    loadings = next;
    if (change < 1e-11) break;
  }
  return loadings;
}

function fewestFactors(correlation: Rows, names: readonly string[]): Matrix {
  const given = new Matrix(correlation as number[][]);
  const all = components(given);
  const target = all.mmul(all.transpose());
  const [first, second, excess] = worstPair(given, all, () => TOLERANCE);
  if (excess > 1) {
    throw new InvalidInput(
      `correlation is not a correlation matrix: no stocks could move so. The worst pair is ${names[first]} and ` +
        `${names[second]}, at ${given.get(first, second)}, where the others call for about ` +
        `${target.get(first, second).toFixed(2)}.`,
    );
  }
  const allowed = (entry: number): number => Math.min(TOLERANCE, SHARE_OF_DISTANCE * (1 - Math.abs(entry))) + 1e-9;
  // Past a few factors the count grows by a half at a time, to keep the search well under a second.
  for (let count = 1; count < all.columns && count <= 24; count = count < 8 ? count + 1 : Math.ceil(1.5 * count)) {
    const loadings = refined(target, all.subMatrix(0, all.rows - 1, 0, count - 1));
    if (worstPair(target, loadings, allowed)[2] <= 1) return loadings;
  }
  return all;
}

const recent = new LRUCache<string, number[][]>({ max: 8 });

/** For each stock, its loading on each of the fewest common factors that give the matrix. */
export function factorLoadings(correlation: Rows, names: readonly string[]): number[][] {
  if (correlation.every((entries, row) => entries.every((entry, column) => entry === 0 || row === column))) {
    return correlation.map(() => []);
  }
  const key = JSON.stringify(correlation);
  const loadings =
    recent.get(key) ??
    fewestFactors(correlation, names)
      .to2DArray()
      .map((exact) => {
        const rounded = exact.map((loading) => (Math.abs(loading) < 1e-4 ? 0 : Math.round(loading / GRAIN) * GRAIN));
        const size = Math.hypot(...rounded);
        return size > 1 - 1e-6 ? rounded.map((loading) => loading / size) : rounded;
      });
  recent.set(key, loadings);
  return loadings;
}
