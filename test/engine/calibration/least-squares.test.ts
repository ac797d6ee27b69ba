import assert from "node:assert/strict";
import { Descent, evaluate, type Quadratic } from "../../../src/engine/calibration/search/least-squares";
import { assertAllClose } from "../../support/reference";

function descend(residuals: (point: readonly number[]) => number[], upper: number[]): Descent {
  const problem = {
    lower: [-5, -5],
    upper,
    *cost(point: readonly number[], quadratic?: Quadratic) {
      yield;
      const here = residuals(point);
      const moved = [residuals([point[0] + 1e-8, point[1]]), residuals([point[0], point[1] + 1e-8])];
      here.forEach((value, i) =>
        quadratic?.add(
          value,
          moved.map((each) => (each[i] - value) / 1e-8),
          2,
          1,
        ),
      );
      return here.reduce((sum, value) => sum + value * value, 0);
    },
  };
  const start = evaluate(problem, [-1.2, 1]);
  start.next();
  const descent = new Descent(problem, start.next().value!, (cost) => 1e-11 * cost);
  for (let step = 0; step < 100 && descent.state === "moving"; step++) Array.from(descent.step());
  return descent;
}

const rosenbrock = ([x, y]: readonly number[]) => [10 * (y - x * x), 1 - x];

describe("least squares in a box", () => {
  it("follows Rosenbrock's valley to its end", () => {
    const { state, best } = descend(rosenbrock, [5, 5]);
    assert.equal(state, "converged");
    assertAllClose(best.point, [1, 1], 1e-8);
  });

  it("slides along a bound that cuts the valley", () => {
    const { state, best } = descend(rosenbrock, [0.5, 5]);
    assert.equal(state, "converged");
    assertAllClose(best.point, [0.5, 0.25], 1e-7);
  });

  it("does not call it convergence when the neighbours cannot be measured", () => {
    assert.equal(descend(([x]) => [x === -1.2 ? 1 : NaN], [5, 5]).state, "stuck");
  });
});
