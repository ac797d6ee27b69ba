import { riskyTrade } from "../../engine/xva/risky";
import type { SpreadCurve } from "../../engine/market/credit";
import { InvalidInput } from "../../engine/errors";
import { barrierOption } from "../../engine/product/barrier";
import { BARRIER_TERMS } from "../arguments/barrier-terms";
import { EXPIRY, MARKET, SPOT, STRIKE, TRADE, TYPE } from "../arguments/common";
import { CREDIT_OPTIONS, OPTIONS } from "../arguments/option-arguments";
import type { Options } from "../arguments/options";
import { spreadOf } from "../credit";
import { define, type Definition } from "../define";
import { EXAMPLE_CREDIT, EXAMPLE_MARKET, EXAMPLE_TRADE } from "../examples";
import type { Cell } from "../formula";
import { claimToleranceOf, pricingOf } from "../method";
import { oneValue, rowsOf, tableOf } from "../result";
import { columnTable, labelledRows } from "../result-tables";
import { barrierPriceTask } from "../tasks/prices";
import { boundaryTask, priceTask, riskyValueTask } from "../tasks/trade";
import { pathDependence } from "../trade-plan";

const americanPrice = define({
  name: "CGMY.AMERICAN.PRICE",
  description: "The price of an American call or put, to 1e-5 of the strike, extrapolated from Bermudan prices.",
  arguments: { type: TYPE, spot: SPOT, strike: STRIKE, expiry: EXPIRY, market: MARKET, options: OPTIONS },
  result: oneValue("A price."),
  pace: "cancelable",
  example: `=CGMY.AMERICAN.PRICE("put", 40, 50, 1, ${EXAMPLE_MARKET})`,
  async body({ type, strike, expiry, market, options }, context) {
    const trade = { market, contract: { type, strike, dates: [expiry], american: true } };
    return options.get("quantity") * (await context.run(priceTask, { trade, ...pricingOf(options, 1) }));
  },
});

const bermudanPrice = define({
  name: "CGMY.BERMUDAN.PRICE",
  description: "The price of a Bermudan call or put.",
  arguments: { trade: TRADE, options: OPTIONS },
  result: oneValue("A price."),
  pace: "cancelable",
  example: `=CGMY.BERMUDAN.PRICE(${EXAMPLE_TRADE})`,
  async body({ trade, options }, context) {
    const input = { trade, ...pricingOf(options, trade.contract.dates.length) };
    return options.get("quantity") * (await context.run(priceTask, input));
  },
});

const barrierPrice = define({
  name: "CGMY.BARRIER.PRICE",
  description: "The price of a European or Bermudan call or put that a barrier starts or ends, to 1e-5 of the strike.",
  keywords: "knock-in knock-out rebate exotic",
  arguments: { trade: TRADE, terms: BARRIER_TERMS, options: OPTIONS },
  result: oneValue("A price."),
  pace: "cancelable",
  example: '=CGMY.BARRIER.PRICE("put", 100, 100, 1, 1, 4%, 2%, {1,5,10,0.5}, 80, "down-and-out", "daily")',
  async body({ trade: { market, contract }, terms, options }, context) {
    const input = { instrument: barrierOption(contract, terms), market, tolerance: claimToleranceOf(options) };
    return options.get("quantity") * (await context.run(barrierPriceTask, input));
  },
});

/** The spreads that a risky close-out discounts by. It has no place for terms that depend on the path or on us. */
function closeOutSpreads(options: Options): SpreadCurve[] {
  const { cause = options.get("firstToDefault") && "firstToDefault", off = "none" } = pathDependence(options) ?? {};
  if (cause) {
    throw new InvalidInput(
      `${cause} is set, but the risky value has no collateral, wrong-way risk or default of our own. Pass "${cause}=${off}" in options.`,
    );
  }
  return [spreadOf(options), options.require("fundingSpread")];
}

const boundary = define({
  name: "CGMY.BERMUDAN.BOUNDARY",
  description:
    "The spot at which exercising starts to pay, on each exercise date before expiry. With closeOut=risky it is that of CGMY.BERMUDAN.RISKY.",
  arguments: { trade: TRADE, options: OPTIONS },
  result: tableOf(
    ["Time", "Boundary", "FarBoundary"],
    "FarBoundary is the second edge that negative rates can give. A cell holds empty text where there is no edge.",
  ),
  pace: "cancelable",
  example: `=CGMY.BERMUDAN.BOUNDARY(${EXAMPLE_TRADE})`,
  charts: [{ title: "Exercise boundary", yTitle: "Spot" }],
  async body({ trade: given, options }, context) {
    const trade = options.get("closeOut") === "risky" ? riskyTrade(given, closeOutSpreads(options)) : given;
    const pricing = pricingOf(options, trade.contract.dates.length);
    const { times, near, far } = await context.run(boundaryTask, { trade, ...pricing });
    const cells = (edges: readonly (number | null)[]): Cell[] => edges.map((edge) => edge ?? "");
    return columnTable({ Time: times, Boundary: cells(near), FarBoundary: cells(far) });
  },
});

const RISKY_ROWS = ["Value", "RiskyValue", "XVA", "ExerciseGain"];

const risky = define({
  name: "CGMY.BERMUDAN.RISKY",
  description:
    "A Bermudan's value when a default closes it out at its risky value, so that credit and funding costs also change when it is exercised.",
  keywords: "close-out closeout nonlinear",
  arguments: { trade: TRADE, options: CREDIT_OPTIONS },
  result: rowsOf(
    RISKY_ROWS,
    "XVA is RiskyValue less Value. ExerciseGain is what the risk-free exercise rule would lose.",
  ),
  pace: "cancelable",
  example: `=CGMY.BERMUDAN.RISKY(${EXAMPLE_TRADE}, ${EXAMPLE_CREDIT})`,
  charts: [{ title: "Risky close-out", yTitle: "Adjustment", shows: /^(XVA|ExerciseGain)$/ }],
  async body({ trade, options }, context) {
    const quantity = options.get("quantity");
    const input = { trade, spreads: closeOutSpreads(options), ...pricingOf(options, trade.contract.dates.length) };
    const { value, riskyValue, exerciseGain } = await context.run(riskyValueTask, input);
    return labelledRows(RISKY_ROWS, {
      Value: quantity * value,
      RiskyValue: quantity * riskyValue,
      XVA: quantity * (riskyValue - value),
      ExerciseGain: quantity * exerciseGain,
    });
  },
});

export const PRICE_FUNCTIONS: readonly Definition[] = [americanPrice, bermudanPrice, barrierPrice, boundary, risky];
