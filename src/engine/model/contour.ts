import { gaussLegendre } from "../numerics/gauss-legendre";
import type { Complex, Law } from "./law";

/** The transform 1/Π(z − pole) of a payoff, and the strip of Re z, free of singularities, in which to invert it. */
export interface Kernel {
  readonly poles: readonly number[];
  readonly low: number;
  readonly high: number;
}

/** A positive number as its logarithm, and its relative error. An error of 1 says that it is only an upper bound. */
export interface Magnitude {
  readonly log: number;
  readonly error: number;
  /** About how fast the logarithm moves with x. The error leaves out what rounding x itself would do. */
  readonly steepness: number;
}

const { nodes: NODES, weights: WEIGHTS } = gaussLegendre(16);
/** The rule is exact to rounding if the exponent moves no more than this along a panel... */
const EXPONENT_SWING = 14;
/** ...and each singularity's distances to the panel's two ends add up to at least this many lengths. */
const CLEARANCE = 1.85;
const NEGLIGIBLE = 1e-17;
/** The exponent squares z, so this is as far as it can go. */
const FARTHEST = 1e120;
const MOST_TRIALS = 2000;
/** Below this logarithm, rounding in the exponent swamps its variation along the path. */
const DEEPEST_LOG = -1e12;

/**
 * |(1/2πi) ∫ E[e^(z(X − x))] / Π(z − pole) dz| up the kernel's strip, to a relative accuracy near rounding.
 *
 * The derivative of the integrand's logarithm maps the upper half plane to itself. So there is one saddle, on the real
 * line, and the path of steepest descent from it only ever rises. The path is followed in straight Gauss-Legendre
 * panels. They lengthen geometrically, so a characteristic function that decays like a tiny power costs a few dozen.
 * With Y < 0 the path can meet further saddles. It still rises, so it passes them, and the diffusion brings it down.
 */
export function contourIntegral(law: Law, x: number, kernel: Kernel): Magnitude {
  // Folding x into the drift spares each node the difference of two huge linear terms.
  const centred = law.shifted(-x);
  const start = saddle(centred, kernel);
  if (Math.abs(start) > FARTHEST) return { log: -Infinity, error: 0, steepness: 0 };
  const height = centred.logMoment(start);
  if (height < DEEPEST_LOG) return { log: height, error: 1, steepness: Math.abs(start) };
  const { sum, size, remainder } = new Path(centred, kernel.poles, start, height).integrate();
  const error = remainder + size * (law.rounding(start) + Number.EPSILON * Math.abs(height));
  const value = Math.max(Math.abs(sum), error);
  return { log: height + Math.log(value / Math.PI), error: error / value, steepness: Math.abs(start) };
}

/**
 * Where the integrand is least on the real line, to within a factor of e or so; beyond FARTHEST if it only falls, as
 * it does outside a bounded support. A branch point repels like a pole, so that the path does not start against it.
 */
function saddle(law: Law, { poles, low, high }: Kernel): number {
  const barriers = [...new Set([...poles, low, high])];
  const value: Complex = { re: 0.5, im: 0.5 };
  let [left, right] = [low, high];
  for (;;) {
    let theta = (left + right) / 2;
    if (right === Infinity) theta = left === -Infinity ? 0 : left + 1 + 3 * Math.abs(left);
    else if (left === -Infinity) theta = right - 1 - 3 * Math.abs(right);
    if (!(theta > left && theta < right) || Math.abs(theta) > FARTHEST) return theta;
    const nudge = 1e-6 * Math.min(theta - low, high - theta, 1 + Math.abs(theta));
    law.exponent(theta, nudge, value);
    let slope = value.im / nudge;
    for (const barrier of barriers) slope -= 1 / (theta - barrier);
    if (slope > 0) right = theta;
    else left = theta;
    if (slope === 0 || (Math.abs(slope) * (right - left) < 1 && 4 * (right - left) < high - low)) return theta;
  }
}

/** The upper half of the contour; the lower is its mirror image. The integrand is scaled by e^(−height). */
class Path {
  private im = 0;
  private directionRe = 0;
  private directionIm = 1;
  private readonly singularities: readonly number[];
  /** The order of the exponent's own poles, which it has where Y < 0. */
  private readonly order: number;
  private readonly exponent: Complex = { re: 0.5, im: 0.5 };
  private readonly slope: Complex = { re: 0.5, im: 0.5 };
  private sum = 0;
  private size = 0;

  constructor(
    private readonly law: Law,
    private readonly poles: readonly number[],
    private re: number,
    private readonly height: number,
  ) {
    this.singularities = [...poles, ...law.jumps.map(({ side, decay }) => side * decay)];
    this.order = Math.max(0, ...law.jumps.map(({ Y }) => -Y));
  }

