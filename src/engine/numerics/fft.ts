// Discrete Fourier transforms of 2^k, 3·2^k or 5·2^k points. Neither direction is normalised: a round trip multiplies
// by the size. Any Float64Array will do, and those from a Workspace are not copied.
import { complexForward } from "./fourier/complex.kernel";
import { complexPlan, realPlan } from "./fourier/plan";
import { realConvolution, realForward, realInverse } from "./fourier/real.kernel";
import { inKernelMemory, kernelStatus, Workspace } from "./kernels";

const SMALLEST = 8;
const ODD_FACTORS = [1, 3, 5];
/** Plans of up to this many doubles are kept for good. All of them together would take about 30 MB. */
const LARGEST_KEPT = 2 ** 18;

interface Plan {
  /** Points in each of the two lanes. */
  readonly count: number;
  readonly turns: Float64Array;
  readonly lanes: Float64Array;
  readonly spare: Float64Array;
}

function checkLength(values: Float64Array, least: number): void {
  if (values.length < least) throw new RangeError(`The transform needs ${least} values, not ${values.length}`);
}

export class RealFft {
  constructor(
    readonly size: number,
    private readonly plan: Plan,
  ) {}

  /** re[k] + i·im[k] = Σ signal[j]·e^(−2πijk/size), for k from 0 to size/2. The signal is left as it was. */
  forward(signal: Float64Array, re: Float64Array, im: Float64Array): void {
    const { count, turns, lanes, spare } = this.plan;
    this.check(signal, re, im);
    realForward(signal, re, im, count, turns, lanes, spare);
  }

  /**
   * signal[j] = Σ (re[k] + i·im[k])·e^(2πijk/size) over all k, the upper half being the lower's conjugate.
   * im[0] and im[size/2] are not read, and the spectrum is left as it was.
   */
  inverse(re: Float64Array, im: Float64Array, signal: Float64Array): void {
    const { count, turns, lanes } = this.plan;
    this.check(signal, re, im);
    realInverse(re, im, signal, count, turns, lanes);
  }

  /** out = inverse(forward(signal)·(re + i·im)), or with the multiplier's conjugate. `out` may be `signal`. */
  convolve(signal: Float64Array, re: Float64Array, im: Float64Array, out: Float64Array, conjugate = false): void {
    const { count, turns, spare } = this.plan;
    this.check(signal, re, im);
    checkLength(out, this.size);
    realConvolution(signal, re, im, out, conjugate ? -1 : 1, count, turns, spare);
  }

  private check(signal: Float64Array, re: Float64Array, im: Float64Array): void {
    checkLength(signal, this.size);
    checkLength(re, this.size / 2 + 1);
    checkLength(im, this.size / 2 + 1);
  }
}

export class ComplexFft {
  constructor(
    readonly size: number,
    private readonly plan: Plan,
  ) {}

  /** out[k] = Σ (re[j] + i·im[j])·e^(−2πijk/size), in place unless told otherwise. */
  forward(re: Float64Array, im: Float64Array, outRe = re, outIm = im): void {
    const { count, turns, lanes, spare } = this.plan;
    for (const values of [re, im, outRe, outIm]) checkLength(values, this.size);
    complexForward(re, im, outRe, outIm, count, turns, lanes, spare);
  }

  /** The same with e^(2πijk/size), which is the forward transform with the two parts exchanged. */
  inverse(re: Float64Array, im: Float64Array, outRe = re, outIm = im): void {
    this.forward(im, re, outIm, outRe);
  }
}

const lasting = new Workspace();
const keptPlans = new Map<number, Plan>();
let sharedScratch: Float64Array = new Float64Array(0);

/** An array made while the kernels' memory was full would slow its plan for good, so it is placed again. */
const isStranded = (values: Float64Array): boolean => !inKernelMemory(values) && kernelStatus().kind === "simd";

/** Keeps the two scratch arrays out of each other's cache sets. */
const PADDING = 136;
const scratchLength = (doubles: number): number => 2 * doubles + PADDING;

function newPlan(count: number, turns: Float64Array, scratch: Float64Array): Plan {
  const spare = scratch.subarray(4 * count + PADDING, scratchLength(4 * count));
  return { count, turns, lanes: scratch.subarray(0, 4 * count), spare };
}

function planFor(size: number, kind: "real" | "complex", space?: Workspace): Plan {
  if (size !== nextFftSize(size) || !Number.isFinite(size)) {
    throw new RangeError(`FFT size ${size} is not 1, 3 or 5 times a power of two, from ${SMALLEST}`);
  }
  const [key, doubles, turnsFor] = kind === "real" ? [size, size, realPlan] : [-size, 2 * size, complexPlan];
  const count = doubles / 4;
  if (doubles > LARGEST_KEPT) {
    if (space) return newPlan(count, space.copy(turnsFor(count)), space.floats(scratchLength(doubles)));
    return newPlan(count, turnsFor(count), new Float64Array(scratchLength(doubles)));
  }
  let plan = keptPlans.get(key);
  if (!plan || isStranded(plan.turns) || isStranded(plan.lanes)) {
    if (sharedScratch.length < scratchLength(doubles) || isStranded(sharedScratch)) {
      sharedScratch = lasting.floats(scratchLength(nextPowerOfTwo(doubles)));
    }
    const turns = plan && !isStranded(plan.turns) ? plan.turns : lasting.copy(plan?.turns ?? turnsFor(count));
    keptPlans.set(key, (plan = newPlan(count, turns, sharedScratch)));
  }
  return plan;
}

/** A plan too large to keep is built afresh: in `space` if one is given, and it must then not outlive that. */
export function realFft(size: number, space?: Workspace): RealFft {
  return new RealFft(size, planFor(size, "real", space));
}

/** As `realFft`, for complex signals. */
export function complexFft(size: number, space?: Workspace): ComplexFft {
  return new ComplexFft(size, planFor(size, "complex", space));
}

export function nextPowerOfTwo(atLeast: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(atLeast)));
}

/** The least size that the transforms take, of 8, 12, 16, 20, 24, 32, 40, 48, 64 and so on. */
export function nextFftSize(atLeast: number): number {
  const least = Math.max(SMALLEST, atLeast);
  return Math.min(...ODD_FACTORS.map((odd) => odd * Math.max(4, nextPowerOfTwo(least / odd))));
}
