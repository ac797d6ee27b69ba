// Which steps a trade's or a book's paths take. A portfolio's are always days, so that its names share them.
import { callTimes } from "../exposure/margin/account";
import { afterExDates, americanOf, outrunsDays, standInFor } from "../exposure/tables/stand-in";
import { DAY, dailySteps, mergedTimes } from "../market/times";
import { paymentDates } from "../product/products";
import type { Sampling } from "../simulation/sampling";
import { readTimes, type SetTerms } from "./simulation";

// These two choose the paths, so they are part of what a seed means. They are not timings to be tuned.
/** Past this many draws, a book gives up the daily steps that make its paths independent of its trades. */
const MOST_DAILY_DRAWS = 4e8;
/** Each length of step needs a table of its own, which counts as this many draws. */
const DRAWS_A_TABLE = 1.5e6;

/** Steps from each time that a set is read at to the next. */
export function directSteps(set: Pick<SetTerms, "trades" | "grid" | "margin">): number[] {
  const dates = set.trades.map(({ position, stock: { market } }) => {
    const american = americanOf(position, market);
    return american ? standInFor(market, american.contract, false).contract.dates : paymentDates(position, market);
  });
  return mergedTimes([readTimes(set), callTimes(set.grid.rows, set.margin).daily, ...dates]);
}

function drawsOn(steps: readonly number[], paths: number): number {
  const lengths = new Set(steps.slice(1).map((time, step) => Math.round(1e11 * (time - steps[step]))));
  return DRAWS_A_TABLE * lengths.size + paths * steps.length;
}

/** Its own times where days would be too coarse, or far slower; and otherwise none. */
export function ownSteps(set: SetTerms, { paths, sampler }: Sampling, isBook: boolean): number[] | undefined {
  const { rows, horizon, isMartingale, leading } = set.grid;
  const isFiner = set.trades.some(({ position, stock: { market } }, trade) => {
    const american = americanOf(position, market);
    const waits = american && afterExDates(market, american.contract, false).length > 0;
    return leading[trade] && (waits || outrunsDays(american?.contract ?? { dates: position.dates }));
  });
  if (isFiner || horizon < DAY || sampler === "time-change") return directSteps(set);
  if (isBook && (paths * horizon) / DAY < MOST_DAILY_DRAWS) return undefined;
  const own = directSteps(set);
  // Even steps are never dearer than days.
  if (!isBook && isMartingale && rows.every((time, row) => Math.abs(time - row * rows[1]) < 1e-12)) return own;
  return drawsOn(own, paths) < drawsOn(dailySteps(horizon), paths) ? own : undefined;
}
