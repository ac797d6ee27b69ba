// How alike two models' daily moves are, which bounds the correlation that shared uniforms can give them.
import { LRUCache } from "lru-cache";
import { DAY } from "../market/times";
import { processAtVol } from "../model/clock";
import { modelLaw } from "../model/law";
import type { Model } from "../model/model";
import { constantProcess } from "../model/process";
import { quantiles } from "./quantiles";

/** Models are compared on the clock that gives this volatility, so that no bump of a clock changes their likeness. */
const USUAL_VOL = 0.25;

const LOG_ODDS = Float64Array.from({ length: 241 }, (_, node) => (node - 120) / 10);
const WEIGHTS = LOG_ODDS.map((logOdds) => 0.1 / (2 + 2 * Math.cosh(logOdds)));

/** The correlation of two shapes on the same uniform U, or, where `side` is −1, of the first with −second(1 − U). */
export function likeness(first: Float64Array, second: Float64Array, side = 1): number {
  let sum = 0;
  for (let node = 0, last = WEIGHTS.length - 1; node <= last; node++) {
    sum += WEIGHTS[node] * first[node] * second[side > 0 ? node : last - node];
  }
  return side * sum;
}

const shapes = new LRUCache<string, Float64Array>({ max: 4096 });

/** The quantiles of a day's move, with mean 0 and variance 1. Moves beyond a year's volatility count as that. */
export function dailyShape(model: Model): Float64Array {
  const key = JSON.stringify(model);
  const known = shapes.get(key);
  if (known) return known;
  const [usual] = processAtVol(constantProcess(model), USUAL_VOL).models;
  const moves = quantiles(modelLaw(usual, DAY), LOG_ODDS).map((x) => USUAL_VOL * Math.tanh(x / USUAL_VOL));
  const mean = WEIGHTS.reduce((sum, weight, node) => sum + weight * moves[node], 0);
  const centred = moves.map((move) => move - mean);
  const deviation = Math.sqrt(likeness(centred, centred));
  const shape = centred.map((move) => move / deviation);
  shapes.set(key, shape);
  return shape;
}
