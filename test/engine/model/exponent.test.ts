import gamma from "@stdlib/math-base-special-gamma";
import assert from "node:assert/strict";
import { modelLaw } from "../../../src/engine/model/law";
import { cgmy, dualModel, kobol, varianceGamma } from "../../../src/engine/model/model";
import { assertAllClose, assertClose, published } from "../../support/reference";

function exponentAt(model, re, im, carry = 0.03) {
  const out = { re: 0, im: 0 };
  modelLaw(model).shifted(carry).exponent(re, im, out);
  return [out.re, out.im];
}

function textbook({ Cdown, Cup, G, M, Y, sigma }, re, im, carry = 0.03) {
  const power = (x, y, wave) => Math.hypot(x, y) ** Y * wave(Y * Math.atan2(y, x));
  const raw = (x, y) => [
    gamma(-Y) * (Cup * (power(M - x, -y, Math.cos) - M ** Y) + Cdown * (power(G + x, y, Math.cos) - G ** Y)) +
      (sigma ** 2 * (x * x - y * y)) / 2,
    gamma(-Y) * (Cup * power(M - x, -y, Math.sin) + Cdown * power(G + x, y, Math.sin)) + sigma ** 2 * x * y,
  ];
  const drift = carry - raw(1, 0)[0];
  return [raw(re, im)[0] + drift * re, raw(re, im)[1] + drift * im];
}

describe("the Lévy exponent", () => {
  const lopsided = (Y) => ({ Cdown: 0.3, Cup: 0.1, G: 6, M: 9, Y, sigma: 0.12 });

  it("equals the textbook form away from its poles", () => {
    for (const Y of [0.2, 0.89, 0.91, 1.5, 1.98]) {
      for (const [re, im] of [
        [0, 0.1],
        [0.5, 40],
        [-20, 3],
        [30, -7],
      ]) {
        assertAllClose(exponentAt(lopsided(Y), re, im), textbook(lopsided(Y), re, im), 1e-9, `Y ${Y}`);
      }
    }
  });

  it("is continuous through Y = 0 and Y = 1", () => {
    for (const [pole, near] of [
      [0, 1e-14],
      [0, 1e-320],
      [1, 1 - 1e-14],
      [1, 1 + 1e-14],
    ]) {
      assertAllClose(exponentAt(lopsided(near), 0, 11), exponentAt(lopsided(pole), 0, 11), 1e-12);
    }
    const [below, above] = [1 - 1e-4, 1 + 1e-4].map((Y) => textbook(lopsided(Y), 0, 11));
    assertAllClose(
      exponentAt(lopsided(1), 0, 11),
      [0, 1].map((i) => (below[i] + above[i]) / 2),
      1e-6,
    );
  });

  it("is variance gamma at Y = 0", () => {
    const [sigma, nu, theta] = [0.12, 0.2, -0.14];
    const clock = (z) => -Math.log(1 - theta * nu * z - (sigma * sigma * nu * z * z) / 2) / nu;
    assertClose(modelLaw(varianceGamma(sigma, nu, theta)).logMoment(5), clock(5) - 5 * clock(1), 1e-14);
    for (const { varianceGamma: given, model } of published.filter((entry) => entry.varianceGamma)) {
      const { Cup, G, M } = varianceGamma(given.sigma, given.nu, given.theta);
      assertAllClose([Cup, G, M], [model.C, model.G, model.M], 1e-12);
    }
  });

  it("refuses a G so small that its powers underflow", () => {
    assert.throws(() => modelLaw(cgmy(1, 1e-300, 5, 1.5)), /G is 1e-300/);
  });

  it("splits KoBoL's intensity between the sides", () => {
    assert.deepEqual(kobol(2, 0.25, 7, 1.2), { Cdown: 1.5, Cup: 0.5, G: 7, M: 7, Y: 1.2, sigma: 0 });
  });

  it("has cumulants that are its derivatives", () => {
    for (const Y of [0, 0.5, 1, 1.7]) {
      const law = modelLaw(lopsided(Y)).shifted(0.03);
      const series = [1, 2, 3, 4, 5, 6].reduce((sum, n) => sum + (law.cumulant(n) * 0.2 ** n) / gamma(n + 1), 0);
      assertClose(series, law.logMoment(0.2), 1e-11);
    }
  });

  it("has a dual with κ'(z) = κ(1 − z) − carry", () => {
    const [re, im] = exponentAt(lopsided(1.3), 0.7, -4);
    assertAllClose(exponentAt(dualModel(lopsided(1.3)), 0.3, 4, -0.03), [re - 0.03, im], 1e-13);
  });
});
