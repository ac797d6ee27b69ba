import type { SetProfile } from "../../engine/exposure/paths/set-profile";
import { figuresOf } from "../../engine/portfolio/summary";
import { standardError } from "../../engine/xva/sampling-error";
import { streamAllocation } from "../allocation-table";
import { matrix } from "../argument";
import { readPositions } from "../tables/book";
import { MARKET, SPOT } from "../arguments/common";
import { CREDIT_OPTIONS, OPTIONS, optionsWith } from "../arguments/option-arguments";
import { termsOfOptions } from "../tables/trades/party-terms";
import { PROFILE_CHART, SUMMARY_CHART } from "../charts";
import { counterpartyOf, termsOf } from "../credit";
import { define, type Definition } from "../define";
import { EXAMPLE_CREDIT, EXAMPLE_MARKET } from "../examples";
import { FOR_SUMMARY, forQuantiles } from "../plan";
import {
  eeColumns,
  eneColumns,
  errorColumn,
  periodPfeColumns,
  pfeColumns,
  streamProfile,
  SUMMARY_RESULT,
} from "../profile-tables";
import { tableOf } from "../result";
import { stream } from "../running";
import { bookOf, layOutBy, planBook } from "../simulation-plan";
import { labelledRows } from "../result-tables";

const TRADES = matrix(
  "trades",
  "A table with the headers Type, Strike, Expiry, Exercises and Quantity, and optionally Name, Break and a product's own terms, such as Barrier. A short position has a negative quantity.",
  (cell, call) => readPositions(cell, call.read(SPOT), call.options.reading, termsOfOptions(call.options)),
);
const BOOK = { book: TRADES, spot: SPOT, market: MARKET };
const EXAMPLE_BOOK = `{"Type","Strike","Expiry","Exercises","Quantity";"put",50,1,12,2;"call",45,0.5,1,-1}, 40, ${EXAMPLE_MARKET}`;

export const BOOK_COLUMNS = [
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
];
export const BOOK_GROUPS = [eeColumns, pfeColumns, errorColumn, eneColumns, periodPfeColumns];

const bookExposure = define({
  name: "CGMY.BOOK.EXPOSURE",
  description: "The exposure of one netting set of options on one underlying, netted on each simulated path.",
  arguments: { ...BOOK, options: OPTIONS },
  result: tableOf(BOOK_COLUMNS, "Negative exposure is shown as a positive amount."),
  pace: "streaming",
  example: `=CGMY.BOOK.EXPOSURE(${EXAMPLE_BOOK})`,
  charts: [PROFILE_CHART],
  body: ({ book, market, options }, context) =>
    streamProfile(planBook(market, book.positions, options, forQuantiles(options)), BOOK_GROUPS, context),
});

const bookSummary = define({
  name: "CGMY.BOOK.XVA",
  description: "The value and value adjustments of one netting set. A cost is negative.",
  arguments: { ...BOOK, options: CREDIT_OPTIONS },
  result: SUMMARY_RESULT,
  pace: "streaming",
  example: `=CGMY.BOOK.XVA(${EXAMPLE_BOOK}, ${EXAMPLE_CREDIT})`,
  charts: [SUMMARY_CHART],
  body({ book, market, options }, context) {
    const plan = planBook(market, book.positions, options, FOR_SUMMARY);
    const terms = termsOf(options, plan.mayOwe);
    const figures = (profile: SetProfile): Record<string, number> => {
      const { value, cva, dva, fva, kva, xva, noise } = figuresOf(profile, market.rate, terms);
      const adjusted = { AdjustedValue: value + xva, StdError: standardError(noise) };
      return { Value: value, CVA: cva, DVA: dva, FVA: fva, KVA: kva, XVA: xva, ...adjusted };
    };
    return stream<SetProfile>(
      context,
      (onProgress) => plan.run(context, onProgress),
      (profile) => labelledRows(SUMMARY_RESULT.rows ?? [], profile && figures(profile)),
    );
  },
});

const bookAllocation = define({
  name: "CGMY.BOOK.ALLOCATE",
  description: "Each trade's CVA: alone, as the last one added to the book, and as its share of the book's.",
  arguments: { ...BOOK, options: optionsWith("spread", "lgd") },
  result: tableOf(["Name", "Standalone", "Incremental", "Allocated"], "Allocated sums to the book's CVA."),
  pace: "streaming",
  example: `=CGMY.BOOK.ALLOCATE(${EXAMPLE_BOOK}, "100bp", 60%)`,
  charts: [{ title: "Each trade's CVA", yTitle: "CVA" }],
  body({ book: { positions, names }, market, options }, context) {
    const layout = layOutBy(bookOf(market, positions, options, true), options, "book");
    return streamAllocation(layout, [counterpartyOf(options)], { Name: names }, options, context);
  },
});

export const BOOK_FUNCTIONS: readonly Definition[] = [bookExposure, bookSummary, bookAllocation];
