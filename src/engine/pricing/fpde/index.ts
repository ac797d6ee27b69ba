import { gridBoundary } from "../grid/boundary";
import { gridExposure } from "../grid/exposure";
import { freeze } from "../grid/frozen";
import { outlineOf } from "../grid/outline";
import { gridPrice } from "../grid/price";
import type { Scheme } from "../grid/scheme";
import { gridSurface } from "../grid/surface";
import { DEFAULT_TOLERANCE, type Accuracy, type Pricer } from "../pricer";
import { CrankNicolson } from "./crank-nicolson";
import { isFixed, refine, windowTolerance } from "./refine";

/** The error allowed in the log of a boundary, in tolerances. */
const BOUNDARY_ALLOWANCE = 20;
/** At the default tolerance or finer, a Greek is right to this share of itself, or of a slope this small in ln X. */
const SLOPE = { error: 1e-4, least: 0.02 };

function schemeFor(accuracy: Accuracy): Scheme {
  return {
    name: "FPDE",
    tolerance: accuracy.tolerance,
    windowErrors: { price: windowTolerance(accuracy) / 20, exposure: windowTolerance(accuracy) },
    relativeTolerance: Infinity,
    generator: (model, lattice) => new CrankNicolson(model, lattice),
    refine: (problem) => refine(problem, accuracy),
  };
}

/** Crank-Nicolson on the tempered WSGD operator. It shares no transition with COS, so each checks the other. */
export const FPDE: Pricer = {
  price: (put, accuracy) => gridPrice(schemeFor(accuracy), outlineOf(put)),

  boundary: (put, accuracy) => gridBoundary(schemeFor(accuracy), outlineOf(put), BOUNDARY_ALLOWANCE),

  surface: (put, times, accuracy, band = 0) => gridSurface(schemeFor(accuracy), outlineOf(put), times, band),

  exposure(put, request, accuracy) {
    const [scheme, outline] = [schemeFor(accuracy), outlineOf(put)];
    return gridExposure(scheme, outline, request, gridPrice(scheme, outline));
  },

  frozen(put, accuracy, withExposure) {
    const slopeError = isFixed(accuracy)
      ? Infinity
      : SLOPE.error * Math.max(1, accuracy.tolerance / DEFAULT_TOLERANCE.FPDE);
    return freeze(schemeFor(accuracy), outlineOf(put), { withExposure, slopeError, leastSlope: SLOPE.least });
  },
};
