import type { Market } from "../market/market";
import type { Instrument } from "../product/position";
import { formOf, needsOf } from "../product/products";
import { claimPrice } from "./claim/price";
import { optionPrice } from "./option/price";
import { CLAIM_TOLERANCE, type Pricing } from "./pricer";

/** Today's price of one unit, in its own currency. `pricing` is for plain options; claims have their own grid. */
export function instrumentPrice(
  instrument: Instrument,
  market: Market,
  pricing: Pricing,
  claimTolerance = CLAIM_TOLERANCE,
): number {
  const form = formOf(instrument, market);
  if ("option" in form) return optionPrice({ market, contract: form.option }, pricing);
  if ("claim" in form) return claimPrice(form.claim, market.process, claimTolerance * needsOf(instrument).level);
  const { cash, shares } = form.linear.valueAt(0, 0);
  return cash + shares;
}
