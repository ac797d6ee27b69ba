// Loadings for the factor model of Albrecher, Ladoucette and Schoutens, "A generic one-factor Lévy model" (2007).
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix, QrDecomposition, solve } from "ml-matrix";
import { InvalidInput } from "../errors";
import { Random } from "../numerics/random";

type Rows = readonly (readonly number[])[];

/** Each correlation is met to this, and near ±1 to a twentieth of its distance, which is all the risk of a spread. */
const TOLERANCE = 0.01;
const SHARE_OF_DISTANCE = 0.05;
const MOST_ROUNDS = 60;
/** Loadings are rounded to this, so that stocks with equal correlations get equal ones. */
const GRAIN = 2 ** -26;
/** A smaller loading is not worth its draws. */
const LEAST = 1e-3;
/** A variance that is added to keep a singular matrix invertible, and is later dropped. */
const SLACK = 1e-7;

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

/** Refuses a matrix that is not within the tolerance of a correlation matrix. */
export function checkCorrelation(correlation: Rows, names: readonly string[]): void {
  const common = commonCorrelation(correlation);
  if (common !== undefined && common * (names.length - 1) >= -1) return;
  const given = new Matrix(correlation as number[][]);
  if (new CholeskyDecomposition(given.transpose().add(given)).isPositiveDefinite()) return;
  const all = components(given);
  const [first, second, excess] = worstPair(given, all, () => TOLERANCE);
  if (excess <= 1) return;
  throw new InvalidInput(
    `correlation is not a correlation matrix: no stocks could move so. The worst pair is ${names[first]} and ` +
      `${names[second]}, at ${Number(given.get(first, second).toFixed(4))}, where the others call for about ` +
      `${all.mmul(all.transpose()).get(first, second).toFixed(2)}.`,
  );
}

/** The correlation of every pair, where they all have the same. */
export function commonCorrelation(correlation: Rows): number | undefined {
  const first = correlation[1]?.[0] ?? 0;
  const isCommon = correlation.every((entries, row) => entries.every((entry, at) => at === row || entry === first));
  return isCommon ? first : undefined;
}

function fewestFactors(correlation: Rows): Matrix {
  const all = components(new Matrix(correlation as number[][]));
  const target = all.mmul(all.transpose());
  const allowed = (entry: number): number => Math.min(TOLERANCE, SHARE_OF_DISTANCE * (1 - Math.abs(entry))) + 1e-9;
  // Past a few factors the count grows by a half at a time, to keep the search well under a second.
  for (let count = 1; count < all.columns && count <= 24; count = count < 8 ? count + 1 : Math.ceil(1.5 * count)) {
    const loadings = refined(target, all.subMatrix(0, all.rows - 1, 0, count - 1));
    if (worstPair(target, loadings, allowed)[2] <= 1) return loadings;
  }
  return all;
}

/** Each stock's loadings without their rounding noise, and without the zeros at their end. */
function tidied(loadings: Matrix): number[][] {
  return loadings.to2DArray().map((exact) => {
    const rounded = exact.map((loading) => (Math.abs(loading) < LEAST ? 0 : Math.round(loading / GRAIN) * GRAIN));
    while (rounded.at(-1) === 0) rounded.pop();
    const size = Math.hypot(...rounded);
    return size > 1 - 1e-5 ? rounded.map((loading) => loading / size) : rounded;
  });
}

/**
 * The same correlations on other axes. Principal axes flip and swing when the matrix is shifted a little. These follow
 * fixed combinations of the stocks, the first of which is their sum, so they move only as the correlations do.
 */
function onFixedAxes(loadings: Matrix): Matrix {
  const random = new Random(0, 0);
  const weights = Array.from({ length: loadings.columns }, (_, axis) =>
    Array.from({ length: loadings.rows }, () => (axis === 0 ? 1 : random.normal())),
  );
  const { orthogonalMatrix, upperTriangularMatrix } = new QrDecomposition(
    new Matrix(weights).mmul(loadings).transpose(),
  );
  return loadings.mmul(orthogonalMatrix).mulRowVector(upperTriangularMatrix.diag().map((size) => (size < 0 ? -1 : 1)));
}

/** For each of many stocks, its loading on each of the fewest common factors that give the matrix. */
export function principalLoadings(correlation: Rows): number[][] {
  return tidied(onFixedAxes(fewestFactors(correlation)));
}

/**
 * The common part C − D of least trace, where D is diagonal and both are positive semidefinite: minimum trace factor
 * analysis. The problem is convex with one solution, which therefore moves continuously with C. Newton's method
 * follows the maximum of Σd + μ·(ln det(C − D) + Σ ln d) as μ falls to 0.
 */
function leastCommonPart(correlation: Matrix): Matrix {
  const size = correlation.rows;
  const padded = Matrix.eye(size, size, 2 * SLACK).add(correlation);
  let own = new Array<number>(size).fill(SLACK);
  for (let weight = 1; weight > SLACK / 100; weight /= 8) {
    for (let round = 0, decrement = 1; round < MOST_ROUNDS && decrement > 0.01; round++) {
      const inverted = inverse(Matrix.sub(padded, Matrix.diag(own)));
      const slope = own.map((variance, row) => 1 / weight - inverted.get(row, row) + 1 / variance);
      const curvature = Matrix.mul(inverted, inverted).add(Matrix.diag(own.map((variance) => variance ** -2)));
      const step = solve(curvature, Matrix.columnVector(slope)).getColumn(0);
      // A step damped by Newton's decrement stays feasible.
      decrement = Math.sqrt(Math.abs(step.reduce((sum, change, row) => sum + change * slope[row], 0)));
      own = own.map((variance, row) => variance + step[row] / (1 + decrement));
    }
  }
  return padded.sub(Matrix.diag(own));
}

/** The symmetric square root, with no part for eigenvalues that are only slack. */
function squareRoot(matrix: Matrix): Matrix {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  const roots = realEigenvalues.map((value) => Math.sqrt(Math.max(value - 4 * SLACK, 0)));
  return eigenvectorMatrix.clone().mulRowVector(roots).mmul(eigenvectorMatrix.transpose());
}

/** Helmert's orthonormal contrasts as columns, and last the constant vector. */
function contrasts(size: number): Matrix {
  const basis = Matrix.ones(size, size).div(Math.sqrt(size));
  for (let column = 1; column < size; column++) {
    const entryAt = (row: number): number => (row < column ? 1 : row === column ? -column : 0);
    for (let row = 0; row < size; row++) basis.set(row, column - 1, entryAt(row) / Math.sqrt(column * (column + 1)));
  }
  return basis;
}

/**
 * Loadings for a few stocks that give their matrix exactly and move continuously with it, which principal factors do
 * not. With S the common part, the first factor is the centroid S·1/√(1ᵀS·1): √ρ where all pairs agree, and the only
 * factor where one is enough. It fades out where the stocks' common moves cancel, since its sign would flip there.
 */
export function continuousLoadings(correlation: Rows): number[][] {
  const all = components(new Matrix(correlation as number[][]));
  const common = leastCommonPart(all.mmul(all.transpose()));
  const total = Math.max(common.sum(), SLACK);
  const fade = Math.min(1, Math.max(0, (20 * total) / common.trace() - 1));
  const centroid = Matrix.columnVector(common.sum("row")).mul(fade / Math.sqrt(total));
  const rest = squareRoot(common.sub(centroid.mmul(centroid.transpose())));
  return tidied(rest.mmul(contrasts(rest.rows)).addColumn(0, centroid));
}
