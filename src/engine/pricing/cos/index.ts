import type { Accuracy, ExpectedExposure, ExposureRequest, Pricer } from "../pricer";
import type { Put } from "../put";
import { cosBoundary } from "./boundary";
import { cosExposure } from "./exposure";
import { cosPrice, europeanPrice, settlePrice } from "./price";
import { paysEarly, scheduleOf } from "./schedule";
import { cosSurface } from "./surface";

const FINE_EUROPEAN = 1e-11;

function frozen(put: Put, accuracy: Accuracy, withExposure: boolean): (bumped: Put) => ExpectedExposure {
  const schedule = scheduleOf(put);
  const requestFor = ({ dates }: Put): ExposureRequest => ({
    times: [0, ...dates],
    levels: [],
    periodLevels: [],
    alive: false,
  });
  if (!paysEarly(schedule)) {
    // European prices are cheap, so they can be so fine that they need no freezing.
    const tolerance = Math.min(accuracy.tolerance, FINE_EUROPEAN * Math.max(1, schedule.scale));
    return (bumped) => {
      const own = scheduleOf(bumped);
      if (paysEarly(own)) return frozen(bumped, accuracy, withExposure)(bumped);
      const price = europeanPrice(bumped, own, { ...accuracy, tolerance });
      const rows = withExposure ? [0, ...bumped.dates] : [];
      return { price, discountedEE: rows.map((time) => (time < (own.dates[0]?.time ?? 0) ? price : 0)) };
    };
  }
  if (withExposure) {
    const { repeat } = cosExposure(put, requestFor(put), accuracy);
    return (bumped) => repeat(bumped, requestFor(bumped));
  }
  const { repeat } = settlePrice(schedule, accuracy);
  return (bumped) => ({ price: repeat(scheduleOf(bumped)), discountedEE: [] });
}

export const COS: Pricer = {
  price: cosPrice,
  boundary: cosBoundary,
  surface: cosSurface,
  exposure: (put, request, accuracy) => cosExposure(put, request, accuracy).exposure,
  frozen,
};
