// Whether a set's Black-Scholes stocks are tied, and to which reference path.
import { LRUCache } from "lru-cache";
import { DAY } from "../../market/times";
import { processAtVol } from "../../model/clock";
import { hasJumps } from "../../model/dynamics";
import { modelLaw } from "../../model/law";
import { cgmy, type Model } from "../../model/model";
import { constantProcess, stretches, type Process } from "../../model/process";
import { quantiles } from "../quantiles";
import type { Driver } from "../sampling";
import { REFERENCES } from "./reference";

/** Models are compared on the clock that gives this volatility, so that no bump of a clock changes the choice. */
const USUAL_VOL = 0.25;
/** The years whose pieces decide. */
const YEARS = 2;
/** A tied motion keeps about this share of the correlation that its reference has with a stock. */
const KEPT_BY_TIE = 0.87;
/** Above this volatility, tilting the reference moves a tied stock too little for its calls to be sampled. */
const HIGHEST_TIED_VOL = 1.5;

const LOG_ODDS = Float64Array.from({ length: 241 }, (_, node) => (node - 120) / 10);
const WEIGHTS = LOG_ODDS.map((logOdds) => 0.1 / (2 + 2 * Math.cosh(logOdds)));

function meanProduct(first: Float64Array, second: Float64Array): number {
  return WEIGHTS.reduce((sum, weight, node) => sum + weight * first[node] * second[node], 0);
}

const shapes = new LRUCache<string, Float64Array>({ max: 4096 });

/** The quantiles of a day's move, with mean 0 and variance 1. Moves beyond a year's volatility count as that. */
function dailyShape(model: Model): Float64Array {
  const key = JSON.stringify(model);
  const known = shapes.get(key);
  if (known) return known;
  const [usual] = processAtVol(constantProcess(model), USUAL_VOL).models;
  const moves = quantiles(modelLaw(usual, DAY), LOG_ODDS).map((x) => USUAL_VOL * Math.tanh(x / USUAL_VOL));
  const mean = WEIGHTS.reduce((sum, weight, node) => sum + weight * moves[node], 0);
  const centred = moves.map((move) => move - mean);
  const deviation = Math.sqrt(meanProduct(centred, centred));
  const shape = centred.map((move) => move / deviation);
  shapes.set(key, shape);
  return shape;
}

/** The correlation of a process's days with a model's on the same uniforms, or with its mirror image at `side` −1. */
function likeness(process: Process, model: Model, side: number): number {
  const shape = dailyShape(model);
  const other = side > 0 ? shape : shape.map((move) => -move).reverse();
  const pieces = stretches(process, 0, YEARS);
  return pieces.reduce((sum, piece) => sum + (piece.length / YEARS) * meanProduct(dailyShape(piece.model), other), 0);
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
    Math.min(...jumping.map(({ process }) => Math.max(likeness(process, model, 1), likeness(process, model, -1))));
  const merits = REFERENCES.map((model) => KEPT_BY_TIE * worstWith(model));
  const reference = merits.indexOf(Math.max(...merits));
  // By measurement, a year on the plain uniforms keeps about the square of a day's likeness.
  if (worstWith(cgmy(0, 5, 5, 1, USUAL_VOL)) ** 2 >= merits[reference]) return drivers;

  // The margin settles the side of a symmetric model, which rounding would otherwise choose.
  const leans = jumping.map(
    ({ process }) => likeness(process, REFERENCES[reference], 1) - likeness(process, REFERENCES[reference], -1) + 1e-3,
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
