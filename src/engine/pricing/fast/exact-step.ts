import { LRUCache } from "lru-cache";
import { modelLaw } from "../../model/law";
import type { Model } from "../../model/model";
import { complexExp } from "../../numerics/complex-arrays.kernel";
import type { Generator, Lattice } from "../grid/scheme";

/** The exponent's share in the blend, e^(−36·t^12) at t times the shortest wave's frequency, by the lattice's size. */
const blends = new LRUCache<number, Float64Array>({ maxSize: 2 ** 18, sizeCalculation: (blend) => blend.length });

function blendOf(last: number): Float64Array {
  let blend = blends.get(last);
  if (!blend) {
    blend = new Float64Array(last + 1).map((_, k) => Math.exp(-36 * (k / last) ** 12));
    blends.set(last, blend);
  }
  return blend;
}

/**
 * Steps of any length by the model's own exponent, K(tilt + iu), so that only kinks leave an error. The nodes move at
 * the speed of the shortest wave, whose exponent is then real. Toward that wave the exponent is blended into that
 * value, which makes it smooth and periodic: a kink then rings for a few cells, and not across the window.
 */
export class ExactStep implements Generator {
  readonly damping: number;
  private readonly speed: number;
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  constructor(model: Model, { size, spacing, tilt, space }: Lattice) {
    const last = size / 2;
    const frequency = Math.PI / (spacing * last);
    const exponents = space.floats(2 * (last + 1));
    modelLaw(model).exponents(tilt, 0, frequency, exponents);
    const speed = (this.speed = exponents[2 * last + 1] / (last * frequency));
    const shortest = exponents[2 * last];
    const [re, im] = ([this.re, this.im] = [space.floats(last + 1), space.floats(last + 1)]);
    const blend = blendOf(last);
    for (let k = 0; k <= last; k++) {
      const kept = blend[k];
      re[k] = kept * exponents[2 * k] + (1 - kept) * shortest - speed * tilt;
      im[k] = kept * (exponents[2 * k + 1] - speed * k * frequency);
    }
    this.damping = exponents[0] - shortest;
  }

  multipliers(years: number, re: Float64Array, im: Float64Array): number {
    complexExp(this.re, this.im, re, im, this.re.length, years, 1);
    return this.speed * years;
  }
}
