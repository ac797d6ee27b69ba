import { expiryOf, type Trade } from "../../released/trade";
import { europeanPrices } from "../../released/european";
import type { Accuracy } from "../pricer";
import { induct } from "./induction";
import { around, planFor, resolve, unitError } from "./plan";
import { leastPrice, paysEarly, unitPut, type UnitPut } from "../unit-put";

export function europeanPrice(trade: Trade, accuracy: Accuracy): number {
  return europeanPrices(trade, trade.type, expiryOf(trade), [trade.strike], accuracy)[0];
}

export function cosPrice(trade: Trade, accuracy: Accuracy): number {
  const put = unitPut(trade);
  return paysEarly(put)
    ? Math.max(settlePrice(trade, accuracy).price, leastPrice(put))
    : europeanPrice(trade, accuracy);
}

/** A price, and the means to repeat it for a nearby trade on the same range and terms. */
export interface SettledPrice {
  readonly price: number;
  repeat(trade: Trade): number;
}

export function settlePrice(trade: Trade, accuracy: Accuracy): SettledPrice {
  const put = unitPut(trade);
  const { domain, enough } = planFor(put, around(put.moneyness), unitError(put, accuracy));
  const gap = (coarse: SettledPrice, fine: SettledPrice): number => Math.abs(fine.price - coarse.price) / trade.strike;
  return resolve(accuracy, { enough, steps: put.dates.length, gap }, (resolutionFor) => {
    const priceOf = (own: UnitPut): number => own.notional * induct(own, domain, resolutionFor(enough)).value;
    return { price: priceOf(put), repeat: (bumped) => priceOf(unitPut(bumped)) };
  });
}
