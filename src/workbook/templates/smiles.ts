// The quotes against a fitted model, from the table of CGMY.CALIBRATE.QUOTES under detail=full.
import { cellAddress, type Position } from "../address";
import type { Entry, Series } from "../layout";
import { COUNT, PERCENT, PRICE, YEARS } from "../number-formats";
import type { Warning } from "./banner";
import { FORMATTED_ROWS, type Input } from "./draft";
import { AMOUNT_WIDTH, WIDE, type Page } from "./page";
import { fixed, formula, ROOM, shift, span, spillOf } from "./references";

const COLUMNS = ["Row", "Expiry", "Strike", "Type", "MarketVol", "ModelVol", "Note", "Weight"] as const;
const FORMATS = ["0", YEARS, PRICE, "", PERCENT, PERCENT, "", "0.0000"];
const SMILES = ["Near", "Mid", "Far"];

/** One column of the table, by its header. */
type Column = (header: (typeof COLUMNS)[number]) => string;

export interface SmilePlaces {
  /** Two columns, of eight rows: the fit's errors, and the expiries to chart. */
  readonly summary: Position;
  /** Four columns that grow downward. The last holds long text. */
  readonly dropped: Position;
}

export const SOLE_EXPIRY: Input = { label: "Expiry, if only one", value: null, optional: true };

export function hintAtExpiry(page: Page, cell: string): void {
  page.banner.hint("expiry=", `A chain's one expiry goes in ${cell.replaceAll("$", "")}.`);
}

/** A fit that is not to be trusted still gives numbers. */
export function fitWarning(status: string): Warning {
  return [`AND(${status}<>"",LEFT(${status},9)<>"Converged")`, { formula: `"Do not rely on this fit. "&${status}` }];
}

/** Adds the comparison, its summary, the rows dropped, and a chart of three smiles. */
export function addSmiles(page: Page, comparison: Entry, { summary, dropped }: SmilePlaces): void {
  const corner = page.resultAside("Quotes and model", comparison, FORMATS);
  page.columns(corner.column + COLUMNS.indexOf("Note"), [3 * WIDE]);
  page.format(span(shift(corner, 0, COLUMNS.indexOf("Type")), FORMATTED_ROWS + 1), { align: "right" });
  const column: Column = (header) => `INDEX(${spillOf(corner)},0,${COLUMNS.indexOf(header) + 1})`;
  // A price deep in the money says next to nothing of its volatility, and has no weight.
  const isUsed = `ISNUMBER(${column("MarketVol")})*ISNUMBER(${column("ModelVol")})*(${column("Weight")}>0)`;
  const isDropped = `ISNUMBER(${column("Row")})*(${column("Note")}<>"")`;
  const used = (header: (typeof COLUMNS)[number]): string => `FILTER(${column(header)},${isUsed})`;

  page.headings(summary, ["Fit", ""], true);
  page.put(shift(summary, 1), [
    ["Quotes used", formula(`SUM(ISNUMBER(${column("Row")})*(${column("Note")}=""))`)],
    ["Quotes dropped", formula(`SUM(${isDropped})`)],
    ["RMS error in vol", formula(`SQRT(SUM(${used("Weight")}*(${used("MarketVol")}-${used("ModelVol")})^2))`)],
  ]);
  page.format(span(shift(summary, 1, 1), 2), { numberFormat: COUNT });
  page.format(cellAddress(shift(summary, 3, 1)), { numberFormat: PERCENT });
  addDropped(page, dropped, column, isDropped);

  const listed = page.aside("Expiries", [AMOUNT_WIDTH]);
  page.spill(listed, formula(`UNIQUE(${used("Expiry")})`), FORMATTED_ROWS, 1);
  page.formatColumns(listed, [YEARS], FORMATTED_ROWS);
  const expiries = spillOf(listed);
  const picks = ["1", `ROUNDUP(ROWS(${expiries})/2,0)`, `ROWS(${expiries})`];
  const chosen = SMILES.map((name, smile) => {
    const row = shift(summary, 4 + smile);
    page.cell(row, `${name} smile, years`);
    page.editable(cellAddress(shift(row, 0, 1)), { numberFormat: YEARS });
    return page.cell(shift(row, 0, 1), formula(`INDEX(${expiries},${picks[smile]},1)`));
  });
  addSmileChart(page, chosen, expiries, column, isUsed);
}

function addDropped(page: Page, corner: Position, column: Column, isDropped: string): void {
  page.section(shift(corner, -1), "Quotes dropped");
  page.headings(corner, ["Row", "Expiry", "Strike", "Why"]);
  (["Row", "Expiry", "Strike", "Note"] as const).forEach((header, place) => {
    const none = header === "Note" ? '"None"' : '""';
    page.spill(shift(corner, 1, place), formula(`FILTER(${column(header)},${isDropped},${none})`), FORMATTED_ROWS, 1);
  });
  page.format(span(shift(corner, 0, 3), 1), { align: "left" });
  page.format(span(shift(corner, 0, 0), FORMATTED_ROWS + 1, 3), { align: "center" });
  page.formatColumns(shift(corner, 1, 1), [YEARS, PRICE], FORMATTED_ROWS);
}

/** Each smile is that of the quoted expiry nearest to the one chosen. */
function addSmileChart(page: Page, chosen: readonly string[], expiries: string, column: Column, isUsed: string): void {
  const count = chosen.length;
  const corner = page.aside("Smiles, as charted", Array<number>(3 * count).fill(AMOUNT_WIDTH + 2));
  const series = chosen.flatMap((wanted, smile): Series[] => {
    const distance = `ABS(${expiries}-${wanted})`;
    const strikes = shift(corner, 0, smile);
    const nearest = formula(`MIN(FILTER(${expiries},${distance}=MIN(${distance})))`);
    const expiry = page.cell(strikes, nearest, { numberFormat: '"Strike, "0.00"y"' });
    const write = (header: Position, of: "Strike" | "MarketVol" | "ModelVol"): string => {
      page.spill(
        shift(header, 1),
        formula(`FILTER(${column(of)},${isUsed}*(${column("Expiry")}=${expiry}))`),
        FORMATTED_ROWS,
        1,
      );
      return span(shift(header, 1), ROOM);
    };
    const x = write(strikes, "Strike");
    return (["quotes", "model"] as const).map((side, index) => {
      const header = shift(corner, 0, count + 2 * smile + index);
      page.cell(header, formula(`ROUND(${fixed(strikes)},2)&"y ${side}"`));
      const y = write(header, side === "quotes" ? "MarketVol" : "ModelVol");
      const look = side === "quotes" ? "points" : "line";
      return { name: `${SMILES[smile]} ${side}`, nameCell: cellAddress(header), x, y, look, color: smile };
    });
  });
  page.header(corner, 3 * count);
  const formats = [...Array<string>(count).fill(PRICE), ...Array<string>(2 * count).fill(PERCENT)];
  page.formatColumns(shift(corner, 1), formats, FORMATTED_ROWS);
  page.addChart({
    title: "Quotes and fitted smiles",
    xTitle: "Strike",
    yTitle: "Implied volatility",
    percent: true,
    series,
  });
}
