import assert from "node:assert/strict";
import type { Executor, Observer } from "../../src/jobs/executor";
import { type CacheLimits, ORPHAN_MS, sharingExecutor } from "../../src/jobs/sharing";
import { useFakeClock, watch } from "./fakes";

function setUp(limits?: CacheLimits, orphanMs?: number) {
  const begun: (Observer & { stopped?: boolean })[] = [];
  const execute: Executor = (_task, _input, observer) => {
    const index = begun.push(observer) - 1;
    return () => (begun[index].stopped = true);
  };
  const shared = sharingExecutor(execute, limits, orphanMs);
  return { begun, start: (input: unknown, task = "price") => watch(shared, task, input) };
}

describe("shared computations", () => {
  it("computes equal inputs once, during the run and after it", () => {
    const { begun, start } = setUp();
    const both = [start({ spot: 40 }), start({ spot: 40 })];
    begun[0].progress({ fraction: 0.5, partial: 1 });
    begun[0].resolve(7);
    for (const each of both) assert.equal(each.reports.length, 1);
    for (const each of [...both, start({ spot: 40 })]) assert.deepEqual(each.outputs, [7]);
    assert.equal(begun.length, 1);
  });

  it("tells apart the last digit of an input, and the task", () => {
    const { begun, start } = setUp();
    start({ spot: 0.3 });
    start({ spot: 0.1 + 0.2 });
    start({ spot: 0.3 }, "greeks");
    assert.equal(begun.length, 3);
  });

  it("stops only when the last observer leaves, and starts afresh for the next", () => {
    const { begun, start } = setUp();
    const [first, second] = [start(1), start(1)];
    first.stop();
    assert.equal(begun[0].stopped, undefined);
    second.stop();
    assert.equal(begun[0].stopped, true);
    const third = start(1);
    second.stop();
    begun[1].resolve(7);
    assert.deepEqual([first.outputs, second.outputs, third.outputs], [[], [], [7]]);
  });

  it("does not keep an error", () => {
    const { begun, start } = setUp();
    start(1);
    begun[0].reject(new Error("the worker died"));
    assert.deepEqual(start(1).errors, []);
    assert.equal(begun.length, 2);
  });

  for (const [bound, limits] of [
    ["entries", { entries: 3, bytes: 1e9 }],
    ["bytes", { entries: 1000, bytes: 30_000 }],
  ] as const) {
    it(`drops the least recently used beyond its ${bound}`, () => {
      const { begun, start } = setUp(limits);
      const compute = (input: number) =>
        start(input).outputs.length || begun.at(-1)!.resolve({ rows: [Array(1000).fill(0.5)] });
      [1, 2, 3, 1, 4].forEach(compute);
      assert.deepEqual(
        [1, 3, 4, 2].map((input) => start(input).outputs.length),
        [1, 1, 1, 0],
      );
    });
  }
});

describe("a computation that its last observer has left, on a page", () => {
  const clock = useFakeClock();
  const HALF = { fraction: 0.5, partial: 1 };

  it("goes on for a caller who comes within two seconds, and shows that caller how far it is", () => {
    const { begun, start } = setUp(undefined, ORPHAN_MS);
    start(1).stop();
    begun[0].progress(HALF);
    clock.tick(1900);
    const second = start(1);
    clock.tick(5000);
    begun[0].resolve(7);
    assert.deepEqual([begun.length, begun[0].stopped, second.reports, second.outputs], [1, undefined, [HALF], [7]]);
  });

  it("stops after that, even where timers do not fire", () => {
    const { begun, start } = setUp(undefined, ORPHAN_MS);
    for (const input of [1, 2]) start(input).stop();
    clock.skip(2000);
    begun[0].progress(HALF);
    assert.deepEqual([begun[0].stopped, begun[1].stopped], [true, undefined]);
    clock.tick(0);
    assert.equal(begun[1].stopped, true);
  });

  it("is one of a few, which are those under way", () => {
    const { begun, start } = setUp(undefined, ORPHAN_MS);
    const sheet = Array.from({ length: 1000 }, (_, input) => start(input));
    begun[999].progress(HALF);
    for (const cell of sheet) cell.stop();
    assert.deepEqual([begun.filter(({ stopped }) => !stopped).length, begun[999].stopped], [16, undefined]);
  });
});
