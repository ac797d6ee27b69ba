import { stockMoves } from "../../engine/portfolio/check/moves";
import { pairCorrelations } from "../../engine/portfolio/check/pairs";
import { plain, type TaskList } from "../task";

export const pairCorrelationsTask = plain("pairCorrelations", pairCorrelations);
export const stockMovesTask = plain("stockMoves", stockMoves);

export const CHECK_TASKS: TaskList = [pairCorrelationsTask, stockMovesTask];
