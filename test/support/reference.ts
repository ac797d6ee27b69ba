import assert from "node:assert/strict";
import { evenDates, type Trade } from "../../src/engine/released/trade";
import examplesJson from "../fixtures/reference/examples.json";
import hardJson from "../fixtures/reference/hard.json";
import publishedJson from "../fixtures/reference/published.json";

export interface ReferenceCase {
  type: "call" | "put";
  spot: number;
  strike: number;
  expiry: number;
  exercises: number | number[] | "american";
  rate: number;
  dividend: number;
  model: { C?: number; Cdown?: number; Cup?: number; G: number; M: number; Y: number; sigma?: number };
  price: number;
}

/** Rows are time 0 and each exercise date, after that date's exercise. Spreads are 100 bp and 50 bp, LGD 0.6. */
export interface ReferenceProfile {
  time: number[];
  discountedEE: number[];
  alive: number[];
  pfe975: number[];
  pfe025: number[];
  boundary: (number | null)[];
  cva: number;
  fva: number;
  cvaEndRule: number;
  fvaEndRule: number;
}

/** `checked` is the largest difference, in money, between the two programs that made the case. */
export type CheckedCase = ReferenceCase & { name: string; checked: { price: number; ee?: number; pfe?: number } };

export const examples = examplesJson as (CheckedCase & ReferenceProfile)[];
export const hard = hardJson as (CheckedCase & Partial<ReferenceProfile>)[];
export const published = publishedJson as (ReferenceCase & {
  source: string;
  within: number;
  varianceGamma?: { sigma: number; nu: number; theta: number };
})[];

/** An American case comes back with its expiry as the only date. */
export function tradeOf({ type, spot, strike, expiry, exercises, rate, dividend, model }: ReferenceCase): Trade {
  const dates = Array.isArray(exercises) ? exercises : evenDates(expiry, exercises === "american" ? 1 : exercises);
  const { C = 0, Cdown = C, Cup = C, G, M, Y, sigma = 0 } = model;
  return { type, spot, strike, dates, rate, dividend, model: { Cdown, Cup, G, M, Y, sigma } };
}

export function assertClose(actual: number, expected: number, within: number, what = "value"): void {
  const gap = Math.abs(actual - expected);
  assert.ok(gap <= within, `${what}: ${actual} is ${gap.toExponential(2)} from ${expected}, over ${within}`);
}

export function assertAllClose(actual: ArrayLike<number>, expected: ArrayLike<number>, within: number, what = "value") {
  assert.equal(actual.length, expected.length, `${what}: length`);
  for (let i = 0; i < expected.length; i++) assertClose(actual[i], expected[i], within, `${what}[${i}]`);
}
