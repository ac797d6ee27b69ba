import { modelLaw } from "../../model/law";
import { cgmy, type Model } from "../../model/model";
import type { Process } from "../../model/process";

// The search moves in (ln vol, ln(G + ½), ln(M − ½), Y), where vol is the model's long-run implied volatility at the
// money. C ranges over many decades as Y moves, while that volatility is nearly fixed by the quotes.

/** The box of the search, in the order of the coordinates. G stays where a Bermudan can still be priced. */
const BOUNDS = [
  { name: "the volatility set by C", lower: 0.001, upper: 10 },
  { name: "G", lower: 0.01, upper: 500 },
  { name: "M", lower: 1.01, upper: 500 },
  { name: "Y", lower: 0, upper: 1.98 },
] as const;

export function pointAt(vol: number, G: number, M: number, Y: number): number[] {
  return [Math.log(vol), Math.log(G + 0.5), Math.log(M - 0.5), Y];
}

const [VOL, DOWN, UP, FINENESS] = BOUNDS;
export const LOWER = pointAt(VOL.lower, DOWN.lower, UP.lower, FINENESS.lower);
export const UPPER = pointAt(VOL.upper, DOWN.upper, UP.upper, FINENESS.upper);

export function modelAt(point: readonly number[]): Model {
  const [vol, G, M, Y] = [Math.exp(point[0]), Math.exp(point[1]) - 0.5, Math.exp(point[2]) + 0.5, point[3]].map(
    (value, axis) =>
      point[axis] <= LOWER[axis] ? BOUNDS[axis].lower : point[axis] >= UPPER[axis] ? BOUNDS[axis].upper : value,
  );
  // vol² = −8κ(½), which is proportional to C.
  return cgmy((vol * vol) / (-8 * modelLaw(cgmy(1, G, M, Y)).logMoment(0.5)), G, M, Y);
}

/** A process has four coordinates for each piece. */
export const AXES = BOUNDS.length;

export function piecesOf(point: readonly number[]): number[][] {
  return Array.from({ length: point.length / AXES }, (_, piece) => point.slice(AXES * piece, AXES * (piece + 1)));
}

export function processAt(point: readonly number[], breaks: readonly number[]): Process {
  return { models: piecesOf(point).map(modelAt), breaks };
}

/** A phrase for each parameter that sits on a bound. */
export function boundsMet(point: readonly number[]): string[] {
  return BOUNDS.flatMap(({ name, lower, upper }, axis) => {
    if (point[axis] <= LOWER[axis]) return [`${name} is on its lower bound of ${lower}`];
    return point[axis] >= UPPER[axis] ? [`${name} is on its upper bound of ${upper}`] : [];
  });
}
