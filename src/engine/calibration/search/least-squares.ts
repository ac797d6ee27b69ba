import { CholeskyDecomposition, Matrix } from "ml-matrix";

/** A computation that pauses as often as it needs. */
export type Pausing<Output> = Generator<void, Output, void>;

/** The Gauss-Newton model of half the cost: gradient Jᵀr and curvature JᵀJ. */
export class Quadratic {
  readonly gradient: Float64Array;
  /** The lower triangle, row by row. */
  private readonly lower: Float64Array;

  constructor(readonly size: number) {
    this.gradient = new Float64Array(size);
    this.lower = new Float64Array((size * (size + 1)) / 2);
  }

  /** Adds a residual, whose derivatives are 0 past the first `count`. */
  add(residual: number, derivatives: ArrayLike<number>, count: number, weight: number): void {
    const { gradient, lower } = this;
    for (let row = 0, index = 0; row < count; row++) {
      const scaled = weight * derivatives[row];
      gradient[row] += scaled * residual;
      for (let column = 0; column <= row; column++) lower[index++] += scaled * derivatives[column];
    }
  }

  curvature(row: number, column: number): number {
    return row < column ? this.curvature(column, row) : this.lower[(row * (row + 1)) / 2 + column];
  }
}

/** A sum of squares as a function of a point in a box. Coordinates should be scaled so that 1 is a large move. */
export interface BoxProblem {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** NaN rules the point out. With `quadratic`, each residual is added to it as well. */
  cost(point: readonly number[], quadratic?: Quadratic): Pausing<number>;
}

export interface Iterate {
  readonly point: readonly number[];
  readonly cost: number;
}

const LONGEST_STEP = 1.5;
const SHORTEST_STEP = 1e-10;
const LEAST_DAMPING = 1e-15;

/** Levenberg-Marquardt in a box: a coordinate that presses on its bound is held there while the others move. */
export class Descent {
  /** Converged: no step from `best` lowers the cost by a meaningful amount. Stuck: its neighbours have no cost. */
  state: "moving" | "converged" | "stuck" = "moving";
  private damping = 1e-3;
  private smallGains = 0;

  /** `negligible` gives the fall in a cost that is not worth another step. */
  constructor(
    private readonly problem: BoxProblem,
    public best: Iterate,
    private readonly negligible: (cost: number) => number,
  ) {}

  /** Moves `best` to a point of lower cost, or finds that there is none nearby. */
  *step(): Pausing<void> {
    const from = this.best;
    const model = new Quadratic(from.point.length);
    yield* this.problem.cost(from.point, model);
    if (!model.gradient.every(Number.isFinite)) {
      this.state = "stuck";
      return;
    }
    for (let retry = 0; this.damping < 1 / LEAST_DAMPING; this.damping *= 2 ** ++retry) {
      const point = this.propose(model);
      if (!point) continue;
      const move = point.map((value, axis) => value - from.point[axis]);
      if (!(Math.max(...move.map(Math.abs)) > SHORTEST_STEP)) break;
      const trial = yield* evaluate(this.problem, point);
      const gain = from.cost - trial.cost;
      if (!(gain > 0)) continue;
      this.best = trial;
      // Nielsen's rule: damp less the better the model foresaw the gain.
      const foreseen = Math.min(1, gain / Math.max(gain / 2, expectedGain(model, move)));
      this.damping = Math.max(this.damping * Math.max(1 / 8, 1 - (2 * foreseen - 1) ** 3), LEAST_DAMPING);
      // One small gain may come from the damping alone.
      this.smallGains = gain > this.negligible(from.cost) ? 0 : this.smallGains + 1;
      if (this.smallGains < 2) return;
      break;
    }
    this.state = "converged";
  }

  /**
   * The damped Gauss-Newton step, or null if rounding leaves it none. Each coordinate that would leave the box is
   * pinned, and the rest solved again.
   */
  private propose(model: Quadratic): number[] | null {
    const { lower, upper } = this.problem;
    const { point } = this.best;
    const { gradient } = model;
    const ridge = this.damping * Math.max(...point.map((_, axis) => model.curvature(axis, axis)));
    const pinned = point.map(
      (value, axis) => (value === lower[axis] && gradient[axis] > 0) || (value === upper[axis] && gradient[axis] < 0),
    );
    const target = [...point];
    for (;;) {
      const free = [...point.keys()].filter((axis) => !pinned[axis]);
      if (free.length === 0) return target;
      const factors = new CholeskyDecomposition(
        free.map((row) => free.map((column) => model.curvature(row, column) + (row === column ? ridge : 0))),
      );
      if (!factors.isPositiveDefinite()) return null;
      const pull = (row: number): number =>
        point.reduce(
          (sum, value, axis) => (pinned[axis] ? sum - model.curvature(row, axis) * (target[axis] - value) : sum),
          -gradient[row],
        );
      const move = factors.solve(Matrix.columnVector(free.map(pull))).getColumn(0);
      const shrink = Math.min(1, LONGEST_STEP / Math.max(...move.map(Math.abs)));
      free.forEach((axis, index) => (target[axis] = point[axis] + shrink * move[index]));
      const outside = free.find((axis) => target[axis] < lower[axis] || target[axis] > upper[axis]);
      if (outside === undefined) return target;
      pinned[outside] = true;
      target[outside] = target[outside] < lower[outside] ? lower[outside] : upper[outside];
    }
  }
}

export function* evaluate(problem: BoxProblem, point: readonly number[]): Pausing<Iterate> {
  const cost = yield* problem.cost(point);
  return { point, cost: Number.isNaN(cost) ? Infinity : cost };
}

function expectedGain(model: Quadratic, move: readonly number[]): number {
  return -move.reduce(
    (sum, step, row) =>
      sum +
      step *
        move.reduce((slope, other, column) => slope + model.curvature(row, column) * other, 2 * model.gradient[row]),
    0,
  );
}
