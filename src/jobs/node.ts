import { availableParallelism } from "node:os";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { InvalidInput } from "../engine/errors";
import type { Result } from "../formulas/formula";
import { TASKS } from "../formulas/tasks";
import { type Executor, inlineExecutor, taskNamed } from "./executor";
import { toError } from "./failure";
import { inlineRuntime } from "./inline";
import type { Spawn } from "./pool/messages";
import { Pool } from "./pool/pool";
import { sharingExecutor } from "./sharing";
import { stagedExecutor } from "./staged";

/** Starting a thread and repeating the set-up there costs about as much as this many parts. */
const MOST_INLINE_PARTS = 8;

/**
 * Evaluates a function on arguments as Excel would pass them: null for an omitted one, rows for a range.
 * Resolves to the cell's final value, or rejects with its message: `InvalidInput` for #VALUE!, `Unavailable` for #N/A.
 */
export type Call = (name: string, ...args: unknown[]) => Promise<Result>;

export interface CallOptions {
  /** Threads for long simulations; 0 keeps them on the calling thread. The digits do not depend on it. */
  readonly workers?: number;
  /** Whether equal inputs share a computation and its result. The default is true. */
  readonly cache?: boolean;
}

/** Starts threads from the built worker in a folder. */
export const spawnFrom =
  (folder: string): Spawn =>
  (onMessage, onDeath) => {
    // Flags such as --input-type, meant for the caller's script, would keep the worker from loading.
    const worker = new Worker(path.join(folder, "node-worker.js"), { execArgv: [] });
    // A thread keeps Node alive only while it owes a reply.
    worker.on("message", (message) => {
      worker.unref();
      onMessage(message);
    });
    worker.on("error", (error) => onDeath(error.message));
    worker.on("exit", (code) => onDeath(`it exited with code ${code}`));
    return {
      post: (request) => {
        if (request.kind === "work") worker.ref();
        worker.postMessage(request);
      },
      terminate: () => void worker.terminate(),
    };
  };

function nodeExecutor(workers: number, remembers: boolean): Executor {
  const inline = inlineExecutor(TASKS);
  if (workers === 0) return stagedExecutor(TASKS, inline, { remembers });
  const pool = new Pool(TASKS, spawnFrom(__dirname), workers);
  const either: Executor = (name, input, observer) => {
    const task = taskNamed(TASKS, name);
    const long = task.kind === "split" && task.split.parts(input) > MOST_INLINE_PARTS;
    return (long ? pool.execute : inline)(name, input, observer);
  };
  return stagedExecutor(TASKS, either, { remembers, executeLong: pool.execute });
}

/** A `call` with its own cache and threads. */
export function createCall({ workers = Math.min(availableParallelism(), 8), cache = true }: CallOptions = {}): Call {
  if (!Number.isInteger(workers) || workers < 0) {
    throw new InvalidInput(`workers is ${workers}; it must be a whole number, 0 or more.`);
  }
  const execute = nodeExecutor(workers, cache);
  const runtime = inlineRuntime(cache ? sharingExecutor(execute) : execute);
  return (name, ...args) =>
    new Promise((resolve, reject) => {
      runtime.start(
        String(name).trim().toUpperCase(),
        args,
        (update) => (update.kind === "error" ? reject(toError(update)) : resolve(update.value)),
        { once: true },
      );
    });
}
