import { InvalidInput } from "../../src/engine/errors";
import { plain, split, stepped } from "../../src/formulas/task";
import type { Executor } from "../../src/jobs/executor";
import type { Ready, Reply, Request, Spawn } from "../../src/jobs/pool/messages";
import { serve } from "../../src/jobs/pool/serve";

/** Replaces the clock and the timers, so that tests of pacing neither wait nor depend on the machine's load. */
export function useFakeClock() {
  const real = { setTimeout, clearTimeout, now: performance.now };
  const timers = new Set<{ at: number; run: () => void }>();
  let now = 0;
  beforeEach(() => {
    timers.clear();
    now = 1000;
    performance.now = () => now;
    Object.assign(globalThis, {
      setTimeout: (run: () => void, wait: number) => {
        const timer = { at: now + wait, run };
        timers.add(timer);
        return timer;
      },
      clearTimeout: (timer: any) => timers.delete(timer),
    });
  });
  afterEach(() => {
    performance.now = real.now;
    Object.assign(globalThis, { setTimeout: real.setTimeout, clearTimeout: real.clearTimeout });
  });
  return {
    /** Time passes and no timer fires, as in a hidden pane. */
    skip: (ms: number) => void (now += ms),
    tick(ms: number) {
      now += ms;
      for (const timer of [...timers]) if (timer.at <= now && timers.delete(timer)) timer.run();
    },
  };
}

export const settled = () => new Promise((resolve) => setImmediate(resolve));

export function toyTasks(onStep = () => {}) {
  return {
    double: plain("double", (x: number) => 2 * x),
    refuse: plain("refuse", () => {
      throw new InvalidInput("spot is -1");
    }),
    count: stepped("count", function* (steps: number) {
      for (let step = 1; step < steps; step++) {
        onStep();
        yield { fraction: step / steps, partial: step };
      }
      return steps;
    }),
    /** Its output shows the order of the merge. */
    list: split<number, number[], number[]>("list", {
      parts: (count) => count,
      prepare: () => (index) => [index],
      merge: (total, next) => [...total, ...next],
      finish: (_, total) => [...total],
    }),
  };
}

/** A worker that does nothing until the test tells it to. */
export class FakeWorker {
  readonly inbox: Request[] = [];
  readonly open = new Set<number>();
  loaded = false;
  ended = false;
  private readonly handle: (request: Request) => void;

  constructor(
    tasks: Record<string, unknown>,
    private readonly send: (message: Ready | Reply) => void,
    readonly die: (cause: string) => void,
  ) {
    this.handle = serve(tasks, (reply, transfer) => send(structuredClone(reply, { transfer })));
  }

  get owesReply() {
    return !this.ended && (!this.loaded || this.inbox.some(({ kind }) => kind === "work"));
  }

  /** Loads, or else answers what it has been sent so far. */
  step() {
    if (!this.loaded) {
      this.loaded = true;
      return this.send({ kind: "ready" });
    }
    for (const request of this.inbox.splice(0)) {
      if (request.kind === "open") this.open.add(request.job);
      if (request.kind === "close") this.open.delete(request.job);
      this.handle(request);
    }
  }
}

export function fakeWorkers(tasks: Record<string, unknown>) {
  const all: FakeWorker[] = [];
  const spawn: Spawn = (onMessage, onDeath) => {
    const worker = new FakeWorker(tasks, onMessage, onDeath);
    all.push(worker);
    return { post: (request) => worker.inbox.push(request), terminate: () => (worker.ended = true) };
  };
  const busy = () => all.filter((worker) => worker.owesReply);
  const round = () => busy().forEach((worker) => worker.step());
  const drain = () => {
    while (busy().length > 0) round();
  };
  return { all, spawn, busy, round, drain };
}

/** Starts a task and records all that is heard of it. */
export function watch(execute: Executor, task: string, input: unknown) {
  const heard = { reports: [] as any[], outputs: [] as unknown[], errors: [] as any[], stop: () => {} };
  heard.stop = execute(task, input, {
    progress: (progress) => heard.reports.push(progress),
    resolve: (output) => heard.outputs.push(output),
    reject: (error) => heard.errors.push(error),
  });
  return heard;
}
