import { LRUCache } from "lru-cache";
import type { Progress } from "../engine/work";
import { type Executor, nothingToStop, type Observer } from "./executor";

export interface CacheLimits {
  readonly entries: number;
  readonly bytes: number;
}

/** Room for a few sheets of a thousand trades, so that a change of spread reprices none of them. */
const CACHE_LIMITS: CacheLimits = { entries: 4000, bytes: 64 * 2 ** 20 };

/**
 * Excel may cancel a stream before it calls again, as when a spread is edited, so a page keeps a computation that
 * nobody observes for this long.
 */
export const ORPHAN_MS = 2000;
/** A cancelled sheet of formulas must not keep the workers from the next one. */
const MOST_ORPHANS = 16;

interface Computation {
  readonly key: string;
  readonly observers: Set<Observer>;
  latest?: Progress<unknown>;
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

/** Equal inputs share one computation, which stops `orphanMs` after its last observer leaves. Only outputs are kept. */
export function sharingExecutor(execute: Executor, limits: CacheLimits = CACHE_LIMITS, orphanMs = 0): Executor {
  const finished = new LRUCache<string, { output: unknown }>({
    max: limits.entries,
    maxSize: limits.bytes,
    sizeCalculation: ({ output }, key) => estimateBytes(key) + estimateBytes(output),
  });
  const running = new Map<string, Computation>();
  const orphans = new Map<Computation, { until: number; timer: ReturnType<typeof setTimeout> }>();

  function adopt(computation: Computation): void {
    clearTimeout(orphans.get(computation)?.timer);
    orphans.delete(computation);
  }

  function forget(computation: Computation): void {
    adopt(computation);
    running.delete(computation.key);
  }

  function stop(computation: Computation): void {
    forget(computation);
    computation.stop();
  }

  function abandon(computation: Computation): void {
    if (orphanMs === 0) return stop(computation);
    const timer = setTimeout(() => stop(computation), orphanMs);
    orphans.set(computation, { until: performance.now() + orphanMs, timer });
    // One that has shown no progress has the least to lose.
    if (orphans.size > MOST_ORPHANS) stop([...orphans.keys()].reverse().find(({ latest }) => !latest) ?? computation);
  }

  function begin(task: string, input: unknown, computation: Computation): void {
    const { key, observers } = computation;
    running.set(key, computation);
    const end = (tell: (observer: Observer) => void): void => {
      forget(computation);
      observers.forEach(tell);
      observers.clear();
    };
    computation.stop = execute(task, input, {
      progress: (progress) => {
        computation.latest = progress;
        observers.forEach((observer) => observer.progress(progress));
        // A hidden pane slows timers.
        if (performance.now() >= (orphans.get(computation)?.until ?? Infinity)) stop(computation);
      },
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
    const computation = running.get(key) ?? { key, observers: new Set(), stop: nothingToStop };
    computation.observers.add(observer);
    adopt(computation);
    if (!running.has(key)) begin(task, input, computation);
    else if (computation.latest) observer.progress(computation.latest);
    return () => {
      if (computation.observers.delete(observer) && computation.observers.size === 0) abandon(computation);
    };
  };
}
