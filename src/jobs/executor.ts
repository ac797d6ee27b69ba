import type { Progress } from "../engine/work";
import { runTask, type Task } from "../formulas/task";

/** Tasks by name. Their inputs and outputs are only passed along here. */
export type Tasks = Readonly<Record<string, unknown>>;

export function taskNamed(tasks: Tasks, name: string): Task<unknown, unknown> {
  return tasks[name] as Task<unknown, unknown>;
}

/** Hears any number of progress reports, then one output or one error. */
export interface Observer {
  progress(progress: Progress<unknown>): void;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** Starts a task, which may end before this returns, and gives the function that stops it. */
export type Executor = (task: string, input: unknown, observer: Observer) => () => void;

export function nothingToStop(): void {}

export function inlineExecutor(tasks: Tasks): Executor {
  return (task, input, observer) => {
    try {
      observer.resolve(runTask(taskNamed(tasks, task), input));
    } catch (error) {
      observer.reject(error);
    }
    return nothingToStop;
  };
}
