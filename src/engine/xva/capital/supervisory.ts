// What SA-CCR sees of one trade (Basel CRE52), today or at a later time on any path.
import erfcx from "@stdlib/math-base-special-erfcx";
import { stockTerms, type ForwardMarket } from "../../market/market";
import { maturityOf, type Position } from "../../product/position";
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

/** Sums over the trades on one entity, for each of some paths, in today's reporting money. */
export class Notionals {
  /** Delta × spot × shares. */
  readonly margined: Float64Array;
  /** The same, each times the maturity factor of a trade without margin. */
  readonly unmargined: Float64Array;
  /** Unsigned, and the same times each one's life. */
  readonly gross: Float64Array;
  readonly grossYears: Float64Array;
  /** Those four, one after another. */
  readonly all: Float64Array;

  constructor(paths: number) {
    const all = (this.all = new Float64Array(4 * paths));
    [this.margined, this.unmargined, this.gross, this.grossYears] = [0, 1, 2, 3].map((part) =>
      all.subarray(part * paths, (part + 1) * paths),
    );
  }
}

function normalBelow(x: number): number {
  const tail = (Math.exp((-x * x) / 2) * erfcx(Math.abs(x) * Math.SQRT1_2)) / 2;
  return x < 0 ? tail : 1 - tail;
}

/**
 * Adds a trade in that state, after the events of `time`, at each value X of the stock's martingale.
 * An option's delta is Black's, on the forward at its expiry. A digital's is a spread's,
 * and at most what would make its add-on its payout. A break ends a trade's life, but sets no delta.
 */
export function addNotionals(
  sums: Notionals,
  { position, entity }: EquityTrade,
  X: Float64Array,
  time = 0,
  state = 0,
): void {
  const { margined, unmargined, gross, grossYears } = sums;
  const { volatility, factor } = parametersOf(entity);
  const legs = supervisoryLegs(position, state).filter(({ expiry, size }) => expiry > time && size !== 0);
  const [now, ...expiries] = stockTerms(entity, [time, ...legs.map(({ expiry }) => expiry)]);
  legs.forEach(({ type, size: units, strike, expiry }, leg) => {
    const { risky, escrow } = expiries[leg];
    const size = units * position.quantity * entity.fx * now.discount;
    const life = Math.min(expiry, maturityOf(position)) - time;
    const maturityFactor = Math.sqrt(Math.min(Math.max(life, SHORTEST_LIFE), 1));
    const deviation = volatility * Math.sqrt(expiry - time);
    const [isOption, isDigital] = [type === "call" || type === "put", type.startsWith("digital")];
    const [isPut, isMoney] = [type.endsWith("put"), isDigital || type === "cash"];
    const [lower, upper] = [-HALF_SPREAD, HALF_SPREAD].map((share) => Math.log1p(share) / deviation);
    for (let path = 0; path < X.length; path++) {
      const spot = now.risky * X[path] + now.escrow;
      let notional = isMoney ? 0 : spot;
      if (isOption || isDigital) {
        const d1 = Math.log((risky * X[path] + escrow) / strike) / deviation + deviation / 2;
        if (isOption) notional *= normalBelow(d1) - (isPut ? 1 : 0);
        else {
          const spread = (normalBelow(d1 - lower) - normalBelow(d1 - upper)) / (2 * HALF_SPREAD * strike);
          notional = (isPut ? -1 : 1) * Math.min(spot * spread, 1 / factor);
        }
      }
      const amount = Math.abs(size) * (isMoney ? 1 : spot);
      margined[path] += size * notional;
      unmargined[path] += size * notional * maturityFactor;
      gross[path] += amount;
      grossYears[path] += amount * life;
    }
  });
}

/** A netting set's add-ons on each of some paths: A² = (Σρ·A_k)² + Σ(1 − ρ²)·A_k², over the entities k. */
export class AddOns {
  /** Σρ·A_k, with the unsigned sums; and Σ(1 − ρ²)·A_k². */
  private readonly common: Notionals;
  private readonly own: Notionals;

  constructor(private readonly paths: number) {
    [this.common, this.own] = [new Notionals(paths), new Notionals(paths)];
  }

  clear(): void {
    this.common.all.fill(0);
    this.own.all.fill(0);
  }

  add(entity: ReferenceEntity, sums: Notionals): void {
    const { common, own } = this;
    const { factor, correlation } = parametersOf(entity);
    const [shared, apart] = [correlation * factor, (1 - correlation ** 2) * factor ** 2];
    for (let path = 0; path < this.paths; path++) {
      common.margined[path] += shared * sums.margined[path];
      common.unmargined[path] += shared * sums.unmargined[path];
      own.margined[path] += apart * sums.margined[path] * sums.margined[path];
      own.unmargined[path] += apart * sums.unmargined[path] * sums.unmargined[path];
      common.gross[path] += sums.gross[path];
      common.grossYears[path] += sums.grossYears[path];
    }
  }

  /** At a maturity factor of 1. */
  margined(path: number): number {
    return Math.sqrt(this.common.margined[path] ** 2 + this.own.margined[path]);
  }

  unmargined(path: number): number {
    return Math.sqrt(this.common.unmargined[path] ** 2 + this.own.unmargined[path]);
  }

  /** The trades' lives weighted by their notionals, and at least a year. */
  maturity(path: number): number {
    const { gross, grossYears } = this.common;
    return gross[path] > 0 ? Math.max(1, grossYears[path] / gross[path]) : 1;
  }
}
