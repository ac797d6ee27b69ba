import * as xva from "../../engine/xva/adjustments";
import { capitalProfile, effectiveEpe } from "../../engine/xva/capital";
import { expectedLoss, lossWeights } from "../../engine/xva/weights";
import type { Options } from "../arguments/options";
import { defaultProbabilities, survival, type Credit } from "../../engine/market/credit";
import { mapped, matrix, type Argument } from "../argument";
import { CREDIT_OPTIONS, OPTIONS, optionsWith } from "../arguments/option-arguments";
import {
  readCapital,
  readLiabilities,
  readProfile,
  readTimes,
  readTwoSidedProfile,
  readUndiscounted,
} from "../arguments/profile";
import { counterpartyOf, onProfile, ownCreditOf, ownRiskOf, riskWeightsOf, termsOf } from "../credit";
import { define, type Definition } from "../define";
import { EXAMPLE_CREDIT } from "../examples";
import { oneValue, tableOf } from "../result";
import { columnTable } from "../result-tables";

const PROFILE = matrix(
  "profile",
  "A table from one of the exposure functions, or two columns of time and discounted expected exposure.",
  (cell, call) => readProfile(cell, call.options.reading),
);

/** For the adjustments that also rest on the negative side. A table that has lost it is refused. */
const TWO_SIDED_PROFILE: typeof PROFILE = {
  parameters: PROFILE.parameters,
  read: (call) => readTwoSidedProfile(call.cell("profile"), call.options.reading),
};

/** These functions have no rate, so a curve of CDS quotes is stripped on the profile's discount factors. */
function discounted(
  options: Argument<Options>,
  profile: Argument<Parameters<typeof onProfile>[1]> = PROFILE,
): Argument<Options> {
  return mapped(options, (given, call) => onProfile(given, call.read(profile)));
}

const INDEPENDENT = "It assumes that default and exposure are independent, so wrongWay does not apply.";
const EXAMPLE_PROFILE = "{0,10;0.5,8;1,5}";

/** Under firstToDefault, we ourselves if we have a spread: our default ends the trade too. */
function ourselves(options: Options): Credit[] {
  const own = options.get("firstToDefault") ? ownRiskOf(options) : undefined;
  return own ? [own] : [];
}

function counterparty(options: Options): Credit[] {
  return options.get("firstToDefault") ? [counterpartyOf(options)] : [];
}

const pd = define({
  name: "XVA.PD",
  description: "The survival and default probabilities that a credit spread implies.",
  arguments: {
    times: matrix("times", "Years, tenors or dates, in a row or a column.", (cell, call) =>
      readTimes(cell, call.options.reading),
    ),
    options: optionsWith("spread", "lgd"),
  },
  result: tableOf(["Time", "Survival", "PD"], "PD is the probability of default since the row before."),
  pace: "quick",
  example: '=XVA.PD({1;2;5}, "1Y:80bp 5Y:140bp", 60%)',
  charts: [
    { title: "Survival", yTitle: "Probability", shows: /^Survival$/ },
    { title: "Default in each period", yTitle: "Probability", shows: /^PD$/ },
  ],
  body({ times, options }) {
    const credit = counterpartyOf(options);
    return columnTable({ Time: times, Survival: survival(credit, times), PD: defaultProbabilities(credit, times) });
  },
});

const cva = define({
  name: "XVA.CVA",
  description: `The credit value adjustment of a profile, negative as a cost. ${INDEPENDENT}`,
  arguments: { profile: PROFILE, options: discounted(optionsWith("spread", "lgd")) },
  result: oneValue("The CVA."),
  pace: "quick",
  example: `=XVA.CVA(${EXAMPLE_PROFILE}, "100bp", 60%)`,
  body: ({ profile, options }) =>
    -expectedLoss(
      lossWeights(profile.times, counterpartyOf(options), ourselves(options), options.get("rule")),
      profile.positive,
    ),
});

const LIABILITIES = matrix(
  "profile",
  "A table from CGMY.BOOK.EXPOSURE, or two columns of time and discounted negative exposure, as positive amounts.",
  (cell, call) => readLiabilities(cell, call.options.reading),
);

const dva = define({
  name: "XVA.DVA",
  description: `The debit value adjustment of a profile's negative exposure, positive as a benefit. ${INDEPENDENT}`,
  arguments: {
    profile: LIABILITIES,
    options: discounted(optionsWith("ownSpread", "ownLgd"), LIABILITIES),
  },
  result: oneValue("The DVA."),
  pace: "quick",
  example: '=XVA.DVA({"Time","DiscountedEE","DiscountedENE";0,0,4;0.5,1,5;1,2,6}, "80bp", 60%)',
  body: ({ profile, options }) =>
    expectedLoss(
      lossWeights(profile.times, ownCreditOf(options), counterparty(options), options.get("rule")),
      profile.negative,
    ),
});

