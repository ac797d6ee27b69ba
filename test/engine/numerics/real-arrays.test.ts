import assert from "node:assert/strict";
import {
  atan2Each,
  expEach,
  expm1Each,
  log1pEach,
  logEach,
  sinCosEach,
} from "../../../src/engine/numerics/real-arrays.kernel";
import { repeatableDraw } from "../../support/kernels";

const draw = repeatableDraw();
const COUNT = 20_000;
const RARE = [
  0,
  -0,
  1,
  -1,
  5e-324,
  -1e-310,
  1e-300,
  709.7,
  709.8,
  -707.9,
  1e300,
  -1e300,
  1.7e308,
  Infinity,
  -Infinity,
  NaN,
];
const join = (...parts) => Float64Array.from(parts.flatMap((part) => [...part]));
const magnitudes = (low, high) => draw(COUNT, low, high).map(Math.exp);
const signed = (values) => values.map((value, i) => (i % 3 ? value : -value));

/** The host's functions are themselves within one unit of the truth. */
function assertUlps(run, exact, x, most) {
  const found = new Float64Array(x.length);
  run(x, found, x.length);
  x.forEach((value, i) => {
    const expected = exact(value, i);
    if (found[i] === expected || Object.is(found[i], expected)) return;
    const unit = Math.max(5e-324, 2 ** (Math.floor(Math.log2(Math.abs(expected))) - 52));
    assert.ok(Math.abs(found[i] - expected) <= most * unit, `at ${value}: ${found[i]}, not ${expected}`);
  });
}

describe("the vector functions, against the host's", () => {
  const wide = join(RARE, draw(COUNT, -708, 710), draw(COUNT, -2, 2), signed(magnitudes(-40, 0)));
  it("exp", () => assertUlps(expEach, Math.exp, wide, 1));
  it("exp flushes subnormal results to zero", () => assertUlps(expEach, () => 0, draw(9, -800, -708.1), 0));
  it("expm1", () => assertUlps(expm1Each, Math.expm1, wide, 2));
  it("log", () => assertUlps(logEach, Math.log, join(RARE, magnitudes(-745, 709), draw(COUNT, 0.5, 2)), 1));
  it("log1p", () => assertUlps(log1pEach, Math.log1p, join(wide, magnitudes(0, 709)), 1));

  it("sin and cos, near their zeros too", () => {
    const zeros = draw(COUNT, 0, 1e5).map((k) => (Math.round(k) * Math.PI) / 2);
    const angles = join(wide, zeros, signed(magnitudes(0, 15))).filter((x) => !(Math.abs(x) > 1.6e6));
    assertUlps((x, out, count) => sinCosEach(x, out, x.slice(), count), Math.sin, angles, 1);
    assertUlps((x, out, count) => sinCosEach(x, x.slice(), out, count), Math.cos, angles, 1);
  });

  it("sin and cos past 1.6 million, where the compiler's own functions take over", () => {
    const angles = join([1, Infinity], signed(magnitudes(14, 20)), magnitudes(20, 709));
    assertUlps((x, out, count) => sinCosEach(x, out, x.slice(), count), Math.sin, angles, 2);
    assertUlps((x, out, count) => sinCosEach(x, x.slice(), out, count), Math.cos, angles, 2);
  });

  it("atan2, in every quadrant and on the axes", () => {
    const y = join(
      RARE.flatMap((value) => RARE.map(() => value)),
      draw(COUNT),
      signed(magnitudes(-30, 30)),
    );
    const x = join(
      RARE.flatMap(() => RARE),
      draw(COUNT),
      draw(COUNT),
    );
    assertUlps(
      (y, out, count) => atan2Each(y, x, out, count),
      (value, i) => Math.atan2(value, x[i]),
      y,
      1,
    );
  });
});
