import { yardstickMs } from "./yardstick.mjs";

export interface Timed<Result> {
  readonly ms: number;
  /** The time over that of the yardstick, which is measured just before and just after. */
  readonly yardsticks: number;
  readonly result: Result;
}

const WARM_UP_MS = 400;
const SAMPLE_MS = 600;
const FEWEST_SAMPLES = 3;

async function repeat<Result>(job: () => Result, forMs: number, fewest: number) {
  const times: number[] = [];
  let result!: Awaited<Result>;
  for (const end = performance.now() + forMs; times.length < fewest || performance.now() < end;) {
    const start = performance.now();
    result = await job();
    times.push(performance.now() - start);
  }
  return { ms: times.sort((a, b) => a - b)[times.length >> 1], result };
}

/** The median of warm runs. */
export async function timed<Result>(job: () => Result, effort = 1): Promise<Timed<Awaited<Result>>> {
  await repeat(job, effort * WARM_UP_MS, 1);
  const before = yardstickMs();
  const { ms, result } = await repeat(job, effort * SAMPLE_MS, FEWEST_SAMPLES);
  return { ms, yardsticks: (2 * ms) / (before + yardstickMs()), result };
}
