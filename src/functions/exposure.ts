import type { Declaration } from "./declaration";
import { EXAMPLE_CREDIT, EXAMPLE_MARKET, EXAMPLE_TRADE } from "./examples";
import { CREDIT, lgd, MARKET, matrix, options, scalar, spot, spread, TRADE } from "./parameters";

const STREAMED_TABLE = { shape: "matrix", pace: "streaming" } as const;
const SUMMARY_ROWS = "Labelled rows: Value, CVA, DVA, FVA, KVA, XVA, AdjustedValue, StdError. The last is that of XVA.";

export const TRADE_FUNCTIONS: readonly Declaration[] = [
  {
    name: "CGMY.BERMUDAN.EE",
    description: "The expected exposure of a Bermudan over its life, to chart or to pass to the XVA functions.",
    parameters: [...TRADE, options],
    returns:
      "A table: Time, EE, DiscountedEE, PeriodEE. EE is taken after that date's exercise; PeriodEE is discounted, and taken just before it.",
    ...STREAMED_TABLE,
    example: `=CGMY.BERMUDAN.EE(${EXAMPLE_TRADE})`,
  },
  {
    name: "CGMY.BERMUDAN.PFE",
    description: "The potential future exposure of a Bermudan: quantiles of its exposure, undiscounted.",
    parameters: [...TRADE, options],
    returns: "A table: Time, PFE 97.5%, PFE 2.5%. The option levels chooses other quantiles.",
    ...STREAMED_TABLE,
    example: `=CGMY.BERMUDAN.PFE(${EXAMPLE_TRADE})`,
  },
  {
    name: "CGMY.BERMUDAN.EXPOSURE",
    description: "The whole exposure profile of a Bermudan: EE, PFE and the chance that it is not yet exercised.",
    parameters: [...TRADE, options],
    returns:
      "A table: Time, EE, DiscountedEE, PeriodEE, PFE 97.5%, PFE 2.5%, Alive, StdError. The last is that of DiscountedEE. Under collateral, the three ENE columns of CGMY.BOOK.EXPOSURE follow.",
    ...STREAMED_TABLE,
    example: `=CGMY.BERMUDAN.EXPOSURE(${EXAMPLE_TRADE}, "method=MC-FF; paths=20000")`,
  },
  {
    name: "CGMY.BERMUDAN.XVA",
    description: "A Bermudan's value and its value adjustments. A cost is negative: AdjustedValue = Value + XVA.",
    parameters: [...TRADE, ...CREDIT, options],
    returns: SUMMARY_ROWS,
    ...STREAMED_TABLE,
    example: `=CGMY.BERMUDAN.XVA(${EXAMPLE_TRADE}, ${EXAMPLE_CREDIT})`,
  },
  {
    name: "CGMY.BERMUDAN.WHATIF",
    description: "A ladder: a Bermudan's value and adjustments at each of several values of one input.",
    parameters: [
      ...TRADE,
      scalar("vary", 'The name of the input to vary, such as "strike", "spot", "Y" or "spread".'),
      matrix("values", "The values that it takes, in a row or a column."),
      ...CREDIT,
      options,
    ],
    returns: "A table with a row for each value: that input, Value, CVA, FVA, XVA, AdjustedValue, PeakPFE.",
    ...STREAMED_TABLE,
    example: `=CGMY.BERMUDAN.WHATIF(${EXAMPLE_TRADE}, "strike", {40,50,60}, ${EXAMPLE_CREDIT})`,
  },
  {
    name: "CGMY.BERMUDAN.XVA.GREEKS",
    description:
      "The derivatives of a Bermudan's XVA, and its change for one more basis point of spread. It never simulates, so it refuses collateral and wrong-way risk.",
    parameters: [...TRADE, ...CREDIT, options],
    returns:
      "Labelled rows: Delta, Gamma, Theta, Rho, dC, dG, dM, dY, CS01, FS01. A spread curve adds a CS01 for each pillar.",
    shape: "matrix",
    pace: "cancelable",
    example: `=CGMY.BERMUDAN.XVA.GREEKS(${EXAMPLE_TRADE}, ${EXAMPLE_CREDIT})`,
  },
];

const BOOK = [
  matrix(
    "trades",
    "A table with the headers Type, Strike, Expiry, Exercises and Quantity, and optionally Name. A short position has a negative quantity.",
  ),
  spot,
  ...MARKET,
];
const EXAMPLE_BOOK = `{"Type","Strike","Expiry","Exercises","Quantity";"put",50,1,12,2;"call",45,0.5,1,-1}, 40, ${EXAMPLE_MARKET}`;

export const BOOK_FUNCTIONS: readonly Declaration[] = [
  {
    name: "CGMY.BOOK.EXPOSURE",
    description: "The exposure of one netting set of options on one underlying, netted on each simulated path.",
    parameters: [...BOOK, options],
    returns:
      "A table: Time, EE, DiscountedEE, PeriodEE, PFE 97.5%, PFE 2.5%, StdError, ENE, DiscountedENE, PeriodENE. Negative exposure is shown as a positive amount.",
    ...STREAMED_TABLE,
    example: `=CGMY.BOOK.EXPOSURE(${EXAMPLE_BOOK})`,
  },
  {
    name: "CGMY.BOOK.XVA",
    description: "The value and value adjustments of one netting set. A cost is negative.",
    parameters: [...BOOK, ...CREDIT, options],
    returns: SUMMARY_ROWS,
    ...STREAMED_TABLE,
    example: `=CGMY.BOOK.XVA(${EXAMPLE_BOOK}, ${EXAMPLE_CREDIT})`,
  },
  {
    name: "CGMY.BOOK.ALLOCATE",
    description: "Each trade's CVA: alone, as the last one added to the book, and as its share of the book's.",
    parameters: [...BOOK, spread, lgd, options],
    returns: "A table: Name, Standalone, Incremental, Allocated. The last sums to the book's CVA.",
    ...STREAMED_TABLE,
    example: `=CGMY.BOOK.ALLOCATE(${EXAMPLE_BOOK}, "100bp", 60%)`,
  },
];
