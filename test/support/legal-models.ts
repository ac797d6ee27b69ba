import fc from "fast-check";
import type { Model } from "../../src/engine/model/model";

/** Evenly spread between two numbers, unlike `fc.double`, which crowds toward zero. */
export const uniform = (low: number, high: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((step) => low + ((high - low) * step) / 1e6);

export const logUniform = (low: number, high: number) => uniform(Math.log(low), Math.log(high)).map(Math.exp);

const room = fc.oneof(logUniform(1e-9, 0.1), { arbitrary: logUniform(0.1, 300), weight: 3 });

/** Any model in the domain, with its edges well represented. */
export const legalModel: fc.Arbitrary<Model> = fc
  .record({
    C: logUniform(1e-3, 30),
    sides: fc.constantFrom([1, 1], [1, 1], [1, 1], [1, 0.2], [1, 0], [0, 1], [0, 0]),
    G: room,
    beyondOne: room,
    Y: fc.oneof(fc.constantFrom(0, 1e-14, 1 - 1e-14, 1, 1 + 1e-14, 1.98), uniform(0, 1.99)),
    sigma: logUniform(1e-3, 1),
    diffuses: fc.constantFrom(false, false, false, true),
  })
  .map(({ C, sides: [down, up], G, beyondOne, Y, sigma, diffuses }) => ({
    Cdown: C * down,
    Cup: C * up,
    G,
    M: 1 + beyondOne,
    Y,
    sigma: diffuses || down + up === 0 ? sigma : 0,
  }));
