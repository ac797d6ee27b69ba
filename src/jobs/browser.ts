import { Unavailable } from "../engine/errors";
import type { KernelStatus } from "../engine/numerics/kernels";
import type { Formula } from "../formulas/formula";
import type { Machinery } from "./attempt";
import { createRuntime } from "./create-runtime";
import type { Ready, Reply, Spawn } from "./pool/messages";
import { Pool } from "./pool/pool";
import type { PageRuntime } from "./runtime";

const MOST_WORKERS = 8;

function spawnWith(createWorker: () => Worker): Spawn {
  return (onMessage, onDeath) => {
    const worker = createWorker();
    worker.onmessage = ({ data }: MessageEvent<Ready | Reply>) => {
      // A browser sends no event when it kills a worker, but it does release the worker's lock.
      if (data.kind === "ready" && data.lock) void navigator.locks.request(data.lock, () => onDeath("it was closed"));
      onMessage(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      onDeath(event.message || "its script did not load");
    };
    worker.onmessageerror = () => onDeath("its reply could not be read");
    return { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
  };
}

/** Runs each piece in a task of its own, in order. Unlike timers, messages are not slowed in a hidden pane. */
function takeTurns(): (piece: () => void) => void {
  const pieces: (() => void)[] = [];
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    const piece = pieces.shift()!;
    if (pieces.length > 0) port2.postMessage(null);
    piece();
  };
  return (piece) => {
    if (pieces.push(piece) === 1) port2.postMessage(null);
  };
}

/**
 * The runtime of a page. `createWorker` starts the bundle of web-worker.ts. The formulas' code loads beside the first
 * worker and the settings, so that the host need not wait for it.
 */
export function browserRuntime(createWorker: () => Worker): PageRuntime {
  // One core is left to the spreadsheet, except on the smallest machines.
  const size = Math.min(Math.max((navigator.hardwareConcurrency || 0) - 1, 2), MOST_WORKERS);
  const tasks = {};
  const pool = new Pool(tasks, spawnWith(createWorker), size);
  pool.addThread();
  const defer = takeTurns();
  let loaded: Omit<Machinery, "defer"> | undefined;

  /** A load that fails is tried again by the next formula. */
  async function load(): Promise<typeof import("./page-formulas")> {
    const code = await import(/* webpackChunkName: "formulas" */ "./page-formulas").catch(() => {
      throw new Unavailable("The add-in's formulas did not load. Check the connection, then rerun the formula.");
    });
    Object.assign(tasks, code.PAGE_TASKS);
    loaded ??= code.machineryOn(pool.execute);
    return code;
  }

  const onceLoaded =
    (name: string): Formula =>
    async (args, context) => {
      await load();
      // Each of the formulas that waited still gets a turn of its own.
      await new Promise<void>(defer);
      return loaded!.formula(name)(args, context);
    };

  load().catch(() => undefined);
  return {
    ...createRuntime({
      formula: (name) => loaded?.formula(name) ?? onceLoaded(name),
      execute: (...task) => loaded!.execute(...task),
      defer,
    }),
    async workerKernels() {
      const { kernelStatusTask } = await load();
      return new Promise((resolve, reject) =>
        pool.execute(kernelStatusTask.name, null, {
          progress: () => undefined,
          resolve: (status) => resolve(status as KernelStatus),
          reject,
        }),
      );
    },
  };
}
