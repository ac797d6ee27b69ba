// The American prices of many strikes at once, for a fit that asks for them again and again.
import { accruedRate } from "../../../market/curve";
import { putOf } from "../../legs";
import { SAME_DATE, stockTerms, type Market } from "../../../market/market";
import type { Contract, OptionType } from "../../../product/option";
import type { Trade } from "../../../product/trade";
import type { Put } from "../../put";
import { valueAt } from "../../surface";
import { PUT_PRICERS } from "../../valuation";
import { americanLimit, europeanTwin, payoffToday, standIn } from "./stand-ins";

/** Work that pauses after each solution. */
type Pausing<Result> = Generator<void, Result, void>;

/** Over the strike. The extrapolation in the dates triples it. */
const TOLERANCE = 3e-6;
/** The interest or yield between two dates of the coarser Bermudan, and the fewest and most of its dates. */
const ACCRUAL_A_DATE = 1e-3;
const DATES = { least: 4, most: 64 };
/** Between two solved strikes the dividends, over the strike, differ by at most this. The error is second order in it. */
const DIVIDEND_SPACING = 0.002;

/**
 * American prices of one type and expiry at increasing strikes, or null if early exercise never pays. They are the
 * limit that `americanPrice` takes, from one pair of stand-ins whose dates follow the interest at stake.
 */
export function* americanPrices(
  market: Market,
  type: OptionType,
  expiry: number,
  strikes: readonly number[],
): Pausing<number[] | null> {
  const tradeAt = (strike: number): Trade => ({ market, contract: { type, strike, dates: [expiry] } });
  const paysCash = market.dividends.cash.some(({ time }) => time <= expiry + SAME_DATE);
  if (!paysCash && [strikes[0], strikes[strikes.length - 1]].every((strike) => europeanTwin(tradeAt(strike)))) {
    return null;
  }
  const accrual = Math.max(
    ...[market.rate, market.dividends.yield].map((curve) => Math.abs(accruedRate(curve, expiry))),
  );
  const count = Math.min(DATES.most, Math.max(DATES.least, Math.ceil(accrual / ACCRUAL_A_DATE)));
  const [coarse, fine] = [count, 2 * count].map((dates) => standIn(tradeAt(strikes[0]), dates, count).contract);
  const [few, many] = [yield* bermudanPrices(market, coarse, strikes), yield* bermudanPrices(market, fine, strikes)];
  return many.map((price, at) => Math.max(price, americanLimit(few[at], price), payoffToday(tradeAt(strikes[at]))));
}

/**
 * Without cash dividends another strike is another spot, so one solution serves all. With them, a price is interpolated
 * between the solutions at two strikes, in 1/(K − D), where D is the dividends still to come at expiry.
 */
function* bermudanPrices(market: Market, contract: Contract, strikes: readonly number[]): Pausing<number[]> {
  const escrows = stockTerms(market, [0, ...contract.dates], contract.cumDividend).map(({ escrow }) => escrow);
  const last = escrows[escrows.length - 1];
  const swing = Math.max(...escrows.map((escrow) => Math.abs(escrow - last)));
  const prices = strikes.map(() => 0);
  const inverse = (strike: number): number => 1 / (strike - last);
  const open = strikes.filter((strike) => strike > last);
  const [first, span] = [inverse(open[0]), inverse(open[open.length - 1]) - inverse(open[0])];
  const gaps = Math.ceil(Math.abs(span * swing) / DIVIDEND_SPACING);

  const served = new Map<number, { index: number; weight: number }[]>();
  const serve = (anchor: number, index: number, weight: number): void => {
    if (weight > 1e-9 && served.get(anchor)?.push({ index, weight }) === undefined)
      served.set(anchor, [{ index, weight }]);
  };
  strikes.forEach((strike, index) => {
    if (strike <= last) return serve(strike, index, 1);
    if (gaps === 0) return serve(last + Math.sqrt((open[0] - last) * (open[open.length - 1] - last)), index, 1);
    const place = (gaps * (inverse(strike) - first)) / span;
    for (const node of [Math.floor(place), Math.floor(place) + 1]) {
      serve(last + 1 / (first + (span * node) / gaps), index, 1 - Math.abs(place - node));
    }
  });

  for (const [anchor, uses] of served) {
    const put = putOf({ market, contract: { ...contract, strike: anchor } });
    // Scaled by this, a strike's legs at expiry are the anchor's with X moved by the same factor.
    const ratios = uses.map(({ index }) => (strikes[index] === anchor ? 1 : (strikes[index] - last) / (anchor - last)));
    const valueOf = todaysValue(put, Math.max(...ratios.map((ratio) => Math.abs(Math.log(ratio)))));
    uses.forEach(({ index, weight }, use) => {
      const ratio = ratios[use];
      prices[index] += weight * anchor * (put.dual ? valueOf(Math.log(ratio)) : ratio * valueOf(-Math.log(ratio)));
    });
    yield;
  }
  return prices;
}

function todaysValue(put: Put, band: number): (x: number) => number {
  const { slices } = PUT_PRICERS.fast.surface(put, [0, ...put.dates], { tolerance: TOLERANCE }, band);
  return (x) => valueAt(slices[0].continuation, x);
}
