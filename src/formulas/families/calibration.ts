import type { Fit } from "../../engine/calibration/fit";
import { cgmy } from "../../engine/model/model";
import { constantProcess } from "../../engine/model/process";
import { flatMarket } from "../../engine/released/trade";
import { matrix } from "../argument";
import { FORWARD_MARKET, SPOT } from "../arguments/common";
import { OPTIONS } from "../arguments/option-arguments";
import { readQuotes } from "../arguments/quotes";
import { MODEL_CHART } from "../charts";
import { define, type Definition } from "../define";
import type { Table } from "../formula";
import { rowsOf } from "../result";
import { stream } from "../running";
import { labelledRows } from "../tables";
import { calibrationTask } from "../tasks/calibration";

const QUOTES = matrix(
  "quotes",
  "A table with the headers Strike and Expiry, then Price, or Bid and Ask, or Vol. A Type column is optional, and the default is call.",
  (cell, call) => readQuotes(cell, call.read(SPOT), call.today),
);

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

const calibration = define({
  name: "CGMY.CALIBRATE",
  description: "Fits C, G, M and Y to European option quotes. It needs no starting point.",
  arguments: { quotes: QUOTES, spot: SPOT, market: FORWARD_MARKET, options: OPTIONS },
  result: rowsOf(ROWS, "Pass them as any function's model."),
  pace: "streaming",
  example:
    '=CGMY.CALIBRATE({"Strike","Expiry","Vol";80,0.5,0.27;90,0.5,0.235;100,0.5,0.205;110,0.5,0.19;80,1,0.25;100,1,0.21;120,1,0.19}, 100, 3%, 1%)',
  charts: [MODEL_CHART],
  body({ quotes, market }, context) {
    const { spot, rate, dividend } = flatMarket({ ...market, process: constantProcess(cgmy(1, 5, 5, 0.5)) });
    const input = { spot, rate, dividend, quotes };
    return stream(context, (onProgress) => context.run(calibrationTask, input, onProgress), tabulate);
  },
});

export const CALIBRATION_FUNCTIONS: readonly Definition[] = [calibration];
