// The arguments that describe a market and a trade.
import { flatRates } from "../../engine/market/curve";
import { flatYield, type ForwardMarket, type Market } from "../../engine/market/market";
import { constantProcess } from "../../engine/model/process";
import type { Trade } from "../../engine/product/trade";
import { group, mapped, matrix, scalar, type Argument } from "../argument";
import { readExpiry } from "../cells/time";
import { readModel } from "./model";
import { readSchedule } from "./schedule";
import { readRate, readSpot, readStrike, readType } from "./trade";

export const TYPE = scalar("type", '"call" or "put"; "c" and "p" will do.', (cell) => readType(cell));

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
  "The risk-free rate, continuously compounded, such as 5%. It may be negative.",
  (cell) => flatRates(readRate(cell, "rate")),
);

export const DIVIDEND = scalar("dividend", "The dividend yield, continuously compounded, such as 2%.", (cell) =>
  flatYield(readRate(cell, "dividend")),
);

export const MODEL = matrix(
  "model",
  'C, G, M and Y in a row or a column, a labelled table such as CGMY.MODEL gives, or text such as "C=1; G=25; M=26; Y=1.5".',
  (cell) => constantProcess(readModel(cell)),
);

/** rate, dividend. The function's `spot` may stand anywhere. */
export const FORWARD_MARKET: Argument<ForwardMarket> = mapped(
  group({ rate: RATE, dividends: DIVIDEND }),
  (terms, call) => ({ spot: call.read(SPOT), ...terms }),
);

/** rate, dividend, model. The function's `spot` may stand anywhere. */
export const MARKET: Argument<Market> = mapped(
  group({ forwards: FORWARD_MARKET, process: MODEL }),
  ({ forwards, process }) => ({ ...forwards, process }),
);

/** type, spot, strike, expiry, exercises, rate, dividend, model */
export const TRADE: Argument<Trade> = mapped(
  group({ type: TYPE, spot: SPOT, strike: STRIKE, expiry: EXPIRY, schedule: EXERCISES, market: MARKET }),
  ({ type, strike, schedule, market }) => ({ market, contract: { type, strike, ...schedule } }),
);
