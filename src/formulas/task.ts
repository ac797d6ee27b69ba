import { OutOfReach, Unavailable } from "../engine/errors";
import { createMemory } from "../engine/memory";
import { CLAIM_GRID } from "../engine/pricing/pricer";
import { runStages, type Memory, type Stages } from "../engine/stages";
import { runSplit, runStepped, type Split, type Stepped } from "../engine/work";

/**
 * Heavy work that a host may move to another thread, where it is found by its name. The input is JSON data (no typed
 * array, NaN or Infinity) with its keys in a fixed order, and it alone decides the output, so its JSON text serves as
 * the cache key.
 */
export type Task<Input, Output> = { readonly name: string } & (
  | { readonly kind: "plain"; readonly run: (input: Input) => Output }
  | { readonly kind: "stepped"; readonly run: (input: Input) => Stepped<Output> }
  | { readonly kind: "split"; readonly split: Split<Input, unknown, Output>; readonly source: object }
  // Its stages are the `source`s of split tasks. What lies between them stays on the coordinating thread.
  | { readonly kind: "staged"; readonly run: (input: Input, memory: Memory) => Stages<Output> }
);

/** Tasks of any input and output. */
export type TaskList = readonly Task<never, unknown>[];

/** The engine says which accuracy it can reach. In a cell, the refusal also says which options get an answer. */
function advised(error: unknown): unknown {
  if (!(error instanceof OutOfReach)) return error;
  const remedies = [
    ...(error.method.startsWith("fast") || error.method === CLAIM_GRID ? [] : ["method=fast"]),
    ...(error.reachable ? [`tolerance=${error.reachable.toExponential()}`] : []),
  ];
  const advice = remedies.length > 0 ? `Pass ${remedies.join(" or ")} in options.` : "Try fewer dates.";
  return new Unavailable(`${error.message} ${advice}`);
}

function advising<Input extends unknown[], Output>(run: (...input: Input) => Output): (...input: Input) => Output {
  return (...input) => {
    try {
      return run(...input);
    } catch (error) {
      throw advised(error);
    }
  };
}

export function plain<Input, Output>(name: string, run: (input: Input) => Output): Task<Input, Output> {
  return { name, kind: "plain", run: advising(run) };
}

export function stepped<Input, Output>(name: string, steps: (input: Input) => Stepped<Output>): Task<Input, Output> {
  function* run(input: Input): Stepped<Output> {
    try {
      return yield* steps(input);
    } catch (error) {
      throw advised(error);
    }
  }
  return { name, kind: "stepped", run };
}

export function split<Input, Part, Output>(name: string, parts: Split<Input, Part, Output>): Task<Input, Output> {
  const prepare = advising((input: Input) => advising(parts.prepare(input)));
  return { name, kind: "split", split: { ...parts, prepare }, source: parts };
}

export function staged<Input, Output>(
  name: string,
  run: (input: Input, memory: Memory) => Stages<Output>,
): Task<Input, Output> {
  return { name, kind: "staged", run };
}

/** Runs a task to its end on this thread. */
export function runTask<Input, Output>(task: Task<Input, Output>, input: Input): Output {
  if (task.kind === "split") return runSplit(task.split, input);
  if (task.kind === "staged") return advising(runStages)(task.run(input, createMemory()));
  return task.kind === "stepped" ? runStepped(task.run(input)) : task.run(input);
}
