import { comparisonCost } from "../../engine/portfolio/compare";
import { addFigures, type SetFigures } from "../../engine/portfolio/summary";
import { aged } from "../../engine/risk/ageing";
import type { Desk } from "../../engine/risk/desk";
import { CAUSES, explainStates, variantsAmong } from "../../engine/risk/explain";
import type { Earlier } from "../arguments/earlier";
import type { Options } from "../arguments/options";
import type { Context, Table } from "../formula";
import { checkCost } from "../method";
import { stream } from "../running";
import { explainTask } from "../tasks/portfolio";
import { deskOf, FIGURE_COLUMNS, figureCells, LESS_WORK, settingsOf } from "./run";

export const EXPLAIN_COLUMNS = ["Cause", ...FIGURE_COLUMNS];
export const EXPLAIN_ROWS = ["Earlier", ...CAUSES, "Now"];

function tabulate(totals: readonly (SetFigures | undefined)[] = []): Table {
  const changes = CAUSES.map((_, place) => {
    const [before, after] = totals.slice(place);
    return before && after && addFigures(after, before, -1);
  });
  const figures = [totals[0], ...changes, totals[CAUSES.length]];
  return [[...EXPLAIN_COLUMNS], ...EXPLAIN_ROWS.map((cause, row) => [cause, ...figureCells(figures[row])])];
}

export function streamExplain(then: Earlier, now: Desk, options: Options, context: Context): Promise<Table> {
  const [earlier, settings] = [deskOf(then.portfolio, then.options), settingsOf(now.portfolio, options)];
  const input = { earlier, aged: aged(earlier, then.years, then.unchanged, now), now, ...settings };
  const variants = variantsAmong(explainStates(input)).map(({ portfolio }) => portfolio);
  checkCost(comparisonCost({ portfolio: now.portfolio, variants, ...settings }), LESS_WORK);
  return stream(context, (onProgress) => context.run(explainTask, input, onProgress), tabulate);
}
