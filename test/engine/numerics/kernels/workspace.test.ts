import assert from "node:assert/strict";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { realFft } from "../../../../src/engine/numerics/fft";
import {
  inKernelMemory,
  kernelStatus,
  withWorkspace,
  withWorkspaceSteps,
  workspaceOf,
} from "../../../../src/engine/numerics/kernels";
import { Heap } from "../../../../src/engine/numerics/kernels/heap";
import { MEMORY_BYTES, runtime } from "../../../../src/engine/numerics/kernels/runtime";
import { realProduct } from "../../../../src/engine/numerics/real-arrays.kernel";
import { repeatableDraw } from "../../../support/kernels";

const taken = () => kernelStatus().bytesTaken;

/** Runs a job while no byte of the kernels' memory is free. */
function whileFull(job) {
  const { heap } = runtime();
  const ranges: number[][] = [];
  for (let bytes = MEMORY_BYTES; bytes >= 1; bytes /= 2) {
    for (let address; (address = heap.take(bytes)) !== null;) ranges.push([address, bytes]);
  }
  try {
    return job();
  } finally {
    for (const [address, bytes] of ranges) heap.giveBack(address, bytes);
  }
}

const pausing = (lent: Float64Array[]) =>
  withWorkspaceSteps(function* (space) {
    const values = space.copy([1, 2, 3]);
    lent.push(values);
    yield;
    return [...values];
  });

describe("the kernels' heap", () => {
  it("never hands out a byte twice, and is whole again whatever the order of return", () => {
    const steps = fc.array(fc.record({ bytes: fc.nat(900), giveBack: fc.option(fc.nat(), { freq: 2 }) }), {
      size: "medium",
    });
    const property = fc.property(steps, (steps) => {
      const heap = new Heap(64, 4160);
      const held: [number, number][] = [];
      for (const { bytes, giveBack } of steps) {
        if (giveBack !== null && held.length) heap.giveBack(...held.splice(giveBack % held.length, 1)[0]);
        const address = heap.take(bytes);
        if (address === null) continue;
        assert.ok(address % 64 === 0 && address >= 64 && address + bytes <= 4160);
        assert.ok(held.every(([start, length]) => start + length <= address || address + bytes <= start));
        held.push([address, bytes]);
      }
      for (const range of held) heap.giveBack(...range);
      assert.deepEqual([heap.bytesTaken, heap.take(4096)], [0, 64]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("a workspace", () => {
  it("gives zeros, spoils them on release, and uses the same memory again", () => {
    const first = withWorkspace((space) => space.floats(3).fill(7));
    assert.deepEqual([...first], [NaN, NaN, NaN]);
    withWorkspace((space) => {
      const second = space.floats(3);
      assert.deepEqual([second.byteOffset, ...second], [first.byteOffset, 0, 0, 0]);
    });
  });

  it("is given back after an exception", () => {
    const before = taken();
    assert.throws(() => withWorkspace((space) => [space.floats(100), space.floats(1.5)]), /length 1.5/);
    assert.equal(taken(), before);
  });

  it("keeps a paused generator's arrays while others start, end and are closed", () => {
    const before = taken();
    const [ended, closed, last] = [pausing([]), pausing([]), pausing([])];
    for (const steps of [ended, closed, last]) steps.next();
    assert.deepEqual(ended.next().value, [1, 2, 3]);
    closed.return([]);
    withWorkspace((space) => space.floats(12).fill(9));
    assert.deepEqual([last.next().value, taken()], [[1, 2, 3], before]);
  });

  it("is given back once a dropped generator or an owner is collected, and no sooner", async () => {
    setFlagsFromString("--expose-gc");
    const collect = runInNewContext("gc");
    const dropped: Float64Array[] = [];
    const alive = pausing([]);
    alive.next();
    (() => {
      pausing(dropped).next();
      dropped.push(workspaceOf({}).floats(1));
    })();
    for (let turn = 0; turn < 50 && !dropped.every((values) => Number.isNaN(values[0])); turn++) {
      collect();
      await new Promise((resolve) => setTimeout(resolve));
    }
    assert.deepEqual([dropped[0][0], dropped[1][0], alive.next().value], [NaN, NaN, [1, 2, 3]]);
  });

  it("gives the same digits when the memory is full", () => {
    const spectrum = () =>
      withWorkspace((space) => {
        const [signal, re, im] = [space.copy(repeatableDraw()(10_240)), space.floats(5121), space.floats(5121)];
        realFft(10_240).forward(signal, re, im);
        return { inMemory: inKernelMemory(signal), digits: [re.slice(), im.slice()] };
      });
    const [full, roomy] = [whileFull(spectrum), spectrum()];
    assert.deepEqual([full.inMemory, roomy.inMemory], [false, true]);
    assert.deepEqual(full.digits, roomy.digits);
  });
});

describe("a kernel on arrays outside its memory", () => {
  it("sees their overlaps, and writes to arrays inside it too", () => {
    for (const under of [(job) => job(), whileFull]) {
      withWorkspace((space) => {
        const inside = space.copy([10, 20, 30]);
        const values = Float64Array.of(1, 2, 3, 4);
        under(() => realProduct(values.subarray(1), inside, values.subarray(0, 3), 3, 1));
        under(() => realProduct(values, values, inside, 3, 0.5));
        assert.deepEqual([...values, ...inside], [20, 60, 120, 4, 200, 1800, 7200]);
      });
    }
  });
});
