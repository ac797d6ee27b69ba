import { Unavailable } from "../errors";
import { contourIntegral, type Kernel } from "./contour";
import type { Law } from "./law";

/** A value is refused if its error exceeds both this share of it and, for tiny values, this amount. */
const RELATIVE_ERROR = 1e-6;
const ABSOLUTE_ERROR = 1e-10;
/** Far smaller than anything that a model resolves, and far larger than rounding. */
const SIDESTEP = 1e-15;

/** The law of the log-return at one time, point by point. Far tails keep their relative accuracy. */
export class Distribution {
  constructor(private readonly law: Law) {}

  density(x: number): number {
    return this.invert(x, { poles: [], low: this.law.lowestMoment, high: this.law.highestMoment });
  }

  /** P(X ≤ x). */
  below(x: number): number {
    return Math.min(1, this.invert(x, { poles: [0], low: this.law.lowestMoment, high: 0 }));
  }

  /** P(X > x). */
  above(x: number): number {
    return Math.min(1, this.invert(x, { poles: [0], low: 0, high: this.law.highestMoment }));
  }

  private invert(x: number, kernel: Kernel): number {
    // Exactly on the spike of a small-Y law the integral may diverge, so the value just beside it stands in.
    for (const point of [x, x + SIDESTEP * (Math.abs(x) + this.law.time + Math.abs(this.law.shift))]) {
      const { log, error } = contourIntegral(this.law, point, kernel);
      const value = Math.exp(log);
      if (error < RELATIVE_ERROR) return value;
      if (error * value < ABSOLUTE_ERROR) return error < 1 ? value : 0;
    }
    throw new Unavailable(`The distribution at ${this.law.time} years cannot be resolved at a log-return of ${x}.`);
  }
}
