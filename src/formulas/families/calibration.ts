import type { Chain, FittedProcess } from "../../engine/calibration/fit";
import { matrix, type Argument } from "../argument";
import { FITTED_MARKET, FORWARD_MARKET, RATE, SPOT } from "../arguments/common";
import { OPTIONS } from "../arguments/option-arguments";
import { readQuoteTable } from "../arguments/quotes";
import { MODEL_CHART } from "../charts";
import { define, type Definition } from "../define";
import type { Cell, Table } from "../formula";
import { rowsOf, tableOf } from "../result";
import { stream } from "../running";
import { columnTable, labelledRows } from "../result-tables";
import { calibrationTask, comparisonTask, forwardsTask, surfaceTask } from "../tasks/calibration";

/** The quotes, and what Status must say of how their table was read. */
interface ReadChain {
  readonly chain: Chain;
  readonly notes: readonly string[];
}

function chainArgument(description: string): Argument<ReadChain> {
  return matrix("quotes", description, (cell, call) => {
    const { options } = call;
    const table = readQuoteTable(cell, call.read(SPOT), options.reading, () => options.get("expiry"));
    // The table's own Style column outranks the workbook's setting, but not the formula's option.
    const style = options.own("style") ?? (table.american ? "american" : options.get("style"));
    const chain = {
      quotes: table.quotes.map(({ row, ...quote }) => ({ ...quote, id: row })),
      american: style === "american",
      dropped: table.dropped.map(({ row, ...dropped }) => ({ ...dropped, id: row })),
      idName: "row",
    };
    return { chain, notes: table.notes };
  });
}

const QUOTES = chainArgument(
  "A table with the headers Strike and Expiry, then Price, or Bid and Ask, or Vol. A Type column is optional, and the default is call.",
);

const EXAMPLE_QUOTES =
  '{"Strike","Expiry","Vol";80,0.5,0.27;90,0.5,0.235;100,0.5,0.205;110,0.5,0.19;80,1,0.25;100,1,0.21;120,1,0.19}';

/** The labelled figures of each piece. */
function figuresOf({ process, pieces }: FittedProcess, notes: readonly string[]): Record<string, Cell>[] {
  return pieces.map(({ until, rmse, maxError, quotes, status }, piece) => {
    const { Cup, G, M, Y } = process.models[piece];
    const Status = [status, ...(piece === 0 ? notes : [])].join("; ");
    return { Until: until, C: Cup, G, M, Y, RMSE: rmse, MaxError: maxError, Quotes: quotes, Status };
  });
}

const ROWS = ["C", "G", "M", "Y", "RMSE", "MaxError", "Quotes", "Status"];

const calibration = define({
  name: "CGMY.CALIBRATE",
  description:
    "Fits C, G, M and Y to option quotes. It needs no starting point. For American quotes, pass style=american.",
  keywords: "fit chain smile implied parameters",
  arguments: { quotes: QUOTES, spot: SPOT, market: FORWARD_MARKET, options: OPTIONS },
  result: rowsOf(ROWS, "Pass them as any function's model."),
  pace: "streaming",
  example: `=CGMY.CALIBRATE(${EXAMPLE_QUOTES}, 100, 3%, 1%)`,
  charts: [MODEL_CHART],
  body({ quotes: { chain, notes }, market }, context) {
    const tabulate = (fit?: FittedProcess): Table => labelledRows(ROWS, fit && figuresOf(fit, notes)[0]);
    return stream<FittedProcess | undefined>(
      context,
      (onProgress) => context.run(calibrationTask, { market, chain }, onProgress),
      tabulate,
    );
  },
});

const COLUMNS = ["Until", "C", "G", "M", "Y", "RMSE", "Quotes", "Status"];

