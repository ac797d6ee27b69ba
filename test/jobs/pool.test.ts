import assert from "node:assert/strict";
import fc from "fast-check";
import { InvalidInput, Unavailable } from "../../src/engine/errors";
import { Pool } from "../../src/jobs/pool/pool";
import { fakeWorkers, settled, toyTasks, useFakeClock, watch } from "./fakes";

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

describe("the worker pool", () => {
  const clock = useFakeClock();

  function setUp(size = 2) {
    const tasks = toyTasks(() => clock.skip(30));
    const workers = fakeWorkers(tasks);
    const { execute } = new Pool(tasks, workers.spawn, size);
    return { workers, start: (task: string, input: unknown) => watch(execute, task, input) };
  }

  it("starts one worker for one plain task", () => {
    const { workers, start } = setUp();
    const job = start("double", 21);
    workers.drain();
    assert.deepEqual(job.outputs, [42]);
    assert.equal(workers.all.length, 1);
  });

  it("starts its workers together for a long job, and no spare one for a few slow parts", () => {
    const wide = setUp(4);
    wide.start("list", 20);
    assert.equal(wide.workers.all.length, 4);
    const { workers, start } = setUp(1);
    const job = start("list", 4);
    while (workers.busy().length > 0) {
      workers.round();
      clock.tick(400);
    }
    assert.deepEqual([workers.all.length, job.outputs], [1, [upTo(4)]]);
  });

  it("gives a worker its next part before it merges the last", () => {
    const { list } = toyTasks() as any;
    const owed: boolean[] = [];
    const merge = (total: number[], next: number[]) => (owed.push(workers.all[0].owesReply), [...total, ...next]);
    const tasks = { list: { ...list, split: { ...list.split, merge } } };
    const workers = fakeWorkers(tasks);
    watch(new Pool(tasks, workers.spawn, 1).execute, "list", 4);
    workers.drain();
    assert.deepEqual(owed, [true, true, false]);
  });

  it("keeps an error's kind and message, and leaves other jobs alone", () => {
    const { workers, start } = setUp();
    const [bad, good] = [start("refuse", 0), start("double", 1)];
    workers.drain();
    assert.deepEqual(bad.errors, [new InvalidInput("spot is -1")]);
    assert.deepEqual(good.outputs, [2]);
  });

  it("merges parts in order, and runs only a bounded way ahead of a slow one", () => {
    const { workers, start } = setUp();
    const job = start("list", 500);
    workers.round();
    workers.round();
    const [slow, fast] = workers.all;
    let ahead = 0;
    for (; fast.owesReply; ahead++) fast.step();
    assert.ok(slow.owesReply && ahead > 1 && ahead < 40, `${ahead} parts ahead`);
    workers.drain();
    assert.deepEqual(job.outputs, [upTo(500)]);
  });

  it("reports the parts merged so far, a few times a second", () => {
    const { workers, start } = setUp(1);
    const job = start("list", 100);
    while (workers.busy().length > 0) {
      clock.tick(20);
      workers.round();
    }
    assert.ok(job.reports.length >= 4 && job.reports.length <= 6, `${job.reports.length} reports in two seconds`);
    for (const { fraction, partial } of job.reports) assert.deepEqual(partial, upTo(Math.round(100 * fraction)));
  });

  it("answers a short job within a turn of a long one, and still moves the long one behind a crowd", () => {
    const { workers, start } = setUp(1);
    const long = start("list", 1000);
    upTo(3).forEach(workers.round);
    const crowd = upTo(500).map((x) => start("double", x));
    upTo(2).forEach(workers.round);
    assert.deepEqual(crowd[0].outputs, [0]);
    while (crowd[499].outputs.length === 0) {
      clock.tick(10);
      workers.round();
    }
    assert.ok(long.reports.at(-1).fraction > 0.02);
  });

  it("opens only a few long jobs at once, but lets a much smaller one in", () => {
    const { workers, start } = setUp(1);
    upTo(100).forEach(() => start("list", 10000));
    upTo(50).forEach(workers.round);
    assert.equal(workers.all[0].open.size, 8);
    const smaller = start("list", 20);
    upTo(200).forEach(workers.round);
    assert.deepEqual(smaller.outputs, [upTo(20)]);
  });

  it("serves a short job on a spare worker while the others are stuck", () => {
    const { workers, start } = setUp(1);
    start("double", 1);
    workers.round();
    const short = start("double", 2);
    assert.equal(workers.all.length, 1);
    clock.tick(400);
    workers.all[1].step();
    workers.all[1].step();
    assert.deepEqual(short.outputs, [4]);
  });

  it("terminates a worker stuck in a stopped job, but spares one that answers soon", async () => {
    const { workers, start } = setUp(1);
    const quick = start("double", 1);
    workers.round();
    quick.stop();
    workers.drain();
    const stuck = start("double", 2);
    stuck.stop();
    await settled();
    assert.equal(workers.all[0].ended, false);
    clock.tick(400);
    assert.equal(workers.all[0].ended, true);
    assert.deepEqual([...quick.outputs, ...stuck.outputs], []);
  });

  it("starts a stepped job again when its worker dies, and never reports less progress", () => {
    const { workers, start } = setUp();
    const job = start("count", 100);
    upTo(60).forEach(workers.round);
    workers.all[0].die("out of memory");
    workers.drain();
    const fractions = job.reports.map(({ fraction }) => fraction);
    assert.ok(fractions.length > 4);
    assert.deepEqual(fractions, [...fractions].sort());
    assert.deepEqual(job.outputs, [100]);
  });

  it("fails a job that kills three workers, and only that job", () => {
    const { workers, start } = setUp(1);
    const [killer, other] = [start("double", 1), start("double", 2)];
    for (const index of upTo(3)) {
      workers.all[index].step();
      workers.all[index].die("out of memory");
    }
    workers.drain();
    assert.ok(killer.errors[0] instanceof Unavailable);
    assert.match(killer.errors[0].message, /out of memory/);
    assert.deepEqual(other.outputs, [4]);
  });

  for (const [how, fail] of [
    ["fail to load", (worker: any) => worker.die("404")],
    ["never finish loading", () => clock.tick(60_000)],
  ] as const) {
    it(`fails every waiting job when workers ${how}, and recovers afterwards`, () => {
      const { workers, start } = setUp();
      const jobs = upTo(50).map((x) => start("double", x));
      while (workers.busy().length > 0) fail(workers.busy()[0]);
      assert.equal(workers.all.length, 3);
      for (const job of jobs) assert.match(job.errors[0].message, /No worker could be started/);
      const later = start("double", 4);
      workers.drain();
      assert.deepEqual(later.outputs, [8]);
    });
  }

  it("fails a job when a worker cannot even be constructed", () => {
    const refuse = () => assert.fail("blocked by policy");
    assert.match(watch(new Pool(toyTasks(), refuse, 2).execute, "double", 1).errors[0].message, /blocked by policy/);
  });

  it("carries on with the workers that it has when no more will load", () => {
    const { workers, start } = setUp(4);
    const job = start("list", 50);
    workers.all[0].step();
    upTo(3).forEach((index) => workers.all[index + 1].die("offline"));
    workers.drain();
    assert.deepEqual(job.outputs, [upTo(50)]);
  });

  it("ends every job once, in any order of starts, stops, replies, delays and deaths, and forgets them all", async () => {
    const action = fc.tuple(
      fc.constantFrom("double", "count", "list", "stop", "step", "step", "wait", "die"),
      fc.nat(40),
    );
    const property = fc.asyncProperty(fc.array(action, { maxLength: 80, size: "max" }), async (actions) => {
      const { workers, start } = setUp(3);
      const jobs: (ReturnType<typeof start> & { expected?: unknown })[] = [];
      const pick = <Item>(items: Item[], n: number): Item | undefined => items[n % items.length];
      for (const [kind, n] of actions) {
        if (kind === "step") pick(workers.busy(), n)?.step();
        else if (kind === "die") pick(workers.all, n)?.die("crash");
        else if (kind === "wait") clock.tick(10 * n);
        else if (kind === "stop") jobs.splice(n % jobs.length, 1)[0]?.stop();
        else
          jobs.push(
            Object.assign(start(kind, n + 1), {
              expected: { double: 2 * n + 2, count: n + 1, list: upTo(n + 1) }[kind],
            }),
          );
        await Promise.resolve();
      }
      workers.drain();
      for (const { outputs, errors, expected } of jobs) {
        assert.deepEqual(outputs, errors.length === 1 && /crash/.test(errors[0].message) ? [] : [expected]);
      }
      for (const worker of workers.all.filter(({ ended }) => !ended)) {
        worker.step();
        assert.equal(worker.open.size, 0);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 400 });
  });
});
