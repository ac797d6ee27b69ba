import assert from "node:assert/strict";
import { InvalidInput } from "../../src/engine/errors";
import type { Formula, Settings } from "../../src/formulas/formula";
import { stream } from "../../src/formulas/running";
import { formulaNamed } from "../../src/jobs/attempt";
import { createRuntime } from "../../src/jobs/create-runtime";
import type { Executor, Observer } from "../../src/jobs/executor";
import type { StartOptions, Update } from "../../src/jobs/runtime";
import { sharingExecutor } from "../../src/jobs/sharing";
import { settled, useFakeClock } from "./fakes";

const run = (context: any, input: unknown, onProgress?: (progress: any) => void) =>
  context.run({ name: "task" }, input, onProgress);

const formulas: Record<string, Formula> = {
  /** Reads its setting both before and after the work. */
  async STREAM([input], context) {
    const before = context.settings[0][1] as string;
    const output = await run(context, input, ({ fraction, partial }) => context.update(fraction, () => [[partial]]));
    return [[before, output, context.settings[0][1]]];
  },
  ESTIMATE: ([input], context) =>
    stream(
      context,
      (onProgress) => run(context, input, onProgress),
      (output = NaN) => [["CVA", output as number]],
    ),
  /** The setting scales the work's output, as a spread does. With "both", it is part of the work too. */
  SCALED: ([input], context) =>
    stream(
      context,
      (onProgress) => run(context, input === "both" ? context.settings : input, onProgress),
      (output = NaN) => [["CVA", output as number, context.settings[0][1] as string]],
    ),
  LADDER: async (inputs, context) => [await Promise.all(inputs.map((input) => run(context, input)))],
  CONSTANT: async () => 1,
  REFUSE: () => {
    throw new InvalidInput("spot is -1");
  },
};

