import { InvalidInput } from "../../errors";
import type { Model } from "../../model/model";
import { expiryOf } from "../../product/option";
import type { Generator, Lattice } from "../grid/scheme";
import { crankNicolsonSteps } from "./steps.kernel";
import { growthInFrame, Operator } from "./operator";

/** Crank-Nicolson steps on the WSGD operator. Unless they are fixed they grow with the nodes, so one extrapolation serves both. */
export class CrankNicolson implements Generator {
  readonly damping: number;
  private readonly growth: number;
  private readonly eigenRe: Float64Array;
  private readonly eigenIm: Float64Array;

  constructor(
    model: Model,
    private readonly lattice: Lattice,
  ) {
    const { put, size, spacing, tilt, space } = lattice;
    this.growth = growthInFrame(model, expiryOf(put) / put.dates.length);
    [this.eigenRe, this.eigenIm] = [0, 1].map(() => space.floats(size / 2 + 1));
    new Operator(model, this.growth, spacing).eigenvalues(tilt, size, this.eigenRe, this.eigenIm);
    this.damping = this.eigenRe[0] - this.eigenRe[size / 2];
  }

  multipliers(years: number, re: Float64Array, im: Float64Array): number {
    const { eigenRe, eigenIm, growth, lattice } = this;
    const { nodes, timeSteps } = lattice.resolution;
    const life = expiryOf(lattice.put);
    const steps = timeSteps ? Math.max(1, Math.round((timeSteps * years) / life)) : 1 + Math.max(64, nodes >> 2);
    const half = years / (2 * steps);
    const fastest = Math.max(eigenRe[0], Math.abs(growth));
    if (timeSteps && half * fastest > 0.5) {
      const least = Math.ceil(1.5 * life * fastest);
      throw new InvalidInput(`timeSteps is ${timeSteps}, too few to be stable for this model; use at least ${least}.`);
    }
    crankNicolsonSteps(eigenRe, eigenIm, re, im, eigenRe.length, half, steps);
    // The nodes move so as to undo what the steps do to X.
    return (steps + 1) * Math.log1p(-half * growth) - (steps - 1) * Math.log1p(half * growth);
  }
}
