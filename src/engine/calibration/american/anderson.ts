import { Matrix, solve } from "ml-matrix";

/** How many past rounds are used, and the most that their weights may add up to. */
const MEMORY = 3;
const MOST_WEIGHT = 20;
/** Over the last residual's square. It stops rounds that differ only by noise from being extrapolated. */
const RIDGE = 1e-5;

/** Anderson's acceleration of x → g(x): the next x mixes past outputs so that their residuals g(x) − x cancel. */
export class Anderson {
  private rounds: { output: readonly number[]; residual: number[] }[] = [];

  /** The input to try next. Only the entries that `count` decide the mix. */
  next(input: readonly number[], output: readonly number[], counts: readonly boolean[]): number[] {
    const past = this.rounds.slice(-MEMORY);
    const residual = output.map((value, index) => value - input[index]);
    this.rounds = [...past, { output, residual }];
    if (past.length === 0) return [...output];

    const masked = (values: number[]): number[] => values.map((value, index) => (counts[index] ? value : 0));
    const changes = new Matrix(
      past.map((round) => masked(residual.map((value, index) => value - round.residual[index]))),
    );
    const last = Matrix.columnVector(masked(residual));
    const ridge = Matrix.eye(past.length).mul(RIDGE * last.dot(last) + Number.MIN_VALUE);
    const weights = solve(changes.mmul(changes.transpose()).add(ridge), changes.mmul(last), true).getColumn(0);
    const shrink = Math.min(1, MOST_WEIGHT / weights.reduce((sum, weight) => sum + Math.abs(weight), 0));
    return output.map((value, index) =>
      past.reduce((sum, round, age) => sum - shrink * weights[age] * (value - round.output[index]), value),
    );
  }
}
