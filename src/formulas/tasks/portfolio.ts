import { bumpSplit } from "../../engine/exposure/paths/bump-split";
import { marketRisk } from "../../engine/portfolio/greeks";
import { quotedProfiles } from "../../engine/portfolio/quote";
import { split, staged, type TaskList } from "../task";

export const quoteTask = staged("quotedProfiles", quotedProfiles);
export const marketRiskTask = staged("marketRisk", marketRisk);

export const PORTFOLIO_TASKS: TaskList = [quoteTask, marketRiskTask, split("bumpStage", bumpSplit)];
