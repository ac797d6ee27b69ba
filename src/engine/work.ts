/** How far a long computation has come, and its best answer so far. */
export interface Progress<Output> {
  /** From 0 to 1. */
  readonly fraction: number;
  readonly partial: Output;
}

/** A computation that pauses every few tens of milliseconds, so that its runner can report, interleave or drop it. */
export type Stepped<Output> = Generator<Progress<Output>, Output, void>;

/**
 * A computation in independent parts. The parts depend on the input alone and are merged in order, so the
 * digits never depend on who ran which. Input, Part and Output are plain data that can cross threads.
 */
export interface Split<Input, Part, Output> {
  /** Cheap: it runs on the coordinating thread, as `merge` and `finish` do. */
  parts(input: Input): number;
  /** The set-up, done once by each thread that takes parts. Each part then takes a few tens of milliseconds. */
  prepare(input: Input): (index: number) => Part;
  /** May reuse `total`. */
  merge(total: Part, next: Part): Part;
  /** The answer from the parts merged so far. It leaves `total` untouched and shares no memory with it. */
  finish(input: Input, total: Part): Output;
}

/** Runs all the parts on this thread. */
export function runSplit<Input, Part, Output>(split: Split<Input, Part, Output>, input: Input): Output {
  const part = split.prepare(input);
  const count = split.parts(input);
  let total = part(0);
  for (let index = 1; index < count; index++) total = split.merge(total, part(index));
  return split.finish(input, total);
}

/** Runs all the steps on this thread. */
export function runStepped<Output>(steps: Stepped<Output>): Output {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
