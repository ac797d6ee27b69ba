import type { Market } from "../../market/market";
import { lawOver } from "../../model/law";
import type { OptionType } from "../../product/option";
import type { Accuracy } from "../pricer";
import { legsAt } from "./range";
import { europeanValues } from "./values";

/** The prices of European options that differ only in their strike, within the tolerance times each strike. */
export function europeanPrices(
  market: Market,
  type: OptionType,
  expiry: number,
  strikes: readonly number[],
  accuracy: Accuracy,
): number[] {
  const legsOf = legsAt(market, expiry);
  const overStrike = strikes.map((strike) => {
    const { receive, deliver } = legsOf(type, strike);
    return { receive: receive / strike, deliver: deliver / strike };
  });
  const values = europeanValues(lawOver(market.process, 0, expiry), overStrike, accuracy);
  return values.map((value, index) => value * strikes[index]);
}
