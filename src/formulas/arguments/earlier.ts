// The portfolio as it was on an earlier date.
import { InvalidInput } from "../../engine/errors";
import { DAYS_A_YEAR } from "../../engine/market/calendar";
import type { Portfolio } from "../../engine/product/portfolio";
import { scalar, type Argument, type Call } from "../argument";
import { single } from "../cells/cells";
import { isoDate, readDate } from "../cells/date";
import { attempt } from "../cells/field";
import type { Options } from "./options";
import { PORTFOLIO } from "./portfolio";

export interface Earlier {
  readonly portfolio: Portfolio;
  /** The call's options, on that date and its curve. */
  readonly options: Options;
  /** From then until today. */
  readonly years: number;
  /** The same tables as they read today, less what has expired, if they still do. */
  readonly unchanged?: Portfolio;
}

const NAMES = PORTFOLIO.parameters.map(({ name }) => name);
const earlierName = (name: string): string => `earlier${name[0].toUpperCase()}${name.slice(1)}`;
/** Where a message starts with one of today's arguments. */
const ARGUMENT = new RegExp(`^(${NAMES.join("|")})\\b`);

const DATE = scalar(
  "earlierDate",
  "The valuation date of the earlier tables. Today's is the option valuationDate.",
  (cell) => readDate(single(cell, "earlierDate"), { name: "earlierDate" }),
);

function readEarlier(call: Call): Earlier {
  const [date, today] = [call.read(DATE), call.today()];
  if (today === undefined)
    throw new InvalidInput(
      "valuationDate is blank or missing: pass today's date in options, or set it in the task pane.",
    );
  if (date > today) throw new InvalidInput(`earlierDate ${isoDate(date)} is after valuationDate ${isoDate(today)}.`);
  const cells = Object.fromEntries(NAMES.map((name) => [name, call.cell(earlierName(name))]));
  const then = call.with(cells, call.options.varied("valuationDate", date, { name: "earlierDate" }));
  const later = call.with(cells, call.options.varied("expired", "drop", { name: "expired" }));
  try {
    const portfolio = then.read(PORTFOLIO);
    return {
      portfolio,
      options: then.options,
      years: (today - date) / DAYS_A_YEAR,
      unchanged: attempt(() => later.read(PORTFOLIO)),
    };
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    const { message } = error;
    throw new InvalidInput(
      ARGUMENT.test(message) ? message.replace(ARGUMENT, earlierName) : `In the earlier tables, ${message}`,
    );
  }
}

/** earlierDate, earlierTrades, earlierUnderlyings, earlierCounterparties, earlierRate, earlierCorrelation */
export const EARLIER: Argument<Earlier> = {
  parameters: [
    ...DATE.parameters,
    ...PORTFOLIO.parameters.map((parameter) => ({
      ...parameter,
      name: earlierName(parameter.name),
      description: `What ${parameter.name} was on earlierDate.${parameter.optional ? " It may be left blank with one underlying." : ""}`,
      optional: false,
    })),
  ],
  read: readEarlier,
};
