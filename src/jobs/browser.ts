import type { KernelStatus } from "../engine/numerics/kernels";
import { FORMULAS } from "../formulas";
import { createRuntime } from "./create-runtime";
import { kernelStatusTask, PAGE_TASKS } from "./page-tasks";
import type { Ready, Reply, Spawn } from "./pool/messages";
import { Pool } from "./pool/pool";
import type { PageRuntime } from "./runtime";
import { ORPHAN_MS, sharingExecutor } from "./sharing";
import { stagedExecutor } from "./staged";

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

/** The runtime of a page. `createWorker` starts the bundle of web-worker.ts. */
export function browserRuntime(createWorker: () => Worker): PageRuntime {
  // One core is left to the spreadsheet, except on the smallest machines.
  const size = Math.min(Math.max((navigator.hardwareConcurrency || 0) - 1, 2), MOST_WORKERS);
  const pool = new Pool(PAGE_TASKS, spawnWith(createWorker), size);
  pool.addThread();
  const execute = sharingExecutor(stagedExecutor(PAGE_TASKS, pool.execute), undefined, ORPHAN_MS);
  return {
    ...createRuntime({ formulas: FORMULAS, execute, defer: takeTurns() }),
    workerKernels: () =>
      new Promise((resolve, reject) =>
        pool.execute(kernelStatusTask.name, null, {
          progress: () => undefined,
          resolve: (status) => resolve(status as KernelStatus),
          reject,
        }),
      ),
  };
}
