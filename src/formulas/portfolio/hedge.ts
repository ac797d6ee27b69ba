import type { Desk } from "../../engine/risk/desk";
import { BASIS_POINT } from "../../engine/risk/factor";
import { hedgeNotionals } from "../../engine/risk/hedge";
import type { Outcomes } from "../../engine/risk/scenarios";
import { standardError } from "../../engine/xva/sampling-error";
import { BENCHMARK_YEARS, pillarTimes } from "../../engine/market/credit-quotes";
import type { Options } from "../arguments/options";
import { tenorLabel } from "../cells/time";
import { pillarLabels } from "../credit-curves";
import type { Context, Table } from "../formula";
import { checkResultSize } from "../limits";
import { settingsOf, streamOutcomes } from "./run";

export const HEDGE_COLUMNS = ["Counterparty", "Tenor", "CS01", "Notional"];

export function streamHedge(desk: Desk, options: Options, context: Context): Promise<Table> {
  const { portfolio } = desk;
  const { counterparties, rate } = portfolio;
  const columns = options.get("detail") === "full" ? [...HEDGE_COLUMNS, "StdError"] : HEDGE_COLUMNS;
  const tenors = counterparties.map(({ credit }) =>
    pillarTimes(credit)[0] === 0 ? [tenorLabel(BENCHMARK_YEARS)] : pillarLabels(credit),
  );
  checkResultSize("counterparties", tenors.flat().length, columns.length);

  // Nothing nets across counterparties, so one scenario moves the same pillar of them all.
  const scenarios = Array.from({ length: Math.max(...tenors.map(({ length }) => length)) }, (_, pillar) => ({
    shifts: [{ kind: "spread", pillar, size: BASIS_POINT } as const],
  }));
  const rowsOf = (place: number, outcomes: Outcomes): Table => {
    const { name, credit } = counterparties[place];
    const changes = tenors[place].flatMap((_, pillar) => outcomes[pillar][place]?.change ?? []);
    const isKnown = changes.length === tenors[place].length;
    const notionals =
      isKnown &&
      hedgeNotionals(
        credit,
        changes.map(({ xva }) => xva),
        rate,
        options.today(),
      );
    return tenors[place].map((tenor, pillar) => {
      const cells = notionals
        ? [changes[pillar].xva, notionals[pillar], standardError(changes[pillar].noise)]
        : ["", "", ""];
      return [name, tenor, ...cells].slice(0, columns.length);
    });
  };
  return streamOutcomes(
    { desk, scenarios, ...settingsOf(portfolio, options) },
    (outcomes) => [[...columns], ...counterparties.flatMap((_, place) => rowsOf(place, outcomes))],
    context,
  );
}
