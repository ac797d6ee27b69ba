import { InvalidInput } from "../errors";
import { fallingPillar, type Credit } from "../market/credit";
import { escrowToday } from "../market/market";
import { marketOf, type Portfolio, type Underlying } from "../product/portfolio";
import { checkCorrelation } from "../simulation/factors";

const rounded = (figure: number): number => Number(figure.toPrecision(6));
/** A shift that takes a figure to its bound may pass it by this much in rounding. */
const ROUNDING = 1e-12;

export function coversDividends(underlying: Underlying, { rate }: Pick<Portfolio, "rate">): boolean {
  return escrowToday(marketOf(underlying, rate)) < underlying.spot;
}

function checkCredit({ spread, quotes }: Credit, name: string): void {
  const lowest = Math.min(...(quotes?.kind === "par" ? quotes.pillars.map((each) => each.spread) : spread.spreads));
  if (lowest < -ROUNDING) throw new InvalidInput(`the spread of ${name} would be ${rounded(1e4 * lowest)}bp, below 0.`);
  if (fallingPillar(spread) >= 0) throw new InvalidInput(`the survival of ${name} would rise with time.`);
}

/** Refuses what a shift has made of a sound portfolio, if no market could be so. */
export function checkShifted(shifted: Portfolio, before: Portfolio): void {
  const { underlyings, counterparties, correlation } = shifted;
  for (const underlying of underlyings) {
    if (coversDividends(underlying, shifted)) continue;
    const { name, spot } = underlying;
    const dividends = rounded(escrowToday(marketOf(underlying, shifted.rate)));
    throw new InvalidInput(
      `the spot of ${name} would be ${rounded(spot)}, and its cash dividends are worth ${dividends}.`,
    );
  }
  counterparties.forEach(({ credit, name }, place) => {
    if (credit !== before.counterparties[place].credit) checkCredit(credit, name);
  });
  if (correlation === before.correlation) return;
  const names = underlyings.map(({ name }) => name);
  correlation.forEach((entries, row) => {
    const column = entries.findIndex((entry) => Math.abs(entry) > 1 + ROUNDING);
    if (column < 0) return;
    throw new InvalidInput(
      `the correlation of ${names[row]} and ${names[column]} would be ${rounded(entries[column])}; it must be from -1 to 1.`,
    );
  });
  checkCorrelation(correlation, names);
}
