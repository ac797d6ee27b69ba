/**
 * Discrete Fourier transforms of real signals, by a radix-4 complex transform of half the length.
 * Neither direction is normalised: a round trip multiplies by `size`. Inputs are left as they were.
 * Indices go through bit operations, which spare the compiler an overflow check on each.
 */
export class RealFft {
  private readonly work: Float64Array;
  /** Bit-reversed offsets into an interleaved complex array. */
  private readonly reversed: Uint32Array;
  /** w, w², w³ for each butterfly of each pass, in the order of use. */
  private readonly twiddles: Float64Array;
  /** cos and sin of 2πk/size, which separate the even samples' transform from the odd samples'. */
  private readonly rotations: Float64Array;
  private readonly firstRadix: number;

  constructor(readonly size: number) {
    if (size < 8 || (size & (size - 1)) !== 0) throw new RangeError(`FFT size ${size} is not a power of two from 8`);
    const half = size / 2;
    this.work = new Float64Array(size);
    this.reversed = new Uint32Array(half);
    for (let i = 1; i < half; i++) this.reversed[i] = (this.reversed[i >> 1] >> 1) | (i & 1 ? half : 0);
    this.firstRadix = Math.log2(half) % 2 === 0 ? 4 : 2;
    this.twiddles = new Float64Array(size);
    for (let span = this.firstRadix, at = 0; span < half; span *= 4) {
      for (let j = 0; j < span; j++) {
        for (let power = 1; power <= 3; power++) {
          const angle = (-Math.PI * j * power) / (2 * span);
          this.twiddles[at++] = Math.cos(angle);
          this.twiddles[at++] = Math.sin(angle);
        }
      }
    }
    this.rotations = new Float64Array(half + 2);
    for (let k = 0; 2 * k <= half; k++) {
      this.rotations[2 * k] = Math.cos((Math.PI * k) / half);
      this.rotations[2 * k + 1] = Math.sin((Math.PI * k) / half);
    }
  }

  /** re[k] + i·im[k] = Σ signal[j]·e^(−2πijk/size), for k from 0 to size/2. */
  forward(signal: Float64Array, re: Float64Array, im: Float64Array): void {
    const { work, rotations } = this;
    const half = this.size >> 1;
    this.transform(signal, work);
    re[0] = work[0] + work[1];
    re[half] = work[0] - work[1];
    im[0] = im[half] = 0;
    for (let k = 1, m = half - 1; k <= m; k++, m--) {
      const evenRe = 0.5 * (work[k << 1] + work[m << 1]);
      const evenIm = 0.5 * (work[(k << 1) | 1] - work[(m << 1) | 1]);
      const oddRe = 0.5 * (work[(k << 1) | 1] + work[(m << 1) | 1]);
      const oddIm = 0.5 * (work[m << 1] - work[k << 1]);
      const turnedRe = oddRe * rotations[k << 1] + oddIm * rotations[(k << 1) | 1];
      const turnedIm = oddIm * rotations[k << 1] - oddRe * rotations[(k << 1) | 1];
      re[k] = evenRe + turnedRe;
      im[k] = evenIm + turnedIm;
      re[m] = evenRe - turnedRe;
      im[m] = turnedIm - evenIm;
    }
  }

  /** signal[j] = Σ (re[k] + i·im[k])·e^(2πijk/size) over all k, the upper half being the lower's conjugate. */
  inverse(re: Float64Array, im: Float64Array, signal: Float64Array): void {
    const { work, rotations } = this;
    const half = this.size >> 1;
    work[0] = re[0] + re[half];
    work[1] = re[0] - re[half];
    for (let k = 1, m = half - 1; k <= m; k++, m--) {
      const evenRe = re[k] + re[m];
      const evenIm = im[k] - im[m];
      const gapRe = re[k] - re[m];
      const gapIm = im[k] + im[m];
      const oddRe = gapRe * rotations[k << 1] - gapIm * rotations[(k << 1) | 1];
      const oddIm = gapIm * rotations[k << 1] + gapRe * rotations[(k << 1) | 1];
      // Storing bin k at −k turns the forward transform into the inverse.
      work[m << 1] = evenRe - oddIm;
      work[(m << 1) | 1] = evenIm + oddRe;
      work[k << 1] = evenRe + oddIm;
      work[(k << 1) | 1] = oddRe - evenIm;
    }
    this.transform(work, signal);
  }

  private transform(source: Float64Array, target: Float64Array): void {
    const { size, firstRadix, twiddles } = this;
    if (firstRadix === 4) gatherFours(source, target, this.reversed, size);
    else gatherPairs(source, target, this.reversed, size);
    for (let span = 2 * firstRadix, at = 0; span < size; at += 3 * span, span *= 4) {
      combineFours(target, size, span, twiddles, at);
    }
  }
}

