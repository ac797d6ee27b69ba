import { type Executor, taskNamed, type Tasks } from "./executor";
import { Job } from "./pool/job";
import { workOn } from "./pool/serve";

/** How long the calling thread works before Node's event loop has a turn. */
const SLICE_MS = 100;

/** Runs tasks on the calling thread, and pauses between parts, so that progress and cancellation get through. */
export function yieldingExecutor(tasks: Tasks): Executor {
  let busySince: number | undefined;
  /** Counted over all tasks, since a simulation is a chain of short ones. */
  function mustYield(): boolean {
    if (busySince !== undefined) return performance.now() - busySince > SLICE_MS;
    busySince = performance.now();
    setImmediate(() => (busySince = undefined));
    return false;
  }

  return (name, input, observer) => {
    const task = taskNamed(tasks, name);
    let isStopped = false;
    let nextPart: () => { output: unknown } | undefined = () => {
      const job = new Job(name, task, input, observer);
      const work = workOn(task, input);
      nextPart = () => {
        const part = job.take();
        return job.accept(part, work(part, undefined));
      };
      return nextPart();
    };
    const proceed = (): void => {
      try {
        while (!isStopped) {
          if (mustYield()) return void setImmediate(proceed);
          const done = nextPart();
          if (done) return observer.resolve(done.output);
        }
      } catch (error) {
        observer.reject(error);
      }
    };
    proceed();
    return () => void (isStopped = true);
  };
}
