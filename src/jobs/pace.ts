/** Less than this tells too little of the pace. */
const SHORTEST_SPAN_MS = 1000;

/** The time that a run has left. It is timed from its first progress, since its set-up is not repeated. */
export class Pace {
  secondsLeft?: number;
  private first?: { readonly at: number; readonly fraction: number };
  private fraction = 0;

  reached(fraction: number): void {
    const now = performance.now();
    // A second stage of the work starts the count again.
    if (fraction < this.fraction) this.first = this.secondsLeft = undefined;
    this.fraction = fraction;
    if (fraction === 0) return;
    this.first ??= { at: now, fraction };
    const [span, gained] = [now - this.first.at, fraction - this.first.fraction];
    if (span >= SHORTEST_SPAN_MS && gained > 0) this.secondsLeft = ((1 - fraction) * span) / gained / 1000;
  }
}
