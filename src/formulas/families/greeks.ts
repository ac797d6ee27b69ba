import { InvalidInput } from "../../engine/errors";
import type { Profile } from "../../engine/exposure/profile";
import { adjustmentGreeks, GREEK_NAMES } from "../../engine/risk/greeks";
import { adjustments, type AdjustmentTerms } from "../../engine/xva/adjustments";
import { shiftCurve } from "../../engine/xva/curve";
import type { Exposure } from "../../engine/xva/exposure";
import { termsOf } from "../credit";
import { planCarried, scaleProfile } from "../exposure-plan";
import type { Formula, Table } from "../formula";
import { pricingOf } from "../method";
import { exposureOf } from "../profile-tables";
import type { Options } from "../arguments/options";
import { tenorLabel } from "../cells/time";
import { readCreditCall, readTradeCall } from "./bermudan";

const BASIS_POINT = 1e-4;
const RATE_STEP = 1e-6;

export const greeks: Formula = async (args, context) => {
  const { trade, options } = readTradeCall(args, context.settings);
  const quantity = options.get("quantity");
  const values = await context.run("priceGreeks", { trade, ...pricingOf(options, trade.dates.length) });
  return GREEK_NAMES.map((name) => [name, quantity * values[name]]);
};

function refuseSimulation(options: Options): void {
  const cause = options.get("threshold") !== undefined ? "threshold" : options.get("wrongWay") !== 0 && "wrongWay";
  if (!cause) return;
  const feature = cause === "threshold" ? "collateral" : "wrong-way risk";
  throw new InvalidInput(
    `${cause} is set, but ${feature} needs simulation, whose noise would swamp XVA Greeks. Pass "${cause}=none" in options.`,
  );
}

/** The change in XVA for one basis point more: on each whole curve, then on each pillar of the credit curve. */
function spreadRisk(exposure: Exposure, terms: AdjustmentTerms): Table {
  const { counterparty, funding } = terms;
  const base = adjustments(exposure, terms).xva;
  const change = (bumped: Partial<AdjustmentTerms>): number =>
    adjustments(exposure, { ...terms, ...bumped }).xva - base;
  const credit = (pillar?: number): number =>
    change({ counterparty: { ...counterparty, spread: shiftCurve(counterparty.spread, BASIS_POINT, pillar) } });
  const pillars = counterparty.spread.times.filter((time) => time > 0);
  return [
    ["CS01", credit()],
    ["FS01", change({ funding: shiftCurve(funding, BASIS_POINT) })],
    ...pillars.map((time, pillar) => [`CS01 ${tenorLabel(time)}`, credit(pillar)]),
  ];
}

export const xvaGreeks: Formula = async (args, context) => {
  const { trade, options } = readCreditCall(args, context.settings);
  refuseSimulation(options);
  const [terms, quantity] = [termsOf(options, false), options.get("quantity")];
  const [profile, bumps] = await Promise.all([
    planCarried(trade, options).run(context),
    context.run("exposureBumps", { trade, ...pricingOf(options, trade.dates.length) }),
  ]);
  const xva = (bumped: Profile, rate = trade.rate): number => adjustments(exposureOf(bumped, rate), terms).xva;
  const values = adjustmentGreeks(bumps, options.get("points"), xva);
  // Capital is held on undiscounted EE, so the rate moves KVA even where the discounted profile stands still.
  values.Rho += (xva(profile, trade.rate + RATE_STEP) - xva(profile, trade.rate - RATE_STEP)) / (2 * RATE_STEP);
  return [
    ...GREEK_NAMES.map((name) => [name, quantity * values[name]]),
    ...spreadRisk(exposureOf(scaleProfile(profile, quantity), trade.rate), terms),
  ];
};
