import type { TaskList } from "../task";

export const SACCR_TASKS: TaskList = [];
