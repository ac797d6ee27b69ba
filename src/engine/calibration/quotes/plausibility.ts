// Least squares converges on any numbers. These are the signs that the result is no model of the stock.
import { accruedRate, discountFactor } from "../../market/curve";
import { forwardPrice, type ForwardMarket } from "../../market/market";
import { blackPrice } from "../../pricing/european/black-scholes";
import { roughPremium } from "../american/rough-premium";
import type { FitInput } from "../fit";
import type { Screened } from "./screening";
import { byContract, groupsOf, median, pairOf, spreadOf, timeValue, type Target } from "./target";

/** Strikes are out of reach beyond this factor from the spot and the forward, or this many of their own deviations. */
const REACH = { factor: 2, deviations: 4 };
/**
 * How far, over the forward, the quotes' own forward may lie from the market's: an at-the-money price within these
 * limits, for a spot taken at another moment, and some more each year for a rough rate or early exercise.
 */
const FORWARD_GAP = { least: 0.005, most: 0.02, yearly: 0.03 };
/** No smile gives the stock these chances of passing its forward, or a strike well beyond. An index's skew gives 0.6 and 0.4. */
const LOPSIDED = { forward: 0.8, beyond: 0.6 };
/** The model must price this share of the quotes, by time value, at a volatility within `CLOSE` of theirs. */
const LEAST_EXPLAINED = 0.25;
const CLOSE = 0.15;

/**
 * The most, in logarithms, that a yield can take off the forward at once, as a year's dividend does, or add to it; and
 * the yields that pass for steady where one expiry alone is quoted.
 */
const SUDDEN_YIELD = { paid: 0.1, added: 0.06 };
const STEADY_YIELD = { paid: 0.35, added: 0.2 };

const CHECK = "check the spot, the rate and the dividend";

/** Why these quotes cannot be those of this market, or null. */
export function mismatchOf({ targets, impossible }: Screened, { market, chain }: FitInput): string | null {
  const all = [...targets, ...impossible];
  if (all.length > 0 && all.every((target) => isOutOfReach(target, market.spot))) {
    return `every strike is far from the spot of ${market.spot}; check the spot and the strikes' unit`;
  }
  if (impossible.length > targets.length) return `most prices are impossible at a spot of ${market.spot}; ${CHECK}`;
  const spot = spotBehindYields(targets, market);
  if (spot !== null) {
    return (
      `the yields move the stock from ${market.spot} to about ${Number(spot.toPrecision(4))} at once, as they do when ` +
      "the spot is mistyped; check the spot, or give so large a dividend as cash"
    );
  }
  const priced = all
    .filter(({ quote }) => !("vol" in quote))
    .sort(byContract)
    .map((target) => (chain.american ? { ...target, price: target.price - roughPremium(target, market) } : target));
  const side = forwardSide(priced, market, median(targets.flatMap(({ vol }) => vol ?? [])));
  if (side !== 0) return `the prices imply a forward well ${side > 0 ? "above" : "below"} this market's; ${CHECK}`;
  return arePlaceholders(targets)
    ? "the volatilities are a vendor's placeholders, such as 6.25% and 12.5%; use prices"
    : null;
}

/**
 * Yields implied from the quotes absorb a wrong spot, as one amount in q·t at every expiry. That amount is what is
 * left of q·t at the first expiry once the later yield is taken back to today. Null unless it is too large.
 */
function spotBehindYields(targets: readonly Target[], { spot, dividends }: ForwardMarket): number | null {
  // Implied yields have all their digits. Rounded ones were typed, by somebody who knows of the dividend.
  if (targets.length === 0 || dividends.yield.rates.every((rate) => Number(rate.toPrecision(6)) === rate)) return null;
  const [first, last] = [targets[0], targets[targets.length - 1]].map(({ quote }) => quote.expiry);
  const [early, late] = [first, last].map((expiry) => accruedRate(dividends.yield, expiry));
  const side = early > 0 ? "paid" : "added";
  const sudden = last > first ? early - (first * (late - early)) / (last - first) : early;
  const isSteady = last === first && Math.abs(early) <= STEADY_YIELD[side] * first;
  const isSudden = Math.sign(early) * sudden > SUDDEN_YIELD[side] && Math.abs(early) > SUDDEN_YIELD[side];
  return isSudden && !isSteady ? spot * Math.exp(-sudden) : null;
}

