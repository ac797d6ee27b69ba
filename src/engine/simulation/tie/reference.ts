// The jump path that a factor's uniforms are turned into, for its Brownian motion to follow.
import { LRUCache } from "lru-cache";
import { SAME_DATE } from "../../market/market";
import { DAY } from "../../market/times";
import { modelLaw } from "../../model/law";
import { cgmy, dualModel, type Model } from "../../model/model";
import { findRoot } from "../../numerics/roots";

/**
 * A reference must jump when the stocks do, by sizes in the same order. These were picked by measurement: for a few
 * crashes a year, without and with a diffusion; for jumps both ways; for a few even ones; and for many small ones.
 */
export const REFERENCES: readonly Model[] = [
  cgmy(0.4, 2, 30, 0.3),
  cgmy(0.4, 2, 30, 0.3, 0.06),
  cgmy(0.3, 3, 12, 0.6, 0.03),
  cgmy(0.8, 4, 7, 0.1),
  cgmy(0.1, 3, 10, 1, 0.12),
];

/** Years. The motion is tied stretch by stretch. A power of two in days, so that halving one ends on the steps. */
export const STRETCH = 256 * DAY;

/** The end of the stretch that holds a time. One on a boundary belongs to the stretch before. */
export function stretchEnd(time: number): number {
  return STRETCH * Math.ceil((time - SAME_DATE) / STRETCH);
}

/** The law of `factor` times a reference path. */
function scaled({ Cdown, G, M, Y, sigma }: Model, factor: number): Model {
  const size = Math.abs(factor);
  const [down, up] = factor > 0 ? [G, M] : [M, G];
  return cgmy(Cdown * size ** Y, down / size, up / size, Y, sigma * size);
}

const recent = new LRUCache<string, Model>({ max: 256 });

/**
 * The multiple of the reference path whose share measure moves it as far as that of vol·W moves a Brownian motion W.
 * Distance is relative entropy, vol²/2 a year. A negative `vol` is for a motion that falls when the reference rises.
 */
export function referenceLike(reference: number, vol: number): Model {
  const [given, key] = [REFERENCES[reference], `${reference} ${vol}`];
  const modelAt = (logSize: number): Model => scaled(given, Math.sign(vol) * Math.exp(logSize));
  const excess = (logSize: number): number => -modelLaw(dualModel(modelAt(logSize))).cumulant(1) - (vol * vol) / 2;
  const [least, most] = [1e-3, 0.999 * (vol > 0 ? given.M : given.G)].map(Math.log);
  const model =
    recent.get(key) ??
    modelAt(excess(least) > 0 ? least : excess(most) < 0 ? most : findRoot(excess, least, most, 1e-9));
  recent.set(key, model);
  return model;
}
