// Between the transforms of the two lanes of `fourierPasses` and the transform of the whole signal.
// A real signal of 4·count points already lies as two lanes: x[4j] + i·x[4j + 2], and x[4j + 1] + i·x[4j + 3].
// A complex signal of 2·count points has its even samples in one lane and its odd samples in the other.
import { kernel } from "../kernels";

/** For each pair of bins below `bins` and each power p: cos, cos, sin, sin of −2πkp/size. */
function binTurns(size: number, bins: number, powers: number): Float64Array {
  const turns = new Float64Array(4 * powers * Math.ceil(bins / 2));
  for (let k = 0, at = 0; k < bins; k += 2) {
    for (let power = 1; power <= powers; power++, at += 4) {
      for (let lane = 0; lane < 2; lane++) {
        const angle = (-2 * Math.PI * (k + lane) * power) / size;
        turns[at + lane] = Math.cos(angle);
        turns[at + lane + 2] = Math.sin(angle);
      }
    }
  }
  return turns;
}

export const realTurns = (count: number): Float64Array => binTurns(4 * count, (count >> 1) + 1, 3);
export const complexTurns = (count: number): Float64Array => binTurns(2 * count, count, 1);

const exampleCount = (size: number): number => 2 * Math.ceil(size / 8);

/** Bins 0 to 2·count: X_k = Σ w^(rk)·X_r,k over the transforms X_r of x[4j + r], which symmetry parts from the lanes. */
export const realSpectrum = kernel({
  name: "realSpectrum",
  fallback(lanes: Float64Array, re: Float64Array, im: Float64Array, count: number, turns: Float64Array): void {
    for (let k = 0; 2 * k <= count; k++) {
      const own = k << 2;
      const mirror = k === 0 ? 0 : (count - k) << 2;
      const row = 12 * (k >> 1) + (k & 1);
      const re0 = 0.5 * (lanes[own] + lanes[mirror]);
      const im2 = 0.5 * (lanes[mirror] - lanes[own]);
      const re1 = 0.5 * (lanes[own | 1] + lanes[mirror | 1]);
      const im3 = 0.5 * (lanes[mirror | 1] - lanes[own | 1]);
      const im0 = 0.5 * (lanes[own | 2] - lanes[mirror | 2]);
      const re2 = 0.5 * (lanes[own | 2] + lanes[mirror | 2]);
      const im1 = 0.5 * (lanes[own | 3] - lanes[mirror | 3]);
      const re3 = 0.5 * (lanes[own | 3] + lanes[mirror | 3]);
      const t1Re = re1 * turns[row] - im1 * turns[row + 2];
      const t1Im = re1 * turns[row + 2] + im1 * turns[row];
      const t2Re = re2 * turns[row + 4] - im2 * turns[row + 6];
      const t2Im = re2 * turns[row + 6] + im2 * turns[row + 4];
      const t3Re = re3 * turns[row + 8] - im3 * turns[row + 10];
      const t3Im = re3 * turns[row + 10] + im3 * turns[row + 8];
      re[k] = re0 + t2Re + (t1Re + t3Re);
      im[k] = im0 + t2Im + (t1Im + t3Im);
      re[count - k] = re0 - t2Re - (t1Im - t3Im);
      im[count - k] = t3Re - t1Re - (im0 - t2Im);
      re[count + k] = re0 - t2Re + (t1Im - t3Im);
      im[count + k] = im0 - t2Im + (t3Re - t1Re);
      re[2 * count - k] = re0 + t2Re - (t1Re + t3Re);
      im[2 * count - k] = t1Im + t3Im - (im0 + t2Im);
    }
  },
  example(size, draw) {
    const count = exampleCount(size);
    return [draw(4 * count), draw(2 * count + 1), draw(2 * count + 1), count, realTurns(count)];
  },
});

