import type { Allocation } from "../../engine/exposure/book";
import { simulationCost } from "../../engine/exposure/cost";
import { flatMarket } from "../../engine/released/trade";
import { survival } from "../../engine/xva/curve";
import { matrix } from "../argument";
import { readBook } from "../arguments/book";
import { MARKET, SPOT } from "../arguments/common";
import { CREDIT_OPTIONS, OPTIONS, optionsWith } from "../arguments/option-arguments";
import { PROFILE_CHART, SUMMARY_CHART } from "../charts";
import { counterpartyOf } from "../credit";
import { define, type Definition } from "../define";
import { EXAMPLE_CREDIT, EXAMPLE_MARKET } from "../examples";
import { bookSimulation, planBook, SMALLER_SIMULATION } from "../exposure-plan";
import type { Table } from "../formula";
import { checkCost } from "../method";
import { FOR_SUMMARY, forQuantiles } from "../plan";
import {
  periodPfeColumns,
  eeColumns,
  eneColumns,
  errorColumn,
  pfeColumns,
  streamProfile,
  streamSummary,
  SUMMARY_RESULT,
} from "../profile-tables";
import { tableOf } from "../result";
import { stream } from "../running";
import { columnTable } from "../tables";
import { allocationTask } from "../tasks/simulation";

const TRADES = matrix(
  "trades",
  "A table with the headers Type, Strike, Expiry, Exercises and Quantity, and optionally Name. A short position has a negative quantity.",
  (cell, call) => readBook(cell, call.read(SPOT), call.today),
);
const BOOK = { book: TRADES, spot: SPOT, market: MARKET };
const EXAMPLE_BOOK = `{"Type","Strike","Expiry","Exercises","Quantity";"put",50,1,12,2;"call",45,0.5,1,-1}, 40, ${EXAMPLE_MARKET}`;

const bookExposure = define({
  name: "CGMY.BOOK.EXPOSURE",
  description: "The exposure of one netting set of options on one underlying, netted on each simulated path.",
  arguments: { ...BOOK, options: OPTIONS },
  result: tableOf(
    [
      "Time",
      "EE",
      "DiscountedEE",
      "PeriodEE",
      "PFE 97.5%",
      "PFE 2.5%",
      "StdError",
      "ENE",
      "DiscountedENE",
      "PeriodENE",
    ],
    "Negative exposure is shown as a positive amount.",
  ),
  pace: "streaming",
  example: `=CGMY.BOOK.EXPOSURE(${EXAMPLE_BOOK})`,
  charts: [PROFILE_CHART],
  body: ({ book, market, options }, context) =>
    streamProfile(
      planBook(market, book.positions, options, forQuantiles(options)),
      [eeColumns, pfeColumns, errorColumn, eneColumns, periodPfeColumns],
      context,
    ),
});

const bookSummary = define({
  name: "CGMY.BOOK.XVA",
  description: "The value and value adjustments of one netting set. A cost is negative.",
  arguments: { ...BOOK, options: CREDIT_OPTIONS },
  result: SUMMARY_RESULT,
  pace: "streaming",
  example: `=CGMY.BOOK.XVA(${EXAMPLE_BOOK}, ${EXAMPLE_CREDIT})`,
  charts: [SUMMARY_CHART],
  body: ({ book, market, options }, context) =>
    streamSummary(planBook(market, book.positions, options, FOR_SUMMARY), options, context),
});

const bookAllocation = define({
  name: "CGMY.BOOK.ALLOCATE",
  description: "Each trade's CVA: alone, as the last one added to the book, and as its share of the book's.",
  arguments: { ...BOOK, options: optionsWith("spread", "lgd") },
  result: tableOf(["Name", "Standalone", "Incremental", "Allocated"], "The last sums to the book's CVA."),
  pace: "streaming",
  example: `=CGMY.BOOK.ALLOCATE(${EXAMPLE_BOOK}, "100bp", 60%)`,
  charts: [{ title: "Each trade's CVA", yTitle: "CVA" }],
  body({ book: { positions, names }, market, options }, context) {
    const simulation = bookSimulation(flatMarket(market), positions, options);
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
    return stream(context, (onProgress) => context.run(allocationTask, input, onProgress), tabulate);
  },
});

export const BOOK_FUNCTIONS: readonly Definition[] = [bookExposure, bookSummary, bookAllocation];