describe("the runtime", () => {
  const clock = useFakeClock();
  const OLD: Settings = [["spread", "old"]];
  const NEW: Settings = [["spread", "new"]];

  function setUp(settings: Settings | null = OLD) {
    const tasks: (Observer & { stopped?: boolean })[] = [];
    const execute: Executor = (_task, _input, observer) => {
      const index = tasks.push(observer) - 1;
      return () => (tasks[index].stopped = true);
    };
    const runtime = createRuntime(
      { formula: (name) => formulaNamed(formulas, name), execute: sharingExecutor(execute), defer: queueMicrotask },
      settings ?? undefined,
    );
    async function start(name: string, args: unknown[] = [1], options?: StartOptions) {
      const updates: Update[] = [];
      const drop = runtime.start(name, args, (update) => updates.push(update), options);
      assert.equal(updates.length, 0);
      await settled();
      const shown = async () => {
        await settled();
        return updates.map((update) =>
          update.kind === "error" ? `${update.code} ${update.message}` : `${update.kind} ${update.value}`,
        );
      };
      return { drop, shown };
    }
    return { runtime, tasks, start };
  }

  it("gives one result for a run that ends within half a second", async () => {
    const { tasks, start } = setUp();
    const cell = await start("STREAM");
    clock.tick(450);
    tasks[0].progress({ fraction: 0.9, partial: 6 });
    await settled();
    tasks[0].resolve(7);
    await settled();
    clock.tick(1000);
    assert.deepEqual(await cell.shown(), ["final old,7,old"]);
  });

  it("shows the latest partial result at half a second, and later ones even where timers do not fire", async () => {
    const { tasks, start } = setUp();
    const cell = await start("STREAM");
    for (const partial of [1, 2]) tasks[0].progress({ fraction: partial / 10, partial });
    await settled();
    clock.tick(500);
    await settled();
    clock.skip(400);
    tasks[0].progress({ fraction: 0.3, partial: 3 });
    assert.deepEqual(await cell.shown(), ["partial 2", "partial 3"]);
  });

  it("gives a function that does not stream its final result only, and then forgets it", async () => {
    const { runtime, tasks, start } = setUp();
    const cell = await start("STREAM", [1], { once: true });
    clock.tick(900);
    tasks[0].progress({ fraction: 0.5, partial: 6 });
    tasks[0].resolve(7);
    await settled();
    runtime.setSettings(NEW);
    assert.deepEqual(await cell.shown(), ["final old,7,old"]);
    assert.deepEqual(runtime.runs(), []);
  });

  it("turns a throw and an unknown name into #VALUE!", async () => {
    const { start } = setUp();
    assert.deepEqual(await (await start("REFUSE")).shown(), ["#VALUE! spot is -1"]);
    assert.deepEqual(await (await start("constructor")).shown(), ['#VALUE! There is no function "constructor".']);
  });

  it("waits for the settings, fails only the formulas that need unreadable ones, and recovers", async () => {
    const { runtime, tasks, start } = setUp(null);
    const [needy, free] = [await start("STREAM"), await start("CONSTANT")];
    assert.deepEqual(await needy.shown(), []);
    runtime.setSettings(new Error("The settings cannot be read."));
    assert.deepEqual(await free.shown(), ["final 1"]);
    runtime.setSettings(NEW);
    await settled();
    tasks[0].resolve(7);
    assert.deepEqual(await needy.shown(), ["#N/A The settings cannot be read.", "final new,7,new"]);
  });

  for (const once of [false, true]) {
    it(`answers to new settings alone, and keeps the work that they do not affect (once: ${once})`, async () => {
      const { runtime, tasks, start } = setUp();
      const cell = await start("STREAM", [1], { once });
      runtime.setSettings(NEW);
      await settled();
      assert.deepEqual(
        tasks.map(({ stopped }) => stopped),
        [undefined],
      );
      tasks[0].resolve(7);
      assert.deepEqual(await cell.shown(), ["final new,7,new"]);
    });
  }

  it("reruns a finished stream for new settings, but not for equal ones", async () => {
    const { runtime, tasks, start } = setUp();
    const cell = await start("STREAM");
    tasks[0].resolve(7);
    for (const settings of [structuredClone(OLD), NEW]) {
      await settled();
      runtime.setSettings(settings);
    }
    assert.deepEqual(await cell.shown(), ["final old,7,old", "final new,7,new"]);
  });

  it("takes an old answer off show while a slow new one is computed", async () => {
    const { runtime, tasks, start } = setUp();
    const cell = await start("STREAM");
    tasks[0].reject(new InvalidInput("old fault"));
    await settled();
    runtime.setSettings(NEW);
    clock.tick(500);
    assert.deepEqual(await cell.shown(), ["#VALUE! old fault", "#N/A Still running."]);
  });

  it("stops the work of a dropped formula and says no more", async () => {
    const { runtime, tasks, start } = setUp();
    const cell = await start("STREAM");
    tasks[0].progress({ fraction: 0.5, partial: 6 });
    await settled();
    cell.drop();
    clock.tick(1000);
    assert.deepEqual([tasks[0].stopped, await cell.shown(), runtime.runs()], [true, [], []]);
  });

  it("lists, cancels and reruns", async () => {
    const { runtime, tasks, start } = setUp();
    let notices = 0;
    runtime.subscribe(() => notices++);
    await start("CONSTANT", [], { unlisted: true });
    const cell = await start("STREAM", [[["put"]], 1 / 3, [[1, 2]], null], { cell: () => "Sheet1!B4" });
    tasks[0].progress({ fraction: 0.25, partial: 6 });
    await settled();
    clock.tick(200);
    const [{ id, ...listed }, ...others] = runtime.runs();
    assert.deepEqual(listed, {
      name: "STREAM",
      cell: "Sheet1!B4",
      args: [[["put"]], 1 / 3, [[1, 2]], null],
      secondsLeft: undefined,
      summary: "put, 0.333333, {1×2}",
      state: "running",
      fraction: 0.25,
      message: undefined,
    });
    assert.deepEqual([others, notices, runtime.runs() === runtime.runs()], [[], 1, true]);

    runtime.cancel(id);
    runtime.setSettings(NEW);
    assert.match((await cell.shown()).join(), /^#N\/A Cancelled/);
    assert.deepEqual([tasks.length, tasks[0].stopped, runtime.runs()[0].state], [1, true, "cancelled"]);
    runtime.rerun(id);
    await settled();
    tasks[1].resolve(7);
    assert.equal((await cell.shown()).at(-1), "final new,7,new");
  });

  it("keeps a cancelled run's latest estimate, marked, and draws it up again on settings that need no other work", async () => {
    const { runtime, tasks, start } = setUp();
    const [begun, bound, empty] = [
      await start("SCALED"),
      await start("SCALED", ["both"]),
      await start("ESTIMATE", [2]),
    ];
    for (const task of tasks.slice(0, 2)) task.progress({ fraction: 0.37, partial: 6 });
    await settled();
    for (const { id } of runtime.runs()) runtime.cancel(id);
    for (const settings of [NEW, OLD]) {
      runtime.setSettings(settings);
      await settled();
      clock.tick(250);
      await settled();
    }
    const stopped = (setting: string) => `partial CVA (stopped at 37%),6,${setting}`;
    assert.deepEqual(await begun.shown(), ["old", "new", "old"].map(stopped));
    const [first, lost, found] = await bound.shown();
    assert.deepEqual([first, lost.startsWith("#N/A Cancelled"), found], [stopped("old"), true, stopped("old")]);
    assert.match((await empty.shown()).join("|"), /^#N\/A Cancelled[^|]*$/);
    assert.deepEqual([tasks.length, new Set(runtime.runs().map(({ state }) => state))], [3, new Set(["cancelled"])]);
  });

  it("times a run from its first progress, so that its set-up does not count", async () => {
    const { runtime, tasks, start } = setUp();
    await start("STREAM");
    for (const [wait, fraction] of [
      [9000, 0.1],
      [2000, 0.3],
    ]) {
      clock.skip(wait);
      tasks[0].progress({ fraction, partial: 6 });
      await settled();
    }
    assert.ok(Math.abs(runtime.runs()[0].secondsLeft! - 7) < 1e-9);
  });

  it("queues a ladder a few tasks at a time, and stops the rest when one fails", async () => {
    const { tasks, start } = setUp();
    const cell = await start("LADDER", [...Array(100).keys()]);
    tasks[0].resolve(0);
    await settled();
    assert.equal(tasks.length, 9);
    tasks[1].reject(new InvalidInput("row 2"));
    assert.deepEqual(await cell.shown(), ["#VALUE! row 2"]);
    assert.ok(tasks.length <= 10 && tasks.slice(2).every(({ stopped }) => stopped));
  });
});
