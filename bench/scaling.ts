// How time and memory grow with the job, and how it spreads over threads.
import { execFileSync } from "node:child_process";
import { examples } from "../test/support/reference";
import { BUILT_ENTRY, createCall, freshTrade } from "./built";
import { bookXva, summary } from "./jobs";
import { figure, printTable, target, type Row } from "./report";
import { timed, timeRatio } from "./timing";

const PUT = examples[1];
const oneThread = createCall({ workers: 0 });

export async function paperTable(): Promise<void> {
  const rows: Row[] = [];
  for (const paths of [500, 1000, 5000, 10_000]) {
    const run = async (method: string) => (await timed(() => summary(`method=${method}; paths=${paths}`))).ms;
    rows.push([paths, await run("MC-FF"), await run("MC-COS")]);
  }
  printTable("The paper's Table III, in ms", ["paths", "MC-FF", "MC-COS"], rows);
}

/** The peak resident memory of a new process that runs one simulation. It is sampled, since maxRSS is inherited. */
function peakMB(paths: number): number {
  const args = JSON.stringify([...freshTrade(PUT), `method=MC-FF; paths=${paths}`]);
  const script = `let peak = 0;
    const sampler = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 5);
    require(process.argv[1]).call("CGMY.BERMUDAN.EXPOSURE", ...${args})
      .then(() => (clearInterval(sampler), console.log(peak)))`;
  return Number(execFileSync(process.execPath, ["-e", script, BUILT_ENTRY], { encoding: "utf8" })) / 2 ** 20;
}

export async function scaling(): Promise<void> {
  const tenfold = async (name: string, job: (times: number) => Promise<unknown>) => {
    const ratio = await timeRatio(
      () => job(10),
      () => job(1),
    );
    return [`time at ten times the ${name}`, `× ${figure(ratio)}`, target(name, ratio, 10)];
  };
  const dated = (options: string) => (times: number) =>
    summary(options, oneThread, freshTrade({ ...PUT, exercises: 50 * times }));
  const rows = [
    await tenfold("paths, from 100,000", (times) => summary(`method=MC-FF; paths=${times * 1e5}`, oneThread)),
    await tenfold("dates, from 50, MC-FF", dated("method=MC-FF")),
    await tenfold("dates, from 50, MC-COS", dated("method=MC-COS")),
    await tenfold("dates, from 50, FPDE", dated("method=FPDE")),
    await tenfold("dates, from 50, COS", dated("method=COS")),
    await tenfold("trades, from 100", (times) => bookXva(100 * times)),
  ];

  const [small, large] = [peakMB(1e6), peakMB(1e7)];
  rows.push([
    `more memory at ten million paths than the ${small.toFixed(0)} MB at one`,
    `${figure(large - small)} MB`,
    target("memory", large - small, 50),
  ]);

  const trade = freshTrade(PUT);
  const [one, two] = [1, 2].map((workers) => createCall({ workers, cache: false }));
  const digits = new Set<string>();
  const run = (by: typeof one) => async () =>
    digits.add(JSON.stringify(await summary("method=MC-FF; paths=3e6", by, trade)));
  const speedUp = await timeRatio(run(one), run(two));
  const same = digits.size === 1;
  rows.push([
    `two workers against one, with ${same ? "the same" : "DIFFERENT"} digits`,
    `× ${figure(speedUp)}`,
    target("two workers", same ? speedUp : 0, 1.6, "at least"),
  ]);
  printTable("Scaling", ["measure", "result", "target"], rows);
}
