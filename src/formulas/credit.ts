import { InvalidInput } from "../engine/errors";
import { flatRates } from "../engine/market/curve";
import type { AdjustmentTerms } from "../engine/xva/adjustments";
import type { RiskWeights } from "../engine/product/risk-weights";
import type { Credit, SpreadCurve } from "../engine/market/credit";
import type { CreditQuotes } from "./arguments/curve";
import type { Options } from "./arguments/options";
import { checkStatedLgd, creditOf, hasRisk, type CdsMarket } from "./credit-curves";

/** An LGD in the call must agree with one that the quotes' table states, which in turn outranks the settings. */
export function lgdOf(quotes: CreditQuotes, options: Options, name: string, key: "lgd" | "ownLgd" = "lgd"): number {
  return checkStatedLgd(quotes, options.own(key) ?? quotes.stated?.lgd ?? options.require(key), name);
}

/** Read only if the quotes are par spreads. */
function cdsMarketOf(options: Options): CdsMarket {
  return {
    get rate() {
      return options.rate();
    },
    get valuationDate() {
      return options.today();
    },
  };
}

export function counterpartyOf(options: Options): Credit {
  const quotes = options.require("spread");
  return creditOf(quotes, lgdOf(quotes, options, "spread"), cdsMarketOf(options), "spread");
}

/** The counterparty's spreads. The LGD is asked for only if its credit is quoted in another way. */
export function spreadOf(options: Options): SpreadCurve {
  const quotes = options.require("spread");
  return quotes.kind === "spread" ? quotes.curve : counterpartyOf(options).spread;
}

export function ownCreditOf(options: Options): Credit {
  const quotes = options.require("ownSpread");
  return creditOf(quotes, lgdOf(quotes, options, "ownSpread", "ownLgd"), cdsMarketOf(options), "ownSpread");
}

/** Our own credit, if we have a spread above 0. */
export function ownRiskOf(options: Options): Credit | undefined {
  const quotes = options.get("ownSpread");
  return quotes && hasRisk(quotes) ? ownCreditOf(options) : undefined;
}

/** For a function with no rate: par spreads are stripped on the profile's own discount factors. */
export function onProfile(
  options: Options,
  profile: { times: readonly number[]; discounts?: readonly number[] },
): Options {
  return options.atRate(() => {
    const rows = profile.times.flatMap((time, row) => (time > 0 && (profile.discounts?.[row] ?? 0) > 0 ? [row] : []));
    const rates = rows.map((row) => -Math.log(profile.discounts?.[row] as number) / profile.times[row]);
    return rows.length > 0 ? { times: rows.map((row) => profile.times[row]), rates } : flatRates(0);
  });
}

export function riskWeightsOf(options: Options): RiskWeights {
  return { riskWeight: options.get("riskWeight"), cvaRiskWeight: options.get("cvaRiskWeight") };
}

/** Whether there is a KVA, and it rests on SA-CCR along the paths. */
export function projectsCapital(options: Options): boolean {
  return options.get("capital") === "saccr" && Boolean(options.get("costOfCapital"));
}

export function checkCloseOut(options: Options): void {
  if (options.get("closeOut") === "risky") {
    throw new InvalidInput(
      'closeOut is risky, but these adjustments close out at the risk-free value. Use CGMY.BERMUDAN.RISKY, or pass "closeOut=riskFree".',
    );
  }
}

/** Our own side of a summary. Our credit is read only for a position that may be a liability, or for first-to-default. */
export function ownTermsOf(options: Options, mayOwe = true): Omit<AdjustmentTerms, "counterparty"> {
  checkCloseOut(options);
  // Reading our LGD refuses a recovery that contradicts it, even where neither is needed.
  if (options.own("ownRecovery") !== undefined) options.own("ownLgd");
  const [firstToDefault, cost] = [options.get("firstToDefault"), options.get("costOfCapital")];
  const weights = riskWeightsOf(options);
  return {
    funding: options.require("fundingSpread"),
    rule: options.get("rule"),
    own: mayOwe || firstToDefault ? ownRiskOf(options) : undefined,
    firstToDefault,
    capital: cost ? { ...weights, cost, ...(projectsCapital(options) && { isStandardised: true }) } : undefined,
  };
}

/** What a summary is priced on. */
export function termsOf(options: Options, mayOwe: boolean): AdjustmentTerms {
  checkCloseOut(options);
  return { counterparty: counterpartyOf(options), ...ownTermsOf(options, mayOwe) };
}
