import type { Stepped } from "../../work";
import type { Descent, Pausing } from "./least-squares";

/** A process by its coordinates, and how the search for it ended. */
export interface Solution {
  readonly point: readonly number[];
  readonly breaks: readonly number[];
  readonly state: Descent["state"];
}

/** Hears how far some work has come, from 0 to 1, and of any solution worth showing. */
export type Watcher = (fraction: number, solution?: Solution) => void;

/** The watcher of a stage that takes the work from one fraction to another. */
export function stage(watcher: Watcher, from: number, to: number): Watcher {
  return (fraction, solution) => watcher(from + (to - from) * fraction, solution);
}

/** The watcher of one of an unknown number of rounds. */
export function roundOf(watcher: Watcher, round: number): Watcher {
  return stage(watcher, 1 - 0.75 ** round, 1 - 0.75 ** (round + 1));
}

/** Work that reports its progress, with nothing better than `partial` to show until it ends. */
export function* reporting<Output>(work: (watcher: Watcher) => Pausing<Output>, partial: Output): Stepped<Output> {
  let fraction = 0;
  const steps = work((reached) => (fraction = Math.max(fraction, reached)));
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield { fraction, partial };
  }
}
