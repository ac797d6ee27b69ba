// All that a worker loads, so these files import the engine and neither readers nor help.
import type { Task } from "../task";
import { CALIBRATION_TASKS } from "./calibration";
import { CHECK_TASKS } from "./check";
import { EUROPEAN_TASKS } from "./european";
import { PORTFOLIO_TASKS } from "./portfolio";
import { PRICE_TASKS } from "./prices";
import { SIMULATION_TASKS } from "./simulation";
import { TRADE_TASKS } from "./trade";

const ALL = [
  CHECK_TASKS,
  EUROPEAN_TASKS,
  CALIBRATION_TASKS,
  TRADE_TASKS,
  SIMULATION_TASKS,
  PORTFOLIO_TASKS,
  PRICE_TASKS,
].flat();

/** All the heavy work of the formulas, by name. */
export const TASKS: Readonly<Record<string, Task<never, unknown>>> = Object.fromEntries(
  ALL.map((task) => [task.name, task]),
);
