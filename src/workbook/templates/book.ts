import { LIMITS } from "../../formulas/limits";
import type { Entry, Layout } from "../layout";
import { AMOUNT, COUNT, PRICE } from "../number-formats";
import { CREDIT_INPUTS, creditWarnings } from "./credit-inputs";
import { FORMATTED_ROWS } from "./draft";
import { addOptions, hintAtDate, OPTION_WIDTHS, unlessEmpty, valuationDateInput } from "./options-range";
import { AMOUNT_WIDTH, Page, WIDE } from "./page";
import {
  addGrowingRanges,
  addOrigin,
  markedMadeUp,
  type PastedTable,
  type PlacedTable,
  type TableKind,
} from "./pasted-tables";
import {
  addProfileAside,
  addSawtooth,
  exposureChart,
  pfeLines,
  profileFormats,
  SAWTOOTH_HEADING,
  sawtoothWidths,
  type ProfileLine,
} from "./profile-lines";
import { at, bodyOf, call, fixed, formula, shift, spillOf } from "./references";
import { addSummary, JUMP_KEYS, labelledInputs } from "./trade-parts";

const MODEL = at("A5");
const MARKET = at("A11");
const SUMMARY = at("D4");
const SHARES = at("A20");

const MADE_UP_MARKET = { spot: 100, rate: 0.03, dividend: 0.01, C: 0.1, G: 5, M: 12, Y: 1.2 };

export const BOOK_TRADES: TableKind = { firstHeader: "Name", zeroIsData: true, mostRows: LIMITS.trades };

export const MADE_UP_BOOK: PastedTable = markedMadeUp({
  columns: [
    { header: "Name", width: WIDE, isText: true },
    { header: "Type" },
    { header: "Strike", numberFormat: PRICE },
    { header: "Expiry" },
    { header: "Exercises" },
    { header: "Quantity", numberFormat: COUNT },
  ],
  rows: [
    ["Long put 2Y", "put", 100, 2, "quarterly", 8000],
    ["Long call 1Y", "call", 105, 1, "monthly", 10_000],
    ["Short put 18M", "put", 95, 1.5, "quarterly", -26_000],
    ["Short call 6M", "call", 110, 0.5, 1, -12_000],
    ["Long call 30M", "call", 120, 2.5, "6M", 6000],
  ],
});

/** One netting set: its XVA, its EE, ENE and PFE, and each trade's share of the CVA. */
export function bookLayout(pasted: PlacedTable, pfeHeaders: readonly string[]): Layout {
  const page = new Page("Book", [WIDE + 2, 14, 14, WIDE, 14, AMOUNT_WIDTH], 1);
  const lines: ProfileLine[] = [{ side: "EE" }, { side: "ENE" }, ...pfeLines(pfeHeaders)];
  const sawtooth = page.aside(SAWTOOTH_HEADING, sawtoothWidths(lines.length));

  page.section(shift(MODEL, -1), "Model");
  page.inputs(MODEL, labelledInputs(JUMP_KEYS, MADE_UP_MARKET));
  page.section(shift(MARKET, -1), "Market and credit");
  const [date, spot, rate, dividend, ...credit] = page.inputs(MARKET, [
    valuationDateInput(),
    ...labelledInputs(["spot", "rate", "dividend"], MADE_UP_MARKET),
    ...CREDIT_INPUTS,
  ]);
  hintAtDate(page, date);
  page.caution(...creditWarnings(credit));
  const [trades] = addGrowingRanges(page, [pasted]);
  addOrigin(page, [trades], `The trades are on the sheet "${pasted.sheet}". The market is typed here.`);
  const book = [trades.range, spot, rate, dividend, fixed(MODEL, JUMP_KEYS.length, 2)];
  const own = { valuationDate: unlessEmpty(date) };
  const options = addOptions(page, page.aside("Options", OPTION_WIDTHS), own);
  const full = addOptions(page, page.aside("Options for the profile", OPTION_WIDTHS), { ...own, detail: "full" });

  const amounts = addSummary(page, SUMMARY, call("CGMY.BOOK.XVA", ...book, ...credit, options));
  page.watch("Adjustments", shift(SUMMARY, 1));
  addShares(page, call("CGMY.BOOK.ALLOCATE", ...book, credit[0], credit[1], options));
  // A book's value may net to nothing while its exposure is large.
  page.sizeBy(amounts, spillOf(shift(sawtooth, 1, 1)), spillOf(shift(sawtooth, 1, 2)));

  const formats = profileFormats(7 + 2 * pfeHeaders.length);
  const profile = addProfileAside(page, call("CGMY.BOOK.EXPOSURE", ...book, full), formats);
  page.addChart(exposureChart("Netted exposure", addSawtooth(page, sawtooth, profile, lines)));
  return page.finish();
}

function addShares(page: Page, allocation: Entry): void {
  page.section(shift(SHARES, -1), "Each trade's CVA");
  page.table(SHARES, allocation, ["", AMOUNT, AMOUNT, AMOUNT]);
  page.watch("Each trade's CVA", SHARES);

  const table = spillOf(SHARES);
  const allocated = bodyOf(table, "4");
  page.headings(shift(SHARES, 0, 4), ["Share"]);
  page.spill(shift(SHARES, 1, 4), formula(`IFERROR(${allocated}/SUM(INDEX(${table},0,4)),"")`), FORMATTED_ROWS, 1);
  page.formatColumns(shift(SHARES, 1, 4), ["0.0%"], FORMATTED_ROWS);
}
