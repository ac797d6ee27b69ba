import type { Progress } from "../engine/work";
import { type Executor, nothingToStop } from "./executor";

interface Entry {
  readonly task: string;
  readonly input: unknown;
  latest?: Progress<unknown>;
  done?: { readonly output: unknown };
}

/** How far each task of one attempt came, so that a stopped run's estimate can be drawn up again on new settings. */
export class TaskLog {
  private readonly entries: Entry[] = [];

  recording(execute: Executor): Executor {
    return (task, input, observer) => {
      const entry: Entry = { task, input };
      this.entries.push(entry);
      return execute(task, input, {
        progress: (progress) => observer.progress((entry.latest = progress)),
        resolve: (output) => observer.resolve((entry.done = { output }).output),
        reject: (error) => observer.reject(error),
      });
    };
  }

  /** Computes nothing. Each task comes as far as it did, and `onUnknown` hears of one that was never asked for. */
  replaying(onUnknown: () => void): Executor {
    const known = new Map(this.entries.map((entry) => [entry.task + JSON.stringify(entry.input), entry]));
    return (task, input, observer) => {
      const entry = known.get(task + JSON.stringify(input));
      if (!entry) onUnknown();
      else if (entry.done) observer.resolve(entry.done.output);
      else if (entry.latest) observer.progress(entry.latest);
      return nothingToStop;
    };
  }
}