const surface = define({
  name: "CGMY.CALIBRATE.SURFACE",
  description:
    "Fits a model in up to twelve pieces in time to quotes at several expiries, far more closely than one model can.",
  keywords: "fit chain smile implied volatility term structure piecewise",
  arguments: { quotes: QUOTES, spot: SPOT, market: FORWARD_MARKET, options: OPTIONS },
  result: tableOf(COLUMNS, "A row for each piece. Pass the table as any function's model."),
  pace: "streaming",
  example: `=CGMY.CALIBRATE.SURFACE(${EXAMPLE_QUOTES}, 100, 3%, 1%)`,
  charts: [{ title: "Error of the fit, by piece", yTitle: "RMSE", shows: /^RMSE$/ }],
  body({ quotes: { chain, notes }, market }, context) {
    const tabulate = (fit?: FittedProcess): Table => [
      [...COLUMNS],
      ...(fit ? figuresOf(fit, notes) : []).map((figures) => COLUMNS.map((header) => figures[header])),
    ];
    return stream<FittedProcess | undefined>(
      context,
      (onProgress) => context.run(surfaceTask, { market, chain }, onProgress),
      tabulate,
    );
  },
});

const COMPARISON = ["Row", "Expiry", "Strike", "Type", "MarketVol", "ModelVol", "Note"];
const UNPRICED = { marketVol: null, modelVol: null, weight: 0 };

const comparison = define({
  name: "CGMY.CALIBRATE.QUOTES",
  description: "Each quote's implied volatility beside a model's, and why a fit drops the quotes that it does.",
  keywords: "implied volatility iv smile residuals errors dropped",
  arguments: { quotes: QUOTES, spot: SPOT, market: FITTED_MARKET, options: OPTIONS },
  result: tableOf(
    COMPARISON,
    "In order of expiry and strike. Note is empty for a quote that a fit uses. detail=full adds Weight, by vega, for an error of the whole smile; it is 0 deep in the money.",
  ),
  pace: "cancelable",
  example: `=CGMY.CALIBRATE.QUOTES(${EXAMPLE_QUOTES}, 100, 3%, 1%, {0.3,4,11,0.7})`,
  charts: [{ title: "Quotes and model", yTitle: "Implied volatility", shows: /Vol$/ }],
  async body({ quotes: { chain }, market, options }, context) {
    const compared = await context.run(comparisonTask, { market, chain });
    const lines = [...compared.map(({ quote, ...figures }) => ({ ...quote, ...figures })), ...chain.dropped];
    const last = Number.MAX_VALUE;
    lines.sort((a, b) => (a.expiry ?? last) - (b.expiry ?? last) || (a.strike ?? last) - (b.strike ?? last));
    const isFull = options.get("detail") === "full";
    return [
      [...COMPARISON, ...(isFull ? ["Weight"] : [])],
      ...lines.map((line) => {
        const { id, expiry, strike, type, marketVol, modelVol, cause, weight } = { ...UNPRICED, ...line };
        return [id, expiry, strike, type, marketVol, modelVol, cause, ...(isFull ? [weight] : [])].map(
          (cell) => cell ?? "",
        );
      }),
    ];
  },
});

const forwards = define({
  name: "CGMY.FORWARDS",
  description:
    "The forward and the dividend yield at each expiry, implied by put-call parity. For American quotes, pass style=american.",
  keywords: "implied dividend borrow repo parity",
  arguments: {
    quotes: chainArgument(
      "A table of calls and puts at the same strikes: the headers Type, Strike and Expiry, then Price, or Bid and Ask.",
    ),
    spot: SPOT,
    rate: RATE,
    options: OPTIONS,
  },
  result: tableOf(["Expiry", "Forward", "Yield"], "CGMY.CURVE turns the table into any function's dividend."),
  pace: "cancelable",
  example:
    '=CGMY.FORWARDS({"Strike","Expiry","Call","Put";95,0.5,8.9,2.99;100,0.5,6.09,5.1;95,1,11.55,4.74;100,1,8.83,6.87}, 100, 3%)',
  charts: [
    { title: "Implied forwards", yTitle: "Forward", shows: /^Forward$/ },
    { title: "Implied dividend yield", yTitle: "Yield", shows: /^Yield$/ },
  ],
  async body({ quotes: { chain }, spot, rate }, context) {
    const found = await context.run(forwardsTask, { spot, rate, chain });
    return columnTable({
      Expiry: found.map(({ expiry }) => expiry),
      Forward: found.map(({ forward }) => forward),
      Yield: found.map((each) => each.yield),
    });
  },
});

export const CALIBRATION_FUNCTIONS: readonly Definition[] = [calibration, surface, comparison, forwards];
