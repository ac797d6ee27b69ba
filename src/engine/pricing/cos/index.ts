import type { Trade } from "../../released/trade";
import type { Accuracy, ExpectedExposure, Pricer as PutPricer } from "../pricer";
import type { Pricer } from "../../released/pricer";
import { paysEarly, unitPut } from "../unit-put";
import { cosBoundary } from "./boundary";
import { cosExposure } from "./exposure";
import { cosPrice, europeanPrice, settlePrice } from "./price";
import { cosSurface } from "./surface";

const FINE_EUROPEAN = 1e-11;

function frozen(trade: Trade, accuracy: Accuracy, withExposure: boolean): (bumped: Trade) => ExpectedExposure {
  if (!paysEarly(unitPut(trade))) {
    // European prices are cheap, so they can be so fine that they need no freezing.
    const fine = {
      ...accuracy,
      tolerance: Math.min(accuracy.tolerance, FINE_EUROPEAN * Math.max(1, trade.spot / trade.strike)),
    };
    return (bumped) => {
      const price = europeanPrice(bumped, fine);
      return { price, discountedEE: withExposure ? [...bumped.dates.map(() => price), 0] : [] };
    };
  }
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

export const COS = undefined as unknown as PutPricer;
