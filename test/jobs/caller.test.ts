import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { createCall, InvalidInput } from "../../src";
import { yieldingExecutor } from "../../src/jobs/yielding";
import { assertClose } from "../support/reference";
import { settled, toyTasks, useFakeClock, watch } from "./fakes";

const call = createCall({ workers: 0 });
const PROFILE = [
  ["Time", "DiscountedEE"],
  [0, 10],
  [1, 10],
];
const flatCva = (spread: number) => -10 * 0.6 * (1 - Math.exp(-spread / 0.6));
const LONG = ["CGMY.BERMUDAN.EE", "put", 40, 50, 1, 50, 0.05, 0, "sigma=20%", "method=MC-COS; paths=1e8"] as const;

describe("call.with", () => {
  it("takes settings by key, as text or as rows, and leaves the first call without them", async () => {
    for (const settings of [
      { spread: "2%", lgd: 0.6 },
      "spread=2%; lgd=0.6",
      [
        ["spread", 0.02],
        ["lgd", "60%"],
      ],
    ]) {
      const set = call.with({ settings }).with({ signal: new AbortController().signal });
      assertClose((await set("XVA.CVA", PROFILE)) as number, flatCva(0.02), 1e-14);
      assertClose((await set("XVA.CVA", PROFILE, "1%")) as number, flatCva(0.01), 1e-14);
    }
    await assert.rejects(call("XVA.CVA", PROFILE), /spread is blank or missing/);
  });

  it("refuses what it would otherwise pass over", async () => {
    assert.throws(() => call.with({ spread: "1%" } as any), InvalidInput);
    assert.throws(() => call.with({ settings: new Map() as any }), InvalidInput);
    await assert.rejects(call.with({ settings: { sprad: 0.01 } })("XVA.CVA", PROFILE, 0.01, 0.6), /unknown key/);
  });

  it("reports progress on the calling thread, and stops when its signal fires", async () => {
    const [controller, fractions] = [new AbortController(), [] as number[]];
    const onProgress = ({ fraction }) => fractions.push(fraction) === 2 && setTimeout(() => controller.abort());
    await assert.rejects(call.with({ signal: controller.signal, onProgress })(...LONG), { name: "AbortError" });
    assert.ok(fractions[0] === 0 && fractions[1] > 0 && fractions[1] < 1, `${fractions}`);
    await settled();
    assert.equal(getEventListeners(controller.signal, "abort").length, 0);
    await settled();
    assert.ok(!process.getActiveResourcesInfo().includes("Immediate"), "the work goes on");
  });

  it("rejects at once on a signal that has fired, and with an error of the listener's", async () => {
    const reason = new Error("no more");
    await assert.rejects(call.with({ signal: AbortSignal.abort(reason) })("CGMY.MODEL", 1, 25, 26, 1.5), reason);
    await assert.rejects(call.with({ onProgress: () => assert.fail(reason) })(...LONG), reason);
  });
});

describe("work on the calling thread", () => {
  const clock = useFakeClock();

  it("ends at once if it is short, and otherwise gives way, and can be stopped", async () => {
    let steps = 0;
    const execute = yieldingExecutor(toyTasks(() => (steps++, clock.skip(60))));
    assert.deepEqual(watch(execute, "list", 3).outputs, [[0, 1, 2]]);
    assert.match(watch(execute, "refuse", null).errors[0].message, /spot is -1/);
    const long = watch(execute, "count", 1000);
    assert.equal(steps, 2);
    await settled();
    assert.equal(steps, 4);
    long.stop();
    await settled();
    assert.deepEqual([steps, long.outputs], [4, []]);
  });
});