/** Undoes `realSpectrum`, times four. Bin k is stored at −k, which turns the forward passes into the inverse. */
export const realLanes = kernel({
  name: "realLanes",
  fallback(re: Float64Array, im: Float64Array, lanes: Float64Array, count: number, turns: Float64Array): void {
    for (let k = 0; 2 * k <= count; k++) {
      const own = k << 2;
      const mirror = k === 0 ? 0 : (count - k) << 2;
      const row = 12 * (k >> 1) + (k & 1);
      const evenSumRe = re[k] + re[2 * count - k];
      const evenGapRe = re[k] - re[2 * count - k];
      const oddSumRe = re[count + k] + re[count - k];
      const oddGapRe = re[count + k] - re[count - k];
      const evenSumIm = k === 0 ? 0 : im[k] - im[2 * count - k];
      const evenGapIm = k === 0 ? 0 : im[k] + im[2 * count - k];
      const oddSumIm = im[count + k] - im[count - k];
      const oddGapIm = im[count + k] + im[count - k];
      const re0 = evenSumRe + oddSumRe;
      const im0 = evenSumIm + oddSumIm;
      const re1 = (evenGapRe - oddGapIm) * turns[row] + (evenGapIm + oddGapRe) * turns[row + 2];
      const im1 = (evenGapIm + oddGapRe) * turns[row] - (evenGapRe - oddGapIm) * turns[row + 2];
      const re2 = (evenSumRe - oddSumRe) * turns[row + 4] + (evenSumIm - oddSumIm) * turns[row + 6];
      const im2 = (evenSumIm - oddSumIm) * turns[row + 4] - (evenSumRe - oddSumRe) * turns[row + 6];
      const re3 = (evenGapRe + oddGapIm) * turns[row + 8] + (evenGapIm - oddGapRe) * turns[row + 10];
      const im3 = (evenGapIm - oddGapRe) * turns[row + 8] - (evenGapRe + oddGapIm) * turns[row + 10];
      lanes[mirror] = re0 - im2;
      lanes[mirror | 1] = re1 - im3;
      lanes[mirror | 2] = im0 + re2;
      lanes[mirror | 3] = im1 + re3;
      lanes[own] = re0 + im2;
      lanes[own | 1] = re1 + im3;
      lanes[own | 2] = re2 - im0;
      lanes[own | 3] = re3 - im1;
    }
  },
  example(size, draw) {
    const count = exampleCount(size);
    return [draw(2 * count + 1), draw(2 * count + 1), draw(4 * count), count, realTurns(count)];
  },
});

export const complexLanes = kernel({
  name: "complexLanes",
  fallback(re: Float64Array, im: Float64Array, lanes: Float64Array, count: number): void {
    for (let j = 0; j < 2 * count; j++) {
      lanes[j + (j & ~1)] = re[j];
      lanes[j + (j & ~1) + 2] = im[j];
    }
  },
  example(size, draw) {
    const count = exampleCount(size);
    return [draw(2 * count), draw(2 * count), draw(4 * count), count];
  },
});

/** X_k and X_(k + count) = even_k ± w^k·odd_k. `count` is even. */
export const complexSpectrum = kernel({
  name: "complexSpectrum",
  fallback(lanes: Float64Array, re: Float64Array, im: Float64Array, count: number, turns: Float64Array): void {
    for (let k = 0; k < count; k++) {
      const cos = turns[k + (k & ~1)];
      const sin = turns[k + (k & ~1) + 2];
      const turnedRe = lanes[4 * k + 1] * cos - lanes[4 * k + 3] * sin;
      const turnedIm = lanes[4 * k + 1] * sin + lanes[4 * k + 3] * cos;
      re[k] = lanes[4 * k] + turnedRe;
      im[k] = lanes[4 * k + 2] + turnedIm;
      re[k + count] = lanes[4 * k] - turnedRe;
      im[k + count] = lanes[4 * k + 2] - turnedIm;
    }
  },
  example(size, draw) {
    const count = exampleCount(size);
    return [draw(4 * count), draw(2 * count), draw(2 * count), count, complexTurns(count)];
  },
});
