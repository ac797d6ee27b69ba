import gamma from "@stdlib/math-base-special-gamma";
import assert from "node:assert/strict";
import { modelLaw } from "../../../../src/engine/model/law";
import { Operator } from "../../../../src/engine/pricing/fpde/operator";
import { assertClose } from "../../../support/reference";

const modelWith = (Y: number) => ({ Cdown: 0.7, Cup: 0.3, G: 4, M: 9, Y, sigma: 0.1 });

/** The matrix entry `distance` nodes from the diagonal, recovered from the eigenvalues. */
function entry(operator: Operator, distance: number): number {
  const size = 512;
  let sum = 0;
  for (let k = 0; k < size; k++) {
    const angle = (2 * Math.PI * (k + 0.5)) / size;
    const { re, im } = operator.eigenvalue(0, angle);
    sum += re * Math.cos(angle * distance) + im * Math.sin(angle * distance);
  }
  return sum / size;
}

describe("the FPDE operator", () => {
  for (const Y of [0, 0.3, 0.5, 1, 1.5, 1.98]) {
    it(`has the tempered WSGD weights from two nodes away, at Y = ${Y}`, () => {
      const h = 0.05;
      const model = modelWith(Y);
      const operator = new Operator(model, 0.03, h);
      const omega = (l: number) => gamma(l - Y) / gamma(l + 1);
      for (const d of [2, 3, 10]) {
        const weight = h ** -Y * ((Y / 2) * omega(d + 1) + (1 - Y / 2) * omega(d));
        assertClose(entry(operator, d), model.Cup * weight * Math.exp(-d * h * model.M), 1e-9, `up ${d}`);
        assertClose(entry(operator, -d), model.Cdown * weight * Math.exp(-d * h * model.G), 1e-9, `down ${d}`);
      }
    });

    it(`keeps constants, the forward and the variance exact on a coarse grid, at Y = ${Y}`, () => {
      const operator = new Operator(modelWith(Y), 0.03, 0.2);
      const law = modelLaw(modelWith(Y)).shifted(0.03);
      const curvature = (f: (z: number) => number) => (f(0.501) - 2 * f(0.5) + f(0.499)) / 1e-6;
      assertClose(operator.eigenvalue(0, 0).re, 0, 1e-12);
      assertClose(operator.eigenvalue(1, 0).re, 0.03, 1e-12);
      const exact = curvature((z) => law.logMoment(z));
      assertClose(
        curvature((z) => operator.eigenvalue(z, 0).re),
        exact,
        1e-6 * exact,
      );
    });
  }

  it("lets no wave grow", () => {
    for (const Y of [0, 0.1, 0.5, 0.9, 1, 1.3, 1.9, 1.999]) {
      for (const h of [1e-4, 1e-2, 0.3]) {
        const operator = new Operator({ ...modelWith(Y), Cup: 0, sigma: 0 }, 0, h);
        for (let k = 1; k <= 64; k++) assert.ok(operator.eigenvalue(0, (Math.PI * k) / 64).re < 0, `Y ${Y}, h ${h}`);
      }
    }
  });
});