const fva = define({
  name: "XVA.FVA",
  description: `The funding value adjustment of a profile: the cost of its positive side less the benefit of its negative side. ${INDEPENDENT}`,
  arguments: { profile: TWO_SIDED_PROFILE, options: discounted(optionsWith("fundingSpread"), TWO_SIDED_PROFILE) },
  result: oneValue("The FVA, negative as a cost."),
  pace: "quick",
  example: `=XVA.FVA(${EXAMPLE_PROFILE}, "50bp")`,
  body({ profile, options }) {
    const parties = [...counterparty(options), ...ourselves(options)];
    return xva.fva(
      xva.fundingWeights(profile.times, options.require("fundingSpread"), parties, options.get("rule")),
      profile,
    );
  },
});

const kva = define({
  name: "XVA.KVA",
  description: `The cost of holding capital for as long as the counterparty survives, negative as a cost. ${INDEPENDENT}`,
  arguments: {
    capital: matrix(
      "capital",
      "The table from XVA.CAPITAL, or two columns of time and discounted capital.",
      (cell, call) => readCapital(cell, call.options.reading),
    ),
    options: optionsWith("costOfCapital", "spread", "lgd"),
  },
  result: oneValue("The KVA."),
  pace: "quick",
  example: '=XVA.KVA({0,1.5;0.5,1.2;1,0.7}, 10%, "100bp", 60%)',
  body: ({ capital, options }) =>
    xva.kva(...capital, options.require("costOfCapital"), [counterpartyOf(options), ...ourselves(options)]),
});

const total = define({
  name: "XVA.TOTAL",
  description: `CVA + DVA + FVA + KVA of a profile. DVA and KVA are 0 until their options are set. ${INDEPENDENT}`,
  arguments: { profile: TWO_SIDED_PROFILE, options: discounted(CREDIT_OPTIONS, TWO_SIDED_PROFILE) },
  result: oneValue("The XVA."),
  pace: "quick",
  example: `=XVA.TOTAL(${EXAMPLE_PROFILE}, ${EXAMPLE_CREDIT})`,
  body({ profile, options }) {
    const mayOwe = [profile.negative?.discounted, profile.negative?.period].some((amounts) =>
      amounts?.some((amount) => amount > 0),
    );
    return xva.adjustments(profile, termsOf(options, mayOwe)).xva;
  },
});

const eepe = define({
  name: "XVA.EEPE",
  description: "Basel's effective expected positive exposure: the first year's average of the running maximum of EE.",
  arguments: {
    profile: matrix("profile", "A table with an EE column, or two columns of time and undiscounted EE.", (cell, call) =>
      readUndiscounted(cell, call.options.reading),
    ),
  },
  result: oneValue("The effective EPE."),
  pace: "quick",
  example: "=XVA.EEPE({0,4;0.5,8;1,5})",
  body: ({ profile: { times, ee, periodEe, year } }) =>
    effectiveEpe({ times, discounts: times.map(() => 1), positive: { discounted: ee, period: periodEe } }, year),
});

const capital = define({
  name: "XVA.CAPITAL",
  description: "Regulatory capital against default and CVA risk on each date, projected from today's profile.",
  arguments: { profile: PROFILE, options: OPTIONS },
  result: tableOf(
    ["Time", "EAD", "CCR", "CVA", "Capital", "DiscountedCapital"],
    "Where the profile has PeriodEE, a row an instant before each exercise shows the peak.",
  ),
  pace: "quick",
  example: '=XVA.CAPITAL({"Time","EE","DiscountedEE";0,10,10;0.5,8.2,8;1,5.25,5}, "riskWeight=50%")',
  charts: [
    { title: "Capital", yTitle: "Capital", shows: /^(CCR|CVA|Capital)$/ },
    { title: "Exposure at default", yTitle: "EAD", shows: /^EAD$/ },
  ],
  body({ profile: exposure, options }) {
    if (options.get("capital") === "saccr") xva.refuseStandardised();
    const figures = capitalProfile(exposure, riskWeightsOf(options));
    return columnTable({
      Time: figures.times,
      EAD: figures.ead,
      CCR: figures.ccr,
      CVA: figures.cva,
      Capital: figures.capital,
      DiscountedCapital: figures.discounted,
    });
  },
});

export const XVA_FUNCTIONS: readonly Definition[] = [pd, cva, dva, fva, kva, total, eepe, capital];
