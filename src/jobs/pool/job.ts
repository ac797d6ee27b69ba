import type { SplitWithPayloads } from "../../engine/stages";
import type { Split } from "../../engine/work";
import type { Task } from "../../formulas/task";
import type { Observer } from "../executor";
import { toError } from "../failure";
import type { Reply } from "./messages";

/** Excel shows about two updates a second, so more would be wasted work. */
const REPORT_MS = 400;
/** How far parts may run ahead of the merge. It bounds the memory held while one part is slow. */
const MOST_UNMERGED = 32;
/** A split task of more parts than this is long from the start. */
const MOST_SHORT_PARTS = 8;

let lastId = 0;

/** A thread, as far as a job knows one. */
export interface Holder {
  close(job: Job): void;
}

type AnySplit = Split<unknown, unknown, unknown> & Partial<SplitWithPayloads<unknown, unknown, unknown>>;

/** One task in the pool: hands out its parts, and merges them in order. A task that does not split has one part. */
export class Job {
  readonly id = ++lastId;
  readonly parts: number;
  /** The threads that hold its input and set-up. */
  readonly threads = new Set<Holder>();
  /** Long jobs take turns, and give way to short ones. */
  long: boolean;
  deaths = 0;

  private readonly split?: AnySplit;
  private readonly returned: number[] = [];
  private readonly unmerged = new Map<number, unknown>();
  private issued = 0;
  private merged = 0;
  private total: unknown;
  private reportedAt = performance.now();
  private reportedFraction = 0;

  constructor(
    readonly name: string,
    task: Task<unknown, unknown>,
    private readonly input: unknown,
    readonly observer: Observer,
  ) {
    this.split = task.kind === "split" ? task.split : undefined;
    this.parts = this.split?.parts(input) ?? 1;
    this.long = this.parts > MOST_SHORT_PARTS;
  }

  /** What each thread is sent once. */
  get shared(): unknown {
    return this.split?.shared ? this.split.shared(this.input) : this.input;
  }

  payload(part: number): unknown {
    return this.split?.payload?.(this.input, part);
  }

  /** Those that no thread has been given. */
  get partsLeft(): number {
    return this.returned.length + this.parts - this.issued;
  }

  get started(): boolean {
    return this.issued > 0;
  }

  /** Whether the thread would repeat a set-up that another has done. Undefined stands for a thread yet to start. */
  isElsewhere(thread: Holder | undefined): boolean {
    return this.threads.size > 0 && !(thread && this.threads.has(thread));
  }

  hasWorkFor(thread: Holder | undefined): boolean {
    // A stepped task's state lives on the thread that began it.
    if (!this.split && this.isElsewhere(thread)) return false;
    return this.returned.length > 0 || this.issued < Math.min(this.parts, this.merged + MOST_UNMERGED);
  }

  take(): number {
    return this.returned.shift() ?? this.issued++;
  }

  giveBack(part: number): void {
    this.returned.push(part);
  }

  /** Gives the output once the last part is in. Throws the task's error. */
  accept(part: number, reply: Reply): { output: unknown } | undefined {
    if (reply.kind === "error") throw toError(reply);
    if (reply.kind === "progress") {
      this.long = true;
      this.giveBack(part);
      this.report(reply.progress.fraction, () => reply.progress.partial);
      return undefined;
    }
    const { split, input, unmerged } = this;
    if (!split) return reply;
    for (unmerged.set(part, reply.output); unmerged.has(this.merged); unmerged.delete(this.merged++)) {
      const next = unmerged.get(this.merged);
      this.total = this.merged === 0 ? next : split.merge(this.total, next);
    }
    if (this.merged === this.parts) return { output: split.finish(input, this.total) };
    if (this.merged > 0) this.report(this.merged / this.parts, () => split.finish(input, this.total));
    return undefined;
  }

  private report(fraction: number, partial: () => unknown): void {
    // A stepped task that lost its thread starts again, and stays silent until it has caught up.
    if (performance.now() - this.reportedAt < REPORT_MS || fraction < this.reportedFraction) return;
    this.observer.progress({ fraction, partial: partial() });
    this.reportedAt = performance.now();
    this.reportedFraction = fraction;
  }
}
