/** About 800 kB in each of office.js's two batches a second. */
const CELLS_PER_MS = 80;
const BURST_MS = 250;
/** A result of no more cells than this, such as a summary, never waits. */
const SMALL = 32;

/**
 * Hands large results to office.js at a bounded rate. It sends all that it holds in one synchronous batch, so a
 * thousand tables at once would block the page, and pass Excel's limit of 5 MB.
 */
export class Outbox {
  private readonly waiting = new Map<object, { cells: number; send: () => void }>();
  private spentUntil = 0;
  private timer?: ReturnType<typeof setTimeout>;

  /** A newer result for the same call takes the place of one that is waiting. */
  put(call: object, cells: number, send: () => void): void {
    if (cells > SMALL) this.waiting.set(call, { cells, send });
    else {
      this.withdraw(call);
      send();
    }
    this.flush();
  }

  withdraw(call: object): void {
    this.waiting.delete(call);
  }

  private flush(): void {
    clearTimeout(this.timer);
    const now = performance.now();
    for (const [call, { cells, send }] of this.waiting) {
      if (this.spentUntil >= now + BURST_MS) {
        this.timer = setTimeout(() => this.flush(), this.spentUntil - now);
        return;
      }
      this.spentUntil = Math.max(this.spentUntil, now) + cells / CELLS_PER_MS;
      this.withdraw(call);
      send();
    }
  }
}
