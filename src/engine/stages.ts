import { runSplit, type Progress, type Split } from "./work";

/** A split whose parts are large. */
export interface SplitWithArrays<Input, Part, Output> extends Split<Input, Part, Output> {
  /** The part's own arrays, which the thread that made it can hand over without a copy. */
  ownArrays(part: Part): ArrayBufferView[];
}

/** A split whose parts each need data of their own, which a thread is sent only with that part. */
export interface SplitWithPayloads<Input, Part, Output, Payload = unknown> extends SplitWithArrays<
  Input,
  Part,
  Output
> {
  /** The input less the payloads. */
  shared(input: Input): Input;
  payload(input: Input, index: number): Payload;
  /** Without a payload, a part finds its own in the input. */
  prepare(input: Input): (index: number, payload?: Payload) => Part;
}

/** One step of a staged computation. Its input may hold typed arrays, since it is never a cache's key. */
export interface Stage<Output> {
  readonly split: Split<unknown, unknown, unknown>;
  readonly input: unknown;
  /** A forecast for one thread. */
  readonly seconds: number;
  /** The whole computation's progress, from this stage's. */
  progress(own: Progress<unknown>): Progress<Output>;
}

/** Splits run one after another, each on what came before. The code between them runs on the coordinating thread. */
export type Stages<Output, Result = Output> = Generator<Stage<Output>, Result, unknown>;

/** Holds things within a bound on their bytes, and drops those least lately used. */
export interface Cache {
  get(key: string): unknown;
  set(key: string, value: object, bytes: number): void;
}

/** What outlasts one computation. It saves work, and never changes a digit. */
export interface Memory {
  readonly tables: Cache;
  /** A portfolio's netting sets: their profiles, and their values on each path. */
  readonly sets: Cache;
  /** A short name for a long text. No other text ever gets it. */
  nameOf(text: string): string;
}

/** Follows a computation through stages whose shares of the work are forecast. */
export class ProgressTracker<Output> {
  private done = 0;

  constructor(
    private readonly total: number,
    private readonly soFar: () => Output,
  ) {}

  skip(work: number): void {
    this.done += work;
  }

  /** `note` takes the stage's partial output, so that `soFar` can show it. */
  *run<Input, Part, Result>(
    split: Split<Input, Part, Result>,
    input: Input,
    work: number,
    note?: (partial: Result) => void,
  ): Stages<Output, Result> {
    const progress = ({ fraction, partial }: Progress<unknown>): Progress<Output> => {
      note?.(partial as Result);
      return { fraction: Math.min((this.done + fraction * work) / this.total, 0.999), partial: this.soFar() };
    };
    const result = yield { split: split as Split<unknown, unknown, unknown>, input, seconds: work, progress };
    this.done += work;
    return result as Result;
  }
}

/** The same stages as a part of a larger computation, whose progress follows from theirs. */
export function* reporting<Inner, Outer, Result>(
  stages: Stages<Inner, Result>,
  outer: (progress: Progress<Inner>) => Progress<Outer>,
): Stages<Outer, Result> {
  let step = stages.next();
  while (!step.done) {
    const stage = step.value;
    step = stages.next(yield { ...stage, progress: (own) => outer(stage.progress(own)) });
  }
  return step.value;
}

/** Runs all the stages on this thread. */
export function runStages<Output, Result>(stages: Stages<Output, Result>): Result {
  let step = stages.next();
  while (!step.done) step = stages.next(runSplit(step.value.split, step.value.input));
  return step.value;
}
