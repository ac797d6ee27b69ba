import { Bench } from "tinybench";
import { yardstickMs } from "./yardstick.mjs";

export interface Time {
  readonly ms: number;
  /** The time over that of the yardstick, which is measured just before and just after each round. */
  readonly yardsticks: number;
}

export interface Timed<Result> extends Time {
  readonly result: Result;
}

const WARM_UP_MS = 500;
const ROUND_MS = 150;
/** A shared machine changes speed from second to second, so a figure is the median of several short rounds. */
const ROUNDS = 5;

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** Runs a job at least once, and again until the time is up. */
async function repeat<Result>(job: () => Result, forMs: number) {
  let result!: Awaited<Result>;
  const bench = new Bench({ time: forMs, iterations: 1, warmup: false, throws: true });
  const [task] = await bench.add("job", async () => (result = await job()), { async: true }).run();
  return { ms: (task.result as { latency: { p50: number } }).latency.p50, result };
}

/** Times a warm job. A `brief` timing has a single round. */
export async function timed<Result>(job: () => Result, brief = false): Promise<Timed<Awaited<Result>>> {
  const { result } = await repeat(job, brief ? WARM_UP_MS / 4 : WARM_UP_MS);
  const [times, ratios]: number[][] = [[], []];
  for (let round = 0, before = yardstickMs(); round < (brief ? 1 : ROUNDS); round++) {
    const { ms } = await repeat(job, ROUND_MS);
    const after = yardstickMs();
    times.push(ms);
    ratios.push((2 * ms) / (before + after));
    before = after;
  }
  return { ms: median(times), yardsticks: median(ratios), result };
}

/** The time of one warm job over that of another, run by turns. */
export async function timeRatio(job: () => unknown, other: () => unknown): Promise<number> {
  const ratios: number[] = [];
  for (const each of [job, other]) await repeat(each, WARM_UP_MS);
  while (ratios.length < ROUNDS) ratios.push((await repeat(job, ROUND_MS)).ms / (await repeat(other, ROUND_MS)).ms);
  return median(ratios);
}

/** For a job that is too long to repeat, or that must find what another has left. */
export async function once(job: () => Promise<unknown>): Promise<Time> {
  const [before, start] = [yardstickMs(), performance.now()];
  await job();
  const ms = performance.now() - start;
  return { ms, yardsticks: (2 * ms) / (before + yardstickMs()) };
}
