import type { AdjustmentTerms } from "../engine/xva/adjustments";
import type { RiskWeights } from "../engine/xva/capital";
import type { Credit } from "../engine/xva/curve";
import type { Options } from "./arguments/options";

export function counterpartyOf(options: Options): Credit {
  return { spread: options.require("spread"), lgd: options.require("lgd") };
}

export function ownCreditOf(options: Options): Credit {
  return { spread: options.require("ownSpread"), lgd: options.require("ownLgd") };
}

export function riskWeightsOf(options: Options): RiskWeights {
  return { riskWeight: options.get("riskWeight"), cvaRiskWeight: options.get("cvaRiskWeight") };
}

/** What a summary is priced on. Our own credit is read only for a position that may be a liability, or for first-to-default. */
export function termsOf(options: Options, mayOwe: boolean): AdjustmentTerms {
  const firstToDefault = options.get("firstToDefault");
  const hasOwnRisk = (mayOwe || firstToDefault) && options.get("ownSpread")?.spreads.some((spread) => spread > 0);
  const cost = options.get("costOfCapital");
  return {
    counterparty: counterpartyOf(options),
    funding: options.require("fundingSpread"),
    rule: options.get("rule"),
    own: hasOwnRisk ? ownCreditOf(options) : undefined,
    firstToDefault,
    capital: cost ? { ...riskWeightsOf(options), cost } : undefined,
  };
}
