// The topics on what the paths assume: Correlation and Moves.
import { DAY } from "../../engine/market/times";
import { hasJumps } from "../../engine/model/dynamics";
import { missOf, type PairCorrelation } from "../../engine/portfolio/check/pairs";
import { dependenciesOf } from "../../engine/portfolio/check/sets";
import type { Portfolio } from "../../engine/product/portfolio";
import type { Remark } from "../tables/reading";
import { pairCorrelationsTask, stockMovesTask } from "../tasks/check";
import type { Topic } from "./topic";

const LARGEST_MISS = 0.15;
const PAIRS_SHOWN = 5;
const NAMES_SHOWN = 3;

const days = (years: number): string => `${Number((years / DAY).toFixed(1))} days`;
const percent = (move: number): string => `${(100 * move).toFixed(1)}%`;

function namesOf({ counterparties }: Portfolio, sets: readonly number[]): string {
  const names = [...new Set(sets)].map((set) => counterparties[set].name);
  const more = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** The horizon that matters to the pair's sets comes first. */
function pairRemarks(portfolio: Portfolio, pair: PairCorrelation): Remark[] {
  const { typed, sets, period, isMargined, overYear, overPeriod } = pair;
  const stocks = pair.underlyings.map((place) => portfolio.underlyings[place]);
  const remark = (achieved: number, over: string, matters: boolean): Remark => {
    const isMissed = matters && missOf(pair) > LARGEST_MISS;
    const value = Math.round(100 * achieved) / 100 || 0;
    const hasVolStock = stocks.some(({ process }) => !process.models.some(hasJumps));
    const like = hasVolStock && typed > 0 ? "Like makes a Vol stock crash with another, and " : "";
    const cure = isMissed ? ` ${like}Dynamics of lognormal gives the typed figure.` : "";
    return {
      level: isMissed ? "Warning" : "Note",
      topic: "Correlation",
      name: stocks.map(({ name }) => name).join(" / "),
      value,
      message: `A typed ${Number(typed.toFixed(3))} acts as ${value} over ${over}, for ${namesOf(portfolio, sets)}.${cure}`,
    };
  };
  const both = [
    remark(overYear, "a year", !isMargined),
    remark(overPeriod, `a margin period of ${days(period)}`, isMargined),
  ];
  return isMargined ? both.reverse() : both;
}

export const correlationTopic: Topic = async ({ portfolio }, _, context) => {
  const { measured, unmeasured } = await context.run(pairCorrelationsTask, dependenciesOf(portfolio));
  // Two stocks show once for each horizon that matters, with the worst of their sets.
  const distinct = new Map<string, PairCorrelation>();
  for (const pair of measured) {
    const key = `${String(pair.underlyings)} ${pair.isMargined}`;
    const worst = distinct.get(key) ?? { ...pair, sets: [] };
    if (missOf(worst) - missOf(pair) < 0.05) worst.sets.push(...pair.sets);
    distinct.set(key, worst);
  }
  const pairs = [...distinct.values()];
  const remarks = pairs.slice(0, PAIRS_SHOWN).flatMap((pair) => pairRemarks(portfolio, pair));
  const rest = pairs.slice(PAIRS_SHOWN);
  if (rest.length + unmeasured === 0) return remarks;
  const missed = rest.filter((pair) => missOf(pair) > LARGEST_MISS);
  const sets = namesOf(
    portfolio,
    missed.flatMap((pair) => pair.sets),
  );
  const message =
    `Of ${rest.length} other pairs measured, ${missed.length} miss by over ${LARGEST_MISS}${sets && `, for ${sets}`}.` +
    (unmeasured > 0 ? ` Another ${unmeasured}, which look better, were not measured.` : "");
  return [
    ...remarks,
    { level: missed.length > 0 ? "Warning" : "Note", topic: "Correlation", name: "Other pairs", message },
  ];
};

export const movesTopic: Topic = async ({ portfolio }, _, context) => {
  const moves = await context.run(stockMovesTask, { ...dependenciesOf(portfolio), correlation: [] });
  return moves.map(({ underlying, isRise, dynamics, period, piece, own, lognormal, sets, cure }): Remark => {
    const { name, process } = portfolio.underlyings[underlying];
    const where = process.models.length > 1 ? `, in its worst piece (${piece + 1} of ${process.models.length})` : "";
    const under = dynamics === "fitted" ? "" : ` under ${dynamics} dynamics`;
    const found =
      `The ${isRise ? "99%" : "1%"} move over ${days(period)}${under} is ${percent(own)}${where}, ` +
      `for a lognormal ${percent(lognormal)}.`;
    const warning =
      ` Collateralised exposure to ${namesOf(portfolio, sets)} rests on this ${isRise ? "rise" : "fall"}, ` +
      `and may be far too low: set Dynamics to ${cure}.`;
    const level = sets.length > 0 ? "Warning" : "Note";
    return { level, topic: "Moves", name, value: own, message: sets.length > 0 ? found + warning : found };
  });
};
