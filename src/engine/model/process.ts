import { dualModel, type Model } from "./model";

/** The law of ln X, where X is a martingale from 1: one model after another, the last going on for ever. */
export interface Process {
  readonly models: readonly Model[];
  /** The increasing times, in years, at which each model but the last ends. */
  readonly breaks: readonly number[];
}

/** Some years under one model. */
export interface Stretch {
  /** The model's place in the process. */
  readonly piece: number;
  readonly model: Model;
  readonly length: number;
}

/** A stretch shorter than this, in years, comes from rounding in a date that is meant to lie on a break. */
const SLIVER = 1e-12;

export function constantProcess(model: Model): Process {
  return { models: [model], breaks: [] };
}

/** The models in force between two times, in order. A period's transition is the product of theirs. */
export function stretches({ models, breaks }: Process, from: number, to: number): Stretch[] {
  const found: Stretch[] = [];
  let [piece, start] = [0, from];
  for (; piece < breaks.length && breaks[piece] < to - SLIVER; piece++) {
    if (breaks[piece] <= start + SLIVER) continue;
    found.push({ piece, model: models[piece], length: breaks[piece] - start });
    start = breaks[piece];
  }
  return [...found, { piece, model: models[piece], length: to - start }];
}

export function mapModels({ models, breaks }: Process, change: (model: Model) => Model): Process {
  return { models: models.map((model) => change(model)), breaks };
}

/** The law of −ln X when the share is the numeraire. */
export function dualProcess(process: Process): Process {
  return mapModels(process, dualModel);
}

/** C and sigma² times `factor` in every piece, which runs the same process on a faster clock. */
export function scaleProcess(process: Process, factor: number): Process {
  return mapModels(process, (model) => ({
    ...model,
    Cdown: factor * model.Cdown,
    Cup: factor * model.Cup,
    sigma: Math.sqrt(factor) * model.sigma,
  }));
}
