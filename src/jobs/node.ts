import { availableParallelism } from "node:os";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { InvalidInput } from "../engine/errors";
import { TASKS } from "../formulas/tasks";
import { type Caller, callerOn } from "./caller";
import { type Executor, taskNamed } from "./executor";
import type { Spawn } from "./pool/messages";
import { Pool } from "./pool/pool";
import { sharingExecutor } from "./sharing";
import { stagedExecutor } from "./staged";
import { yieldingExecutor } from "./yielding";

/** Starting a thread and repeating the set-up there costs about as much as this many parts. */
const MOST_INLINE_PARTS = 8;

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
  const inline = yieldingExecutor(TASKS);
  if (workers === 0) return stagedExecutor(TASKS, inline, { remembers });
  const pool = new Pool(TASKS, spawnFrom(__dirname), workers);
  const either: Executor = (name, input, observer) => {
    const task = taskNamed(TASKS, name);
    const long = task.kind === "split" && task.split.parts(input) > MOST_INLINE_PARTS;
    return (long ? pool.execute : inline)(name, input, observer);
  };
  return stagedExecutor(TASKS, either, { remembers, executeLong: pool.execute });
}

/** Runs every task on threads, so that a ladder's rungs run side by side too. `folder` holds the built worker. */
export function threadedExecutor(folder: string, workers: number): Executor {
  return stagedExecutor(TASKS, new Pool(TASKS, spawnFrom(folder), workers).execute);
}

/** A `call` with its own cache and threads. */
export function createCall({ workers = Math.min(availableParallelism(), 8), cache = true }: CallOptions = {}): Caller {
  if (!Number.isInteger(workers) || workers < 0) {
    throw new InvalidInput(`workers is ${workers}; it must be a whole number, 0 or more.`);
  }
  const execute = nodeExecutor(workers, cache);
  return callerOn(cache ? sharingExecutor(execute) : execute);
}
