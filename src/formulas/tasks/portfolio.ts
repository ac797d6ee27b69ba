import type { TaskList } from "../task";

export const PORTFOLIO_TASKS: TaskList = [];
