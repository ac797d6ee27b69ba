import { gridBoundary } from "../grid/boundary";
import { gridExposure, ROUNDING } from "../grid/exposure";
import { freeze } from "../grid/frozen";
import { outlineOf, type Outline } from "../grid/outline";
import { gridPrice } from "../grid/price";
import type { Scheme } from "../grid/scheme";
import { gridSurface } from "../grid/surface";
import { EE_SCALE, type Pricer } from "../pricer";
import { ExactStep } from "./exact-step";
import { refine } from "./refine";

/** Errors allowed, in tolerances: in the log of a boundary, and in the others as shares of themselves. */
const ALLOWANCE = { adjustment: 1000, smallPrice: 300, slope: 4000, boundary: 200 };

/** `priceError` is the tolerance, or less for an option that is worth little. */
function schemeFor(tolerance: number, priceError = tolerance): Scheme {
  return {
    name: "fast",
    tolerance,
    // The bounds behind these are seldom within a hundredfold of the truth, so they get no margin of their own.
    windowErrors: { price: Math.min(priceError / 2, 1e-4), exposure: Math.min(EE_SCALE.fast * priceError, 1e-3) },
    relativeTolerance: ALLOWANCE.adjustment * tolerance,
    generator: (model, lattice) => new ExactStep(model, lattice),
    refine: (problem) => refine(problem, tolerance),
  };
}

/** The price, to a share of itself where that is the finer, and the scheme for whatever else is asked of the option. */
function priced(outline: Outline, tolerance: number): { price: number; scheme: Scheme } {
  for (let error = tolerance; ;) {
    const price = gridPrice(schemeFor(error), outline);
    const wanted = Math.max(ROUNDING, ALLOWANCE.smallPrice * tolerance * price);
    if (wanted >= error) return { price, scheme: schemeFor(tolerance, error) };
    error = Math.max(ROUNDING, wanted / 2);
  }
}

/** The FPDE's grid, stepped by the model's own exponent. It needs far fewer nodes, but is no check on COS. */
export const FAST: Pricer = {
  price: (put, { tolerance }) => priced(outlineOf(put), tolerance).price,

  boundary: (put, { tolerance }) => gridBoundary(schemeFor(tolerance), outlineOf(put), ALLOWANCE.boundary),

  surface: (put, times, { tolerance }, band = 0) => gridSurface(schemeFor(tolerance), outlineOf(put), times, band),

  exposure(put, request, { tolerance }) {
    const outline = outlineOf(put);
    const { price, scheme } = priced(outline, tolerance);
    return gridExposure(scheme, outline, request, price);
  },

  frozen(put, { tolerance }, withExposure) {
    const outline = outlineOf(put);
    const slopeError = ALLOWANCE.slope * tolerance;
    return freeze(priced(outline, tolerance).scheme, outline, { withExposure, slopeError, leastSlope: 0 });
  },
};
