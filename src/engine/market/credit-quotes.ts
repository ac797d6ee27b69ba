// A credit remembers how it was quoted, so that a shift moves what the market quotes.
import { InvalidInput } from "../errors";
import { DAYS_A_YEAR } from "./calendar";
import { bootstrapHazards, creditOfHazards, type CdsQuote, type HazardCurve } from "./cds";
import { datedContract, evenContract, standardMaturity, type CdsContract } from "./cds-contract";
import type { Credit, ParQuotes, Quotes } from "./credit";
import type { RateCurve } from "./curve";

/** The most traded tenor. It stands for a CDS that is quoted without one, and hedges a flat spread. */
export const BENCHMARK_YEARS = 5;

/** The standard contract of this tenor or date if `today` is known, and else one off the calendar. */
export function contractOf({ time, date }: { time: number; date?: number }, today?: number): CdsContract {
  return today === undefined ? evenContract(time) : datedContract(today, date ?? standardMaturity(today, time));
}

function cdsQuotes({ pillars, today }: ParQuotes, name: string): CdsQuote[] {
  const quotes = pillars.map((pillar) => ({
    name: `${name} at ${pillar.label}`,
    contract: contractOf(pillar, today),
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

/** `name` is what a refusal calls the quotes. */
export function hazardsOf(quotes: Quotes, lgd: number, name: string): HazardCurve {
  return quotes.kind === "hazard" ? quotes : bootstrapHazards(cdsQuotes(quotes, name), quotes.rate, lgd);
}

export function quotedCredit(quotes: Quotes, lgd: number, name: string): Credit {
  return { ...creditOfHazards(hazardsOf(quotes, lgd, name), lgd), quotes };
}

/** The years to each pillar that was quoted. A flat spread has one, at 0. */
export function pillarTimes({ spread, quotes }: Credit): readonly number[] {
  return quotes?.kind === "par" ? quotes.pillars.map(({ time }) => time) : (quotes ?? spread).times;
}

/** The credit with `added(pillar)` more on each quoted spread: on the par spread, where that is what was quoted. */
export function widened({ spread, lgd, quotes }: Credit, added: (pillar: number) => number, name: string): Credit {
  if (!quotes) return { spread: { ...spread, spreads: spread.spreads.map((each, at) => each + added(at)) }, lgd };
  if (quotes.kind === "par") {
    const pillars = quotes.pillars.map((each, at) => ({ ...each, spread: each.spread + added(at) }));
    return quotedCredit({ ...quotes, pillars }, lgd, name);
  }
  // A spread is LGD × the average hazard, so a shift adds shift·t/LGD to the hazard accrued by its pillar.
  const { times } = quotes;
  const accrued = (at: number): number => (at < 0 ? 0 : (added(at) * times[at]) / lgd);
  const hazards = quotes.hazards.map(
    (hazard, at) => hazard + (accrued(at) - accrued(at - 1)) / (times[at] - (times[at - 1] ?? 0)),
  );
  return quotedCredit({ ...quotes, hazards }, lgd, name);
}

/** Par spreads stripped again, on another curve and `years` later. They keep their tenors, or else their dates. */
export function restripped(credit: Credit, rate: RateCurve, years: number, name: string): Credit {
  const { quotes, lgd } = credit;
  if (quotes?.kind !== "par") return credit;
  const days = Math.round(years * DAYS_A_YEAR);
  const today = quotes.today === undefined ? undefined : quotes.today + days;
  const pillars = quotes.pillars
    .map((pillar) => (pillar.date && today ? { ...pillar, time: (pillar.date - today) / DAYS_A_YEAR } : pillar))
    .filter(({ time }) => time > 0);
  // Once every quote has matured, the hazard of the last goes on.
  if (pillars.length === 0) return quotedCredit(lastHazard(quotes, lgd, name), lgd, name);
  return quotedCredit({ ...quotes, pillars, rate, today }, lgd, name);
}

function lastHazard(quotes: Quotes, lgd: number, name: string): Quotes {
  const { times, hazards } = hazardsOf(quotes, lgd, name);
  return { kind: "hazard", times: times.slice(-1), hazards: hazards.slice(-1) };
}
