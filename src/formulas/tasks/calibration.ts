import { fitModel, fitSurface } from "../../engine/calibration/calibrate";
import { compareQuotes } from "../../engine/calibration/comparison";
import type { FitInput, FittedProcess } from "../../engine/calibration/fit";
import { impliedForwards } from "../../engine/calibration/forwards";
import { stepped, type TaskList } from "../task";

export const calibrationTask = stepped<FitInput, FittedProcess | undefined>("calibration", fitModel);
export const surfaceTask = stepped<FitInput, FittedProcess | undefined>("surface", fitSurface);
export const forwardsTask = stepped("forwards", impliedForwards);
export const comparisonTask = stepped("comparison", compareQuotes);

export const CALIBRATION_TASKS: TaskList = [calibrationTask, surfaceTask, forwardsTask, comparisonTask];
