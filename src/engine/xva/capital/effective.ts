import type { Exposure } from "../exposure";

/** Basel's internal-model figures, seen from one time. */
export interface Outlook {
  /** The time average of the running maximum of undiscounted EE, over the next year or the remaining life. */
  readonly epe: number;
  /** Years: at least one, and otherwise no more than the remaining life. */
  readonly maturity: number;
}

/** Undiscounted EE through time: a straight line over each period, and a jump between periods. */
export class ExposurePath {
  private readonly times: readonly number[];
  /** For the period that ends at each row: EE at its start and its end, and its mean discount factor. */
  private readonly opening: number[] = [];
  private readonly closing: number[] = [];
  private readonly discount: number[] = [];
  /** EE after each row's exercise. */
  private readonly after: number[] = [];
  /** ∫ discounted EE dt from each row to the last. */
  private readonly remaining: number[];

  constructor({ times, discounts, positive: { discounted, period } }: Exposure) {
    this.times = times;
    times.forEach((_, row) => {
      this.after[row] = discounted[row] / discounts[row];
      this.closing[row] = (period ?? discounted)[row] / discounts[row];
      const isLine = period !== undefined && row > 0;
      this.opening[row] = isLine ? this.after[row - 1] : this.closing[row];
      this.discount[row] = isLine ? (discounts[row - 1] + discounts[row]) / 2 : discounts[row];
    });
    this.remaining = times.map(() => 0);
    for (let row = times.length - 1; row > 0; row--) {
      const mean = (this.opening[row] + this.closing[row]) / 2;
      this.remaining[row - 1] = this.remaining[row] + mean * this.discount[row] * (times[row] - times[row - 1]);
    }
  }

  /** From time 0, which may lie before the first row. */
  today(year = 1): Outlook {
    return this.lookAhead(-1, 0, year);
  }

  afterRow(row: number): Outlook {
    return this.lookAhead(row, this.after[row], 1);
  }

  beforeRow(row: number): Outlook {
    return this.lookAhead(row, Math.max(this.closing[row], this.after[row]), 1);
  }

  /** Maturity = 1 + ∫(later) EE·D dt / ∫(first year) effective EE·D dt, where effective EE starts at `effective`. */
  private lookAhead(from: number, effective: number, year: number): Outlook {
    const { times, opening, closing, discount } = this;
    const start = from < 0 ? 0 : times[from];
    const life = times[times.length - 1] - start;
    const horizon = start + Math.min(year, life);
    let [area, firstYear, later] = [0, 0, 0];
    for (let row = from + 1, before = start; row < times.length && before < horizon; before = times[row++]) {
      const length = times[row] - before;
      const within = Math.min(length, horizon - before);
      const first = opening[row];
      const last = within < length ? first + ((closing[row] - first) * within) / length : closing[row];
      effective = Math.max(effective, first);
      // The line tops the maximum so far over the share (last − effective)/(last − first) of the period.
      const mean = last > effective ? effective + (last - effective) ** 2 / (2 * (last - first)) : effective;
      effective = Math.max(effective, last);
      area += mean * within;
      firstYear += mean * within * discount[row];
      later = this.remaining[row] + ((last + closing[row]) / 2) * (length - within) * discount[row];
    }
    return {
      epe: horizon > start ? area / (horizon - start) : effective,
      maturity: Math.max(1, firstYear > 0 ? Math.min(1 + later / firstYear, life) : 1),
    };
  }
}

/** Today's effective EPE. `year` is the first year's length, where a calendar makes it differ from 1. */
export function effectiveEpe(exposure: Exposure, year = 1): number {
  return new ExposurePath(exposure).today(year).epe;
}
