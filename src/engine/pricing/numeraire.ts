import type { Put } from "./put";
import type { FarField, Interval, ValueCurve, ValueSurface } from "./surface";

/** The put's exercise region in the stock's own ln X. */
export function optionRegion({ dual }: Put, region: Interval | null): Interval | null {
  return region && (dual ? { low: 0 - region.high, high: 0 - region.low } : { low: region.low, high: region.high });
}

/** A call is worth e^x times the put at −x. */
function callCurve({ start, step, values, below, above }: ValueCurve): ValueCurve {
  const last = values.length - 1;
  const first = -(start + last * step);
  const growth = Math.exp(step);
  const mirrored = new Float64Array(values.length);
  for (let j = 0, share = Math.exp(first); j <= last; j++, share *= growth) mirrored[j] = share * values[last - j];
  const swap = ({ cash, shares }: FarField): FarField => ({ cash: shares, shares: cash });
  return { start: first, step, values: mirrored, below: swap(above), above: swap(below) };
}

/** The put's surface as the option's own, in the stock's ln X. */
export function optionSurface(put: Put, surface: ValueSurface): ValueSurface {
  if (!put.dual) return surface;
  const slices = surface.slices.map(({ time, exercise, continuation }) => ({
    time,
    exercise: optionRegion(put, exercise),
    continuation: callCurve(continuation),
  }));
  return { price: surface.price, slices };
}