  /** The imaginary part of the integral, the integral of the modulus, and an estimate of what lies past the end. */
  integrate(): { sum: number; size: number; remainder: number } {
    const longest = 4 / Math.sqrt(this.law.diffusionVariance);
    let length = Math.min(longest, this.clearLength());
    let swing = EXPONENT_SWING;
    let level = 0;
    let remainder = Infinity;
    for (let trial = 0; trial < MOST_TRIALS && this.im < FARTHEST; trial++) {
      const endLevel = this.probe(length);
      if (this.order > 1 && this.directionRe !== 0 && !(endLevel < level)) {
        // The envelope always falls straight up, while a slant can run into the hills around a pole of the exponent.
        [this.directionRe, this.directionIm] = [0, 1];
        length = Math.min(length, this.clearLength());
        continue;
      }
      const rate = Math.sqrt(this.slope.re ** 2 + this.slope.im ** 2);
      if (!(rate * length <= swing && endLevel < level + 3)) {
        length *= Math.max(0.01, Math.min(0.7, Math.sqrt(swing / (rate * length)) || 0));
        continue;
      }
      this.addPanel(length);
      level = endLevel;
      remainder = Math.exp(level) * this.im;
      for (const pole of this.poles) remainder /= Math.sqrt((this.re - pole) ** 2 + this.im ** 2);
      if (remainder < NEGLIGIBLE * this.size) break;
      this.turnDownhill();
      // Panels that weigh less need fewer digits.
      swing = EXPONENT_SWING + 0.7 * Math.max(0, Math.log(this.size / remainder) - 2);
      length = Math.min(longest, this.clearLength(), (0.8 * swing) / rate);
    }
    return { sum: this.sum, size: this.size, remainder };
  }

  private exponentAt(distance: number): Complex {
    const { exponent } = this;
    this.law.exponent(this.re + distance * this.directionRe, this.im + distance * this.directionIm, exponent);
    exponent.re -= this.height;
    return exponent;
  }

  /** The exponent's envelope at the end of a panel. The exponent's derivative there goes to `slope`. */
  private probe(length: number): number {
    const gap = 0.02 * length;
    const { re: nearRe, im: nearIm } = this.exponentAt(length - gap);
    const { re, im } = this.exponentAt(length);
    this.slope.re = ((re - nearRe) * this.directionRe + (im - nearIm) * this.directionIm) / gap;
    this.slope.im = ((im - nearIm) * this.directionRe - (re - nearRe) * this.directionIm) / gap;
    return re + this.law.envelopeGap(this.re + length * this.directionRe, this.im + length * this.directionIm);
  }

  /** Adds Σ weight·Im(e^exponent·direction / Π(z − pole)), and moves to the panel's end. */
  private addPanel(length: number): void {
    const { directionRe, directionIm, poles } = this;
    for (let node = 0; node < NODES.length; node++) {
      const distance = length * NODES[node];
      const im = this.im + distance * directionIm;
      let factorRe = directionRe;
      let factorIm = directionIm;
      for (let index = 0; index < poles.length; index++) {
        const re = this.re - poles[index] + distance * directionRe;
        const norm = re * re + im * im;
        const product = (factorRe * re + factorIm * im) / norm;
        factorIm = (factorIm * re - factorRe * im) / norm;
        factorRe = product;
      }
      const exponent = this.exponentAt(distance);
      const weight = length * WEIGHTS[node] * Math.exp(exponent.re);
      this.sum += weight * (Math.sin(exponent.im) * factorRe + Math.cos(exponent.im) * factorIm);
      this.size += weight * (Math.abs(factorRe) + Math.abs(factorIm));
    }
    this.re += length * directionRe;
    this.im += length * directionIm;
  }

  /** Heads against the conjugate of the integrand's logarithmic derivative, but at least 45° clear of the cuts. */
  private turnDownhill(): void {
    let { re: slopeRe, im: slopeIm } = this.slope;
    for (const pole of this.poles) {
      const norm = (this.re - pole) ** 2 + this.im ** 2;
      slopeRe -= (this.re - pole) / norm;
      slopeIm += this.im / norm;
    }
    const lean = Math.max(-1, Math.min(1, -slopeRe / Math.abs(slopeIm) || 0));
    this.directionIm = 1 / Math.sqrt(1 + lean * lean);
    this.directionRe = lean * this.directionIm;
  }

  /** The longest panel ahead that leaves every singularity outside the ellipse in which the rule needs analyticity. */
  private clearLength(): number {
    let least = Infinity;
    for (const point of this.singularities) {
      const ahead = (point - this.re) * this.directionRe - this.im * this.directionIm;
      least = Math.min(least, CLEARANCE * Math.sqrt((point - this.re) ** 2 + this.im ** 2) - ahead);
    }
    return (2 * least) / (CLEARANCE * CLEARANCE - 1) / (1 + this.order);
  }
}
