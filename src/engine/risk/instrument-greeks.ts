import { Unavailable } from "../errors";
import { escrowToday, type Market } from "../market/market";
import { atTheMoneyVol } from "../model/clock";
import { scaleProcess, type Process } from "../model/process";
import { claimSlopes } from "../pricing/claim/slopes";
import { atTheMoneyVolatility } from "../pricing/european/at-the-money";
import { instrumentPrice } from "../pricing/instrument";
import type { Pricing } from "../pricing/pricer";
import { expiryOf } from "../product/option";
import type { Instrument } from "../product/position";
import { formOf, needsOf } from "../product/products";
import { optionGreeks } from "./greeks";

/** Of one unit, in its own currency. Vega is per unit of the one-year volatility at the money, moved by the clock. */
export interface InstrumentGreeks {
  readonly value: number;
  readonly delta: number;
  readonly gamma: number;
  readonly vega: number;
}

const CLOCK_BUMP = 1e-3;
/** Where a derivative does not settle, the spot's risky part and the clock move by this share of themselves. */
const WIDE_BUMP = { spot: 0.01, clock: 0.05 };

/** The derivative in the logarithm of the clock. */
function perClock(process: Process, figure: (scaled: Process) => number, bump = CLOCK_BUMP): number {
  const [up, down] = [bump, -bump].map((log) => figure(scaleProcess(process, Math.exp(log))));
  return (up - down) / (2 * bump);
}

function settledGreeks(instrument: Instrument, market: Market, pricing: Pricing, tolerance: number): InstrumentGreeks {
  const [form, risky] = [formOf(instrument, market), market.spot - escrowToday(market)];
  if ("linear" in form) {
    const { cash, shares } = form.linear.valueAt(0, 0);
    return { value: cash + shares, delta: shares / risky, gamma: 0, vega: 0 };
  }
  const volatility = perClock(market.process, atTheMoneyVol);
  if ("claim" in form) {
    const { price, first, second, clock } = claimSlopes(
      form.claim,
      market.process,
      tolerance * needsOf(instrument).level,
    );
    return { value: price, delta: first / risky, gamma: second / risky ** 2, vega: clock / volatility };
  }
  const { Delta, Gamma, Vega } = optionGreeks({ trade: { market, contract: form.option }, vega: true, ...pricing });
  const atExpiry = perClock(market.process, (process) =>
    atTheMoneyVolatility({ ...market, process }, expiryOf(instrument)),
  );
  return {
    value: instrumentPrice(instrument, market, pricing),
    delta: Delta,
    gamma: Gamma,
    vega: (Vega * atExpiry) / volatility,
  };
}

/**
 * `tolerance` is a claim's. Beside an American's boundary, or a strike that a short period leaves sharp, Gamma has no
 * one value. The figures are then those of a wide bump, so that one such trade does not fail a whole table.
 */
export function instrumentGreeks(
  instrument: Instrument,
  market: Market,
  pricing: Pricing,
  tolerance: number,
): InstrumentGreeks {
  try {
    return settledGreeks(instrument, market, pricing, tolerance);
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
  }
  const priceIn = (moved: Partial<Market>): number =>
    instrumentPrice(instrument, { ...market, ...moved }, pricing, tolerance);
  const step = WIDE_BUMP.spot * (market.spot - escrowToday(market));
  const [value, up, down] = [0, step, -step].map((move) => priceIn({ spot: market.spot + move }));
  const clock = perClock(market.process, (process) => priceIn({ process }), WIDE_BUMP.clock);
  return {
    value,
    delta: (up - down) / (2 * step),
    gamma: (up - 2 * value + down) / step ** 2,
    vega: clock / perClock(market.process, atTheMoneyVol),
  };
}
