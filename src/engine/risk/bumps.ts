import { forwardRate } from "../market/curve";
import type { Market } from "../market/market";
import { modelLaw } from "../model/law";
import { LOWEST_Y, type Model } from "../model/model";
import { stretches } from "../model/process";
import { atTheMoneyVolatility } from "../pricing/european/at-the-money";
import { expiryOf } from "../product/option";
import type { Trade } from "../product/trade";
import type { RiskKind, Shift } from "./factor";
import { shiftMarket } from "./shift-market";

export const GREEK_NAMES = ["Delta", "Gamma", "Theta", "Rho", "dC", "dG", "dM", "dY"] as const;
export type GreekName = (typeof GREEK_NAMES)[number] | "Vega";

/** A bumped trade, and what (its value − the base value) adds to each derivative. */
export interface Bump {
  readonly trade: Trade;
  readonly weights: Partial<Record<GreekName, number>>;
}

/** Each bump is this share of its input's own scale: a central difference is then right to about its square. */
const RELATIVE_BUMP = 5e-4;
/** The least share of the spot that it is bumped by, below which rounding shows in Gamma. */
const LEAST_SPOT_BUMP = 5e-5;

function shifted({ market, contract }: Trade, shift: Shift): Trade {
  return { market: shiftMarket(market, [shift]), contract };
}

/** The model without its far tails, which can dwarf the moves that shape the value. */
function tempered(model: Model): Model {
  return { ...model, G: Math.max(model.G, 5), M: Math.max(model.M, 5) };
}

function typicalDeviation({ process }: Market, time: number): number {
  const variance = stretches(process, 0, time).reduce(
    (sum, { model, length }) => sum + modelLaw(tempered(model), length).cumulant(2),
    0,
  );
  return Math.min(Math.sqrt(variance), 1);
}

export function spotBumps(trade: Trade): Bump[] {
  const { spot } = trade.market;
  const deviation = typicalDeviation(trade.market, trade.contract.dates[0]);
  const step = spot * Math.max(4 * RELATIVE_BUMP * deviation, Math.min(LEAST_SPOT_BUMP, 0.02 * deviation));
  return [1, -1].map((side) => ({
    trade: shifted(trade, { kind: "spot", size: side * step }),
    weights: { Delta: side / (2 * step), Gamma: 1 / step ** 2 },
  }));
}

/**
 * Exercise dates come nearer with the market's. Those before `firstFixed` only stand in for exercise at any time, so
 * they close up and stay even.
 */
function timeBumps({ market, contract }: Trade, firstFixed: number): Bump[] {
  const { dividends, process } = market;
  const later = (shift: number): Trade => ({
    market: shiftMarket(market, [{ kind: "time", size: shift }]),
    contract: { ...contract, dates: contract.dates.map((date) => date - shift * Math.min(1, date / firstFixed)) },
  });
  const first = Math.min(firstFixed, dividends.cash[0]?.time ?? Infinity, process.breaks[0] ?? Infinity);
  return difference("Theta", later, RELATIVE_BUMP * first);
}

/**
 * Early exercise sets in at one forward rate, and exposure is infinitely steep just past it. So the bump stays on the
 * trade's own side, in the period that is nearest to it: short where exercise pays, and away from it where it does not.
 */
function rateBumps(trade: Trade): Bump[] {
  const { market, contract } = trade;
  const { type, dates } = contract;
  const expiry = expiryOf(contract);
  const step = (RELATIVE_BUMP / 5) * Math.min(typicalDeviation(market, expiry) / expiry, 0.1);
  const atRate = (size: number): Trade => shifted(trade, { kind: "rate", size });
  const rounded = (rate: number): number => Math.round(rate * 1e10) / 1e10;
  const periods = dates.slice(1).map((date, index) => {
    const [rate, dividend] = [market.rate, market.dividends.yield].map((curve) =>
      rounded(forwardRate(curve, dates[index], date)),
    );
    const onset = type === "put" ? Math.min(0, dividend) : dividend > 0 ? Infinity : dividend;
    return { rate, room: Math.abs(rate - onset), pays: type === "put" ? rate > onset : rate < onset };
  });
  if (periods.length === 0) return difference("Rho", atRate, step);
  const { rate, room, pays } = periods.reduce((nearest, period) => (period.room < nearest.room ? period : nearest));
  if (!pays) return difference("Rho", atRate, type === "put" ? -step : step, room);
  // A put's second boundary appears as the rate passes below 0, which is a kink too.
  const short = Math.min(step, room / 200);
  return difference("Rho", atRate, type === "put" && rate < 0 ? -short : short, type === "put" ? Math.abs(rate) : room);
}

/** The C that alone would give the model's variance, which is C itself in plain CGMY, but no more than its own. */
function intensityScale(given: Model): number {
  const model = tempered(given);
  const alone = modelLaw(model).cumulant(2) / modelLaw({ ...model, Cdown: 1, Cup: 1, sigma: 0 }).cumulant(2);
  return Math.min(alone, Math.max(model.Cdown, model.Cup) || alone / 10);
}

function modelBumps(trade: Trade): Bump[] {
  const { process } = trade.market;
  const least = (of: (model: Model) => number): number => Math.min(...process.models.map(of));
  const moved =
    (kind: RiskKind) =>
    (size: number): Trade =>
      shifted(trade, { kind, size });
  const intensityRoom = least(({ Cdown, Cup }) => Math.min(Cdown, Cup));
  const powerRoom = least(({ Y, sigma }) => (sigma > 0 ? Y - LOWEST_Y : Y));
  return [
    ...difference("dC", moved("C"), RELATIVE_BUMP * least(intensityScale), intensityRoom),
    ...difference("dG", moved("G"), RELATIVE_BUMP * least(({ G }) => G)),
    ...difference("dM", moved("M"), RELATIVE_BUMP * least(({ M }) => M - 1)),
    ...difference("dY", moved("Y"), (RELATIVE_BUMP / 2) * least(({ Y }) => Math.min(1, 2 - Y)), powerRoom),
  ];
}

/** C and sigma² scale together, and the change is over that of the at-the-money-forward volatility at expiry. */
function volatilityBumps(trade: Trade): Bump[] {
  const scaled = [1, -1].map((side) => shifted(trade, { kind: "clock", size: side * RELATIVE_BUMP }));
  const [up, down] = scaled.map(({ market }) => atTheMoneyVolatility(market, expiryOf(trade.contract)));
  return scaled.map((bumped, index) => ({ trade: bumped, weights: { Vega: (1 - 2 * index) / (up - down) } }));
}

/** The bumps of everything but the spot. */
export function otherBumps(trade: Trade, withVega: boolean, firstFixed = trade.contract.dates[0]): Bump[] {
  return [
    ...timeBumps(trade, firstFixed),
    ...rateBumps(trade),
    ...modelBumps(trade),
    ...(withVega ? volatilityBumps(trade) : []),
  ];
}

/** Central, or one-sided and still second order where the input has less than a step of `room` behind it. */
function difference(name: GreekName, bumped: (shift: number) => Trade, step: number, room = Infinity): Bump[] {
  const [steps, weights] =
    room > Math.abs(step)
      ? [
          [1, -1],
          [0.5, -0.5],
        ]
      : [
          [1, 2],
          [2, -0.5],
        ];
  return steps.map((count, index) => ({ trade: bumped(count * step), weights: { [name]: weights[index] / step } }));
}
