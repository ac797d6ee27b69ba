import type { Interval } from "../../engine/pricing/surface";
import type { Trade } from "../../engine/released/trade";
import { planTrade } from "../exposure-plan";
import type { Cell, Formula, Settings } from "../formula";
import { pricingOf } from "../method";
import {
  aliveColumn,
  eeColumns,
  eneColumns,
  errorColumn,
  pfeColumns,
  streamProfile,
  streamSummary,
  type ColumnGroup,
} from "../profile-tables";
import { Options } from "../arguments/options";
import { readTrade, TRADE_ARGUMENTS } from "../arguments/trade";
import { columnTable } from "../tables";

interface TradeCall {
  readonly trade: Trade;
  readonly options: Options;
}

/** Reads TRADE, [options]. */
export function readTradeCall(args: readonly unknown[], settings: Settings): TradeCall {
  const options = Options.read(args[TRADE_ARGUMENTS.length], settings);
  return { trade: readTrade(args, options.today), options };
}

/** Reads TRADE, CREDIT, [options]. */
export function readCreditCall(args: readonly unknown[], settings: Settings): TradeCall {
  const options = Options.withCredit(args.slice(TRADE_ARGUMENTS.length), settings);
  return { trade: readTrade(args, options.today), options };
}

export const americanPrice: Formula = async ([type, spot, strike, expiry, ...rest], context) => {
  const { trade, options } = readTradeCall([type, spot, strike, expiry, 1, ...rest], context.settings);
  const { dates, ...option } = trade;
  const input = { option: { ...option, expiry: dates[0] }, ...pricingOf(options, 1) };
  return options.get("quantity") * (await context.run("americanPrice", input));
};

export const bermudanPrice: Formula = async (args, context) => {
  const { trade, options } = readTradeCall(args, context.settings);
  return options.get("quantity") * (await context.run("price", { trade, ...pricingOf(options, trade.dates.length) }));
};

/** The edge of the exercise region that is nearer the strike, or the other, as a spot. */
function edge({ type, strike }: Trade, region: Interval | null, isNear: boolean): Cell {
  const x = region && (isNear === (type === "put") ? region.high : region.low);
  return x !== null && Number.isFinite(x) ? strike * Math.exp(x) : "";
}

export const boundary: Formula = async (args, context) => {
  const { trade, options } = readTradeCall(args, context.settings);
  const regions = await context.run("boundary", { trade, ...pricingOf(options, trade.dates.length) });
  return columnTable({
    Time: trade.dates.slice(0, -1),
    Boundary: regions.map((region) => edge(trade, region, true)),
    FarBoundary: regions.map((region) => edge(trade, region, false)),
  });
};

function profileFormula(groups: (mayOwe: boolean) => ColumnGroup[]): Formula {
  return async (args, context) => {
    const { trade, options } = readTradeCall(args, context.settings);
    const plan = planTrade(trade, options);
    return streamProfile(plan, groups(plan.mayOwe), context);
  };
}

export const expectedExposure = profileFormula(() => [eeColumns]);
export const potentialExposure = profileFormula(() => [pfeColumns]);

/** Collateral in excess is a liability, and XVA.TOTAL needs it to agree with the summary. */
export const exposure = profileFormula((mayOwe) => [
  eeColumns,
  pfeColumns,
  aliveColumn,
  errorColumn,
  ...(mayOwe ? [eneColumns] : []),
]);

export const summary: Formula = async (args, context) => {
  const { trade, options } = readCreditCall(args, context.settings);
  return streamSummary(planTrade(trade, options, options.get("wrongWay")), options, context);
};
