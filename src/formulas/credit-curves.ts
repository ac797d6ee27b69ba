// From a party's credit as it was quoted to the curve that the engine prices on.
import { InvalidInput } from "../engine/errors";
import type { RateCurve } from "../engine/market/curve";
import type { Credit, ParQuote, Quotes } from "../engine/market/credit";
import { pillarTimes, quotedCredit } from "../engine/market/credit-quotes";
import type { CreditQuotes } from "./arguments/curve";
import { isoDate } from "./cells/date";
import { tenorLabel } from "./cells/time";
import { checkLimit, LIMITS } from "./limits";

/** What par spreads are stripped on. Other quotes read neither. */
export interface CdsMarket {
  readonly rate: RateCurve;
  readonly valuationDate?: number;
}

function labelOf({ time, date }: ParQuote): string {
  return date === undefined ? tenorLabel(time) : isoDate(date);
}

/** Hazards, or par spreads with their market, as the engine keeps them. */
export function quotesOn(quotes: Exclude<CreditQuotes, { kind: "spread" }>, market: CdsMarket, name: string): Quotes {
  if (quotes.kind === "hazard") return { kind: "hazard", times: quotes.times, hazards: quotes.hazards };
  checkLimit(name, quotes.pillars.length, "CDS quotes", LIMITS.cdsQuotes);
  const pillars = quotes.pillars.map((pillar) => ({ ...pillar, label: labelOf(pillar) }));
  return { kind: "par", pillars, rate: market.rate, today: market.valuationDate };
}

/** Refuses an LGD other than the one that the table of quotes states. */
export function checkStatedLgd({ stated }: CreditQuotes, lgd: number, name: string): number {
  if (!stated || Math.abs(stated.lgd - lgd) < 1e-9) return lgd;
  throw new InvalidInput(
    `${name}'s column ${stated.header} means an LGD of ${stated.lgd}, but ${lgd} is given beside it.`,
  );
}

export function creditOf(quotes: CreditQuotes, lgd: number, market: CdsMarket, name: string): Credit {
  checkStatedLgd(quotes, lgd, name);
  return quotes.kind === "spread"
    ? { spread: quotes.curve, lgd }
    : quotedCredit(quotesOn(quotes, market, name), lgd, name);
}

/** Whether the party can default at all. */
export function hasRisk(quotes: CreditQuotes): boolean {
  if (quotes.kind === "par") return quotes.pillars.some(({ spread }) => spread > 0);
  return (quotes.kind === "spread" ? quotes.curve.spreads : quotes.hazards).some((each) => each > 0);
}

/** A label for each pillar that was quoted; none for a flat spread. */
export function pillarLabels(credit: Credit): string[] {
  if (credit.quotes?.kind === "par") return credit.quotes.pillars.map(({ label }) => label);
  return pillarTimes(credit)
    .filter((time) => time > 0)
    .map(tenorLabel);
}
