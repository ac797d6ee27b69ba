import { InvalidInput } from "../../engine/errors";
import type { RateCurve } from "../../engine/market/curve";
import { matrix, optional, scalar } from "../argument";
import { readCurveTable } from "../arguments/curve/rates";
import { readDividendTable } from "../arguments/dividend-table";
import { readDividends } from "../arguments/market";
import { OPTIONS } from "../arguments/option-arguments";
import type { Options } from "../arguments/options";
import { isoDate } from "../cells/date";
import { shifted } from "../cells/figure";
import { cellText, timeText, type Timed } from "../cells/pillars";
import { define, type Definition } from "../define";
import { oneValue } from "../result";

/**
 * A date stays one, so that it follows the workbook's valuation date. But a valuation date in this formula's own
 * options is not seen by the formula that takes the text, so the date then becomes a time.
 */
function pillarText({ time, date }: Pick<Timed, "time" | "date">, options: Options): string {
  return date === undefined || options.own("valuationDate") !== undefined ? timeText(time) : isoDate(date);
}

function percent(rate: number): string {
  return `${shifted(Number(rate.toPrecision(15)), 2)}%`;
}

function yieldText({ times, rates }: RateCurve): string {
  if (rates.length === 1) return rates[0] === 0 ? "" : percent(rates[0]);
  return times.map((time, pillar) => `${timeText(time)}:${percent(rates[pillar])}`).join(" ");
}

const curve = define({
  name: "CGMY.CURVE",
  description:
    "A curve as text for one cell, to pass as a rate or a dividend, from a table of zero rates, yields, discount factors, or par swaps or bonds.",
  keywords: "interest term structure discount ois sofr borrow swap par bootstrap treasury",
  arguments: {
    pillars: matrix(
      "table",
      "Tenors or dates, beside a column headed Zero rate, Yield or Discount factor; or one day's row with the tenors across. For par swaps pass curve=ois, and for par bonds curve=par. The table of CGMY.FORWARDS will do.",
      (cell, { options }) => readCurveTable(cell, "table", options.reading, options.given("curve")),
    ),
    options: OPTIONS,
  },
  result: oneValue("Text: each pillar with its continuously compounded zero rate."),
  pace: "quick",
  example: '=CGMY.CURVE({"Tenor","Zero rate";"3M",0.041;"1Y",0.039;"5Y",0.036})',
  body: ({ pillars, options }) =>
    cellText(pillars.map((each) => `${pillarText(each, options)}:${percent(each.number)}`).join(" "), "table"),
});

const YIELD = scalar(
  "yield",
  "A yield beside the cash, such as the cost of borrowing the stock: one rate, or a curve as text.",
  (cell, call) => {
    const dividends = readDividends(cell, { name: "yield" }, call.options.reading);
    if (dividends.cash.length > 0)
      throw new InvalidInput("yield must be a rate or a curve; cash dividends go in the table.");
    return dividends.yield;
  },
);

const dividends = define({
  name: "CGMY.DIVIDENDS",
  description: "Cash dividends as text for one cell, to pass as a dividend, from a table of ex-dates and amounts.",
  keywords: "discrete ex-date schedule borrow repo history project",
  arguments: {
    cash: matrix(
      "table",
      "Ex-dates or times, beside the amounts for each share. Those that are past are dropped, but project=3Y repeats the last year's up to that horizon.",
      (cell, { options }) => readDividendTable(cell, "table", options.reading, options.get("project")),
    ),
    borrow: optional(YIELD),
    options: OPTIONS,
  },
  result: oneValue("Text: any yield, then each ex-date with its amount."),
  pace: "quick",
  example: '=CGMY.DIVIDENDS({"Ex-date","Amount";"2027-03-15",0.82;"2027-06-15",0.82}, 0.4%)',
  body({ cash, borrow, options }) {
    const amounts = cash.map((each) => `${pillarText(each, options)}:${each.amount}`).join(" ");
    return cellText([yieldText(borrow), amounts && `cash ${amounts}`].filter(Boolean).join("; ") || "0%", "table");
  },
});

export const MARKET_FUNCTIONS: readonly Definition[] = [curve, dividends];
