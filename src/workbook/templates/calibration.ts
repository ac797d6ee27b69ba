import { absoluteReference, cellAddress, type Position } from "../address";
import type { Entry, Layout, Series } from "../layout";
import type { SheetArea } from "../workbook";
import { at, call, Draft, fixed, formula, PERCENT, shift, span, spillOf } from "./draft";
import { EXAMPLE_INPUTS, labelledInputs } from "./trade-parts";
import type { WhatIf } from "./what-if";

/** Where the latest calibration sheet keeps what a what-if sheet links to. Saved workbooks hold these names. */
export const CALIBRATION_NAMES = { market: "XVA_FitMarket", fit: "XVA_Fit" } as const;

const MARKET = at("A5");
const FIT = at("A10");
const QUOTES = at("A20");
const SMILES = at("E19");
const FIT_ROWS = 8;
const QUOTE_ROWS = 500;
const FORMATTED_ROWS = 200;

const STRIKES = [80, 85, 90, 95, 100, 105, 110, 115, 120];
/** Invented implied volatilities in percent at those strikes, by expiry in years. */
const MADE_UP_SMILES = [
  { expiry: 0.25, vols: [29.6, 26.9, 24.3, 21.6, 19.3, 17.8, 17.4, 17.8, 18.5] },
  { expiry: 0.5, vols: [26.2, 24.5, 22.9, 21.4, 20.1, 19.0, 18.3, 17.9, 17.8] },
  { expiry: 1, vols: [24.0, 23.1, 22.2, 21.4, 20.7, 20.1, 19.5, 19.1, 18.8] },
];

/** Quotes, the model fitted to them, and three of the market's smiles against the model's. */
export function calibrationLayout(): Layout {
  const draft = new Draft();
  draft.title("Calibration", "The quotes are made up, not market data. Type or paste your own over them.");
  draft.columns(0, [17, 10, 10, 3, 9, 9, 9, 3, 9, 9, 9, 3, 9, 9, 9]);

  draft.section(shift(MARKET, -1), "Market", 2);
  draft.inputs(MARKET, labelledInputs(["spot", "rate", "dividend"], { spot: 100, rate: 0.03, dividend: 0.01 }));
  const market = [0, 1, 2].map((row) => fixed(shift(MARKET, row, 1)));

  addQuotes(draft);
  draft.section(shift(FIT, -1), "Fitted model", 2);
  draft.spill(FIT, call("CGMY.CALIBRATE", fixed(QUOTES, QUOTE_ROWS + 1, 3), ...market), FIT_ROWS, 2);
  draft.format(span(shift(FIT, 0, 1), 6), { numberFormat: "0.0000" });
  draft.format(span(FIT, 4, 2), { style: "result" });

  const expiries = fixed(shift(QUOTES, 1), QUOTE_ROWS);
  const picks = { First: "1", Middle: `ROUNDUP(COUNTA(${expiries})/2,0)`, Last: `COUNTA(${expiries})` };
  const series = Object.entries(picks).flatMap(([name, quote], index) => {
    const corner = shift(SMILES, 0, 4 * index);
    addSmile(draft, corner, name, call("INDEX", expiries, quote), market);
    return smileSeries(corner, name, index);
  });
  const titles = { title: "Market against model smiles", xTitle: "Strike", yTitle: "Implied volatility" };
  draft.chart({ ...titles, series, over: "E3:O16" });

  return draft.layout({ [CALIBRATION_NAMES.market]: span(MARKET, 3, 2), [CALIBRATION_NAMES.fit]: span(FIT, 4, 2) });
}

function addQuotes(draft: Draft): void {
  const quotes = MADE_UP_SMILES.flatMap(({ expiry, vols }) =>
    vols.map((vol, index) => [expiry, STRIKES[index], Math.round(10 * vol) / 1000]),
  );
  draft.section(shift(QUOTES, -1), `Quotes (up to ${QUOTE_ROWS})`, 3);
  draft.put(QUOTES, [["Expiry", "Strike", "Vol"], ...quotes]);
  draft.header(QUOTES, 3);
  draft.format(span(shift(QUOTES, 1), QUOTE_ROWS, 3), { style: "input" });
  draft.format(span(shift(QUOTES, 1, 2), QUOTE_ROWS), { numberFormat: PERCENT });
}

/** The quotes of one expiry in order of strike, and the model's volatility beside each. */
function addSmile(draft: Draft, corner: Position, name: string, expiry: Entry, market: readonly string[]): void {
  const [spot, rate, dividend] = market;
  const chosen = shift(corner, 0, 2);
  const quoted = shift(corner, 2);
  draft.section(corner, `${name} expiry`, 3);
  draft.put(chosen, [[expiry]]);
  draft.editable(cellAddress(chosen));
  draft.put(shift(corner, 1), [["Strike", "Market", "Model"]]);
  draft.header(shift(corner, 1), 3);

  const ofExpiry = `${fixed(shift(QUOTES, 1), QUOTE_ROWS)}=${fixed(chosen)}`;
  draft.spill(
    quoted,
    formula(`SORT(FILTER(${fixed(shift(QUOTES, 1, 1), QUOTE_ROWS, 2)},${ofExpiry}))`),
    FORMATTED_ROWS,
    2,
  );
  const strikes = `INDEX(${spillOf(quoted)},0,1)`;
  const model = call("CGMY.EUROPEAN.VOL", spot, strikes, fixed(chosen), rate, dividend, spillOf(FIT));
  draft.spill(shift(quoted, 0, 2), model, FORMATTED_ROWS, 1);
  draft.format(span(shift(quoted, 0, 1), FORMATTED_ROWS, 2), { numberFormat: PERCENT });
}

function smileSeries(corner: Position, name: string, color: number): Series[] {
  const [x, market, model] = [0, 1, 2].map((column) => span(shift(corner, 2, column), QUOTE_ROWS));
  return [
    { name: `${name} expiry, market`, x, y: market, look: "points", color },
    { name: `${name} expiry, model`, x, y: model, color },
  ];
}

/** An at-the-money put whose market and model are links to a calibration sheet. */
export function whatIfOnFit(market: SheetArea, fit: SheetArea): Pick<WhatIf, "trade" | "source"> {
  const link = (area: SheetArea, row: number, column = 1): Entry =>
    formula(absoluteReference(area.sheet, cellAddress(shift(area, row, column))));
  const [spot, rate, dividend] = [0, 1, 2].map((row) => link(market, row));
  const [C, G, M, Y] = [0, 1, 2, 3].map((row) => link(fit, row));
  return {
    trade: { ...EXAMPLE_INPUTS, exercises: 12, spot, strike: spot, rate, dividend, C, G, M, Y },
    source: { sheet: fit.sheet, firstLabel: link(fit, 0, 0) },
  };
}
