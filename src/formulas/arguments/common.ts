// The arguments that describe a market and a trade.
import type { ForwardMarket, Market } from "../../engine/market/market";
import type { Process } from "../../engine/model/process";
import type { Trade } from "../../engine/product/trade";
import { group, mapped, matrix, offering, scalar, type Argument } from "../argument";
import { readExpiry } from "../cells/time";
import { checkDividends, readDividends, readRateCurve } from "./market";
import { checkReliable, readProcess } from "./process";
import { readSchedule } from "./schedule";
import { readSpot, readStrike, readType } from "./trade";

export const TYPE = offering(
  { id: "OPTION_TYPE", words: ["call", "put"] },
  scalar("type", '"call" or "put"; "c" and "p" will do.', (cell) => readType(cell)),
);

export const SPOT = scalar("spot", "Today's price of the underlying, above 0.", (cell, call) =>
  readSpot(cell, call.cell("strike")),
);

export const STRIKE = scalar("strike", "The strike price, above 0.", (cell, call) => readStrike(cell, call.read(SPOT)));

export const EXPIRY = scalar(
  "expiry",
  'Years, a tenor such as "6M", or a date if the option valuationDate is set.',
  (cell, call) => readExpiry(cell, call.today),
);

/** The contract's dates, from this cell and that of the expiry. */
export const EXERCISES = matrix(
  "exercises",
  'A number of equally spaced exercise dates, a frequency such as "monthly" or "3M", a range of times or dates, or "american". Expiry is always one, and today never is.',
  (cell, call) =>
    readSchedule(
      { cell: call.cell("expiry"), field: { name: "expiry" } },
      { cell, field: { name: "exercises" } },
      call.today,
    ),
);

export const RATE = scalar(
  "rate",
  'The risk-free rate, continuously compounded, such as 5%; or a curve of zero rates as text, such as "3M:4.1% 1Y:3.9% 5Y:3.6%", which CGMY.CURVE makes from a table.',
  (cell, call) => readRateCurve(cell, { name: "rate" }, call.options.reading),
);

export const DIVIDEND = scalar(
  "dividend",
  'A continuous yield such as 2%, a curve of yields, cash amounts by ex-date as in "cash 2027-03-15:0.82 2027-06-15:0.82", or both as in "0.4%; cash 3M:0.82". CGMY.DIVIDENDS makes such text from a table.',
  (cell, call) => readDividends(cell, { name: "dividend" }, call.options.reading),
);

/** Any model, even that of a fit which failed, so that its misses can be shown. */
const ANY_MODEL = matrix(
  "model",
  'C, G, M and Y in a row or a column, a labelled table such as CGMY.MODEL gives, or text such as "C=1; G=25; M=26; Y=1.5". For pieces in time, a table headed Until, C, G, M, Y, or text with | between the pieces.',
  (cell, call) => readProcess(cell, { name: "model" }, call.today),
);

export const MODEL: Argument<Process> = mapped(ANY_MODEL, (process, call) => {
  checkReliable(call.cell("model"), "model");
  return process;
});

/** rate, dividend. The function's `spot` may stand anywhere. */
export const FORWARD_MARKET: Argument<ForwardMarket> = mapped(
  group({ rate: RATE, dividends: DIVIDEND }),
  (terms, call) => checkDividends({ spot: call.read(SPOT), ...terms }),
);

function marketOn(model: Argument<Process>): Argument<Market> {
  return mapped(group({ forwards: FORWARD_MARKET, process: model }), ({ forwards, process }) => ({
    ...forwards,
    process,
  }));
}

/** rate, dividend, model. The function's `spot` may stand anywhere. */
export const MARKET = marketOn(MODEL);
export const FITTED_MARKET = marketOn(ANY_MODEL);

/** type, spot, strike, expiry, exercises, rate, dividend, model */
export const TRADE: Argument<Trade> = mapped(
  group({ type: TYPE, spot: SPOT, strike: STRIKE, expiry: EXPIRY, schedule: EXERCISES, market: MARKET }),
  ({ type, strike, schedule, market }) => ({ market, contract: { type, strike, ...schedule } }),
);
