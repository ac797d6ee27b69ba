import type { ForwardMarket } from "../../market/market";
import type { Screened } from "../quotes/screening";
import { searchErrors, type Premiums } from "../repricing";
import { LOWER, processAt, UPPER } from "../search/coordinates";
import type { BoxProblem, Pausing, Quadratic } from "../search/least-squares";
import { earlyExercise } from "./early-exercise";

/** The step of a derivative, in the search's coordinates: large, to stay clear of the American prices' own error. */
const STEP = 0.02;

/** The squared errors of one model's American prices. Each derivative prices them all again, so this is slow. */
export class AmericanErrors implements BoxProblem {
  readonly lower = LOWER;
  readonly upper = UPPER;

  constructor(
    private readonly screened: Screened,
    private readonly market: ForwardMarket,
  ) {}

  *premiums(point: readonly number[]): Pausing<Premiums> {
    const market = { ...this.market, process: processAt(point, []) };
    return (yield* earlyExercise(market, this.screened.targets, () => undefined)).premiums;
  }

  *cost(point: readonly number[], quadratic?: Quadratic): Pausing<number> {
    const errors = yield* this.errors(point);
    const slopes: number[][] = [];
    for (const axis of quadratic ? point.keys() : []) {
      const step = point[axis] + STEP > UPPER[axis] ? -STEP : STEP;
      const moved = yield* this.errors(point.map((value, at) => (at === axis ? value + step : value)));
      slopes.push(moved.map((error, index) => (error - errors[index]) / step));
    }
    errors.forEach((error, index) =>
      quadratic?.add(
        error,
        slopes.map((slope) => slope[index]),
        slopes.length,
        1,
      ),
    );
    return errors.reduce((sum, error) => sum + error * error, 0);
  }

  private *errors(point: readonly number[]): Pausing<number[]> {
    return yield* searchErrors(this.screened, { point, breaks: [], state: "moving" }, yield* this.premiums(point));
  }
}
