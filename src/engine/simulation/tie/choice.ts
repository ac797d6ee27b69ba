// Whether a set's Black-Scholes stocks are tied, and to which reference path.
import { hasJumps } from "../../model/dynamics";
import { cgmy, type Model } from "../../model/model";
import { stretches, type Process } from "../../model/process";
import { dailyShape, likeness } from "../likeness";
import type { Driver } from "../sampling";
import { REFERENCES } from "./reference";

const BROWNIAN = cgmy(0, 5, 5, 1, 1);
/** The years whose pieces decide. */
const YEARS = 2;
/** A tied motion keeps about this share of the correlation that its reference has with a stock. */
export const KEPT_BY_TIE = 0.87;
/** Above this volatility, tilting the reference moves a tied stock too little for its calls to be sampled. */
const HIGHEST_TIED_VOL = 1.5;

function meanLikeness(process: Process, model: Model, side: number): number {
  const [pieces, shape] = [stretches(process, 0, YEARS), dailyShape(model)];
  return pieces.reduce(
    (sum, piece) => sum + (piece.length / YEARS) * likeness(dailyShape(piece.model), shape, side),
    0,
  );
}

/**
 * A Brownian motion cannot share a jump, so on the same daily uniforms it is hardly correlated with a stock that is
 * mostly jumps. A set's Black-Scholes stocks are all tied, to the reference that best serves the worst of its other
 * stocks, unless the plain uniforms serve it better.
 */
export function withTies(drivers: Driver[]): Driver[] {
  const loaded = drivers.filter(({ loadings }) => loadings.length > 0);
  const jumping = loaded.filter(({ process }) => process.models.some(hasJumps));
  const lognormal = loaded.filter((driver) => !jumping.includes(driver));
  const isWild = lognormal.some(({ process }) => process.models.some(({ sigma }) => sigma > HIGHEST_TIED_VOL));
  if (jumping.length === 0 || lognormal.length === 0 || isWild) return drivers;

  const worstWith = (model: Model): number =>
    Math.min(
      ...jumping.map(({ process }) => Math.max(meanLikeness(process, model, 1), meanLikeness(process, model, -1))),
    );
  const merits = REFERENCES.map((model) => KEPT_BY_TIE * worstWith(model));
  const reference = merits.indexOf(Math.max(...merits));
  // By measurement, a year on the plain uniforms keeps about the square of a day's likeness.
  if (worstWith(BROWNIAN) ** 2 >= merits[reference]) return drivers;

  // The margin settles the side of a symmetric model, which rounding would otherwise choose.
  const leans = jumping.map(
    ({ process }) =>
      meanLikeness(process, REFERENCES[reference], 1) - meanLikeness(process, REFERENCES[reference], -1) + 1e-3,
  );
  const sideOf = (factor: number): number => {
    const votes = jumping.map(({ loadings }, stock) => leans[stock] * (loadings[factor] ?? 0));
    return votes.reduce((sum, vote) => sum + vote) < 0 ? -1 : 1;
  };
  return drivers.map((driver) =>
    lognormal.includes(driver)
      ? { ...driver, tie: { reference, sides: driver.loadings.map((_, factor) => sideOf(factor)) } }
      : driver,
  );
}
