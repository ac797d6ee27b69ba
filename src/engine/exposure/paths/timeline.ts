import { discountFactor } from "../../market/curve";
import { SAME_DATE } from "../../market/market";
import { mergedTimes, placeAtOrBefore } from "../../market/times";
import { callTerms, callTimes, hasCalls, type CallTerms, type CallTimes } from "../margin/account";
import type { Dated, NettingSet } from "./run";

/** More endings than this between the rows are moved to a grid of that many steps. */
const MOST_ENDING_TIMES = 4096;

type Dates = Pick<Dated, "dates" | "suddenness">;

/** When a trade's exposure ends on average, for each of its dates. */
function endingTimes({ dates, suddenness }: Dates): readonly number[] {
  return (
    suddenness?.map((share, date) => dates[date] - ((1 - share) * (dates[date] - (dates[date - 1] ?? 0))) / 2) ?? dates
  );
}

/** A set's times and what is known at them before any path is drawn. */
export class Timeline {
  readonly rows: readonly number[];
  readonly horizon: number;
  readonly discounts: readonly number[];
  readonly calls: CallTimes;
  readonly callDiscounts: CallTimes;
  readonly terms: CallTerms;
  readonly hasMargin: boolean;
  readonly marginPeriod: number;
  readonly isPaid: boolean;
  /** Whether anything is read just before the rows' exercises. */
  readonly hasBefore: boolean;
  /** The times between rows at which trades or the set can end, in order; and how many of them lie at or before each row. */
  readonly endings: readonly number[];
  readonly endingsBy: readonly number[];
  /** The place among those of each existing ending. */
  readonly existingPlaces: Int32Array;
  private readonly places = new Map<Dated["dates"], Int32Array>();

  constructor({ rows, horizon, rate, margin, holdings, lagged, existing }: NettingSet, hasPeriodLevels = false) {
    this.rows = rows;
    this.horizon = horizon;
    this.discounts = rows.map((time) => discountFactor(rate, time));
    this.calls = callTimes(rows, margin);
    const discountsAt = (times: readonly number[]): number[] => times.map((time) => discountFactor(rate, time));
    this.callDiscounts = { rows: discountsAt(this.calls.rows), daily: discountsAt(this.calls.daily) };
    this.terms = callTerms(margin);
    this.hasBefore = !lagged || hasPeriodLevels;
    this.hasMargin = margin !== undefined;
    this.marginPeriod = hasCalls(margin) ? margin.marginPeriod : 0;
    this.isPaid = hasCalls(margin) && margin.flows === "paid";

    const earlier = { dates: existing?.endings ?? [] };
    const trades = [earlier, ...holdings.filter(({ betweenRows }) => betweenRows)];
    const closing = horizon < rows[rows.length - 1] - SAME_DATE ? [horizon] : [];
    let lists = trades.map((trade) => this.withinPeriods(trade, endingTimes(trade)));
    this.endings = mergedTimes([...lists, closing]);
    if (this.endings.length > MOST_ENDING_TIMES) {
      const step = this.endings[this.endings.length - 1] / MOST_ENDING_TIMES;
      lists = lists.map((times, trade) =>
        this.withinPeriods(
          trades[trade],
          times.map((time) => step * Math.round(time / step)),
        ),
      );
      this.endings = mergedTimes([...lists, closing]);
    }
    this.endingsBy = rows.map((time) => 1 + placeAtOrBefore(this.endings, time));
    trades.forEach((trade, index) => {
      this.places.set(
        trade.dates,
        Int32Array.from(lists[index], (time) => placeAtOrBefore(this.endings, time)),
      );
    });
    this.existingPlaces = this.placesOf(earlier);
  }

  /** For each of a trade's dates, its place in `endings`. */
  placesOf(trade: Dates): Int32Array {
    return this.places.get(trade.dates) as Int32Array;
  }

  /** Each time, held within the period whose rows the trade's own date lies between. */
  private withinPeriods({ dates }: Dates, times: readonly number[]): readonly number[] {
    if (times === dates) return times;
    return times.map((time, date) => {
      const row = Math.max(0, placeAtOrBefore(this.rows, dates[date] - 2 * SAME_DATE));
      return Math.min(Math.max(time, this.rows[row] + 4 * SAME_DATE), this.rows[row + 1]);
    });
  }
}
