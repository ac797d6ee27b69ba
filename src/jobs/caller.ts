import { InvalidInput } from "../engine/errors";
import type { Result, Settings } from "../formulas/formula";
import type { Executor } from "./executor";
import { toError } from "./failure";
import { inlineRuntime } from "./inline";
import type { RunProgress, Update } from "./runtime";

/**
 * Evaluates a function on arguments as Excel would pass them: null for an omitted one, rows for a range.
 * Resolves to the cell's final value, or rejects with its message: `InvalidInput` for #VALUE!, `Unavailable` for #N/A.
 */
export type Call = (name: string, ...args: unknown[]) => Promise<Result>;

/** An `AbortSignal`, spelt out so that the package's types need neither Node's nor the DOM's. */
interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

export interface CallContext {
  /**
   * What a workbook's settings table holds: values by key, or text or rows as `options` takes them. A call's own
   * arguments and options outrank it.
   */
  readonly settings?: Readonly<Record<string, unknown>> | Settings | string;
  /** Hears how far a streaming function has come, a few times a second. An error that it throws ends the call. */
  readonly onProgress?: (progress: RunProgress) => void;
  /** Stops the work, and rejects the call with the signal's reason. */
  readonly signal?: Signal;
}

export interface Caller extends Call {
  /** A call on the same threads and cache. Each thing given replaces the one that this call has. */
  with(context: CallContext): Caller;
}

function settingRows({ settings = [] }: CallContext): Settings {
  if (typeof settings === "string") return [[settings]];
  if (Array.isArray(settings)) return settings.map((row) => [row].flat());
  if (Object.prototype.toString.call(settings) !== "[object Object]") {
    throw new InvalidInput('settings must be an object such as { spread: "100bp" }, text or rows.');
  }
  // A list, as of levels, runs along its row.
  return Object.entries(settings).map((pair) => pair.flat());
}

export function callerOn(execute: Executor, context: CallContext = {}): Caller {
  const { signal } = context;
  const runtime = inlineRuntime(execute, settingRows(context));

  const call: Call = (name, ...args) =>
    new Promise((resolve, reject) => {
      if (signal?.aborted) return reject(signal.reason);
      const end = (): void => {
        signal?.removeEventListener("abort", abort);
        drop();
      };
      // A formula's first progress comes before `start` has returned.
      const fail = (error: unknown): void => {
        reject(error);
        queueMicrotask(end);
      };
      const abort = (): void => fail(signal!.reason);
      const onProgress = (progress: RunProgress): void => {
        try {
          if (!signal?.aborted) context.onProgress?.(progress);
        } catch (error) {
          fail(error);
        }
      };
      const onUpdate = (update: Update): void => {
        end();
        if (update.kind === "error") reject(toError(update));
        else resolve(update.value);
      };
      signal?.addEventListener("abort", abort);
      const drop = runtime.start(String(name).trim().toUpperCase(), args, onUpdate, { once: true, onProgress });
    });

  return Object.assign(call, {
    with(more: CallContext): Caller {
      const unknown = Object.keys(more).find((key) => !["settings", "onProgress", "signal"].includes(key));
      if (unknown) throw new InvalidInput(`with takes settings, onProgress and signal; got ${unknown}.`);
      return callerOn(execute, { ...context, ...more });
    },
  });
}