/** 1 or −1 if the prices put the forward well above or below the market's, and otherwise 0. */
function forwardSide(priced: readonly Target[], market: ForwardMarket, vol: number): number {
  const [byParity, byIntrinsic, bySlope]: number[][] = [[], [], []];
  for (const groups of groupsOf(priced)) {
    const { expiry } = groups[0][0].quote;
    const [forward, discount] = [forwardPrice(market, expiry), discountFactor(market.rate, expiry)];
    const atTheMoney = Math.max(FORWARD_GAP.least, Math.min(FORWARD_GAP.most, 0.4 * vol * Math.sqrt(expiry)));
    const allowed = forward * (atTheMoney + FORWARD_GAP.yearly * expiry);
    const sideOf = (gap: number): number => (Math.abs(gap) > allowed ? Math.sign(gap) : 0);
    for (const pair of groups.map(pairOf)) if (pair) byParity.push(sideOf(timeValue(pair[0]) - timeValue(pair[1])));
    for (const [type, sign] of [
      ["call", 1],
      ["put", -1],
    ] as const) {
      const own = groups.flat().filter(({ quote }) => quote.type === type);
      for (const target of own)
        if (target.own.floor > 0) byIntrinsic.push(sign * sideOf(Math.min(0, timeValue(target))));
      // A price's slope in the strike is the chance of ending in the money. An impossible price has no slope.
      const [near, ...rest] = (sign > 0 ? own : own.reverse()).filter(
        (target) => target.own.floor === 0 && target.vol !== null,
      );
      const distance = ({ quote }: Target): number => Math.abs(quote.strike - near.quote.strike);
      const far = rest.find((target) => distance(target) >= allowed);
      if (!far || vol * Math.sqrt(expiry) > 0.5) continue;
      const most = Math.abs(near.quote.strike - forward) > allowed ? LOPSIDED.beyond : LOPSIDED.forward;
      bySlope.push(near.price - far.price > most * discount * distance(far) ? sign : 0);
    }
  }
  // A wrong spot shows most plainly at the early expiries.
  const signs = [byParity.slice(0, Math.max(2, byParity.length >> 1)), byIntrinsic];
  const found = [1, -1].find((sign) =>
    signs.some((each) => each.length >= 2 && isMost(each, (other) => other === sign)),
  );
  return found ?? (byParity.length === 0 ? (bySlope.slice(0, 2).find(Boolean) ?? 0) : 0);
}

/** Whether the fit misses nearly all the quotes. `errors` are the model's, for each target. */
export function explainsLittle({ targets, inVolatility }: Screened, errors: readonly number[]): boolean {
  let [explained, total] = [0, 0];
  targets.forEach(({ quote, black, price, vol }, index) => {
    const weight = inVolatility ? 1 : Math.max(0, price - black.floor);
    total += weight;
    if (vol === null) return;
    const errorAt = (factor: number): number =>
      inVolatility ? (factor - 1) * vol : blackPrice(black, factor * vol * Math.sqrt(quote.expiry)) - price;
    const error = errors[index];
    if (Math.abs(error) <= spreadOf(quote) / 2 || (error >= errorAt(1 - CLOSE) && error <= errorAt(1 + CLOSE)))
      explained += weight;
  });
  return !(explained > LEAST_EXPLAINED * total) || (!inVolatility && isNoBetterThanMean(targets, errors));
}

/** Whether the errors hold half the variance of the prices, and are over 1% of their mean. */
function isNoBetterThanMean(targets: readonly Target[], errors: readonly number[]): boolean {
  const mean = targets.reduce((sum, { price }) => sum + price, 0) / targets.length;
  const variation = targets.reduce((sum, { price }) => sum + (price - mean) ** 2, 0);
  return (
    errors.reduce((sum, error) => sum + error * error, 0) > Math.max(variation / 2, targets.length * (mean / 100) ** 2)
  );
}

function isMost<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return 2 * items.filter(test).length > items.length;
}

function isOutOfReach({ quote, black, vol }: Target, spot: number): boolean {
  const distance = Math.min(Math.abs(black.moneyness), Math.abs(Math.log(quote.strike / spot)));
  return distance > Math.min(Math.log(REACH.factor), REACH.deviations * (vol ?? Infinity) * Math.sqrt(quote.expiry));
}

/** A bisection that is given a price of 0 stops at a half, a quarter, an eighth and so on. */
function arePlaceholders(targets: readonly Target[]): boolean {
  const halvings = targets.map(({ quote }) => {
    if (!("vol" in quote)) return 0;
    const count = Math.round(-Math.log2(quote.vol));
    return count > 0 && Math.abs(quote.vol - 2 ** -count) < 1e-4 ? count : 0;
  });
  return isMost(halvings, Boolean) && new Set(halvings.filter(Boolean)).size >= 3;
}
