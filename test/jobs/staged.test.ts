import assert from "node:assert/strict";
import { TASKS } from "../../src/formulas/tasks";
import { type Executor, inlineExecutor } from "../../src/jobs/executor";
import { inlineRuntime } from "../../src/jobs/inline";
import { Pool } from "../../src/jobs/pool/pool";
import { recipeOf } from "../../src/engine/exposure/paths/variants";
import { stagedExecutor } from "../../src/jobs/staged";
import {
  call,
  crowded,
  dealt,
  HEADERS,
  MIXED,
  OPTIONS,
  PARTIES,
  portfolio,
  STOCKS,
} from "../formulas/portfolio/inputs";
import { fakeWorkers, settled, useFakeClock } from "./fakes";

const TRADES = [...dealt(crowded(), "Margined"), ...dealt(MIXED, "Wrong")];
const SMALL = [...portfolio(TRADES), `${OPTIONS}; paths=3000`];
const TICKET = [HEADERS, ["put", 100, 0.7, 3, 5, "A", "Margined"]];

function start(execute: Executor, name: string, args: unknown[]) {
  const updates: any[] = [];
  return { updates, stop: inlineRuntime(execute).start(name, args, (update) => updates.push(update)) };
}

describe("a simulation in stages", () => {
  const clock = useFakeClock();

  function onWorkers(size: number) {
    const workers = fakeWorkers(TASKS);
    const execute = stagedExecutor(TASKS, new Pool(TASKS, workers.spawn, size).execute);
    async function finish(name: string, args: unknown[]) {
      const { updates } = start(execute, name, args);
      for (await settled(); workers.busy().length > 0; await settled()) {
        clock.skip(450);
        workers.round();
      }
      clock.tick(1000);
      return updates.map(({ value }) => value);
    }
    return { workers, execute, finish };
  }

  it("has the same digits on any number of workers, streams on the way, and then quotes from what it kept", async () => {
    const { workers, finish } = onWorkers(3);
    const tables = await finish("CGMY.PORTFOLIO.XVA", SMALL);
    assert.deepEqual(tables.at(-1), await call("CGMY.PORTFOLIO.XVA", ...SMALL));
    assert.ok(workers.all.length > 1);
    assert.ok(tables.some((table) => /running [1-9]/.test(table[0][0]) && typeof table[2][1] === "number"));
    const quotes = await finish("CGMY.PORTFOLIO.QUOTE", [TICKET, ...SMALL]);
    assert.deepEqual(quotes.at(-1), await call("CGMY.PORTFOLIO.QUOTE", TICKET, ...SMALL));
  });

  it("can be stopped in any stage, and leaves no job on a worker", async () => {
    for (const stage of ["preparationStage", "profileStage"]) {
      const { workers, execute } = onWorkers(2);
      const { updates, stop } = start(execute, "CGMY.PORTFOLIO.XVA", [
        ...portfolio(TRADES),
        `${OPTIONS}; paths=100000`,
      ]);
      await settled();
      while (
        !workers.all.some(({ inbox }) => inbox.some((request) => request.kind === "open" && request.task === stage))
      )
        workers.round();
      workers.round();
      assert.ok(workers.busy().length > 0);
      stop();
      await settled();
      workers.drain();
      workers.all.forEach((worker) => worker.step());
      assert.ok(workers.all.every((worker) => worker.open.size === 0));
      assert.ok(updates.every(({ value }) => /running/.test(value[0][0])));
    }
  });

  it("makes only what is new: for a quote, a new spread, and a new spread under wrong-way risk", async () => {
    const stages: [string, any][] = [];
    const inline = inlineExecutor(TASKS);
    const execute = stagedExecutor(
      TASKS,
      (name, input, observer) => (stages.push([name, input]), inline(name, input, observer)),
    );
    async function workOf(name: string, args: unknown[]) {
      stages.length = 0;
      start(execute, name, args);
      await settled();
      return stages.map(([stage, input]) =>
        stage === "preparationStage"
          ? input.flat().map(({ kind }) => kind)
          : // The trades that each set must value, where it takes the others from what was kept.
            input.sets.map((set) => (input.kept[set.base] ? recipeOf(set, input.bases).added : set.holdings).length),
      );
    }
    const widened = (name: string) => [
      ...portfolio(
        TRADES,
        0.5,
        STOCKS,
        PARTIES.map((row) => (row[0] === name ? [name, 0.05, ...row.slice(2)] : row)),
      ),
      SMALL.at(-1),
    ];
    assert.deepEqual((await workOf("CGMY.PORTFOLIO.XVA", SMALL)).slice(1), [[16], ["hazard"], [16, 3]]);
    // A trade that needs no rows of its own is piloted and netted alone, on what was kept.
    const slight = [TICKET[0], TICKET[1].with(4, 0.2)];
    assert.deepEqual(await workOf("CGMY.PORTFOLIO.QUOTE", [slight, ...SMALL]), [["table", "price"], [1], [1]]);
    assert.deepEqual(await workOf("CGMY.PORTFOLIO.XVA", widened("Margined")), []);
    assert.deepEqual(await workOf("CGMY.PORTFOLIO.XVA", widened("Wrong")), [["hazard"], [3]]);
  });
});
