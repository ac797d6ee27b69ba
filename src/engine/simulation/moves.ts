import { lognormalTwin } from "../model/dynamics";
import { modelLaw } from "../model/law";
import type { Model } from "../model/model";
import { logOddsOf, quantiles } from "./quantiles";

/** A relative move of the spot, and the same under Black-Scholes at the model's one-year price at the money. */
export interface Move {
  readonly own: number;
  readonly lognormal: number;
}

const LOG_ODDS = Float64Array.from([0.01, 0.99], logOddsOf);

/** The 1% and the 99% move over some years. */
export function tailMoves(model: Model, years: number): [fall: Move, rise: Move] {
  const [own, lognormal] = [model, lognormalTwin(model)].map((each) =>
    quantiles(modelLaw(each, years), LOG_ODDS).map(Math.expm1),
  );
  return [
    { own: own[0], lognormal: lognormal[0] },
    { own: own[1], lognormal: lognormal[1] },
  ];
}

/** Whether it is under half the lognormal one. */
export function isWeak({ own, lognormal }: Move): boolean {
  return own / lognormal < 0.5;
}
