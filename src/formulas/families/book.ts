import type { Allocation } from "../../engine/exposure/book";
import { simulationCost } from "../../engine/exposure/cost";
import type { Market } from "../../engine/released/trade";
import { survival } from "../../engine/xva/curve";
import { counterpartyOf } from "../credit";
import { bookSimulation, planBook, SMALLER_SIMULATION } from "../exposure-plan";
import type { Formula, Table } from "../formula";
import { checkCost } from "../method";
import { eeColumns, eneColumns, errorColumn, pfeColumns, streamProfile, streamSummary } from "../profile-tables";
import { readBook, type Book } from "../arguments/book";
import { Options } from "../arguments/options";
import { readMarket } from "../arguments/trade";
import { stream } from "../running";
import { columnTable } from "../tables";

/** trades, spot, rate, dividend, model */
const BOOK_ARGUMENTS = 5;

function readBookCall(
  [trades, spot, rate, dividend, model]: readonly unknown[],
  options: Options,
): Book & { market: Market } {
  const market = readMarket(spot, rate, dividend, model);
  return { ...readBook(trades, market.spot, options.today), market };
}

export const bookExposure: Formula = async (args, context) => {
  const options = Options.read(args[BOOK_ARGUMENTS], context.settings);
  const { market, positions } = readBookCall(args, options);
  return streamProfile(planBook(market, positions, options), [eeColumns, pfeColumns, errorColumn, eneColumns], context);
};

export const bookSummary: Formula = async (args, context) => {
  const options = Options.withCredit(args.slice(BOOK_ARGUMENTS), context.settings);
  const { market, positions } = readBookCall(args, options);
  return streamSummary(planBook(market, positions, options, options.get("wrongWay")), options, context);
};

export const bookAllocation: Formula = async (args, context) => {
  const [spread, lgd, given] = args.slice(BOOK_ARGUMENTS);
  const options = Options.read(given, context.settings).withArguments({ spread, lgd });
  const { market, positions, names } = readBookCall(args, options);
  const simulation = bookSimulation(market, positions, options);
  const counterparty = counterpartyOf(options);
  const credit = {
    b: options.get("wrongWay"),
    survival: survival(counterparty, simulation.times),
    lgd: counterparty.lgd,
  };
  const input = { ...simulation, credit, rule: options.get("rule") };
  checkCost(simulationCost(input), SMALLER_SIMULATION);

  const tabulate = (shares?: Allocation): Table =>
    columnTable({
      Name: names,
      Standalone: shares?.standalone,
      Incremental: shares?.incremental,
      Allocated: shares?.allocated,
    });
  return stream(context, (onProgress) => context.run("allocation", input, onProgress), tabulate);
};
