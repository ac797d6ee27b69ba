/** Residuals as a function of a point in a box. Coordinates should be scaled so that 1 is a large move. */
export interface BoxProblem {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** Pauses as often as it needs. A residual that is not finite rules the point out. */
  residuals(point: readonly number[]): Generator<void, readonly number[], void>;
}

export interface Iterate {
  readonly point: readonly number[];
  readonly residuals: readonly number[];
  /** The sum of the squared residuals. */
  readonly cost: number;
}

/** The quadratic model of half the cost: gradient Jᵀr and curvature JᵀJ. */
interface Quadratic {
  readonly gradient: readonly number[];
  readonly curvature: readonly (readonly number[])[];
}

const DIFFERENCE_STEP = 1e-6;
const LONGEST_STEP = 1.5;
const SHORTEST_STEP = 1e-10;
const LEAST_DAMPING = 1e-15;
const NEGLIGIBLE_GAIN = 1e-11;

/** Levenberg-Marquardt in a box: a coordinate that presses on its bound is held there while the others move. */
export class Descent {
  /** Converged: no step from `best` lowers the cost by a meaningful share. Stuck: its neighbours have no cost. */
  state: "moving" | "converged" | "stuck" = "moving";
  private damping = 1e-3;

  constructor(
    private readonly problem: BoxProblem,
    public best: Iterate,
  ) {}

  /** Moves `best` to a point of lower cost, or finds that there is none nearby. */
  *step(): Generator<void, void, void> {
    const from = this.best;
    const model = yield* this.linearise();
    if (!model.gradient.every(Number.isFinite)) {
      this.state = "stuck";
      return;
    }
    for (; ; this.damping *= 6) {
      const point = this.propose(model);
      if (!(Math.max(...point.map((value, index) => Math.abs(value - from.point[index]))) > SHORTEST_STEP)) break;
      const trial = yield* evaluate(this.problem, point);
      if (trial.cost < from.cost) {
        this.best = trial;
        this.damping = Math.max(this.damping / 8, LEAST_DAMPING);
        if (from.cost - trial.cost > NEGLIGIBLE_GAIN * from.cost) return;
        break;
      }
    }
    this.state = "converged";
  }

  private *linearise(): Generator<void, Quadratic, void> {
    const { point, residuals } = this.best;
    const columns: number[][] = [];
    for (const [axis, value] of point.entries()) {
      const step = value + DIFFERENCE_STEP > this.problem.upper[axis] ? -DIFFERENCE_STEP : DIFFERENCE_STEP;
      const moved = yield* this.problem.residuals(point.map((other, index) => (index === axis ? value + step : other)));
      columns.push(moved.map((residual, index) => (residual - residuals[index]) / step));
    }
    return {
      gradient: columns.map((column) => dot(column, residuals)),
      curvature: columns.map((row) => columns.map((column) => dot(row, column))),
    };
  }

  /** The damped Gauss-Newton step. Each coordinate that would leave the box is pinned, and the rest solved again. */
  private propose({ gradient, curvature }: Quadratic): number[] {
    const { lower, upper } = this.problem;
    const { point } = this.best;
    const ridge = this.damping * Math.max(...curvature.map((row, axis) => row[axis]));
    const pinned = point.map(
      (value, axis) => (value === lower[axis] && gradient[axis] > 0) || (value === upper[axis] && gradient[axis] < 0),
    );
    const held = [...point];
    for (;;) {
      const move = solve(
        curvature.map((row, axis) =>
          pinned[axis]
            ? [...row.map((_, other) => Number(other === axis)), held[axis] - point[axis]]
            : [...row.map((entry, other) => (other === axis ? entry + ridge : entry)), -gradient[axis]],
        ),
      );
      const shrink = Math.min(1, LONGEST_STEP / Math.max(...move.map(Math.abs)));
      const target = point.map((value, axis) => (pinned[axis] ? held[axis] : value + shrink * move[axis]));
      const outside = target.findIndex((value, axis) => value < lower[axis] || value > upper[axis]);
      if (outside < 0) return target;
      pinned[outside] = true;
      held[outside] = target[outside] < lower[outside] ? lower[outside] : upper[outside];
    }
  }
}

export function* evaluate(problem: BoxProblem, point: readonly number[]): Generator<void, Iterate, void> {
  const residuals = yield* problem.residuals(point);
  const cost = dot(residuals, residuals);
  return { point, residuals, cost: Number.isNaN(cost) ? Infinity : cost };
}

function dot(left: readonly number[], right: readonly number[]): number {
  return left.reduce((sum, value, index) => sum + value * right[index], 0);
}

/** Gauss-Jordan elimination of the rows [A | b], in place. A's leading minors are positive, so it needs no pivoting. */
function solve(rows: number[][]): number[] {
  rows.forEach((pivot, axis) => {
    for (const row of rows) {
      if (row === pivot) continue;
      const factor = row[axis] / pivot[axis];
      pivot.forEach((entry, column) => (row[column] -= factor * entry));
    }
  });
  return rows.map((row, axis) => row[rows.length] / row[axis]);
}
