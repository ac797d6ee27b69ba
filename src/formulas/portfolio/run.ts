// What the what-if functions share: the desk, how it is run, and a streamed list of scenarios.
import type { SetFigures } from "../../engine/portfolio/summary";
import type { Portfolio } from "../../engine/product/portfolio";
import type { Desk } from "../../engine/risk/desk";
import type { RunSettings } from "../../engine/risk/revalue";
import { scenariosCost, type Outcomes, type ScenarioRequest } from "../../engine/risk/scenarios";
import { standardError } from "../../engine/xva/sampling-error";
import type { Options } from "../arguments/options";
import { ownTermsOf } from "../credit";
import type { Cell, Context, Table } from "../formula";
import { checkCost } from "../method";
import { forPeak } from "../plan";
import { stream } from "../running";
import { simulationRequestOf } from "../simulation-plan";
import { scenariosTask } from "../tasks/portfolio";

export const LESS_WORK = "Use fewer paths, trades or scenarios.";
export const FIGURE_COLUMNS = ["Value", "CVA", "DVA", "FVA", "KVA", "XVA", "StdError"];

export function figureCells(figures?: SetFigures): Cell[] {
  if (!figures) return FIGURE_COLUMNS.map(() => "");
  const { value, cva, dva, fva, kva, xva, noise } = figures;
  return [value, cva, dva, fva, kva, xva, standardError(noise)];
}

export function deskOf(portfolio: Portfolio, options: Options): Desk {
  return { portfolio, terms: ownTermsOf(options) };
}

/** Those of CGMY.PORTFOLIO.XVA, so that a sheet makes today's run only once. */
export function settingsOf(portfolio: Portfolio, options: Options): RunSettings {
  return { simulation: simulationRequestOf(portfolio, options), levels: forPeak(options).levels };
}

/** Refuses work that could not finish, before any is done. */
export function checked(request: ScenarioRequest): ScenarioRequest {
  checkCost(scenariosCost(request), LESS_WORK);
  return request;
}

export function streamOutcomes(
  request: ScenarioRequest,
  tabulate: (outcomes: Outcomes) => Table,
  context: Context,
): Promise<Table> {
  const input = checked(request);
  return stream<Outcomes>(
    context,
    (onProgress) => context.run(scenariosTask, input, onProgress),
    (outcomes = input.scenarios.map(() => [])) => tabulate(outcomes),
  );
}
