// With few small jumps, much of the law stays in a spike that moves at the drift. While an edge lies in the same few
// cells, a grid cannot tell on which side the spike falls, and several grids in turn may agree on the wrong one.
import { modelLaw } from "../../model/law";
import { stretches, type Process } from "../../model/process";
import type { Solution } from "./induction";

/** Cells. */
const BLUR = 3;

/** What that may cost: over such dates, half the jump in value times the mass that the spike holds within a cell. */
export function spikeError(dates: readonly number[], process: Process, { rules, jumps, today }: Solution): number {
  const { spacing } = today.grid.levels[0];
  const exponents = process.models.map((model) => {
    const exponent = { re: 0, im: 0 };
    modelLaw(model).exponent(0, 2 / spacing, exponent);
    return exponent;
  });
  let [logMass, position, error] = [0, 0, 0];
  for (let date = 0; date < dates.length && logMass > -40; date++) {
    for (const { piece, length } of stretches(process, dates[date - 1] ?? 0, dates[date])) {
      logMass += length * exponents[piece].re;
      position += (length * exponents[piece].im * spacing) / 2;
    }
    const isNear = rules[date].some((zones) =>
      zones.some(({ upTo }) => Math.abs(Math.log(upTo) - position) < BLUR * spacing),
    );
    if (isNear) error += (jumps[date] * Math.exp(logMass)) / 2;
  }
  return error;
}
