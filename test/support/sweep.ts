import { Unavailable } from "../../src/engine/errors";
import { profileTimes } from "../../src/engine/exposure/profile";
import { LogReturn } from "../../src/engine/model/exponent";
import type { Model } from "../../src/engine/model/model";
import { Random } from "../../src/engine/numerics/random";
import { DEFAULT_TOLERANCE, type Accuracy, type Pricer, type PricerName } from "../../src/engine/pricing/pricer";
import { PRICERS } from "../../src/engine/released/pricers";
import { valueAt } from "../../src/engine/pricing/surface";
import { evenDates, expiryOf, type Trade } from "../../src/engine/released/trade";

/** How far the methods may differ: the FPDE's promise, over the strike, or in the log of the spot for a boundary. */
export const ALLOWED = { price: 1e-5, EE: 5e-5, Alive: 5e-4, PFE: 5e-4, boundary: 5e-4, surface: 5e-4 };
export type Quantity = keyof typeof ALLOWED;

const LEVELS = [0.975, 0.025];
/** COS still serves as the reference at this tolerance where it refuses its default, but not for a boundary, which it
 * then promises only to 1e-2. */
const FALLBACK: Accuracy = { tolerance: 1e-6 };

class Draws extends Random {
  between(low: number, high: number) {
    return low + (high - low) * this.uniform();
  }
  logBetween(low: number, high: number) {
    return low * (high / low) ** this.uniform();
  }
  oneOf<T>(...choices: T[]) {
    return choices[Math.floor(choices.length * this.uniform())];
  }
  rarely<T>(chance: number, rare: T, usual: T) {
    return this.uniform() < chance ? rare : usual;
  }
}

/** Any shape of jumps, scaled to a volatility of 8% to 80%, with the domain's edges drawn on purpose. */
function randomModel(draw: Draws): Model {
  const Y = draw.rarely(0.2, draw.oneOf(0, 0, 1e-14, 1 - 1e-14, 1, 1 + 1e-14, 1.98), draw.between(0, 1.95));
  const G = draw.rarely(0.15, draw.oneOf(1e-6, draw.logBetween(0.01, 1)), draw.logBetween(1, 60));
  const M = draw.rarely(0.1, draw.oneOf(1 + draw.logBetween(1e-3, 1), 200), draw.logBetween(2, 60));
  const volatility = draw.logBetween(0.08, 0.8);
  const diffused = draw.rarely(0.3, draw.rarely(0.15, 1, draw.uniform() ** 2), 0);
  const down = draw.rarely(0.35, draw.oneOf(0, 1, draw.uniform(), draw.uniform()), 0.5);
  const tempered = { Cdown: down, Cup: 1 - down, G: G + 0.5, M, Y, sigma: 0 };
  const C = (volatility ** 2 * (1 - diffused)) / new LogReturn(tempered, 0).cumulant(2);
  return { Cdown: C * down, Cup: C * (1 - down), G, M, Y, sigma: volatility * Math.sqrt(diffused) };
}

/** The same seed and index always give the same trade. */
export function randomTrade(seed: number, index: number): Trade {
  const draw = new Draws(seed, index);
  const model = randomModel(draw);
  const expiry = draw.rarely(0.15, draw.logBetween(1 / 365, 30), draw.logBetween(0.1, 5));
  const count = Math.round(draw.rarely(0.04, draw.logBetween(60, 400), draw.logBetween(1, 60)));
  const even = evenDates(expiry, count);
  const uneven = even.map((date) => (date < expiry ? date - (0.98 * draw.uniform() * expiry) / count : date));
  const yearly = () => draw.rarely(0.3, draw.oneOf(0, draw.between(-0.04, 0)), draw.between(0, 0.1));
  const spread = draw.rarely(0.1, 1.5, 0.35 * Math.min(1, Math.sqrt(expiry)));
  return {
    type: draw.oneOf("put", "call"),
    spot: 100 * Math.exp(draw.rarely(0.1, 0, draw.between(-spread, spread))),
    strike: 100,
    dates: draw.rarely(0.2, uneven, even),
    rate: yearly(),
    dividend: yearly(),
    model,
  };
}

type Readings = Partial<Record<Quantity, readonly number[]>>;

/** Edges further than this from the strike, in logs, are as good as none, and neither method promises them. */
const FARTHEST_EDGE = 8;

const JOBS: Record<string, (pricer: Pricer, trade: Trade, accuracy: Accuracy) => Readings> = {
  price: (pricer, trade, accuracy) => ({ price: [pricer.price(trade, accuracy) / trade.strike] }),
  exposure(pricer, trade, accuracy) {
    const { discountedEE, alive, pfe } = pricer.exposure(trade, profileTimes(trade.dates, 12), LEVELS, accuracy);
    const overStrike = (amount: number) => amount / trade.strike;
    return { EE: discountedEE.map(overStrike), Alive: alive, PFE: pfe.flat().map(overStrike) };
  },
  boundary(pricer, trade, accuracy) {
    const none = trade.type === "put" ? -Infinity : Infinity;
    const edges = pricer.boundary(trade, accuracy).flatMap((region) => [region?.low ?? none, region?.high ?? none]);
    return { boundary: edges.map((edge) => Math.min(FARTHEST_EDGE, Math.max(-FARTHEST_EDGE, edge))) };
  },
  surface(pricer, trade, accuracy) {
    const { slices } = pricer.surface(trade, profileTimes(trade.dates, 12), accuracy);
    return { surface: slices.map((slice) => valueAt(slice.continuation, Math.log(trade.spot / trade.strike))) };
  },
};

export interface Comparison {
  /** The largest difference in each quantity, as a share of what is allowed. */
  readonly gaps: Partial<Record<Quantity, number>>;
  /** Such as "COS exposure". */
  readonly refusals: string[];
}

export function compareMethods(trade: Trade): Comparison {
  const { gaps, refusals }: Comparison = { gaps: {}, refusals: [] };
  for (const [name, job] of Object.entries(JOBS)) {
    const attempt = (method: PricerName, accuracy: Accuracy = { tolerance: DEFAULT_TOLERANCE[method] }) => {
      try {
        return job(PRICERS[method], trade, accuracy);
      } catch (error) {
        if (!(error instanceof Unavailable)) throw error;
        refusals.push(`${method} ${name}${accuracy === FALLBACK ? ` at ${accuracy.tolerance.toExponential()}` : ""}`);
        return undefined;
      }
    };
    const fpde = attempt("FPDE");
    const cos = attempt("COS") ?? (name === "boundary" ? undefined : attempt("COS", FALLBACK));
    if (!fpde || !cos) continue;
    for (const quantity of Object.keys(fpde) as Quantity[]) {
      const differences = fpde[quantity]!.map((value, index) => Math.abs(value - cos[quantity]![index]));
      gaps[quantity] = Math.max(0, ...differences) / ALLOWED[quantity];
    }
  }
  return { gaps, refusals };
}

export function describeTrade(trade: Trade): string {
  return JSON.stringify({ ...trade, dates: `${trade.dates.length} to ${expiryOf(trade)}` });
}
