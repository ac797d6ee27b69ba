import assert from "node:assert/strict";
import { Outbox } from "../../src/addin/outbox";
import { useFakeClock } from "../jobs/fakes";

describe("the outbox to office.js", () => {
  const clock = useFakeClock();

  it("sends a thousand tables in order, and under a megabyte in any half second", () => {
    const outbox = new Outbox();
    const sent: number[] = [];
    for (let index = 0; index < 1000; index++) outbox.put({}, 400, () => sent.push(index));
    for (let before = 0, halves = 0; sent.length < 1000; before = sent.length) {
      for (let ms = 0; ms < 499; ms++) clock.tick(1);
      assert.ok((sent.length - before) * 400 * 20 < 1e6 && ++halves < 20);
    }
    assert.deepEqual(sent, [...Array(1000).keys()]);
  });

  it("sends only a call's latest result, a small one at once, and nothing that was withdrawn", () => {
    const outbox = new Outbox();
    const sent: string[] = [];
    const put = (call: object, cells: number, label: string) => outbox.put(call, cells, () => sent.push(label));
    const [refined, failed, cancelled] = [{}, {}, {}];
    put({}, 100_000, "huge");
    for (const call of [refined, failed, cancelled]) put(call, 400, "partial");
    put(refined, 400, "final");
    put(failed, 1, "error");
    outbox.withdraw(cancelled);
    assert.deepEqual(sent, ["huge", "error"]);
    clock.tick(2000);
    assert.deepEqual(sent, ["huge", "error", "final"]);
  });
});
