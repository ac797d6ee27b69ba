import type { SplitWithArrays } from "../../engine/stages";
import { runTask, type Task } from "../../formulas/task";
import { taskNamed, type Tasks } from "../executor";
import { toFailure } from "../failure";
import type { Reply, Request } from "./messages";

/** Steps are gathered into slices of at least this many milliseconds, so that messages cost next to nothing. */
const SLICE_MS = 25;

type Work = (part: number, payload: unknown) => Reply;

/** Does one part of a split task, one slice of a stepped one, or the whole of a plain one. */
export function workOn(task: Task<unknown, unknown>, input: unknown): Work {
  if (task.kind === "plain" || task.kind === "staged") return () => ({ kind: "output", output: runTask(task, input) });
  if (task.kind === "split") {
    let compute: ((part: number, payload: unknown) => unknown) | undefined;
    return (part, payload) => ({ kind: "output", output: (compute ??= task.split.prepare(input))(part, payload) });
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

function transferOf(task: Task<unknown, unknown>, message: Reply): ArrayBuffer[] {
  if (task.kind !== "split" || message.kind !== "output") return [];
  const { ownArrays } = task.split as Partial<SplitWithArrays<unknown, unknown, unknown>>;
  return (ownArrays?.(message.output) ?? [])
    .map(({ buffer }) => buffer as ArrayBuffer)
    .filter(({ byteLength }) => byteLength > 0);
}

/** The worker's side of the pool: gives the handler of its messages. */
export function serve(
  tasks: Tasks,
  reply: (message: Reply, transfer: ArrayBuffer[]) => void,
): (request: Request) => void {
  const jobs = new Map<number, { task: Task<unknown, unknown>; work: Work }>();
  return (request) => {
    if (request.kind === "open") {
      const task = taskNamed(tasks, request.task);
      jobs.set(request.job, { task, work: workOn(task, request.input) });
    } else if (request.kind === "close") jobs.delete(request.job);
    else {
      try {
        const { task, work } = jobs.get(request.job)!;
        const message = work(request.part, request.payload);
        reply(message, transferOf(task, message));
      } catch (error) {
        reply(toFailure(error), []);
      }
    }
  };
}
