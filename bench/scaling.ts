// How time and memory grow with the job, and how it spreads over threads.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import FFT from "fft.js";
import { realFft } from "../src/engine/numerics/fft";
import { examples } from "../test/support/reference";
import { BUILT_ENTRY, call, createCall, freshTrade } from "./built";
import { bookXva, summary } from "./jobs";
import { figure, printTable, target, type Row } from "./report";
import { timed } from "./timing";

const PUT = examples[1];
const oneThread = createCall({ workers: 0 });

export async function paperTable(): Promise<void> {
  const rows: Row[] = [];
  for (const paths of [500, 1000, 5000, 10_000]) {
    const run = async (method: string) => (await timed(() => summary(`method=${method}; paths=${paths}`), 0.3)).ms;
    rows.push([paths, await run("MC-FF"), await run("MC-COS")]);
  }
  printTable("The paper's Table III, in ms", ["paths", "MC-FF", "MC-COS"], rows);
}

/** The peak resident memory of a new process that runs one simulation. */
function peakMB(paths: number): number {
  const args = JSON.stringify([...freshTrade(PUT), `method=MC-FF; paths=${paths}`]);
  const script = `require(process.argv[1]).call("CGMY.BERMUDAN.EXPOSURE", ...${args})
    .then(() => console.log(process.resourceUsage().maxRSS))`;
  return Number(execFileSync(process.execPath, ["-e", script, BUILT_ENTRY], { encoding: "utf8" })) / 1024;
}

export async function scaling(): Promise<void> {
  const tenfold = async (name: string, job: (times: number) => Promise<unknown>, limit: number | null = 10) => {
    const ratio = (await timed(() => job(10))).yardsticks / (await timed(() => job(1))).yardsticks;
    return [`time at ten times the ${name}`, `× ${figure(ratio)}`, limit ? target(name, ratio, limit) : ""];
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
  const run = (by: typeof call) => timed(() => summary("method=MC-FF; paths=4e6", by, trade));
  const [alone, paired] = [await run(one), await run(two)];
  const same = JSON.stringify(alone.result) === JSON.stringify(paired.result);
  const speedUp = alone.ms / paired.ms;
  rows.push([
    `two workers against one, with ${same ? "the same" : "DIFFERENT"} digits`,
    `× ${figure(speedUp)}`,
    target("two workers", same ? speedUp : 0, 1.6, "at least"),
  ]);
  rows.push(["two bare yardsticks at once against one", `× ${figure(await machineSpeedUp())}`, ""]);
  rows.push(["our FFT, 1,024 real points there and back, against fft.js", `× ${figure(await fftSpeedUp(1024))}`, ""]);
  printTable("Scaling", ["measure", "result", "target"], rows);
}

/** A convolution takes a real signal there and back. */
async function fftSpeedUp(size: number): Promise<number> {
  const signal = Float64Array.from({ length: size }, (_, j) => Math.sin(j));
  const [re, im, spectrum, back] = [size, size, 2 * size, 2 * size].map((length) => new Float64Array(length));
  const [ours, theirs] = [realFft(size), new FFT(size)];
  const hundred = async (trip: () => void) => (await timed(() => Array.from({ length: 100 }, trip), 0.5)).yardsticks;
  const byTheirs = await hundred(() => {
    theirs.realTransform(spectrum, signal);
    theirs.completeSpectrum(spectrum);
    theirs.inverseTransform(back, spectrum);
  });
  const byOurs = await hundred(() => {
    ours.forward(signal, re, im);
    ours.inverse(re, im, back);
  });
  return byTheirs / byOurs;
}

/** What two threads gain on this machine when they share nothing: the most that two workers could. */
async function machineSpeedUp(): Promise<number> {
  const yardstick = pathToFileURL(path.join(__dirname, "yardstick.mjs")).href;
  const script = `import(${JSON.stringify(yardstick)}).then(({ yardstickMs }) => {
    const times = Array.from({ length: 9 }, yardstickMs).sort((a, b) => a - b);
    require("node:worker_threads").parentPort.postMessage(times[4]);
  })`;
  const inThread = async (): Promise<number> =>
    (await once(new Worker(script, { eval: true, execArgv: [] }), "message"))[0];
  const alone = await inThread();
  return (await Promise.all([inThread(), inThread()])).reduce((sum, ms) => sum + alone / ms, 0);
}
