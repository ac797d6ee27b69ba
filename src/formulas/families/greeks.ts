import { InvalidInput } from "../../engine/errors";
import type { Profile } from "../../engine/exposure/profile";
import { adjustmentGreeks, GREEK_NAMES } from "../../engine/risk/greeks";
import { adjustments, type AdjustmentTerms } from "../../engine/xva/adjustments";
import { shiftCurve } from "../../engine/xva/curve";
import type { Exposure } from "../../engine/xva/exposure";
import { TRADE } from "../arguments/common";
import { CREDIT_OPTIONS, OPTIONS } from "../arguments/option-arguments";
import type { Options } from "../arguments/options";
import { tenorLabel } from "../cells/time";
import { termsOf } from "../credit";
import { define, type Definition } from "../define";
import { EXAMPLE_CREDIT, EXAMPLE_TRADE } from "../examples";
import { flatTrade, planCarried, scaleProfile } from "../exposure-plan";
import type { Table } from "../formula";
import { pricingOf } from "../method";
import { exposureOf } from "../profile-tables";
import { rowsOf } from "../result";
import { exposureBumpsTask, priceGreeksTask } from "../tasks/trade";

const BASIS_POINT = 1e-4;
const RATE_STEP = 1e-6;

const greeks = define({
  name: "CGMY.BERMUDAN.GREEKS",
  description: "The derivatives of a Bermudan's price, per unit of each input and per year, free of sampling noise.",
  arguments: { trade: TRADE, options: OPTIONS },
  result: rowsOf(GREEK_NAMES),
  pace: "cancelable",
  example: `=CGMY.BERMUDAN.GREEKS(${EXAMPLE_TRADE})`,
  charts: [{ title: "Greeks of the price", yTitle: "Derivative" }],
  async body({ trade, options }, context) {
    const quantity = options.get("quantity");
    const values = await context.run(priceGreeksTask, {
      trade: flatTrade(trade),
      ...pricingOf(options, trade.contract.dates.length),
    });
    return GREEK_NAMES.map((name) => [name, quantity * values[name]]);
  },
});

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

const xvaGreeks = define({
  name: "CGMY.BERMUDAN.XVA.GREEKS",
  description:
    "The derivatives of a Bermudan's XVA, and its change for one more basis point of spread. It never simulates, so it refuses collateral and wrong-way risk.",
  arguments: { trade: TRADE, options: CREDIT_OPTIONS },
  result: rowsOf([...GREEK_NAMES, "CS01", "FS01"], "A spread curve adds a CS01 for each pillar."),
  pace: "cancelable",
  example: `=CGMY.BERMUDAN.XVA.GREEKS(${EXAMPLE_TRADE}, ${EXAMPLE_CREDIT})`,
  charts: [{ title: "Greeks of XVA", yTitle: "Derivative" }],
  async body({ trade: given, options }, context) {
    const trade = flatTrade(given);
    refuseSimulation(options);
    const [terms, quantity] = [termsOf(options, false), options.get("quantity")];
    const [profile, bumps] = await Promise.all([
      planCarried(trade, options).run(context),
      context.run(exposureBumpsTask, { trade, ...pricingOf(options, trade.dates.length) }),
    ]);
    const xva = (bumped: Profile, rate = trade.rate): number => adjustments(exposureOf(bumped, rate), terms).xva;
    const values = adjustmentGreeks(bumps, options.get("points"), xva);
    // Capital is held on undiscounted EE, so the rate moves KVA even where the discounted profile stands still.
    values.Rho += (xva(profile, trade.rate + RATE_STEP) - xva(profile, trade.rate - RATE_STEP)) / (2 * RATE_STEP);
    return [
      ...GREEK_NAMES.map((name) => [name, quantity * values[name]]),
      ...spreadRisk(exposureOf(scaleProfile(profile, quantity), trade.rate), terms),
    ];
  },
});

export const GREEK_FUNCTIONS: readonly Definition[] = [greeks, xvaGreeks];
