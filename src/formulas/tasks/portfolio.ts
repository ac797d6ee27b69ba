import { explain } from "../../engine/risk/explain";
import { runScenarios } from "../../engine/risk/scenarios";
import { staged, type TaskList } from "../task";

export const scenariosTask = staged("scenarios", runScenarios);
export const explainTask = staged("explain", explain);

export const PORTFOLIO_TASKS: TaskList = [scenariosTask, explainTask];
