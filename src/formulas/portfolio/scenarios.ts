import { totalOf } from "../../engine/risk/revalue";
import type { Desk } from "../../engine/risk/desk";
import type { Outcome } from "../../engine/risk/scenarios";
import type { Options } from "../arguments/options";
import type { Cell, Context, Table } from "../formula";
import { checkResultSize } from "../limits";
import type { NamedScenario } from "../tables/scenarios";
import { FIGURE_COLUMNS, figureCells, settingsOf, streamOutcomes } from "./run";

export const SCENARIO_COLUMNS = ["Scenario", "Counterparty", ...FIGURE_COLUMNS, "PeakPFE", "Loss"];

export function streamStress(
  named: readonly NamedScenario[],
  desk: Desk,
  options: Options,
  context: Context,
): Promise<Table> {
  const { portfolio } = desk;
  const { counterparties } = portfolio;
  checkResultSize("scenarios", named.length * (counterparties.length + 1), SCENARIO_COLUMNS.length);
  const rowsOf = (label: Cell, outcomes: readonly (Outcome | undefined)[]): Table => {
    const losses = outcomes.map(
      (outcome, place) => outcome && counterparties[place].credit.lgd * outcome.after.uncovered,
    );
    const total = totalOf(
      portfolio,
      outcomes.map((outcome) => outcome?.change),
    );
    return [
      ...counterparties.map(({ name }, place) => {
        const change = outcomes[place]?.change;
        return [label, name, ...figureCells(change), change?.peakPfe ?? "", losses[place] ?? ""];
      }),
      // Each name peaks at its own time, so their peaks have no sum.
      [label, "Total", ...figureCells(total), "", total ? losses.reduce((sum: number, loss = 0) => sum + loss, 0) : ""],
    ];
  };
  const scenarios = named.map(({ shifts }) => ({ shifts }));
  return streamOutcomes(
    { desk, scenarios, purpose: "shock", ...settingsOf(portfolio, options) },
    (outcomes) => [[...SCENARIO_COLUMNS], ...named.flatMap(({ label }, place) => rowsOf(label, outcomes[place]))],
    context,
  );
}
