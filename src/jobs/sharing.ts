import { LRUCache } from "lru-cache";
import { type Executor, nothingToStop, type Observer } from "./executor";

export interface CacheLimits {
  readonly entries: number;
  readonly bytes: number;
}

/** Room for a few sheets of a thousand trades, so that a change of spread reprices none of them. */
const CACHE_LIMITS: CacheLimits = { entries: 4000, bytes: 64 * 2 ** 20 };

interface Computation {
  readonly observers: Set<Observer>;
  stop: () => void;
}

function estimateBytes(value: unknown): number {
  if (typeof value === "string") return 16 + 2 * value.length;
  if (typeof value !== "object" || value === null) return 8;
  if (ArrayBuffer.isView(value)) return 64 + value.byteLength;
  let bytes = 32;
  for (const item of Array.isArray(value) ? value : Object.values(value)) bytes += estimateBytes(item);
  return bytes;
}

/** Equal inputs share one computation, which stops when its last observer leaves. Outputs are kept; errors are not. */
export function sharingExecutor(execute: Executor, limits: CacheLimits = CACHE_LIMITS): Executor {
  const finished = new LRUCache<string, { output: unknown }>({
    max: limits.entries,
    maxSize: limits.bytes,
    sizeCalculation: ({ output }, key) => estimateBytes(key) + estimateBytes(output),
  });
  const running = new Map<string, Computation>();

  function begin(key: string, task: string, input: unknown, computation: Computation): void {
    running.set(key, computation);
    const end = (tell: (observer: Observer) => void): void => {
      running.delete(key);
      computation.observers.forEach(tell);
      computation.observers.clear();
    };
    computation.stop = execute(task, input, {
      progress: (progress) => computation.observers.forEach((observer) => observer.progress(progress)),
      resolve: (output) => {
        finished.set(key, { output });
        end((observer) => observer.resolve(output));
      },
      reject: (error) => end((observer) => observer.reject(error)),
    });
  }

  return (task, input, observer) => {
    const key = task + JSON.stringify(input);
    const cached = finished.get(key);
    if (cached) {
      observer.resolve(cached.output);
      return nothingToStop;
    }
    const computation = running.get(key) ?? { observers: new Set(), stop: nothingToStop };
    computation.observers.add(observer);
    if (!running.has(key)) begin(key, task, input, computation);
    return () => {
      if (!computation.observers.delete(observer) || computation.observers.size > 0) return;
      running.delete(key);
      computation.stop();
    };
  };
}
