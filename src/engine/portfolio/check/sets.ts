// What each netting set's figures rest on, as far as its terms tell.
import { DAY } from "../../market/times";
import type { Dynamics } from "../../model/dynamics";
import type { Process } from "../../model/process";
import type { Portfolio } from "../../product/portfolio";
import { maturityOf } from "../../product/position";
import { needsOf, supervisoryLegs } from "../../product/products";

/** Ten business days, for a set that has no margin period of its own. */
export const USUAL_PERIOD = 14 * DAY;

export interface HeldStock {
  readonly underlying: number;
  /** Years for which the set reads it. */
  life: number;
  /** Whether some trade gains on a fall, and whether on a rise. Pledged shares lose their cover on a fall. */
  readonly gains: [onFall: boolean, onRise: boolean];
}

export interface SetStocks {
  readonly stocks: readonly HeldStock[];
  readonly dynamics: Dynamics;
  /** Years. Absent unless they post collateral that lags. */
  readonly marginPeriod?: number;
}

/** A portfolio without its amounts and its credit. */
export interface Dependencies {
  readonly underlyings: readonly { readonly name: string; readonly process: Process }[];
  readonly correlation: Portfolio["correlation"];
  readonly sets: readonly SetStocks[];
}

export function dependenciesOf({ underlyings, counterparties, trades, correlation }: Portfolio): Dependencies {
  const held = counterparties.map(() => new Map<number, HeldStock>());
  const lives = counterparties.map(() => 0);
  const hold = (set: number, underlying: number, life: number): HeldStock => {
    const stock = held[set].get(underlying) ?? { underlying, life, gains: [false, false] };
    stock.life = Math.max(stock.life, life);
    held[set].set(underlying, stock);
    return stock;
  };
  for (const { position, underlying, counterparty } of trades) {
    lives[counterparty] = Math.max(lives[counterparty], maturityOf(position));
    if (!needsOf(position).readsSpot) continue;
    const { gains } = hold(counterparty, underlying, maturityOf(position));
    for (const { type, size } of supervisoryLegs(position)) {
      const direction = size * position.quantity * (type.endsWith("put") ? -1 : 1);
      if (type !== "cash" && direction !== 0) gains[Number(direction > 0)] = true;
    }
  }
  const sets = counterparties.map(({ margin, wrongWay, pledge, dynamics = "fitted" }, set): SetStocks => {
    if (lives[set] > 0 && wrongWay?.b) hold(set, wrongWay.underlying, lives[set]);
    if (lives[set] > 0 && pledge?.shares) hold(set, pledge.underlying, lives[set]).gains[0] = true;
    const isLagged = margin && margin.threshold !== null && margin.marginPeriod > 0;
    const stocks = [...held[set].values()].sort((a, b) => a.underlying - b.underlying);
    return { stocks, dynamics, ...(isLagged && { marginPeriod: margin.marginPeriod }) };
  });
  return { underlyings: underlyings.map(({ name, process }) => ({ name, process })), correlation, sets };
}
