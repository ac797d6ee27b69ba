import type { SetProfile } from "../engine/exposure/paths/set-profile";
import { xvaGradient } from "../engine/portfolio/gradient";
import { addEstimates, GREEKS_EFFORT, NO_RISK, type Estimate, type MarketRisk } from "../engine/portfolio/greeks";
import type { Simulation } from "../engine/portfolio/simulation";
import { figuresOf } from "../engine/portfolio/summary";
import { standardError } from "../engine/xva/sampling-error";
import type { Portfolio } from "../engine/product/portfolio";
import type { AdjustmentTerms } from "../engine/xva/adjustments";
import { survival, type Credit } from "../engine/market/credit";
import { BASIS_POINT } from "../engine/risk/factor";
import { shiftCredit, shiftFunding } from "../engine/risk/shift-credit";
import type { Options } from "./arguments/options";
import type { Cell, Context, Table } from "./formula";
import { inNameOrder, partyTerms, runOf } from "./portfolio-tables";
import { showProgress } from "./running";
import { checkedCost, layOutBy } from "./simulation-plan";
import { marketRiskTask } from "./tasks/portfolio";
import { profilesTask } from "./tasks/simulation";

export const RISK_COLUMNS = ["Risk", "Name", "XVA", "StdError"];
/** About the part of the work that the portfolio's own run takes. */
const BASE_SHARE = 0.2;

interface SpreadRisk {
  readonly credit: readonly Estimate[];
  readonly funding: Estimate;
}

/** Under wrong-way risk the hazard is fitted to the curve, so a set is run again on the shifted one. */
function onShiftedCredit(simulation: Simulation, shifted: readonly Credit[]): Simulation {
  const sets = simulation.sets.flatMap(({ wrongWay, ...set }, place) =>
    wrongWay ? [{ ...set, wrongWay: { ...wrongWay, survival: survival(shifted[place], set.rows) } }] : [],
  );
  return { ...simulation, sets };
}

/** Streams the portfolio's Greeks. */
export async function streamRisk(portfolio: Portfolio, options: Options, context: Context): Promise<Table> {
  const { rate, underlyings, counterparties } = portfolio;
  const { simulation, stockOf } = layOutBy(portfolio, options, "portfolio", false);
  const [terms, order] = [partyTerms(portfolio, options), inNameOrder(counterparties)];
  const shifted = counterparties.map(({ name, credit }) =>
    shiftCredit(credit, [{ kind: "spread", size: BASIS_POINT }], name),
  );
  checkedCost(simulation, GREEKS_EFFORT);

  const tabulate = (spreads?: SpreadRisk, market?: MarketRisk): Table => {
    const row = (risk: string, name: string, estimate?: Estimate): Cell[] =>
      estimate ? [risk, name, estimate.value, standardError(estimate.noise)] : [risk, name, "", ""];
    return [
      [...RISK_COLUMNS],
      ...underlyings.flatMap(({ name }, place) => [
        row("Delta", name, market?.delta[stockOf[place]]),
        row("Vega", name, market?.vega[stockOf[place]]),
      ]),
      ...counterparties.map(({ name }, place) => row("CS01", name, spreads?.credit[place])),
      row("Rho", "", market?.rho),
      row("FS01", "", spreads?.funding),
    ];
  };
  showProgress(context, 0, tabulate);

  const base = await context.run(profilesTask, runOf(simulation, options), ({ fraction }) =>
    showProgress(context, BASE_SHARE * fraction, tabulate),
  );
  const profiles = base.profiles as readonly SetProfile[];
  const refit = {
    simulation: onShiftedCredit(simulation, shifted),
    levels: [],
    periodLevels: [],
    alive: false,
    mayQuote: false,
  };
  const refitted = refit.simulation.sets.length > 0 ? [...(await context.run(profilesTask, refit)).profiles] : [];

  const xva = (profile: SetProfile, own: AdjustmentTerms): Estimate => {
    const { xva: value, noise } = figuresOf(profile, rate, own);
    return { value, noise };
  };
  const changes = profiles.map((profile, place) => {
    const [own, before] = [terms[place], xva(profile, terms[place])];
    const moved = simulation.sets[place].wrongWay ? (refitted.shift() as SetProfile) : profile;
    return {
      credit: addEstimates(xva(moved, { ...own, counterparty: shifted[place] }), before, -1),
      funding: addEstimates(
        xva(profile, { ...own, funding: shiftFunding(own.funding, [{ kind: "funding", size: BASIS_POINT }]) }),
        before,
        -1,
      ),
    };
  });
  const spreads = {
    credit: changes.map(({ credit }) => credit),
    funding: order.reduce((sum, place) => addEstimates(sum, changes[place].funding), NO_RISK),
  };

  const input = {
    simulation: { ...simulation, sets: order.map((place) => simulation.sets[place]) },
    terms: order.map((place) => terms[place]),
    weights: order.map((place) => xvaGradient(profiles[place], rate, terms[place])),
  };
  const market = await context.run(marketRiskTask, input, ({ fraction, partial }) =>
    showProgress(context, BASE_SHARE + (1 - BASE_SHARE) * fraction, () => tabulate(spreads, partial)),
  );
  return tabulate(spreads, market);
}
