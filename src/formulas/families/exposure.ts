import { TRADE } from "../arguments/common";
import { CREDIT_OPTIONS, OPTIONS } from "../arguments/option-arguments";
import { PROFILE_CHART, SUMMARY_CHART } from "../charts";
import { define, type Definition } from "../define";
import { EXAMPLE_CREDIT, EXAMPLE_TRADE } from "../examples";
import { FOR_EXPECTATIONS, FOR_SUMMARY, forQuantiles } from "../plan";
import {
  aliveColumn,
  eeColumns,
  eneColumns,
  errorColumn,
  periodPfeColumns,
  pfeColumns,
  streamProfile,
  streamSummary,
  SUMMARY_RESULT,
} from "../profile-tables";
import { tableOf } from "../result";
import { planTrade } from "../trade-plan";

const FULL_DETAIL = "detail=full adds PeriodPFE columns, taken just before each exercise.";

const expectedExposure = define({
  name: "CGMY.BERMUDAN.EE",
  description: "The expected exposure of a Bermudan over its life, to chart or to pass to the XVA functions.",
  arguments: { trade: TRADE, options: OPTIONS },
  result: tableOf(
    ["Time", "EE", "DiscountedEE", "PeriodEE"],
    "EE is taken after that date's exercise; PeriodEE is discounted, and taken just before it.",
  ),
  pace: "streaming",
  example: `=CGMY.BERMUDAN.EE(${EXAMPLE_TRADE})`,
  charts: [{ title: "Expected exposure", yTitle: "Exposure", shows: /^(Discounted)?EE$/ }],
  body: ({ trade, options }, context) =>
    streamProfile(planTrade(trade, options, FOR_EXPECTATIONS), [eeColumns], context),
});

const potentialExposure = define({
  name: "CGMY.BERMUDAN.PFE",
  description: "The potential future exposure of a Bermudan: quantiles of its exposure, undiscounted.",
  arguments: { trade: TRADE, options: OPTIONS },
  result: tableOf(["Time", "PFE 97.5%", "PFE 2.5%"], `The option levels chooses other quantiles, and ${FULL_DETAIL}`),
  pace: "streaming",
  example: `=CGMY.BERMUDAN.PFE(${EXAMPLE_TRADE})`,
  charts: [{ title: "Potential future exposure", yTitle: "Exposure" }],
  body: ({ trade, options }, context) =>
    streamProfile(planTrade(trade, options, forQuantiles(options)), [pfeColumns, periodPfeColumns], context),
});

const exposure = define({
  name: "CGMY.BERMUDAN.EXPOSURE",
  description: "The whole exposure profile of a Bermudan: EE, PFE and the chance that it is not yet exercised.",
  arguments: { trade: TRADE, options: OPTIONS },
  result: tableOf(
    ["Time", "EE", "DiscountedEE", "PeriodEE", "PFE 97.5%", "PFE 2.5%", "Alive", "StdError"],
    `StdError is the standard error of DiscountedEE. Under collateral, the three ENE columns of CGMY.BOOK.EXPOSURE follow. ${FULL_DETAIL}`,
  ),
  pace: "streaming",
  example: `=CGMY.BERMUDAN.EXPOSURE(${EXAMPLE_TRADE}, "method=MC-FF; paths=20000")`,
  charts: [PROFILE_CHART],
  body({ trade, options }, context) {
    const plan = planTrade(trade, options, forQuantiles(options, true));
    // Collateral in excess is a liability, and XVA.TOTAL needs it to agree with the summary.
    return streamProfile(
      plan,
      [eeColumns, pfeColumns, aliveColumn, errorColumn, ...(plan.mayOwe ? [eneColumns] : []), periodPfeColumns],
      context,
    );
  },
});

const summary = define({
  name: "CGMY.BERMUDAN.XVA",
  description: "A Bermudan's value and its value adjustments. A cost is negative: AdjustedValue = Value + XVA.",
  arguments: { trade: TRADE, options: CREDIT_OPTIONS },
  result: SUMMARY_RESULT,
  pace: "streaming",
  example: `=CGMY.BERMUDAN.XVA(${EXAMPLE_TRADE}, ${EXAMPLE_CREDIT})`,
  charts: [SUMMARY_CHART],
  body: ({ trade, options }, context) => streamSummary(planTrade(trade, options, FOR_SUMMARY), options, context),
});

export const EXPOSURE_FUNCTIONS: readonly Definition[] = [expectedExposure, potentialExposure, exposure, summary];
