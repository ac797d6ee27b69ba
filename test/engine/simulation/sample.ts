import { assertClose } from "../../support/reference";

/** Standard errors allowed. The seeds are fixed, and a sound sampler passes one such check 99,999 times in 100,000. */
export const SIGMAS = 4.5;

export function meanAndDeviation(sample: ArrayLike<number>): { mean: number; deviation: number } {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < sample.length; i++) sum += sample[i];
  const mean = sum / sample.length;
  for (let i = 0; i < sample.length; i++) squares += (sample[i] - mean) ** 2;
  return { mean, deviation: Math.sqrt(squares / (sample.length - 1)) };
}

export function assertMean(sample: ArrayLike<number>, expected: number, what: string): void {
  const { mean, deviation } = meanAndDeviation(sample);
  assertClose(mean, expected, (SIGMAS * deviation) / Math.sqrt(sample.length), what);
}
