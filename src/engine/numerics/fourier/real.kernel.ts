// A real signal of 4·count points already lies as the two lanes of `fourierPasses`: x[4j] + i·x[4j + 2] in one, and
// x[4j + 1] + i·x[4j + 3] in the other. `lanes` and `spare` are scratch, as long as the signal.
import { kernel } from "../kernels";
import { fourierPasses } from "./passes";
import { exampleCount, realPlan } from "./plan";

/** Bins 0 to 2·count: X_k = Σ w^(rk)·X_r,k over the transforms X_r of x[4j + r], which symmetry parts from the lanes. */
function lanesToBins(
  lanes: Float64Array,
  re: Float64Array,
  im: Float64Array,
  count: number,
  turns: Float64Array,
): void {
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
}

/** Undoes `lanesToBins`, times four. Bin k is stored at −k, which turns the forward passes into the inverse. */
function binsToLanes(
  re: Float64Array,
  im: Float64Array,
  lanes: Float64Array,
  count: number,
  turns: Float64Array,
): void {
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
}

const passTurnsOf = (plan: Float64Array, count: number): Float64Array => plan.subarray(12 * ((count >> 2) + 1));

export const realForward = kernel({
  name: "realForward",
  fallback(
    signal: Float64Array,
    re: Float64Array,
    im: Float64Array,
    count: number,
    plan: Float64Array,
    lanes: Float64Array,
    spare: Float64Array,
  ): void {
    fourierPasses(signal, lanes, spare, count, passTurnsOf(plan, count));
    lanesToBins(lanes, re, im, count, plan);
  },
  example(size, draw) {
    const n = exampleCount(size);
    return [draw(4 * n), draw(2 * n + 1), draw(2 * n + 1), n, realPlan(n), draw(4 * n), draw(4 * n)];
  },
});

export const realInverse = kernel({
  name: "realInverse",
  fallback(
    re: Float64Array,
    im: Float64Array,
    signal: Float64Array,
    count: number,
    plan: Float64Array,
    lanes: Float64Array,
  ): void {
    binsToLanes(re, im, lanes, count, plan);
    fourierPasses(lanes, signal, lanes, count, passTurnsOf(plan, count));
  },
  example(size, draw) {
    const n = exampleCount(size);
    return [draw(2 * n + 1), draw(2 * n + 1), draw(4 * n), n, realPlan(n), draw(4 * n)];
  },
});

/** The fallback's spectrum, which the vector kernel never stores. The collector takes it once the thread is idle. */
let spectrum: WeakRef<Float64Array> | undefined;

/** Forward, times re + i·sign·im, and back. */
export const realConvolution = kernel({
  name: "realConvolution",
  fallback(
    signal: Float64Array,
    re: Float64Array,
    im: Float64Array,
    out: Float64Array,
    sign: number,
    count: number,
    plan: Float64Array,
    spare: Float64Array,
  ): void {
    const bins = 2 * count + 1;
    let binsRe = spectrum?.deref();
    if (!binsRe || binsRe.length < 2 * bins) spectrum = new WeakRef((binsRe = new Float64Array(2 * bins)));
    const binsIm = binsRe.subarray(bins);
    fourierPasses(signal, out, spare, count, passTurnsOf(plan, count));
    lanesToBins(out, binsRe, binsIm, count, plan);
    for (let k = 0; k < bins; k++) {
      const real = binsRe[k] * re[k] - binsIm[k] * sign * im[k];
      binsIm[k] = binsRe[k] * sign * im[k] + binsIm[k] * re[k];
      binsRe[k] = real;
    }
    binsToLanes(binsRe, binsIm, spare, count, plan);
    fourierPasses(spare, out, spare, count, passTurnsOf(plan, count));
  },
  example(size, draw) {
    const n = exampleCount(size);
    return [draw(4 * n), draw(2 * n + 1), draw(2 * n + 1), draw(4 * n), size % 2 ? -1 : 1, n, realPlan(n), draw(4 * n)];
  },
});
