import { lawOver, type Law } from "../../model/law";
import { stretches, type Process } from "../../model/process";
import { nextFftSize } from "../../numerics/fft";
import { paddedRange, windowOf, type Domain, type Resolution } from "./series/levels";

/** The range for a function, and what it takes to resolve it there. */
export interface Plan {
  readonly domain: Domain;
  /** The size of one FFT on the whole range at which a bound says that the dropped terms do not matter. */
  readonly sufficient: number;
  /** The spacing at which an edge that no step smooths is likely to be sharp enough; none if patches cannot serve. */
  readonly edgeSpacing?: number;
}

const SMALLEST_SIZE = 64;
export const LARGEST_SIZE = 2 ** 22;
/** The first size that is tried. Its patches span 256 nodes, the fewest that leave room for their ripples and tapers. */
export const FIRST_TRIAL = 1536;
/** How many times finer than its parent a patch may be. Each gives a size that the FFT takes. */
const PATCH_RATIOS = [2, 3, 4, 5, 6, 8];
/** Nodes any closer would be blurred by rounding in their positions. */
const FINEST_SPACING = 1e-10;

const termsOf = (size: number): number => Math.floor(size / 3);

export function fixedResolution(terms: number): Resolution {
  return { sizes: [nextFftSize(Math.max(32, 3 * terms))], terms, filtered: false };
}

/** Cosines alone: at `size`, or at the size known to be sufficient if that is less. */
export function plainResolution(size: number, sufficient: number): Resolution {
  const used = Math.min(size, sufficient);
  return { sizes: [used], terms: termsOf(used), filtered: used < sufficient };
}

export function pointsOf({ sizes }: Pick<Resolution, "sizes">): number {
  return sizes.reduce((sum, size) => sum + size);
}

/** Cosines of this size, with patches where they pay. Twice the size halves the spacing everywhere, and at the edge again. */
export function trialResolution(size: number, { domain, sufficient, edgeSpacing }: Plan): Resolution {
  if (edgeSpacing === undefined || size >= sufficient) return plainResolution(size, sufficient);
  const sufficientSpacing = (2 * (domain.high - domain.low)) / sufficient;
  const wanted = Math.max(sufficientSpacing, edgeSpacing * (FIRST_TRIAL / size) ** 2, FINEST_SPACING);
  const sizes = [size];
  const { low, high } = paddedRange(domain, { sizes: [size, size] });
  let spacing = (2 * (high - low)) / size;
  for (let left = Math.ceil(Math.log2(spacing / wanted) / 3); left > 0 && spacing > wanted; left--) {
    const ratio = PATCH_RATIOS.find((candidate) => candidate ** left >= spacing / wanted) ?? 8;
    sizes.push(ratio * windowOf({ sizes }));
    spacing /= ratio;
  }
  if (sizes.length === 1) return plainResolution(size, sufficient);
  if (pointsOf({ sizes }) >= sufficient) return plainResolution(Infinity, sufficient);
  return { sizes, terms: termsOf(sizes[sizes.length - 1]), filtered: spacing > sufficientSpacing };
}

/**
 * The FFT size at which the dropped terms cannot add up to `error` over any step between `times`; Infinity if none
 * is within reach. |φ| falls ever faster against ln u, so if it falls like u^(−p) at the last frequency u, the rest
 * sum to at most |φ(u)|/p for a function with a jump, and |φ(u)|/(u·(1 + p)) for one with a kink.
 */
export function sufficientSize(
  process: Process,
  { low, high, tilt }: Domain,
  times: readonly number[],
  error: number,
  shape: "kink" | "jump",
): number {
  const suffices = (law: Law, size: number): boolean => {
    const frequency = (termsOf(size) * Math.PI) / (high - low);
    const log = law.envelope(tilt, frequency);
    const power = Math.max(0, law.envelope(tilt, frequency / 2) - log) / Math.LN2;
    return Math.exp(log) <= error * (shape === "kink" ? frequency * (1 + power) : power);
  };
  let size = SMALLEST_SIZE;
  for (const law of shortestSteps(process, times)) {
    while (!suffices(law, 2 * size)) if ((size *= 2) * FINEST_SPACING > high - low) return Infinity;
    while (!suffices(law, size)) size = nextFftSize(size + 1);
  }
  return size;
}

/** Of the steps between `times`, the shortest inside each piece of the process, and those that span several. */
function shortestSteps(process: Process, times: readonly number[]): Law[] {
  const shortest = new Map<number, number>();
  const length = (end: number): number => times[end] - times[end - 1];
  for (let end = 1; end < times.length; end++) {
    const period = stretches(process, times[end - 1], times[end]);
    const key = period.length > 1 ? -end : period[0].piece;
    if (length(end) <= length(shortest.get(key) ?? end)) shortest.set(key, end);
  }
  return [...shortest.values()].map((end) => lawOver(process, times[end - 1], times[end]));
}
