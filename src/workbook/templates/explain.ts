import { cellAddress, type Position } from "../address";
import type { Layout, Series } from "../layout";
import { AMOUNT, DATE, FINE_AMOUNT } from "../number-formats";
import { addLinkedDesk, DESK_NAMES, type DeskLinks } from "./desk";
import { earlierReferences } from "./earlier";
import { AMOUNT_WIDTH, Page, WIDE } from "./page";
import { at, call, columnSeries, fixed, formula, placeOf, quoted, shift, span, spillOf } from "./references";

const FRONT_WIDTHS = [14, AMOUNT_WIDTH, 11.5, 9.5, 2, 14, 6, 10.5, AMOUNT_WIDTH];
const DATES = at("A4");
const CAUSES = at("A8");
const HEDGES = at("F8");
/** Time, Rates, FX, Spots, Dividends, Models, Correlation, Credit, Terms and Trades, between Earlier and Now. */
const CAUSE_COUNT = 10;
const HEDGE_ROWS = 2000;
/** Tenors mean the same on any day, so this serves where neither desk has a date. */
const ANY_DATE = "2000-01-03";
const [GREEN, RED] = [2, 3];

/** Why XVA has moved since the tables on the sheet `earlierSheet` were kept, and the CDS that hedge it now. */
export function explainLayout(links: DeskLinks, earlierSheet: string): Layout {
  const page = new Page("Explain", FRONT_WIDTHS, 1);
  page.subtitle(`From the tables kept on "${earlierSheet}" to those of "${links.sheet}". A cost is negative.`);
  const earlier = earlierReferences(earlierSheet);
  page.warn([`${earlier.rate}=""`, `Nothing is kept yet. Press "Keep today's tables" on the pane's Sheets tab.`]);
  const either = (first: string, second: string): string =>
    `IF(${first}<>"",${first},IF(${second}<>"",${second},"${ANY_DATE}"))`;
  const { date } = links.inputs;
  const { portfolio, options } = addLinkedDesk(page, links, { valuationDate: formula(either(date, earlier.date)) });
  addDates(page, earlier.date, date, links.sheet);

  const [trades, underlyings, counterparties, correlation] = earlier.tables;
  const before = [either(earlier.date, date), trades, underlyings, counterparties, earlier.rate, correlation];
  const explain = call("CGMY.PORTFOLIO.EXPLAIN", ...before, ...portfolio, options);
  const moves = spillOf(page.resultAside("The move", explain, ["", ...Array<string>(7).fill(AMOUNT)], CAUSE_COUNT + 2));
  addCauses(page, moves);
  addWaterfall(page);

  page.section(shift(HEDGES, -1), "CDS protection to buy");
  const hedge = call("CGMY.PORTFOLIO.HEDGE", ...portfolio, options);
  page.table(HEDGES, hedge, ["", "", FINE_AMOUNT, AMOUNT], HEDGE_ROWS);
  page.format(span(shift(HEDGES, 1, 1), HEDGE_ROWS), { align: "right" });
  page.watch("Hedges", HEDGES);
  page.sizeBy(moves);
  return page.finish({ [DESK_NAMES.explain]: cellAddress(CAUSES) });
}

function addDates(page: Page, earlier: string, now: string, portfolioSheet: string): void {
  const shown = (cell: string): string => `IF(${cell}="","No date",${cell})`;
  page.put(DATES, [
    ["Earlier", formula(shown(earlier))],
    ["Now", formula(shown(now))],
  ]);
  page.format(span(shift(DATES, 0, 1), 2), { numberFormat: DATE, align: "right" });
  page.note(shift(DATES, 0, 2), `  "Keep today's tables", in the pane, makes them the earlier ones.`);
  const undated = `  No time passes until both have a valuation date, from "${portfolioSheet}".`;
  page.note(shift(DATES, 1, 2), formula(`IF(OR(${earlier}="",${now}=""),${quoted(undated)},"")`));
}

function addCauses(page: Page, moves: string): void {
  const headers = ["Value", "XVA", "StdError"];
  const rows = CAUSE_COUNT + 2;
  page.section(shift(CAUSES, -1), "The move by cause");
  page.headings(CAUSES, ["Cause", ...headers], true);
  ["1", ...headers.map((header) => placeOf(moves, `"${header}"`))].forEach((place, column) =>
    page.spill(shift(CAUSES, 1, column), formula(`INDEX(${moves},SEQUENCE(${rows})+1,${place})`), rows, 1),
  );
  page.format(span(shift(CAUSES, 1, 1), rows, headers.length), { numberFormat: AMOUNT });
  for (const row of [1, rows]) page.format(span(shift(CAUSES, row), 1, headers.length + 1), { style: "result" });
}

/** Columns stack away from zero, so a bar is its part above zero and its part below, on a base that is not drawn. */
function addWaterfall(page: Page): void {
  const parts = ["Base", "Gain above 0", "Gain below 0", "Cost above 0", "Cost below 0"];
  const corner = page.aside("The waterfall, as charted", [WIDE, ...Array<number>(parts.length + 2).fill(AMOUNT_WIDTH)]);
  const cell = (row: number, column: number, from: Position = corner): string => fixed(shift(from, row + 1, column));
  page.headings(corner, ["Cause", ...parts, "From", "To"], true);
  const rows = Array.from({ length: CAUSE_COUNT + 1 }, (_, row) => {
    const isTotal = row === CAUSE_COUNT;
    const [from, to] = [1, 2].map((column) => cell(row, parts.length + column));
    const last = row === 0 ? "0" : cell(row - 1, parts.length + 2);
    const [above, below] = [`ABS(MAX(${to},0)-MAX(${from},0))`, `-ABS(MIN(${to},0)-MIN(${from},0))`];
    const sides = [">", "<"].flatMap((way) => [above, below].map((part) => `IF(${to}${way}${from},${part},0)`));
    const base = `MAX(MIN(${from},${to}),0)+MIN(MAX(${from},${to}),0)`;
    const ends = isTotal ? ["0", last] : [last, `${from}+${cell(row + 1, 2, CAUSES)}`];
    return [isTotal ? "All" : formula(cell(row + 1, 0, CAUSES)), ...[base, ...sides, ...ends].map(formula)];
  });
  page.put(shift(corner, 1), rows);
  page.format(span(shift(corner, 1, 1), rows.length, parts.length + 2), { numberFormat: AMOUNT });
  const series = parts.map((name, place): Series => ({
    ...columnSeries(name, corner, place + 1, rows.length),
    color: name.startsWith("Gain") ? GREEN : RED,
  }));
  page.addChart({ kind: "waterfall", title: "The move in XVA", xTitle: "Cause", yTitle: "Change in XVA", series });
}
