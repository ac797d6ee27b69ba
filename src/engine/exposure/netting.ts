import { BLOCK } from "../simulation/sampling";
import { Walker, type Walk } from "../simulation/walk";
import type { Collateral } from "./book";
import { Amounts, Holding } from "./holding";
import { MarginAccount } from "./margin";
import type { ValuedBook } from "./valued-book";

/** What some positions are worth now, and what the same positions were worth at the margin call. */
export class Valuation {
  readonly values = new Amounts();
  readonly marks = new Amounts();
}

/** Which values a row works out: those before and after exercise, as collateral needs, those after, or none. */
export type Detail = "both" | "after" | "none";

/** A book along one block of paths, a row of the profile at a time. */
export class NettingSet {
  readonly walker: Walker;
  readonly holdings: readonly Holding[];
  readonly valuation = new Valuation();
  /** The book's value less any collateral: negative where it is a liability. */
  readonly exposure: Amounts;
  private readonly account?: MarginAccount;
  /** The log-returns at the last few steps, back to the margin call, in a ring. */
  private readonly history: Float64Array[] = [];
  private row = 0;

  constructor(
    private readonly book: ValuedBook,
    walk: Walk,
    collateral: Collateral | undefined,
    private readonly detail: Detail,
  ) {
    this.walker = new Walker(walk);
    this.holdings = book.positions.map((position) => new Holding(position));
    this.account = collateral && new MarginAccount(collateral);
    this.exposure = this.account?.exposure ?? this.valuation.values;
    if (collateral) {
      const { rowSteps, callSteps } = book.timeline;
      const length = 1 + Math.max(...rowSteps.map((step, row) => step - callSteps[row]));
      this.history = Array.from({ length }, () => new Float64Array(BLOCK));
    }
  }

  /** Goes back to row 0 with `count` paths from that random stream. */
  start(stream: number, count: number): this {
    this.walker.start(stream, count);
    for (const holding of this.holdings) holding.start(count);
    this.row = 0;
    if (this.account) {
      this.history[0].fill(0);
      this.account.start();
      this.revalue();
    }
    return this;
  }

  advance(): void {
    const { walker, history } = this;
    const step = this.book.timeline.rowSteps[++this.row];
    while (walker.step < step) {
      walker.advance();
      if (this.account) history[walker.step % history.length].set(walker.x);
    }
    for (const holding of this.holdings) holding.reach(step);
    if (this.detail !== "none") this.revalue();
  }

  /** Values some of the holdings at this row. The marks are written only under a margin agreement. */
  value(holdings: readonly Holding[], { values, marks }: Valuation): void {
    const { step, x } = this.walker;
    Holding.net(
      holdings,
      { step, past: false, returns: x },
      values.after,
      this.detail === "after" ? undefined : values.before,
    );
    if (!this.account) return;
    const call = this.book.timeline.callSteps[this.row];
    const returns = this.history[call % this.history.length];
    Holding.net(holdings, { step: call, past: call < step, returns }, marks.after, marks.before);
  }

  private revalue(): void {
    this.value(this.holdings, this.valuation);
    this.account?.update(this.valuation.values, this.valuation.marks, this.walker.count);
  }
}
