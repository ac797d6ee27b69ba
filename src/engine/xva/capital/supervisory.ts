// What SA-CCR sees of one trade (Basel CRE52), today or at a later time on any path.
import erfcx from "@stdlib/math-base-special-erfcx";
import { stockTerms, type ForwardMarket } from "../../market/market";
import { maturityOf, type Position } from "../../product/position";
import type { SupervisoryLeg } from "../../product/product";
import { supervisoryLegs } from "../../product/products";

/** The supervisor's volatility, add-on factor, correlation with the market, and ten-day haircut as collateral. */
const STOCK = { volatility: 1.2, factor: 0.32, correlation: 0.5, haircut: 0.3 };
const INDEX = { volatility: 0.75, factor: 0.2, correlation: 0.8, haircut: 0.2 };

/** Business days. */
export const SUPERVISORY_YEAR = 250;
const SHORTEST_LIFE = 10 / SUPERVISORY_YEAR;
/** A digital is a spread between strikes this share either side of its own. */
const HALF_SPREAD = 0.05;

/** A stock or an index, in its own currency. Trades net fully only if they share this object. */
export interface ReferenceEntity extends ForwardMarket {
  readonly index: boolean;
  /** Reporting money for one unit of its currency. */
  readonly fx: number;
}

export interface EquityTrade {
  readonly position: Position;
  readonly entity: ReferenceEntity;
}

export function parametersOf({ index }: ReferenceEntity): typeof STOCK {
  return index ? INDEX : STOCK;
}

/** Sums over trades, in today's reporting money. */
export class Notionals {
  /** Delta × spot × shares. */
  margined = 0;
  /** The same, each times the maturity factor of a trade without margin. */
  unmargined = 0;
  /** Unsigned, and the same times each one's life. */
  gross = 0;
  grossYears = 0;
}

function normalBelow(x: number): number {
  const tail = (Math.exp((-x * x) / 2) * erfcx(Math.abs(x) * Math.SQRT1_2)) / 2;
  return x < 0 ? tail : 1 - tail;
}

/** Black's delta of a call, on the forward at expiry. `deviation` is σ√T. */
function callDelta(forward: number, strike: number, deviation: number): number {
  return normalBelow(Math.log(forward / strike) / deviation + deviation / 2);
}

/** Delta × spot for one unit of a leg. A digital's is at most what would make its add-on its payout. */
function deltaNotional(
  { type, strike }: SupervisoryLeg,
  spot: number,
  forward: number,
  deviation: number,
  factor: number,
): number {
  if (type === "cash") return 0;
  if (type === "forward") return spot;
  if (type === "call") return spot * callDelta(forward, strike, deviation);
  if (type === "put") return spot * (callDelta(forward, strike, deviation) - 1);
  const spread =
    callDelta(forward, strike * (1 - HALF_SPREAD), deviation) -
    callDelta(forward, strike * (1 + HALF_SPREAD), deviation);
  return (type === "digital call" ? 1 : -1) * Math.min((spot * spread) / (2 * HALF_SPREAD * strike), 1 / factor);
}

/** Adds a live trade's notionals, where the stock's martingale is X, to those of its entity. */
export type AddNotionals = (X: number, sums: Notionals) => void;

/** For a trade that is in that state at `time`, after that time's events. A break ends its life, but sets no delta. */
export function notionalsAt({ position, entity }: EquityTrade, time = 0, state = 0): AddNotionals {
  const { volatility, factor } = parametersOf(entity);
  const legs = supervisoryLegs(position, state).filter(({ expiry, size }) => expiry > time && size !== 0);
  const [now, ...expiries] = stockTerms(entity, [time, ...legs.map(({ expiry }) => expiry)]);
  const sizes = legs.map(({ size }) => size * position.quantity * entity.fx * now.discount);
  const lives = legs.map(({ expiry }) => Math.min(expiry, maturityOf(position)) - time);
  const maturityFactors = lives.map((life) => Math.sqrt(Math.min(Math.max(life, SHORTEST_LIFE), 1)));
  const deviations = legs.map(({ expiry }) => volatility * Math.sqrt(expiry - time));
  const isMoney = legs.map(({ type }) => type === "cash" || type.startsWith("digital"));
  return (X, sums) => {
    const spot = now.risky * X + now.escrow;
    for (let leg = 0; leg < legs.length; leg++) {
      const forward = expiries[leg].risky * X + expiries[leg].escrow;
      const notional = sizes[leg] * deltaNotional(legs[leg], spot, forward, deviations[leg], factor);
      const gross = Math.abs(sizes[leg]) * (isMoney[leg] ? 1 : spot);
      sums.margined += notional;
      sums.unmargined += notional * maturityFactors[leg];
      sums.gross += gross;
      sums.grossYears += gross * lives[leg];
    }
  };
}
