import { bookAllocation } from "../../engine/exposure/allocation";
import { simulatedProfile } from "../../engine/exposure/simulated";
import { simulatedPaths } from "../../engine/simulation/paths";
import { split, type TaskList } from "../task";

export const simulatedProfileTask = split("simulatedProfile", simulatedProfile);
export const allocationTask = split("allocation", bookAllocation);
export const pathsTask = split("paths", simulatedPaths);

export const SIMULATION_TASKS: TaskList = [simulatedProfileTask, allocationTask, pathsTask];
