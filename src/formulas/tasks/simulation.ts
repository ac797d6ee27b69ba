import { allocationSplit } from "../../engine/portfolio/allocation-split";
import { pilotSplit } from "../../engine/exposure/paths/pilot";
import { profileSplit } from "../../engine/exposure/paths/profile-split";
import { allocations } from "../../engine/portfolio/allocation";
import { capitalSplit } from "../../engine/portfolio/capital-split";
import { preparationSplit } from "../../engine/portfolio/preparation";
import { simulatedProfiles } from "../../engine/portfolio/profiles";
import { simulatedPaths } from "../../engine/simulation/paths";
import { split, staged, type TaskList } from "../task";

export const profilesTask = staged("simulatedProfiles", simulatedProfiles);
export const allocationsTask = staged("allocations", allocations);
export const pathsTask = split("paths", simulatedPaths);

const STAGES = [
  split("preparationStage", preparationSplit),
  split("pilotStage", pilotSplit),
  split("profileStage", profileSplit),
  split("capitalStage", capitalSplit),
  split("allocationStage", allocationSplit),
];

export const SIMULATION_TASKS: TaskList = [profilesTask, allocationsTask, pathsTask, ...STAGES];
