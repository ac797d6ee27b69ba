import assert from "node:assert/strict";
import fc from "fast-check";
import { LOWER, pointAt, processAt, UPPER } from "../../../src/engine/calibration/search/coordinates";
import { Quadratic } from "../../../src/engine/calibration/search/least-squares";
import { Objective } from "../../../src/engine/calibration/search/objective";
import { lawOver } from "../../../src/engine/model/law";
import { shareByContour } from "../../../src/engine/pricing/european/shares";
import { logUniform, uniform } from "../../support/legal-models";
import { assertClose } from "../../support/reference";

function finish<Output>(steps: Generator<void, Output, void>): Output {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

const pointOf = (moneyness: number, value = 0) => {
  const range = { moneyness, floor: 0, width: 1 };
  return { own: range, black: range, value, weight: 1 };
};

describe("the fit's objective", () => {
  it("prices as the contour integral does, anywhere in the box of the search", () => {
    const piece = fc.tuple(
      ...LOWER.map((low, axis) =>
        fc.oneof(fc.constantFrom(low, UPPER[axis]), uniform(low, UPPER[axis]), uniform(low, UPPER[axis])),
      ),
    );
    fc.assert(
      fc.property(
        piece,
        piece,
        logUniform(1e-4, 30),
        uniform(-1, 1),
        logUniform(1e-4, 3),
        (first, second, expiry, side, size) => {
          const [point, breaks] = [[...first, ...second], [0.05]];
          const objective = new Objective(
            { inVolatility: false, vol: 0, slices: [{ expiry, points: [pointOf(side * size)] }] },
            breaks,
          );
          let share = NaN;
          finish(objective.value(point, false, (_, value) => (share = value)));
          const exact = shareByContour(lawOver(processAt(point, breaks), 0, expiry), side * size);
          assertClose(share, exact.share, 2e-11 + exact.error);
        },
      ),
      { seed: 1, numRuns: 1000 },
    );
  });

  for (const inVolatility of [false, true]) {
    it(`has the gradient of its cost in ${inVolatility ? "volatility, far wings included" : "price"}`, () => {
      const slices = [0.02, 1].map((expiry) => ({ expiry, points: [-0.3, 0, 0.1, 0.9].map((k) => pointOf(k, 0.1)) }));
      const objective = new Objective({ inVolatility, vol: 0.2, slices }, [0.5], 0.01);
      const point = [...pointAt(0.2, 4, 30, 0.3), ...pointAt(0.3, 2, 12, 1.4)];
      const quadratic = new Quadratic(point.length);
      finish(objective.cost(point, quadratic));
      point.forEach((_, axis) => {
        const [up, down] = [1e-4, -1e-4].map((step) =>
          finish(objective.cost(point.map((x, i) => (i === axis ? x + step : x)))),
        );
        assert.ok(Math.abs(up - down) > 1e-8);
        assertClose(2 * quadratic.gradient[axis], (up - down) / 2e-4, 2e-6);
      });
    });
  }
});
