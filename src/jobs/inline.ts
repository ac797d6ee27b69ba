import { FORMULAS } from "../formulas";
import type { Settings } from "../formulas/formula";
import { TASKS } from "../formulas/tasks";
import { formulaNamed } from "./attempt";
import { createRuntime } from "./create-runtime";
import { type Executor, inlineExecutor } from "./executor";
import type { Runtime } from "./runtime";
import { stagedExecutor } from "./staged";

/** A runtime with no page to keep responsive. By default it has no settings, and uses no other thread. */
export function inlineRuntime(
  execute: Executor = stagedExecutor(TASKS, inlineExecutor(TASKS)),
  settings: Settings = [],
): Runtime {
  return createRuntime(
    { formula: (name) => formulaNamed(FORMULAS, name), execute, defer: (piece) => piece() },
    settings,
  );
}
