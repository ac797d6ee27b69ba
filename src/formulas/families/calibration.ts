import type { Fit } from "../../engine/calibration/fit";
import type { Formula, Table } from "../formula";
import { Options } from "../arguments/options";
import { readQuotes } from "../arguments/quotes";
import { readRate, readSpot } from "../arguments/trade";
import { stream } from "../running";
import { labelledRows } from "../tables";

const ROWS = ["C", "G", "M", "Y", "RMSE", "MaxError", "Quotes", "Status"];

function tabulate(fit?: Fit): Table {
  if (!fit) return labelledRows(ROWS);
  const { Cup, G, M, Y } = fit.model;
  return labelledRows(ROWS, {
    C: Cup,
    G,
    M,
    Y,
    RMSE: fit.rmse,
    MaxError: fit.maxError,
    Quotes: fit.quotes,
    Status: fit.status,
  });
}

export const calibration: Formula = async ([quotes, spot, rate, dividend, given], context) => {
  const options = Options.read(given, context.settings);
  const market = { spot: readSpot(spot), rate: readRate(rate, "rate"), dividend: readRate(dividend, "dividend") };
  const input = { ...market, quotes: readQuotes(quotes, market.spot, options.today) };
  return stream(context, (onProgress) => context.run("calibration", input, onProgress), tabulate);
};
