import { FORMULAS } from "../formulas";
import { TASKS } from "../formulas/tasks";
import { createRuntime } from "./create-runtime";
import { type Executor, inlineExecutor } from "./executor";
import type { Runtime } from "./runtime";
import { stagedExecutor } from "./staged";

/** A runtime with no page to keep responsive. It starts with no settings, and by default uses no other thread. */
export function inlineRuntime(execute: Executor = stagedExecutor(TASKS, inlineExecutor(TASKS))): Runtime {
  return createRuntime({ formulas: FORMULAS, execute, defer: (piece) => piece() }, []);
}
