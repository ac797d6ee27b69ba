import { cellAddress } from "../address";
import type { Entry, Layout } from "../layout";
import { COUNT, PARAMETER, PERCENT, PRICE, YEARS } from "../number-formats";
import { contains, firstWarning, hasFailed } from "./banner";
import { MADE_UP_SPOT } from "./market-data";
import { addOptions, hintAtDate, OPTION_WIDTHS, unlessEmpty, valuationDateInput } from "./options-range";
import { Page, WIDE } from "./page";
import { addGrowingRanges, addOrigin, unusedIf, type PlacedTable } from "./pasted-tables";
import { at, call, columnSeries, fixed, formula, shift, span, spillOf } from "./references";
import { addSmiles, fitWarning, hintAtExpiry, SOLE_EXPIRY } from "./smiles";

/** The latest market sheet's cells, for other sheets and for a user's formulas. Saved workbooks hold these names. */
export const MARKET_NAMES = {
  spot: "XVA_MarketSpot",
  valuationDate: "XVA_MarketDate",
  rate: "XVA_MarketRate",
  dividend: "XVA_MarketDividend",
  model: "XVA_MarketModel",
} as const;

const INPUTS = at("A5");
const OUTPUTS = at("A14");
const FORWARDS = at("A20");
const MOST_PIECES = 12;
const FORWARD_ROWS = 100;

export type MarketTables = Readonly<Record<"curve" | "dividends" | "chain", PlacedTable>>;

/** From a pasted curve, dividends and chain to the rate, dividend and model that the other sheets take. */
export function marketLayout(tables: MarketTables): Layout {
  const page = new Page("Market", [18, 12, 9, 2, 16, 9, 10, 18], 2);
  page.section(shift(INPUTS, -1), "Underlying");
  const [spot, date, style, expiry, source, borrow, horizon, quoting] = page.inputs(INPUTS, [
    { label: "Spot", value: MADE_UP_SPOT, numberFormat: PRICE },
    valuationDateInput(),
    { label: "Quotes' style", value: "european", choices: ["european", "american"] },
    SOLE_EXPIRY,
    { label: "Dividends from", value: "table", choices: ["table", "forwards"] },
    { label: "Yield or borrow", value: null, optional: true },
    { label: "Repeat dividends", value: null, choices: ["1Y", "2Y", "3Y", "5Y"], optional: true },
    // Left empty, a table that says it holds swaps or par yields is refused, and not read as zero rates.
    { label: "Curve's quotes", value: null, choices: ["zero", "ois", "par"], optional: true },
  ]);
  const [isImplied, isListed] = ["forwards", "table"].map((choice) => `TRIM(${source})="${choice}"`);
  page.note(shift(INPUTS, 5, 2), formula(`IF(${isImplied},"  Not used","")`));
  page.note(shift(INPUTS, 6, 2), formula(`IF(${isImplied},"  Not used","  for so long, if they are a history")`));
  page.note(shift(INPUTS, 7, 2), "  zero rates, ois swaps or par bond yields");
  page.banner.hint("curve=", `Choose it in ${quoting.replaceAll("$", "")}.`);
  page.banner.hint("project", `The horizon is in ${horizon.replaceAll("$", "")}.`);
  page.warn([`NOT(OR(${isImplied},${isListed}))`, "Dividends from must be table or forwards."]);
  hintAtDate(page, date);
  hintAtExpiry(page, expiry);
  const surface = page.aside("Fitted model", [WIDE, ...Array<number>(6).fill(10), 3 * WIDE]);
  const placed = [tables.curve, tables.dividends, tables.chain];
  const ranges = addGrowingRanges(page, placed);
  const [curve, cash, quotes] = ranges.map(({ range }) => range);
  const own = `The data is on the sheets ${placed.map(({ sheet }) => sheet).join(", ")}.`;
  addOrigin(page, [ranges[0], unusedIf(isImplied, ranges[1]), ranges[2]], own);
  // With the date among a formula's own options, its text holds years, and so means the same on any sheet.
  const options = addOptions(page, page.aside("Options", OPTION_WIDTHS), {
    valuationDate: unlessEmpty(date),
    style: unlessEmpty(style),
    expiry: unlessEmpty(expiry),
    project: unlessEmpty(horizon),
    curve: unlessEmpty(quoting),
    detail: "full",
  });

  page.section(shift(OUTPUTS, -1), "For the other sheets");
  page.note(shift(OUTPUTS, -1, 2), "  The model's pieces are in a table to the right.");
  page.put(OUTPUTS, [["Rate"], ["Dividend"], ["Model"], ["Status of the fit"]]);
  const [rateCell, dividendCell, modelCell, statusCell] = [0, 1, 2, 3].map((row) => shift(OUTPUTS, row, 1));
  const rate = page.cell(rateCell, call("CGMY.CURVE", curve, options));
  page.watch("Rate", rateCell);

  const forwards = addForwards(page, call("CGMY.FORWARDS", quotes, spot, rate, options), isImplied);
  // An empty sheet is a stock with no cash dividends.
  const [listed, none] = [cash, '{"Ex-date","Amount"}'].map((table) => `CGMY.DIVIDENDS(${table},${borrow},${options})`);
  const given = `IF(COUNTA(${cash})=0,${none},${listed})`;
  const dividend = page.cell(dividendCell, formula(`IF(${isImplied},CGMY.CURVE(${forwards},${options}),${given})`));
  page.watch("Dividend", dividendCell, { call: formula(listed), when: isListed });
  page.watch("Dividend", dividendCell, { call: call("CGMY.CURVE", forwards, options), when: isImplied });

  const formats = [YEARS, ...Array<string>(5).fill(PARAMETER), COUNT, ""];
  page.table(surface, call("CGMY.CALIBRATE.SURFACE", quotes, spot, rate, dividend, options), formats, MOST_PIECES);
  page.format(span(shift(surface, 0, formats.length - 1), MOST_PIECES + 1), { align: "left" });
  page.watch("Fitted model", surface);
  page.cell(modelCell, call("CGMY.MODEL.TEXT", spillOf(surface)));
  const status = page.cell(statusCell, formula(`IFERROR(HLOOKUP("Status",${spillOf(surface)},2,FALSE),"")`));
  page.warn(fitWarning(status));
  page.watch("Model", modelCell);
  const hardlyRises = `SUM(1*${contains(spillOf(surface), "hardly rises")})>0`;
  const advice = "A piece of this model hardly rises, so give collateralised names the Dynamics front.";
  page.note(shift(statusCell, 1), formula(firstWarning([[hardlyRises, advice]])));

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

/** A chain of calls alone implies none, which is a fault only if the dividends come from them. Gives their spill. */
function addForwards(page: Page, entry: Entry, isNeeded: string): string {
  const corner = page.aside("Forwards", [WIDE, 12, 12]);
  const formats = [YEARS, "#,##0.00", PERCENT];
  page.table(corner, entry, formats, FORWARD_ROWS);
  page.watch("Implied forwards", corner, { when: isNeeded });
  const none = `IF(${hasFailed(fixed(corner))},{"None","",""},{"","",""})`;
  page.section(shift(FORWARDS, -1), "Implied forwards");
  page.table(FORWARDS, formula(`IF(ISERROR(${fixed(corner)}),${none},${spillOf(corner)})`), formats, FORWARD_ROWS);
  page.note(shift(FORWARDS, -1, 1), formula(`IF(${hasFailed(fixed(corner))},"  need calls and puts","")`));
  return spillOf(corner);
}
