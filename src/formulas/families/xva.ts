import * as xva from "../../engine/xva/adjustments";
import { capitalProfile, effectiveEpe } from "../../engine/xva/capital";
import { defaultProbabilities, survival } from "../../engine/xva/curve";
import { counterpartyOf, ownCreditOf, riskWeightsOf, termsOf } from "../credit";
import type { Formula } from "../formula";
import { Options } from "../arguments/options";
import { readCapital, readExpectedExposure, readLiabilities, readProfile, readTimes } from "../arguments/profile";
import { columnTable } from "../tables";

export const pd: Formula = async ([given, spread, lgd, rest], { settings }) => {
  const options = Options.read(rest, settings).withArguments({ spread, lgd });
  const times = readTimes(given, options.today);
  const credit = counterpartyOf(options);
  return columnTable({ Time: times, Survival: survival(credit, times), PD: defaultProbabilities(credit, times) });
};

export const cva: Formula = async ([profile, spread, lgd, rest], { settings }) => {
  const options = Options.read(rest, settings).withArguments({ spread, lgd });
  return xva.cva(readProfile(profile, options.today), counterpartyOf(options), options.get("rule"));
};

export const dva: Formula = async ([profile, ownSpread, ownLgd, rest], { settings }) => {
  const options = Options.read(rest, settings).withArguments({ ownSpread, ownLgd });
  return xva.dva(readLiabilities(profile, options.today), ownCreditOf(options), options.get("rule"));
};

export const fva: Formula = async ([profile, fundingSpread, rest], { settings }) => {
  const options = Options.read(rest, settings).withArguments({ fundingSpread });
  return xva.fva(readProfile(profile, options.today), options.require("fundingSpread"), options.get("rule"));
};

export const kva: Formula = async ([capital, costOfCapital, spread, lgd, rest], { settings }) => {
  const options = Options.read(rest, settings).withArguments({ costOfCapital, spread, lgd });
  return xva.kva(...readCapital(capital, options.today), options.require("costOfCapital"), counterpartyOf(options));
};

export const total: Formula = async ([profile, ...credit], { settings }) => {
  const options = Options.withCredit(credit, settings);
  const exposure = readProfile(profile, options.today);
  return xva.adjustments(exposure, termsOf(options, exposure.negative?.period.some((amount) => amount > 0) ?? false))
    .xva;
};

export const eepe: Formula = async ([profile], context) =>
  effectiveEpe(...readExpectedExposure(profile, () => Options.read(null, context.settings).today()));

export const capital: Formula = async ([profile, rest], { settings }) => {
  const options = Options.read(rest, settings);
  const exposure = readProfile(profile, options.today);
  const figures = capitalProfile(exposure, riskWeightsOf(options));
  return columnTable({
    Time: exposure.times,
    EAD: figures.ead,
    CCR: figures.ccr,
    CVA: figures.cva,
    Capital: figures.capital,
    DiscountedCapital: figures.discounted,
  });
};
