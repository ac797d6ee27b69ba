import { InvalidInput } from "../../engine/errors";
import { adjustmentGreeks, baseAdjustment, GREEK_NAMES, type Greeks, type RiskRequest } from "../../engine/risk/greeks";
import { adjustments, type AdjustmentTerms } from "../../engine/xva/adjustments";
import { BASIS_POINT } from "../../engine/risk/factor";
import { shiftCredit, shiftFunding } from "../../engine/risk/shift-credit";
import type { Trade } from "../../engine/product/trade";
import { TRADE } from "../arguments/common";
import { CREDIT_OPTIONS, OPTIONS } from "../arguments/option-arguments";
import type { Options } from "../arguments/options";
import { termsOf } from "../credit";
import { pillarLabels } from "../credit-curves";
import { define, type Definition } from "../define";
import { EXAMPLE_CREDIT, EXAMPLE_TRADE } from "../examples";
import type { Table } from "../formula";
import { pricingOf } from "../method";
import { rowsOf } from "../result";
import { exposureStencilsTask, priceGreeksTask } from "../tasks/trade";
import { pathDependence } from "../trade-plan";

const VEGA = "detail=full adds Vega at the end, per unit of at-the-money volatility at expiry.";

function riskRequest(trade: Trade, options: Options): RiskRequest {
  return { trade, vega: options.get("detail") === "full", ...pricingOf(options, trade.contract.dates.length) };
}

/** Vega comes last, so that every other row keeps its place. */
function greekRows(greeks: Greeks, { vega }: RiskRequest, quantity: number, more: Table = []): Table {
  const rows = GREEK_NAMES.map((name) => [name, quantity * greeks[name]]);
  return [...rows, ...more, ...(vega ? [["Vega", quantity * greeks.Vega]] : [])];
}

const greeks = define({
  name: "CGMY.BERMUDAN.GREEKS",
  description: "The derivatives of a Bermudan's price, per unit of each input and per year, free of sampling noise.",
  arguments: { trade: TRADE, options: OPTIONS },
  result: rowsOf(GREEK_NAMES, VEGA),
  pace: "cancelable",
  example: `=CGMY.BERMUDAN.GREEKS(${EXAMPLE_TRADE})`,
  charts: [{ title: "Greeks of the price", yTitle: "Derivative" }],
  async body({ trade, options }, context) {
    const request = riskRequest(trade, options);
    return greekRows(await context.run(priceGreeksTask, request), request, options.get("quantity"));
  },
});

function refuseSimulation(options: Options): void {
  const dependence = pathDependence(options);
  if (!dependence) return;
  const { cause, feature, off } = dependence;
  throw new InvalidInput(
    `${cause} is set, but ${feature} needs simulation. Pass "${cause}=${off}" in options, or use CGMY.PORTFOLIO.GREEKS.`,
  );
}

/** The change in XVA for one basis point more: on each whole curve, then on each pillar of the credit curve. */
function spreadRisk(xvaOn: (terms: AdjustmentTerms) => number, terms: AdjustmentTerms): Table {
  const base = xvaOn(terms);
  const change = (bumped: Partial<AdjustmentTerms>): number => xvaOn({ ...terms, ...bumped }) - base;
  const cs01 = (pillar?: number): number =>
    change({
      counterparty: shiftCredit(terms.counterparty, [{ kind: "spread", pillar, size: BASIS_POINT }], "spread"),
    });
  return [
    ["CS01", cs01()],
    ["FS01", change({ funding: shiftFunding(terms.funding, [{ kind: "funding", size: BASIS_POINT }]) })],
    ...pillarLabels(terms.counterparty).map((label, pillar) => [`CS01 ${label}`, cs01(pillar)]),
  ];
}

const xvaGreeks = define({
  name: "CGMY.BERMUDAN.XVA.GREEKS",
  description:
    "The derivatives of a Bermudan's XVA, and its change for one more basis point of spread. It never simulates, so it refuses collateral and wrong-way risk.",
  arguments: { trade: TRADE, options: CREDIT_OPTIONS },
  result: rowsOf([...GREEK_NAMES, "CS01", "FS01"], `A spread curve adds a CS01 for each pillar, and ${VEGA}`),
  pace: "cancelable",
  example: `=CGMY.BERMUDAN.XVA.GREEKS(${EXAMPLE_TRADE}, ${EXAMPLE_CREDIT})`,
  charts: [{ title: "Greeks of XVA", yTitle: "Derivative" }],
  async body({ trade, options }, context) {
    refuseSimulation(options);
    const [terms, quantity, points] = [termsOf(options, false), options.get("quantity"), options.get("points")];
    const request = riskRequest(trade, options);
    const stencils = await context.run(exposureStencilsTask, request);
    const greeks = adjustmentGreeks(stencils, points, (exposure) => adjustments(exposure, terms).xva);
    const xvaOn = (bumped: AdjustmentTerms): number =>
      quantity * baseAdjustment(stencils, points, (exposure) => adjustments(exposure, bumped).xva);
    return greekRows(greeks, request, quantity, spreadRisk(xvaOn, terms));
  },
});

export const GREEK_FUNCTIONS: readonly Definition[] = [greeks, xvaGreeks];
