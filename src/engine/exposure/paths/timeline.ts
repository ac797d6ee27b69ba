import { discountFactors } from "../../market/curve";
import { SAME_DATE } from "../../market/market";
import { placeAtOrBefore } from "../../market/times";
import { callTerms, callTimes, collateralAfterCall, hasCalls, type CallTerms, type CallTimes } from "../margin/account";
import { lifeOf, tableOf, valueOf, type Holding, type NettingSet } from "./netting-set";

/** A date between two rows on which a trade can pay or end. */
export interface TradeEvent {
  readonly holding: Holding;
  readonly date: number;
  /** When it counts, and the row that closes its period. */
  readonly time: number;
  readonly row: number;
}

/** For each of a trade's dates, whether the exposure can jump then. A barrier's mere observation moves no value. */
function jumpsOn(holding: Holding): boolean[] {
  const [{ dates }, table] = [holding.values, tableOf(holding)];
  const jumps = dates.map((_, date) => !table || date === dates.length - 1);
  for (const { date, cash, shares, next } of table?.zones ?? []) {
    jumps[date] ||= cash !== 0 || shares !== 0 || (next < 0 && holding.defaultFactor !== 1);
  }
  return jumps;
}

/** A set's times, and what is known at them before any path is drawn. */
export class Timeline {
  readonly rows: readonly number[];
  readonly discounts: readonly number[];
  readonly calls: CallTimes;
  readonly callDiscounts: CallTimes;
  readonly terms: CallTerms;
  /** Years by which collateral lags. Without any, a call sees the values themselves. */
  readonly marginPeriod: number;
  readonly isPaid: boolean;
  /** What is held today beyond what today's call leaves. It stays for one margin period. */
  readonly excess: number;
  /** Whether what their default would cost differs from what we fund. */
  readonly hasLoss: boolean;
  /** Those of the trades that are followed between the rows, in order; and how many come by each row. */
  readonly events: readonly TradeEvent[];
  readonly eventsBy: readonly number[];
  private readonly eventsByTrade = new Map<Holding, readonly TradeEvent[]>();

  /** `hasBefore` is whether anything is read just before the rows' payments. */
  constructor(
    readonly set: NettingSet,
    followed: readonly Holding[] = set.holdings,
    readonly hasBefore = !set.isMartingale,
  ) {
    const { rows, rate, margin, holdings, pledge } = set;
    this.rows = rows;
    this.discounts = discountFactors(rate, rows);
    this.calls = callTimes(rows, margin);
    this.callDiscounts = {
      rows: discountFactors(rate, this.calls.rows),
      daily: discountFactors(rate, this.calls.daily),
    };
    this.terms = callTerms(margin);
    this.marginPeriod = hasCalls(margin) ? margin.marginPeriod : 0;
    this.isPaid = hasCalls(margin) && margin.flows === "paid";
    const { held, threshold, postThreshold, minimumTransfer, segregatedAmount } = this.terms;
    const called = collateralAfterCall(held, valueOf(holdings), threshold, postThreshold, minimumTransfer);
    this.excess = margin?.held === undefined ? 0 : held - called;
    this.hasLoss = Boolean(pledge) || segregatedAmount > 0 || holdings.some(({ defaultFactor }) => defaultFactor !== 1);
    this.events = followed
      .flatMap((holding) => this.eventsOf(holding))
      .sort((a, b) => a.row - b.row || a.time - b.time);
    let count = 0;
    this.eventsBy = rows.map((_, row) => {
      while (this.events[count]?.row <= row) count++;
      return count;
    });
  }

  /** Whether a trade's date lies at that time, with all its payments. Where payments go on, an American's do too. */
  fallsAt(holding: Holding, date: number, time: number): boolean {
    const own = holding.values.dates[date];
    return Math.abs(own - time) <= SAME_DATE && (this.isPaid || (tableOf(holding)?.meanTimes[date] ?? own) === own);
  }

  /** Where payments go on through the margin period, a grid that prices anything has a row on every date. */
  eventsOf(holding: Holding): readonly TradeEvent[] {
    const known = this.eventsByTrade.get(holding);
    if (known || this.isPaid) return known ?? [];
    const [{ rows }, { dates }, jumps, life] = [this, holding.values, jumpsOn(holding), lifeOf(holding)];
    const meanTimes = tableOf(holding)?.meanTimes ?? dates;
    const events: TradeEvent[] = [];
    for (let date = 0; date < dates.length && dates[date] <= life + SAME_DATE; date++) {
      const row = 1 + Math.max(0, placeAtOrBefore(rows, dates[date] - 2 * SAME_DATE));
      if (!jumps[date] || this.fallsAt(holding, date, rows[row])) continue;
      events.push({ holding, date, row, time: Math.max(meanTimes[date], rows[row - 1] + 4 * SAME_DATE) });
    }
    this.eventsByTrade.set(holding, events);
    return events;
  }
}
