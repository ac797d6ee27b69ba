import { addFigures, type SetFigures } from "../../engine/portfolio/summary";
import type { Desk } from "../../engine/risk/desk";
import { portfolioGreeks, type Greek } from "../../engine/risk/portfolio-greeks";
import { totalOf } from "../../engine/risk/revalue";
import type { Outcomes } from "../../engine/risk/scenarios";
import { standardError } from "../../engine/xva/sampling-error";
import type { Options } from "../arguments/options";
import type { Cell, Context, Table } from "../formula";
import { settingsOf, streamOutcomes } from "./run";

export const RISK_COLUMNS = ["Risk", "Name", "XVA", "StdError"];
const PARTS = ["CVA", "DVA", "FVA", "KVA"];

export function streamGreeks(desk: Desk, options: Options, context: Context): Promise<Table> {
  const [{ portfolio }, isFull] = [desk, options.get("detail") === "full"];
  const columns = isFull ? [...RISK_COLUMNS, ...PARTS] : RISK_COLUMNS;
  const greeks = portfolioGreeks(portfolio, isFull);
  const shifts = [...new Set(greeks.flatMap(({ terms }) => terms.map(({ shift }) => shift)))];

  const figuresOf = ({ terms, counterparty }: Greek, outcomes: Outcomes): SetFigures | undefined => {
    let sum: SetFigures | undefined;
    for (const { shift, weight } of terms) {
      const changes = outcomes[shifts.indexOf(shift)].map((outcome) => outcome?.change);
      const change = counterparty === undefined ? totalOf(portfolio, changes) : changes[counterparty];
      if (!change) return undefined;
      sum = addFigures(sum ?? addFigures(change, change, -1), change, weight);
    }
    return sum;
  };
  const rowOf = (greek: Greek, outcomes: Outcomes): Cell[] => {
    const own = figuresOf(greek, outcomes);
    const cells = own ? [own.xva, standardError(own.noise), own.cva, own.dva, own.fva, own.kva] : columns.map(() => "");
    return [greek.risk, greek.name, ...cells].slice(0, columns.length);
  };
  return streamOutcomes(
    {
      desk,
      scenarios: shifts.map((shift) => ({ shifts: [shift] })),
      purpose: "derivatives",
      ...settingsOf(portfolio, options),
    },
    (outcomes) => [[...columns], ...greeks.map((greek) => rowOf(greek, outcomes))],
    context,
  );
}
