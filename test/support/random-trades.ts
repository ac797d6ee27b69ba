import { FITS } from "../../bench/desk.mjs";
import { flatRates, type RateCurve } from "../../src/engine/market/curve";
import { escrowToday, type CashDividend, type Market } from "../../src/engine/market/market";
import { modelLaw } from "../../src/engine/model/law";
import { cgmy, type Model } from "../../src/engine/model/model";
import type { Process } from "../../src/engine/model/process";
import { Random } from "../../src/engine/numerics/random";
import { evenDates, expiryOf } from "../../src/engine/product/option";
import type { Trade } from "../../src/engine/product/trade";

const DAY = 1 / 365;

export const fittedModels = Object.entries(FITS).map(([name, [C, G, M, Y]]) => ({ name, model: cgmy(C, G, M, Y) }));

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
function anyModel(draw: Draws): Model {
  const infinite = draw.rarely(0.2, draw.oneOf(0, 0, 1e-14, 1 - 1e-14, 1, 1 + 1e-14, 1.98), draw.between(0, 1.95));
  const Y = draw.rarely(0.15, draw.oneOf(-1, -draw.logBetween(0.01, 20)), infinite);
  const G = draw.rarely(Y < 0 ? 0 : 0.15, draw.oneOf(1e-6, draw.logBetween(0.01, 1)), draw.logBetween(1, 60));
  const M = draw.rarely(Y < 0 ? 0 : 0.1, draw.oneOf(1 + draw.logBetween(1e-3, 1), 200), draw.logBetween(2, 60));
  const volatility = draw.logBetween(0.08, 0.8);
  const diffused = Y < 0 ? draw.between(0.05, 0.9) : draw.rarely(0.3, draw.rarely(0.15, 1, draw.uniform() ** 2), 0);
  const down = draw.rarely(0.35, draw.oneOf(0, 1, draw.uniform(), draw.uniform()), 0.5);
  const tempered = { Cdown: down, Cup: 1 - down, G: G + 0.5, M: Y < 0 ? M - 1 : M, Y, sigma: 0 };
  const C = (volatility ** 2 * (1 - diffused)) / modelLaw({ ...tempered, M: Math.max(tempered.M, 1.001) }).cumulant(2);
  return { Cdown: C * down, Cup: C * (1 - down), G, M, Y, sigma: volatility * Math.sqrt(diffused) };
}

/** A model as a calibration might leave it on another day. */
function nearby(draw: Draws, { Cdown, Cup, G, M, Y, sigma }: Model): Model {
  const [activity, down, up] = [0, 1, 2].map(() => draw.logBetween(0.6, 1.6));
  const power = Y > 0 && Y < 1.8 ? Math.max(0, Y + draw.between(-0.1, 0.1)) : Y;
  return { Cdown: activity * Cdown, Cup: activity * Cup, G: down * G, M: 1 + up * (M - 1), Y: power, sigma };
}

function randomProcess(draw: Draws, expiry: number, fitted: boolean): Process {
  const fresh = () => (fitted ? nearby(draw, draw.oneOf(...fittedModels).model) : anyModel(draw));
  const first = fresh();
  const count = draw.rarely(0.25, draw.oneOf(1, 2, 5), 0);
  const breaks = Array.from({ length: count }, () => draw.between(0, 1.2 * expiry)).sort((a, b) => a - b);
  return { models: [first, ...breaks.map(() => draw.rarely(0.3, fresh(), nearby(draw, first)))], breaks };
}

function randomCurve(draw: Draws, expiry: number): RateCurve {
  const level = draw.rarely(0.3, draw.oneOf(0, 0, draw.between(-0.04, 0)), draw.between(0, 0.1));
  const times = [0.1, 0.3, 0.6, 1.1].map((share) => share * expiry);
  return draw.rarely(0.3, { times, rates: times.map(() => level + draw.between(-0.015, 0.015)) }, flatRates(level));
}

/** Quarterly amounts, which may go on long after expiry, and so be worth more than a low strike. */
function randomCash(draw: Draws, spot: number, expiry: number): CashDividend[] {
  const first = draw.between(0, Math.min(0.25, expiry));
  const count = Math.min(60, Math.ceil(4 * expiry) + draw.rarely(0.3, 20, 0));
  const amount = spot * Math.min(draw.logBetween(0.002, 0.05), 0.6 / count);
  return Array.from({ length: count }, (_, index) => ({ time: first + index / 4, amount }));
}

function randomDates(draw: Draws, expiry: number): number[] {
  const count = Math.round(draw.rarely(0.04, draw.logBetween(60, 400), draw.logBetween(1, 60)));
  const even = evenDates(expiry, count);
  const uneven = even.map((date) => (date < expiry ? date - (0.98 * draw.uniform() * expiry) / count : date));
  const dates = draw.rarely(0.2, uneven, even);
  return draw.rarely(0.1, true, false) && dates[0] > 2 * DAY ? [DAY, ...dates] : dates;
}

/** The same seed and index always give the same trade. Every third has fitted models. */
export function randomTrade(seed: number, index: number): Trade {
  const draw = new Draws(seed, index);
  const expiry = draw.rarely(0.15, draw.logBetween(DAY, 30), draw.logBetween(0.1, 5));
  const spread = draw.rarely(0.1, 1.5, 0.35 * Math.min(1, Math.sqrt(expiry)));
  const spot = 100 * Math.exp(draw.rarely(0.1, 0, draw.between(-spread, spread)));
  const cash = draw.rarely(0.35, randomCash(draw, spot, expiry), []);
  const dividends = { yield: draw.rarely(cash.length > 0 ? 0.6 : 0, flatRates(0), randomCurve(draw, expiry)), cash };
  const market: Market = {
    spot,
    rate: randomCurve(draw, expiry),
    dividends,
    process: randomProcess(draw, expiry, index % 3 === 0),
  };
  const escrow = escrowToday(market);
  if (escrow > 0.9 * spot) return randomTrade(seed + 1, index);
  const strike = draw.rarely(cash.length > 0 ? 0.15 : 0, escrow * draw.between(0.3, 1.2), 100);
  return { market, contract: { type: draw.oneOf("put", "call"), strike, dates: randomDates(draw, expiry) } };
}

export function describeTrade({ market, contract }: Trade): string {
  const { cash } = market.dividends;
  const brief = {
    ...contract,
    dates: `${contract.dates.length} from ${contract.dates[0].toPrecision(3)} to ${expiryOf(contract).toPrecision(3)}`,
    spot: market.spot,
    rate: market.rate.rates,
    yield: market.dividends.yield.rates,
    cash: cash.length > 0 ? `${cash.length} of ${cash[0].amount.toPrecision(3)}` : undefined,
    models: market.process.models.map((model) => Object.values(model)),
  };
  return JSON.stringify(brief, (_, value) => (typeof value === "number" ? Number(value.toPrecision(4)) : value));
}
