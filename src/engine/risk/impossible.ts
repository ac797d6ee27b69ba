import { InvalidInput } from "../errors";
import { fallingPillar, type Credit } from "../market/credit";
import { escrowToday } from "../market/market";
import { atTheMoneyVol } from "../model/clock";
import type { Process } from "../model/process";
import { marketOf, type Portfolio, type Underlying } from "../product/portfolio";
import { checkCorrelation } from "../simulation/factors";
import { moved, shiftsOf, type Shift } from "./factor";
import { shiftPortfolio } from "./shift-desk";

const rounded = (figure: number): number => Number(figure.toPrecision(6));
/** A shift that takes a figure to its bound may pass it by this much in rounding. */
const ROUNDING = 1e-12;
const LOWEST_VOL = 0.001;

export function coversDividends(underlying: Underlying, { rate }: Pick<Portfolio, "rate">): boolean {
  return escrowToday(marketOf(underlying, rate)) < underlying.spot;
}

function checkCredit({ spread, quotes }: Credit, name: string): void {
  const lowest = Math.min(...(quotes?.kind === "par" ? quotes.pillars.map((each) => each.spread) : spread.spreads));
  if (lowest < -ROUNDING) throw new InvalidInput(`the spread of ${name} would be ${rounded(1e4 * lowest)}bp, below 0.`);
  if (fallingPillar(spread) >= 0) throw new InvalidInput(`the survival of ${name} would rise with time.`);
}

const vols = new WeakMap<Process, number>();

function checkVolatility({ name, process }: Underlying, shifts: readonly Shift[]): void {
  if (shifts.length === 0) return;
  if (!vols.has(process)) vols.set(process, atTheMoneyVol(process));
  const vol = moved(vols.get(process) as number, shifts);
  if (vol < LOWEST_VOL)
    throw new InvalidInput(
      `the volatility of ${name} would be ${rounded(100 * vol)}%; it must be at least ${100 * LOWEST_VOL}%.`,
    );
}

/** Refuses shifts that leave a market that could not be. It is quick: it rolls no trade, and finds no clock for a volatility. */
export function checkShifts(before: Portfolio, shifts: readonly Shift[]): void {
  const shifted = shiftPortfolio(
    { ...before, trades: [] },
    shifts.filter(({ kind }) => kind !== "vol"),
  );
  const { underlyings, counterparties, correlation } = shifted;
  for (const underlying of underlyings) {
    checkVolatility(underlying, shiftsOf(shifts, "vol", underlying.name));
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
