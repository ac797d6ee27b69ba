import type { Task } from "../../formulas/task";
import { taskNamed, type Tasks } from "../executor";
import { toFailure } from "../failure";
import type { Reply, Request } from "./messages";

/** Steps are gathered into slices of at least this many milliseconds, so that messages cost next to nothing. */
const SLICE_MS = 25;

/** Does one part of a split task, one slice of a stepped one, or the whole of a plain one. */
function workOn(task: Task<unknown, unknown>, input: unknown): (part: number) => Reply {
  if (task.kind === "plain") return () => ({ kind: "output", output: task.run(input) });
  if (task.kind === "split") {
    let compute: ((part: number) => unknown) | undefined;
    return (part) => ({ kind: "output", output: (compute ??= task.split.prepare(input))(part) });
  }
  let steps: ReturnType<typeof task.run> | undefined;
  return () => {
    const deadline = performance.now() + SLICE_MS;
    for (;;) {
      const step = (steps ??= task.run(input)).next();
      if (step.done) return { kind: "output", output: step.value };
      if (performance.now() >= deadline) return { kind: "progress", progress: step.value };
    }
  };
}

/** The worker's side of the pool: gives the handler of its messages. */
export function serve(tasks: Tasks, reply: (message: Reply) => void): (request: Request) => void {
  const jobs = new Map<number, (part: number) => Reply>();
  return (request) => {
    if (request.kind === "open") jobs.set(request.job, workOn(taskNamed(tasks, request.task), request.input));
    else if (request.kind === "close") jobs.delete(request.job);
    else {
      try {
        reply(jobs.get(request.job)!(request.part));
      } catch (error) {
        reply(toFailure(error));
      }
    }
  };
}
