import type { Trade } from "../../trade";
import type { Accuracy, ExpectedExposure, Pricer } from "../pricer";
import { cosBoundary } from "./boundary";
import { cosExposure } from "./exposure";
import { cosPrice, settlePrice } from "./price";
import { cosSurface } from "./surface";

/** Differences magnify errors, so frozen ranges are wider than the tolerance alone would make them. */
function frozen(trade: Trade, accuracy: Accuracy, withExposure: boolean): (bumped: Trade) => ExpectedExposure {
  if (withExposure) {
    const { repeat } = cosExposure(trade, [0, ...trade.dates], [], accuracy);
    return (bumped) => repeat(bumped, [0, ...bumped.dates]);
  }
  const { repeat } = settlePrice(trade, accuracy);
  return (bumped) => ({ price: repeat(bumped), discountedEE: [] });
}

export const cosPricer: Pricer = {
  price: cosPrice,
  boundary: cosBoundary,
  surface: cosSurface,
  exposure: (trade, times, levels, accuracy) => cosExposure(trade, times, levels, accuracy).exposure,
  frozen,
};
