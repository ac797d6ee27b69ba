import { runSplit, runStepped, type Split, type Stepped } from "../engine/work";

/**
 * Heavy work that a host may move to another thread. The input is JSON data (no typed array, NaN or Infinity) with
 * its keys in a fixed order, and it alone decides the output, so its JSON text serves as the cache key.
 */
export type Task<Input, Output> =
  | { readonly kind: "plain"; readonly run: (input: Input) => Output }
  | { readonly kind: "stepped"; readonly run: (input: Input) => Stepped<Output> }
  | { readonly kind: "split"; readonly split: Split<Input, unknown, Output> };

export function plain<Input, Output>(run: (input: Input) => Output): Task<Input, Output> {
  return { kind: "plain", run };
}

export function stepped<Input, Output>(run: (input: Input) => Stepped<Output>): Task<Input, Output> {
  return { kind: "stepped", run };
}

export function split<Input, Part, Output>(parts: Split<Input, Part, Output>): Task<Input, Output> {
  return { kind: "split", split: parts };
}

/** Runs a task to its end on this thread. */
export function runTask<Input, Output>(task: Task<Input, Output>, input: Input): Output {
  if (task.kind === "split") return runSplit(task.split, input);
  return task.kind === "stepped" ? runStepped(task.run(input)) : task.run(input);
}
