import type { Job } from "./job";
import type { Thread } from "./thread";

/** Each open long job holds a set-up on every thread and a running total, so only this many start together. */
const MOST_OPEN = 8;
/** Behind any number of short jobs, the long ones still get a turn this often, in milliseconds. */
const LONG_TURN_MS = 200;

/** Decides whose turn it is. Short jobs go first, in order of arrival; long jobs share the rest in rotation. */
export class Queue {
  private readonly short = new Set<Job>();
  private readonly long = new Set<Job>();
  private lastLongTurn = 0;

  all(): Job[] {
    return [...this.short, ...this.long];
  }

  has(job: Job): boolean {
    return this.short.has(job) || this.long.has(job);
  }

  add(job: Job): void {
    (job.long ? this.long : this.short).add(job);
  }

  delete(job: Job): boolean {
    return this.short.delete(job) || this.long.delete(job);
  }

  /** The job that the thread should take a part of. Undefined stands for a thread yet to start. */
  next(thread: Thread | undefined, shortOnly: boolean): Job | undefined {
    if (shortOnly) return this.nextShort(thread);
    const overdue = performance.now() - this.lastLongTurn > LONG_TURN_MS;
    return overdue
      ? (this.nextLong(thread) ?? this.nextShort(thread))
      : (this.nextShort(thread) ?? this.nextLong(thread));
  }

  /** A split of a few slow parts is long too, and must not spread to the workers that are spare for short jobs. */
  provedLong(job: Job): void {
    if (job.parts === 1 || !this.short.delete(job)) return;
    job.long = true;
    this.add(job);
  }

  /** Sends a long job to the back of the rotation. */
  tookTurn(job: Job): void {
    if (!job.long) return;
    this.delete(job);
    this.add(job);
    this.lastLongTurn = performance.now();
  }

  private nextShort(thread: Thread | undefined): Job | undefined {
    let toJoin: Job | undefined;
    for (const job of this.short) {
      if (!job.hasWorkFor(thread)) continue;
      if (!job.isElsewhere(thread)) return job;
      toJoin ??= job;
    }
    return toJoin;
  }

  private nextLong(thread: Thread | undefined): Job | undefined {
    const jobs = [...this.long];
    const open = jobs.filter((job) => job.started && job.parts > 1);
    // A job far smaller than all the open ones need not wait for one of them to end.
    const mostParts = open.length < MOST_OPEN ? Infinity : Math.min(...open.map((job) => job.parts)) / 4;
    return jobs.find((job) => (job.started || job.parts <= mostParts) && job.hasWorkFor(thread));
  }
}