function gatherPairs(source: Float64Array, target: Float64Array, reversed: Uint32Array, size: number): void {
  const half = size >> 1;
  for (let to = 0; to < size; to += 4) {
    const a = reversed[to >> 1] | 0;
    const aRe = source[a];
    const aIm = source[(a + 1) | 0];
    const bRe = source[(a + half) | 0];
    const bIm = source[(a + half + 1) | 0];
    target[to] = aRe + bRe;
    target[(to + 1) | 0] = aIm + bIm;
    target[(to + 2) | 0] = aRe - bRe;
    target[(to + 3) | 0] = aIm - bIm;
  }
}

function gatherFours(source: Float64Array, target: Float64Array, reversed: Uint32Array, size: number): void {
  const quarter = size >> 2;
  for (let to = 0; to < size; to += 8) {
    const a = reversed[to >> 1] | 0;
    const b = (a + quarter) | 0;
    const c = (b + quarter) | 0;
    const d = (c + quarter) | 0;
    const evenSumRe = source[a] + source[c];
    const evenSumIm = source[(a + 1) | 0] + source[(c + 1) | 0];
    const evenGapRe = source[a] - source[c];
    const evenGapIm = source[(a + 1) | 0] - source[(c + 1) | 0];
    const oddSumRe = source[b] + source[d];
    const oddSumIm = source[(b + 1) | 0] + source[(d + 1) | 0];
    const oddGapRe = source[b] - source[d];
    const oddGapIm = source[(b + 1) | 0] - source[(d + 1) | 0];
    target[to] = evenSumRe + oddSumRe;
    target[(to + 1) | 0] = evenSumIm + oddSumIm;
    target[(to + 2) | 0] = evenGapRe + oddGapIm;
    target[(to + 3) | 0] = evenGapIm - oddGapRe;
    target[(to + 4) | 0] = evenSumRe - oddSumRe;
    target[(to + 5) | 0] = evenSumIm - oddSumIm;
    target[(to + 6) | 0] = evenGapRe - oddGapIm;
    target[(to + 7) | 0] = evenGapIm + oddGapRe;
  }
}

/** Joins each four transforms of `span` doubles into one: X = A + w²B + wC + w³D, in bit-reversed order. */
function combineFours(data: Float64Array, size: number, span: number, twiddles: Float64Array, offset: number): void {
  for (let start = 0; start < size; start = (start + 4 * span) | 0) {
    for (let a = start, w = offset, end = (start + span) | 0; a < end; a = (a + 2) | 0, w = (w + 6) | 0) {
      const b = (a + span) | 0;
      const c = (b + span) | 0;
      const d = (c + span) | 0;
      const aRe = data[a];
      const aIm = data[(a + 1) | 0];
      let re = data[b];
      let im = data[(b + 1) | 0];
      let cos = twiddles[(w + 2) | 0];
      let sin = twiddles[(w + 3) | 0];
      const bRe = re * cos - im * sin;
      const bIm = re * sin + im * cos;
      re = data[c];
      im = data[(c + 1) | 0];
      cos = twiddles[w];
      sin = twiddles[(w + 1) | 0];
      const cRe = re * cos - im * sin;
      const cIm = re * sin + im * cos;
      re = data[d];
      im = data[(d + 1) | 0];
      cos = twiddles[(w + 4) | 0];
      sin = twiddles[(w + 5) | 0];
      const dRe = re * cos - im * sin;
      const dIm = re * sin + im * cos;
      data[a] = aRe + bRe + (cRe + dRe);
      data[(a + 1) | 0] = aIm + bIm + (cIm + dIm);
      data[b] = aRe - bRe + (cIm - dIm);
      data[(b + 1) | 0] = aIm - bIm - (cRe - dRe);
      data[c] = aRe + bRe - (cRe + dRe);
      data[(c + 1) | 0] = aIm + bIm - (cIm + dIm);
      data[d] = aRe - bRe - (cIm - dIm);
      data[(d + 1) | 0] = aIm - bIm + (cRe - dRe);
    }
  }
}

/** Larger plans are rare and heavy, so they are built afresh and left to the collector. */
const LARGEST_KEPT = 2 ** 17;
const plans = new Map<number, RealFft>();

export function realFft(size: number): RealFft {
  const plan = plans.get(size) ?? new RealFft(size);
  if (size <= LARGEST_KEPT) plans.set(size, plan);
  return plan;
}

export function nextPowerOfTwo(atLeast: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(atLeast)));
}
