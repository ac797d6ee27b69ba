import { Unavailable } from "../../engine/errors";
import { type Executor, nothingToStop, taskNamed, type Tasks } from "../executor";
import { Job } from "./job";
import type { Reply, Spawn } from "./messages";
import { Queue } from "./queue";
import { Thread, type ThreadEvents } from "./thread";

/** Tries at loading a worker, and at a job whose worker dies. */
const TRIES = 3;
/** Threads beyond the pool's size, which serve short jobs while the others are stuck in long synchronous ones. */
const SPARE_THREADS = 4;

/** Runs tasks on workers, which start as work needs them. */
export class Pool {
  private readonly queue = new Queue();
  private readonly threads = new Set<Thread>();
  private failedLoads = 0;
  private readonly events: ThreadEvents = {
    changed: (thread) => {
      if (thread.state === "idle") this.failedLoads = 0;
      if (thread.state === "stuck") this.queue.provedLong(thread.work!.job);
      this.dispatch();
    },
    replied: (job, part, reply) => {
      // A merge and a report take tens of milliseconds, for which the worker need not wait.
      if (reply.kind === "output" && job.partsLeft > 0) this.dispatch();
      this.accept(job, part, reply);
      this.dispatch();
    },
    died: (thread, cause) => {
      this.bury(thread, cause);
      this.dispatch();
    },
  };

  constructor(
    private readonly tasks: Tasks,
    private readonly spawn: Spawn,
    private readonly size: number,
  ) {}

  readonly execute: Executor = (task, input, observer) => {
    let job: Job;
    try {
      job = new Job(task, taskNamed(this.tasks, task), input, observer);
    } catch (error) {
      observer.reject(error);
      return nothingToStop;
    }
    // What kept workers from loading may have passed.
    if (this.threads.size === 0) this.failedLoads = 0;
    this.queue.add(job);
    this.dispatch();
    return () => {
      // Callers drop many jobs at once, and none of those should be started in between.
      if (this.remove(job)) queueMicrotask(() => this.dispatch());
    };
  };

  /** Starts a worker. Called before there is work, it spares the first formula the wait. */
  addThread(): void {
    try {
      this.threads.add(new Thread(this.spawn, this.events));
    } catch (error) {
      this.failLoad(String(error));
      this.dispatch();
    }
  }

  private dispatch(): void {
    for (const thread of this.threads) {
      if (thread.state === "stuck" && !this.queue.has(thread.work!.job)) this.retire(thread);
    }
    for (const thread of this.threads) {
      const job = thread.state === "idle" && this.nextJob(thread);
      if (!job) continue;
      thread.begin(job);
      this.queue.tookTurn(job);
    }
    while (this.needsThread()) this.addThread();
  }

  /** Workers start one at a time for short jobs, which may end meanwhile, and together for the parts of a long one. */
  private needsThread(): boolean {
    const { size } = this.threads;
    const job = size < this.size + SPARE_THREADS && this.failedLoads < TRIES && this.nextJob(undefined);
    const loading = this.count("loading");
    return !!job && (loading === 0 || (job.long && size < this.size && loading < job.partsLeft));
  }

  private nextJob(thread: Thread | undefined): Job | undefined {
    const busy = this.count("busy");
    return busy < this.size ? this.queue.next(thread, busy + this.count("stuck") >= this.size) : undefined;
  }

  private count(state: Thread["state"]): number {
    return [...this.threads].filter((thread) => thread.state === state).length;
  }

  private accept(job: Job, part: number, reply: Reply): void {
    if (!this.queue.has(job)) return;
    try {
      const done = job.accept(part, reply);
      if (done && this.remove(job)) job.observer.resolve(done.output);
    } catch (error) {
      this.fail(job, error);
    }
  }

  private remove(job: Job): boolean {
    if (!this.queue.delete(job)) return false;
    for (const thread of job.threads) thread.close(job);
    return true;
  }

  private fail(job: Job, error: unknown): void {
    if (this.remove(job)) job.observer.reject(error);
  }

  /** The other jobs that it held set themselves up again elsewhere, and give the same digits. */
  private retire(thread: Thread): void {
    if (thread.state !== "loading") this.failedLoads = 0;
    thread.terminate();
    this.threads.delete(thread);
    for (const job of this.queue.all()) job.threads.delete(thread);
  }

  private bury(thread: Thread, cause: string): void {
    const { state, work } = thread;
    this.retire(thread);
    if (work && ++work.job.deaths < TRIES) work.job.giveBack(work.part);
    else if (work) this.fail(work.job, new Unavailable(`A worker stopped ${TRIES} times on this formula: ${cause}`));
    if (state === "loading") this.failLoad(cause);
  }

  private failLoad(cause: string): void {
    if (++this.failedLoads < TRIES || this.threads.size > 0) return;
    const error = new Unavailable(
      `No worker could be started (${cause}). Check the connection, then rerun the formula.`,
    );
    for (const job of this.queue.all()) this.fail(job, error);
  }
}
