import type { Job } from "./job";
import type { Connection, Reply, Spawn } from "./messages";

/** A thread that takes longer over one message is in a long synchronous task. */
const STUCK_MS = 300;
const LOAD_MS = 30_000;

export interface ThreadEvents {
  /** It has loaded, or become stuck. */
  changed(thread: Thread): void;
  replied(job: Job, part: number, reply: Reply): void;
  died(thread: Thread, cause: string): void;
}

/** One worker, and the one part that it is working on. */
export class Thread {
  state: "loading" | "idle" | "busy" | "stuck" | "ended" = "loading";
  work?: { readonly job: Job; readonly part: number };

  private readonly connection: Connection;
  private timer: ReturnType<typeof setTimeout>;

  constructor(
    spawn: Spawn,
    private readonly events: ThreadEvents,
  ) {
    const die = (cause: string): void => {
      if (this.state !== "ended") events.died(this, cause);
    };
    this.connection = spawn((message) => {
      if (this.state === "ended") return;
      const { work } = this;
      clearTimeout(this.timer);
      this.state = "idle";
      this.work = undefined;
      if (message.kind === "ready") events.changed(this);
      else if (work) events.replied(work.job, work.part, message);
    }, die);
    this.timer = setTimeout(() => die("it did not load in time"), LOAD_MS);
  }

  begin(job: Job): void {
    if (!job.threads.has(this)) {
      this.connection.post({ kind: "open", job: job.id, task: job.name, input: job.shared });
      job.threads.add(this);
    }
    this.state = "busy";
    const part = job.take();
    this.work = { job, part };
    this.connection.post({ kind: "work", job: job.id, part, payload: job.payload(part) });
    this.timer = setTimeout(() => {
      this.state = "stuck";
      this.events.changed(this);
    }, STUCK_MS);
  }

  close(job: Job): void {
    this.connection.post({ kind: "close", job: job.id });
  }

  terminate(): void {
    clearTimeout(this.timer);
    this.state = "ended";
    this.connection.terminate();
  }
}
