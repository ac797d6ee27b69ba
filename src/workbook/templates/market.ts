import { cellAddress } from "../address";
import type { Layout } from "../layout";
import { COUNT, PARAMETER, PERCENT, PRICE, YEARS } from "../number-formats";
import { MADE_UP_BORROW, MADE_UP_SPOT } from "./market-data";
import { addOptions, OPTION_WIDTHS, unlessEmpty, valuationDateInput } from "./options-range";
import { Page, WIDE } from "./page";
import { addGrowingRanges, type PlacedTable } from "./pasted-tables";
import { at, call, columnSeries, formula, shift, span, spillOf } from "./references";
import { addSmiles, fitWarning } from "./smiles";

/** The latest market sheet's cells, for other sheets and for a user's formulas. Saved workbooks hold these names. */
export const MARKET_NAMES = {
  spot: "XVA_MarketSpot",
  valuationDate: "XVA_MarketDate",
  rate: "XVA_MarketRate",
  dividend: "XVA_MarketDividend",
  model: "XVA_MarketModel",
} as const;

const INPUTS = at("A5");
const OUTPUTS = at("A13");
const FORWARDS = at("A19");
const MOST_PIECES = 12;
const FORWARD_ROWS = 100;

export type MarketTables = Readonly<Record<"curve" | "dividends" | "chain", PlacedTable>>;

/** From a pasted curve, dividends and chain to the rate, dividend and model that the other sheets take. */
export function marketLayout(tables: MarketTables): Layout {
  const note = `The data is made up. Paste yours on the sheets "${tables.curve.sheet}" and "${tables.chain.sheet}".`;
  const page = new Page("Market", note, [17, 12, 10, 2, 16, 10, 26], 2);
  page.section(shift(INPUTS, -1), "Underlying");
  const [spot, date, style, expiry, source, borrow] = page.inputs(INPUTS, [
    { label: "Spot", value: MADE_UP_SPOT, numberFormat: PRICE },
    valuationDateInput(),
    { label: "Quotes' style", value: "european", choices: ["european", "american"] },
    { label: "Expiry, if only one", value: null, optional: true },
    { label: "Dividends from", value: "table", choices: ["table", "forwards"] },
    { label: "Yield or borrow", value: MADE_UP_BORROW, numberFormat: PERCENT, optional: true },
  ]);
  page.note(shift(INPUTS, 5, 2), formula(`IF(TRIM(${source})="forwards","  Not used","")`));
  const surface = page.aside("Fitted model", [WIDE, ...Array<number>(6).fill(10), 3 * WIDE]);
  const [curve, cash, quotes] = addGrowingRanges(page, [tables.curve, tables.dividends, tables.chain]);
  // With the date among a formula's own options, its text holds years, and so means the same on any sheet.
  const own = { valuationDate: unlessEmpty(date), style: unlessEmpty(style), expiry: unlessEmpty(expiry) };
  const options = addOptions(page, page.aside("Options", OPTION_WIDTHS), own);

  page.section(shift(OUTPUTS, -1), "For the other sheets");
  page.note(shift(OUTPUTS, -1, 4), "The model's pieces are in a table to the right.");
  page.put(OUTPUTS, [["Rate"], ["Dividend"], ["Model"], ["Status of the fit"]]);
  const [rateCell, dividendCell, modelCell, statusCell] = [0, 1, 2, 3].map((row) => shift(OUTPUTS, row, 1));
  const rate = page.cell(rateCell, call("CGMY.CURVE", curve, options));
  page.watch("Rate", rateCell);

  page.section(shift(FORWARDS, -1), "Implied forwards");
  page.table(FORWARDS, call("CGMY.FORWARDS", quotes, spot, rate, options), [YEARS, "#,##0.00", PERCENT], FORWARD_ROWS);
  const isImplied = `TRIM(${source})="forwards"`;
  const [implied, listed] = [
    `CGMY.CURVE(${spillOf(FORWARDS)},${options})`,
    `CGMY.DIVIDENDS(${cash},${borrow},${options})`,
  ];
  const dividend = page.cell(
    dividendCell,
    formula(`IF(${isImplied},${implied},IF(TRIM(${source})="table",${listed},NA()))`),
  );
  page.warn([`NOT(OR(${isImplied},TRIM(${source})="table"))`, "Dividends from must be table or forwards."]);
  page.watch("Dividend", dividendCell);

  const formats = [YEARS, ...Array<string>(5).fill(PARAMETER), COUNT, ""];
  page.table(surface, call("CGMY.CALIBRATE.SURFACE", quotes, spot, rate, dividend, options), formats, MOST_PIECES);
  page.format(span(shift(surface, 0, formats.length - 1), MOST_PIECES + 1), { align: "left" });
  page.watch("Fitted model", surface);
  page.cell(modelCell, call("CGMY.MODEL.TEXT", spillOf(surface)));
  const status = page.cell(statusCell, formula(`IFERROR(HLOOKUP("Status",${spillOf(surface)},2,FALSE),"")`));
  page.warn(fitWarning(status));

  const comparison = call("CGMY.CALIBRATE.QUOTES", quotes, spot, rate, dividend, spillOf(surface), options);
  addSmiles(page, comparison, { summary: at("E4"), dropped: shift(FORWARDS, 0, 4) });
  const series = [columnSeries("Forward", FORWARDS, 1, FORWARD_ROWS)];
  page.addChart({ title: "Implied forwards", xTitle: "Expiry (years)", yTitle: "Forward", series });

  const cells = {
    spot: shift(INPUTS, 0, 1),
    valuationDate: shift(INPUTS, 1, 1),
    rate: rateCell,
    dividend: dividendCell,
    model: modelCell,
  };
  const keys = Object.keys(cells) as (keyof typeof cells)[];
  return page.finish(Object.fromEntries(keys.map((key) => [MARKET_NAMES[key], cellAddress(cells[key])])));
}
