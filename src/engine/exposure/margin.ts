import { BLOCK } from "../simulation/sampling";
import type { Collateral } from "./book";
import { Amounts } from "./holding";

/** The collateral that a book marked at `mark` calls for: positive if we hold it, negative if we have posted it. */
export function collateralDue(mark: number, { threshold }: Collateral): number {
  return mark > threshold ? mark - threshold : mark < -threshold ? mark + threshold : 0;
}

/** The collateral after a margin call. When nothing is left to mark, it goes back however small it is. */
export function collateralAfterCall(held: number, mark: number, terms: Collateral): number {
  const due = collateralDue(mark, terms);
  return mark === 0 || Math.abs(due - held) >= terms.minimumTransfer ? due : held;
}

/** The collateral held along a block of paths. */
export class MarginAccount {
  /** The book's value less its collateral. */
  readonly exposure = new Amounts();
  private readonly held = new Float64Array(BLOCK);

  constructor(private readonly terms: Collateral) {}

  start(): void {
    this.held.fill(0);
  }

  /**
   * Moves on to the next row. `marks` is the value, one margin period ago, of the trades that make up `values` now:
   * so a trade that is exercised takes its collateral with it.
   */
  update(values: Amounts, marks: Amounts, count: number): Amounts {
    const { held, terms, exposure } = this;
    for (let path = 0; path < count; path++) {
      const before = collateralAfterCall(held[path], marks.before[path], terms);
      const after = collateralAfterCall(before, marks.after[path], terms);
      exposure.before[path] = values.before[path] - before;
      exposure.after[path] = values.after[path] - after;
      held[path] = after;
    }
    return exposure;
  }
}
