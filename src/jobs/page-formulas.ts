// What a page loads on demand: the formulas, their readers, and the engine's code that coordinates a simulation.
import { FORMULAS } from "../formulas";
import { formulaNamed, type Machinery } from "./attempt";
import type { Executor } from "./executor";
import { kernelStatusTask, PAGE_TASKS } from "./page-tasks";
import { ORPHAN_MS, sharingExecutor } from "./sharing";
import { stagedExecutor } from "./staged";

export { kernelStatusTask, PAGE_TASKS };

export function machineryOn(onWorkers: Executor): Omit<Machinery, "defer"> {
  return {
    formula: (name) => formulaNamed(FORMULAS, name),
    execute: sharingExecutor(stagedExecutor(PAGE_TASKS, onWorkers), undefined, ORPHAN_MS),
  };
}
