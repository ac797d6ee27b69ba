// From a party's credit as it was quoted to the curve that the engine prices on.
import { InvalidInput } from "../engine/errors";
import type { RateCurve } from "../engine/market/curve";
import { bootstrapHazards, creditOfHazards, type CdsQuote, type HazardCurve } from "../engine/market/cds";
import { datedContract, evenContract, standardMaturity } from "../engine/market/cds-contract";
import { shiftCurve, type Credit } from "../engine/market/credit";
import type { CreditQuotes, ParQuote } from "./arguments/curve";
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

function cdsQuotes(pillars: readonly ParQuote[], today: number | undefined, name: string): CdsQuote[] {
  checkLimit(name, pillars.length, "CDS quotes", LIMITS.cdsQuotes);
  const quotes = pillars.map((pillar) => ({
    name: `${name} at ${labelOf(pillar)}`,
    contract:
      today === undefined
        ? evenContract(pillar.time)
        : datedContract(today, pillar.date ?? standardMaturity(today, pillar.time)),
    spread: pillar.spread,
  }));
  quotes.sort((a, b) => a.contract.maturity - b.contract.maturity);
  const repeat = quotes.findIndex(({ contract }, index) => contract.maturity === quotes[index - 1]?.contract.maturity);
  if (repeat > 0)
    throw new InvalidInput(
      `${quotes[repeat].name} and ${quotes[repeat - 1].name} end on the same day: give one of them.`,
    );
  return quotes;
}

export function hazardsOf(
  quotes: Exclude<CreditQuotes, { kind: "spread" }>,
  lgd: number,
  market: CdsMarket,
  name: string,
): HazardCurve {
  return quotes.kind === "hazard"
    ? quotes
    : bootstrapHazards(cdsQuotes(quotes.pillars, market.valuationDate, name), market.rate, lgd);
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
    : creditOfHazards(hazardsOf(quotes, lgd, market, name), lgd);
}

/** Whether the party can default at all. */
export function hasRisk(quotes: CreditQuotes): boolean {
  if (quotes.kind === "par") return quotes.pillars.some(({ spread }) => spread > 0);
  return (quotes.kind === "spread" ? quotes.curve.spreads : quotes.hazards).some((each) => each > 0);
}

/** A label for each pillar that was quoted; none for a flat spread. */
export function pillarLabels(quotes: CreditQuotes): string[] {
  if (quotes.kind === "par") return quotes.pillars.map(labelOf);
  return (quotes.kind === "spread" ? quotes.curve.times : quotes.times).filter((time) => time > 0).map(tenorLabel);
}

/** The quotes with `shift` added to the spread of one pillar, or of all: to the par spread where that is what was quoted. */
export function shiftQuotes(quotes: CreditQuotes, lgd: number, shift: number, pillar?: number): CreditQuotes {
  const at = (index: number): number => (index === (pillar ?? index) ? shift : 0);
  if (quotes.kind === "spread") return { ...quotes, curve: shiftCurve(quotes.curve, shift, pillar) };
  if (quotes.kind === "par")
    return { ...quotes, pillars: quotes.pillars.map((each, index) => ({ ...each, spread: each.spread + at(index) })) };
  // A spread is LGD × the average hazard, so a shift adds shift·t/LGD to the hazard accrued by its pillar.
  const { times } = quotes;
  const added = (index: number): number => (index < 0 ? 0 : (at(index) * times[index]) / lgd);
  return {
    ...quotes,
    hazards: quotes.hazards.map(
      (hazard, index) => hazard + (added(index) - added(index - 1)) / (times[index] - (times[index - 1] ?? 0)),
    ),
  };
}
