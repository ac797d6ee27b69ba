import type { Layout } from "../layout";
import { COUNT, PARAMETER, PERCENT, PRICE } from "../number-formats";
import { addOptions, hintAtDate, OPTION_WIDTHS, unlessEmpty, valuationDateInput } from "./options-range";
import { Page } from "./page";
import { addGrowingRanges, addOrigin, markedMadeUp, type PastedTable, type PlacedTable } from "./pasted-tables";
import { at, call, fixed, shift, span, spillOf } from "./references";
import { addSmiles, fitWarning, hintAtExpiry, SOLE_EXPIRY } from "./smiles";
import { labelledInputs } from "./trade-parts";

/** Where the latest calibration sheet keeps what a what-if sheet links to. Saved workbooks hold these names. */
export const CALIBRATION_NAMES = { market: "XVA_FitMarket", fit: "XVA_Fit" } as const;

const MARKET = at("A5");
const FIT = at("A12");
/** C, G, M, Y, RMSE, MaxError, Quotes and Status. */
export const FIT_ROWS = 8;

const STRIKES = [80, 85, 90, 95, 100, 105, 110, 115, 120];
/** Invented implied volatilities in percent at those strikes, by expiry in years. */
const MADE_UP_SMILES = [
  { expiry: 0.25, vols: [29.6, 26.9, 24.3, 21.6, 19.3, 17.8, 17.4, 17.8, 18.5] },
  { expiry: 0.5, vols: [26.2, 24.5, 22.9, 21.4, 20.1, 19.0, 18.3, 17.9, 17.8] },
  { expiry: 1, vols: [24.0, 23.1, 22.2, 21.4, 20.7, 20.1, 19.5, 19.1, 18.8] },
];

export const MADE_UP_QUOTES: PastedTable = markedMadeUp({
  columns: [{ header: "Expiry" }, { header: "Strike", numberFormat: PRICE }, { header: "Vol", numberFormat: PERCENT }],
  rows: MADE_UP_SMILES.flatMap(({ expiry, vols }) =>
    vols.map((vol, index) => [expiry, STRIKES[index], Math.round(10 * vol) / 1000]),
  ),
});

/** One model fitted to quotes, and three of the market's smiles against the model's. */
export function calibrationLayout(pasted: PlacedTable): Layout {
  const page = new Page("Calibration", [17, 13, 13, 19, 11, 18], 1);
  page.section(shift(MARKET, -1), "Market");
  const [spot, rate, dividend, date, style, expiry] = page.inputs(MARKET, [
    ...labelledInputs(["spot", "rate", "dividend"], { spot: 100, rate: 0.03, dividend: 0.01 }),
    valuationDateInput(),
    { label: "Quotes' style", value: "european", choices: ["european", "american"] },
    SOLE_EXPIRY,
  ]);
  hintAtDate(page, date);
  hintAtExpiry(page, expiry);
  const [table] = addGrowingRanges(page, [pasted]);
  const quotes = table.range;
  addOrigin(page, [table], `The quotes are on the sheet "${pasted.sheet}".`);
  const own = {
    valuationDate: unlessEmpty(date),
    style: unlessEmpty(style),
    expiry: unlessEmpty(expiry),
    detail: "full",
  };
  const options = addOptions(page, page.aside("Options", OPTION_WIDTHS), own);

  page.section(shift(FIT, -1), "Fitted model");
  page.spill(FIT, call("CGMY.CALIBRATE", quotes, spot, rate, dividend, options), FIT_ROWS, 2);
  page.watch("Fitted model", FIT);
  page.warn(fitWarning(fixed(shift(FIT, FIT_ROWS - 1, 1))));
  page.format(span(shift(FIT, 0, 1), FIT_ROWS), { numberFormat: PARAMETER, align: "left" });
  page.format(span(shift(FIT, FIT_ROWS - 2, 1), 1), { numberFormat: COUNT });
  page.format(span(FIT, 4, 2), { style: "result" });

  const comparison = call("CGMY.CALIBRATE.QUOTES", quotes, spot, rate, dividend, spillOf(FIT), options);
  addSmiles(page, comparison, { summary: at("D11"), dropped: at("A22") });
  return page.finish({
    [CALIBRATION_NAMES.market]: span(MARKET, 3, 2),
    [CALIBRATION_NAMES.fit]: span(FIT, FIT_ROWS, 2),
  });
}
