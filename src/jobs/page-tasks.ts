import { kernelStatus } from "../engine/numerics/kernels";
import { plain } from "../formulas/task";
import { TASKS } from "../formulas/tasks";

export const kernelStatusTask = plain("kernelStatus", kernelStatus);

/** The formulas' tasks, and one that the self-test asks of a worker. */
export const PAGE_TASKS = { ...TASKS, [kernelStatusTask.name]: kernelStatusTask };
