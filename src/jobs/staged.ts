import { createMemory } from "../engine/memory";
import type { Stage, Stages } from "../engine/stages";
import { type Executor, nothingToStop, type Observer, taskNamed, type Tasks } from "./executor";

/** A stage reports for itself only once it has run a while, so the end of one is reported if this long has passed. */
const REPORT_MS = 400;
const LONG_SECONDS = 0.25;

export interface StagingOptions {
  /** Whether value tables and kept paths outlast a task, so that a quote can follow a run. The default is true. */
  readonly remembers?: boolean;
  /** For a stage that is long, however few its parts. */
  readonly executeLong?: Executor;
}

/** Takes staged tasks through their stages, each of which `execute` runs as a task of its own. */
export function stagedExecutor(
  tasks: Tasks,
  execute: Executor,
  { remembers = true, executeLong = execute }: StagingOptions = {},
): Executor {
  const memory = createMemory();
  const names = new Map(
    Object.keys(tasks).flatMap((name) => {
      const task = taskNamed(tasks, name);
      return task.kind === "split" ? [[task.source, name] as const] : [];
    }),
  );

  function follow(stages: Stages<unknown>, observer: Observer): () => void {
    let current: { stop: () => void } | undefined;
    let [isStopped, reportedAt] = [false, performance.now()];
    const report = (stage: Stage<unknown>, fraction: number, partial: unknown): void => {
      reportedAt = performance.now();
      observer.progress(stage.progress({ fraction, partial }));
    };
    const advance = (result?: unknown): void => {
      let step: ReturnType<typeof stages.next>;
      try {
        step = stages.next(result);
      } catch (error) {
        return observer.reject(error);
      }
      if (step.done) return observer.resolve(step.value);
      const [stage, running] = [step.value, (current = { stop: nothingToStop })];
      const isLong = stage.seconds > LONG_SECONDS && stage.split.parts(stage.input) > 1;
      running.stop = (isLong ? executeLong : execute)(names.get(stage.split) as string, stage.input, {
        progress: ({ fraction, partial }) => report(stage, fraction, partial),
        reject: (error) => observer.reject(error),
        resolve: (output) => {
          if (performance.now() - reportedAt > REPORT_MS) report(stage, 1, output);
          if (!isStopped) advance(output);
        },
      });
    };
    advance();
    return () => {
      isStopped = true;
      current?.stop();
    };
  }

  return (name, input, observer) => {
    const task = taskNamed(tasks, name);
    if (task?.kind !== "staged") return execute(name, input, observer);
    return follow(task.run(input, remembers ? memory : createMemory()), observer);
  };
}
