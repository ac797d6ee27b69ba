import assert from "node:assert/strict";
import { withKernels, withWorkspace } from "../../../../src/engine/numerics/kernels";
import { runtime } from "../../../../src/engine/numerics/kernels/runtime";
import { allKernels, exampleOf } from "../../../support/kernels";

const SIZES = [1, 2, 7, 64, 1001];
const GUARD = 8;
const GUARD_VALUE = 77;

/** The returned value and every array, after a run on arrays that have guards on both sides. */
function outcome(definition, size, kind, inMemory) {
  return withWorkspace((space) => {
    const guarded: any[] = [];
    const values = exampleOf(definition, size, (array) => {
      const length = array.length + 2 * GUARD;
      const whole = inMemory ? space.array(array.constructor, length) : new array.constructor(length);
      whole.fill(GUARD_VALUE).set(array, GUARD);
      guarded.push(whole);
      return whole.subarray(GUARD, -GUARD);
    });
    const result = withKernels(kind, () => definition.run(...values));
    for (const whole of guarded) {
      const guards = [...whole.subarray(0, GUARD), ...whole.subarray(-GUARD)];
      assert.ok(
        guards.every((value) => value === GUARD_VALUE),
        `${kind} wrote outside an array at size ${size}`,
      );
    }
    return [[result ?? 0], ...values.map((value) => (typeof value === "object" ? [...value] : []))];
  });
}

describe("each kernel", () => {
  const kernels = allKernels();

  it("has one twin of its own name, with as many arguments", () => {
    const compiled = Object.entries(runtime().exports!).filter(([, value]) => typeof value === "function");
    assert.deepEqual(
      kernels.map(({ name, fallback }) => `${name}/${fallback.length}`).sort(),
      compiled.map(([name, { length }]) => `${name}/${length}`).sort(),
    );
  });

  for (const definition of kernels) {
    it(`${definition.name} equals its fallback, and gives the same digits on ordinary arrays`, () => {
      for (const size of SIZES) {
        const vector = outcome(definition, size, "simd", true);
        outcome(definition, size, "fallback", true).forEach((expected, argument) => {
          const largest = expected.reduce((most, x) => (Number.isFinite(x) ? Math.max(most, Math.abs(x)) : most), 0);
          const allowed = (definition.tolerance ?? 1e-14) * largest;
          expected.forEach((value, i) => {
            const found = vector[argument][i];
            if (found === value || Math.abs(found - value) <= allowed) return;
            assert.fail(`size ${size}, ${argument ? `argument ${argument}[${i}]` : "result"}: ${found}, not ${value}`);
          });
        });
        assert.deepEqual(outcome(definition, size, "simd", false), vector);
      }
    });
  }
});
