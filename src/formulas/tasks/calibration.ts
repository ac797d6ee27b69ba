import { calibrate } from "../../engine/calibration/calibrate";
import { stepped, type TaskList } from "../task";

export const calibrationTask = stepped("calibration", calibrate);

export const CALIBRATION_TASKS: TaskList = [calibrationTask];
