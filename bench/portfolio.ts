// A desk's book and portfolio on real dates, by the fast method on 10,000 paths.
import path from "node:path";
import { TASKS } from "../src/formulas/tasks";
import { inlineRuntime } from "../src/jobs/inline";
import { spawnFrom } from "../src/jobs/node";
import { Pool } from "../src/jobs/pool/pool";
import { stagedExecutor } from "../src/jobs/staged";
import { alone, BUILT_ENTRY, createCall, CREDIT } from "./built";
import { book, portfolio, structured, TODAY } from "./desk.mjs";
import { JobTable } from "./report";
import { once } from "./timing";

const OPTIONS = `method=fast; valuationDate=${TODAY}; fundingSpread=50bp`;
const XVA = "CGMY.PORTFOLIO.XVA";

/** Milliseconds until a cell on two new workers first shows that the run has moved on. It is then cancelled. */
function firstProgressMs(): Promise<number> {
  const pool = new Pool(TASKS, spawnFrom(path.dirname(BUILT_ENTRY)), 2);
  const [args, start] = [[...portfolio(1000, 20, 20, 3), OPTIONS], performance.now()];
  return new Promise((resolve) => {
    const stop = inlineRuntime(stagedExecutor(TASKS, pool.execute)).start(XVA, args, (update: any) => {
      if (!/running [1-9]/.test(update.value?.[0][0])) return;
      resolve(performance.now() - start);
      stop();
    });
  });
}

export async function portfolioJobs(): Promise<void> {
  const [call, table] = [createCall({ workers: 0 }), new JobTable()];
  await call(XVA, ...portfolio(100, 20, 2, 2), OPTIONS);

  table.time("book(100)", await once(() => call("CGMY.BOOK.XVA", ...book(100, 1), ...CREDIT, OPTIONS)), 600);
  const desk = portfolio(1000, 20, 20, 1);
  const [trades, underlyings, counterparties, ...rest] = desk as any[];
  const run = await once(() => call(XVA, ...desk, OPTIONS));
  table.time("portfolio(1000, 20, 20)", run, 1200);
  const ticket = [trades[0], ["put", underlyings[1][1], TODAY + 1500, "monthly", 50, "Stock 1", "Party 2"]];
  const quote = (own: unknown[][]) => once(() => call("CGMY.PORTFOLIO.QUOTE", own, ...desk, OPTIONS));
  table.time("one more trade, quoted after that run", await quote(ticket), 200);
  table.time(
    "another, quoted with each of the 20 names",
    await quote(ticket.map((row) => row.with(1, row[1] === "Strike" ? row[1] : 1.1 * row[1]).slice(0, -1))),
  );
  const wider = counterparties.with(1, counterparties[1].with(1, "250bp"));
  table.time(
    "a new spread for one counterparty",
    await once(() => call(XVA, trades, underlyings, wider, ...rest, OPTIONS)),
    30,
  );
  const allocation = await once(() => call("CGMY.PORTFOLIO.ALLOCATE", ...desk, OPTIONS));
  table.add("its allocation", allocation.ms, allocation.yardsticks / run.yardsticks, "runs");

  const runAlone = (tables: unknown[]) => alone(XVA, [...tables, OPTIONS]);
  const [thousand, mixed] = [await runAlone(desk), await runAlone(structured(1000, 20, 20, 1))];
  const tenThousand = await runAlone(portfolio(10_000, 20, 20, 1));
  table.add("1,000 trades in a new process", thousand.ms, thousand.peakMB, "MB", 1000);
  table.add("structured(1000, 20, 20)", mixed.ms, mixed.ms / thousand.ms, "times the plain", 2.5);
  table.add("the memory of the structured trades", "", mixed.peakMB, "MB", 1000);
  table.add("10,000 trades", tenThousand.ms, tenThousand.ms / thousand.ms, "times the 1,000", 12);
  table.add("the memory of 10,000 trades", "", tenThousand.peakMB, "MB", 2000);

  // A workbook's workers are warm, so each has had a run. A new seed then leaves the paths to be drawn again.
  const [digits, pools] = [new Set<string>(), [1, 2].map((workers) => createCall({ workers }))];
  for (const pool of pools) await pool(XVA, ...desk, OPTIONS);
  const seeds = [2, 3, 4];
  const pairs: { ms: number; gain: number }[] = [];
  for (const seed of seeds) {
    const timeOn = (pool: typeof call) =>
      once(async () => digits.add(JSON.stringify(await pool(XVA, ...desk, `${OPTIONS}; seed=${seed}`))));
    const [one, two] = [await timeOn(pools[0]), await timeOn(pools[1])];
    pairs.push({ ms: two.ms, gain: one.yardsticks / two.yardsticks });
  }
  const [{ ms, gain }, isSame] = [pairs.sort((a, b) => a.gain - b.gain)[1], digits.size === seeds.length];
  const together = Math.max(...(await Promise.all([runAlone(desk), runAlone(desk)])).map((own) => own.ms));
  const ofProcesses = (2 * thousand.ms) / together;
  table.add("two processes against one", together, ofProcesses, "times");
  const name = `two warm workers against one, with ${isSame ? "the same" : "DIFFERENT"} digits`;
  table.add(name, ms, isSame ? gain : 0, "times", Math.min(1.6, Number(ofProcesses.toFixed(2))), "at least");
  const progress = await firstProgressMs();
  table.add("the first progress in a cell", progress, progress / 1000, "s", 1);

  const [tooMuch, start] = [portfolio(10_000, 100, 500, 1), performance.now()];
  const refusal = await call(XVA, ...tooMuch, `${OPTIONS}; paths=1e7`).catch((error) => error.message);
  const refused = /too much work/.test(refusal) ? performance.now() - start : Infinity;
  table.add("the refusal of 10,000 trades on ten million paths", refused, refused / 1000, "s", 1);
  table.print("A desk's book and portfolio, on one thread");
}
