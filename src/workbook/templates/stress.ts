import { LIMITS } from "../../formulas/limits";
import { cellAddress, type Position } from "../address";
import type { Entry, Layout } from "../layout";
import { AMOUNT, COUNT } from "../number-formats";
import { addLinkedDesk, type DeskLinks } from "./desk";
import { AMOUNT_WIDTH, Page, WIDE } from "./page";
import { CHARTED_NAMES, NAME_AXIS } from "./portfolio-names";
import { at, call, columnSeries, fixed, formula, lookUp, placeOf, shift, span, spillOf } from "./references";

const FRONT_WIDTHS = [14, 12, 10, 10, 11.5, 11, 11.5, 11.5];
const SCENARIOS = at("A5");
const SCENARIO_ROWS = 11;
const NAMES = at("A19");

const HEADERS = ["Scenario", "Risk", "Name", "Shift"];
const RISKS = ["Spot", "Vol", "Spread", "Rate", "Funding", "FX", "Correlation", "Days"];
/** They name no stock and no counterparty, so they suit any desk. */
const EXAMPLES = [
  ["Crash", "Spot", null, "-30%"],
  [null, "Vol", null, "15%"],
  [null, "Spread", null, "200bp"],
  ["Rally", "Spot", null, "15%"],
  ["Credit widens", "Spread", null, "100bp"],
  ["Rates rise", "Rate", null, "100bp"],
  ["A month on", "Days", null, 30],
];
/** The chart's moves of the spot, in per cent. */
const MOVES = [-30, -20, -10, 0, 10, 20, 30];
const FORMATS = ["", "", ...Array<string>(9).fill(AMOUNT)];
const RESULT_ROWS = 2000;

/** Scenarios to edit, what each costs in all and by name, and XVA against the spot. */
export function stressLayout(links: DeskLinks): Layout {
  const page = new Page("Stress", FRONT_WIDTHS, 2);
  page.subtitle(`Changes from today, on the desk of "${links.sheet}". Loss is that of a default at once.`);
  const { portfolio, options } = addLinkedDesk(page, links);
  const run = (heading: string, scenarios: string): string => {
    const entry = call("CGMY.PORTFOLIO.SCENARIOS", scenarios, ...portfolio, options);
    return spillOf(page.resultAside(heading, entry, FORMATS, RESULT_ROWS));
  };

  const results = run("Scenarios", addScenarios(page));
  addTotals(page, results);
  addSpotChart(page, run);
  addByName(page, results);
  page.sizeBy(results);
  return page.finish();
}

function addScenarios(page: Page): string {
  page.section(shift(SCENARIOS, -1), "Scenarios");
  page.note(shift(SCENARIOS, -1, 1), "A blank Scenario goes on from above. A blank Name is all. Insert rows for more.");
  page.headings(SCENARIOS, HEADERS, true);
  page.put(shift(SCENARIOS, 1), EXAMPLES);
  HEADERS.forEach((header, column) => {
    const choices = header === "Risk" ? RISKS : undefined;
    const cells = span(shift(SCENARIOS, 1, column), SCENARIO_ROWS);
    page.editable(cells, { choices, optional: true }, column === 0 ? "left" : "right");
  });
  const table = fixed(SCENARIOS, SCENARIO_ROWS + 1, HEADERS.length);
  return `IF(${table}="","",${table})`;
}

/** The rows of the results that are totals. */
function totalsOf(results: string): string {
  return `FILTER(${results},(INDEX(${results},0,2)="Total")+(INDEX(${results},0,2)="Counterparty"))`;
}

/** Beside the first row of each scenario. */
function addTotals(page: Page, results: string): void {
  const corner = page.aside("Totals", [WIDE, ...FORMATS.slice(1).map(() => AMOUNT_WIDTH)]);
  page.table(corner, formula(totalsOf(results)), FORMATS);
  const labels = fixed(shift(SCENARIOS, 1), SCENARIO_ROWS);
  const shown = ["Value", "XVA", "StdError", "Loss"];
  page.headings(shift(SCENARIOS, 0, HEADERS.length), shown);
  shown.forEach((header, column) => {
    const find = (key: string): string => lookUp(key, spillOf(corner), header);
    const figures = `IF(${labels}="","",IFERROR(${find(labels)},IFERROR(${find(`TRIM(${labels})`)},"")))`;
    page.spill(shift(SCENARIOS, 1, HEADERS.length + column), formula(figures), SCENARIO_ROWS, 1);
  });
  page.format(span(shift(SCENARIOS, 1, HEADERS.length), SCENARIO_ROWS, shown.length), { numberFormat: AMOUNT });
}

function addByName(page: Page, results: string): void {
  const heading = shift(NAMES, -1);
  const choices = { range: span(shift(SCENARIOS, 1), SCENARIO_ROWS) };
  page.section(heading, "By name, in");
  const choice = page.cell(shift(heading, 0, 1), formula(fixed(shift(SCENARIOS, 1))));
  page.editable(cellAddress(shift(heading, 0, 1)), { choices }, "left");
  const column = (header: string): string => `INDEX(${results},0,${placeOf(results, `"${header}"`)})`;
  const isShown = `(INDEX(${results},0,1)&""=TRIM(${choice}))*(${column("Counterparty")}<>"Total")`;
  page.caution([`SUM(${isShown})=0`, `There is no scenario of the name in ${choice.replaceAll("$", "")}.`]);

  const headers = ["Counterparty", "Value", "CVA", "FVA", "KVA", "XVA", "PeakPFE", "Loss"];
  page.headings(NAMES, headers, true);
  headers.forEach((header, place) => {
    const figures: Entry = formula(`FILTER(${column(header)},${isShown},"")`);
    page.spill(shift(NAMES, 1, place), figures, LIMITS.counterparties, 1);
  });
  page.format(span(shift(NAMES, 1, 1), LIMITS.counterparties, headers.length - 1), { numberFormat: AMOUNT });

  const title = page.aside("Chart's title", [2 * WIDE]);
  page.note(title, formula(`"Loss at a default under "&${choice}`));
  const series = [columnSeries("Loss", NAMES, headers.indexOf("Loss"), CHARTED_NAMES)];
  const labels = { title: "Loss at a default", titleCell: cellAddress(title), xTitle: NAME_AXIS, yTitle: "Loss" };
  page.addChart({ kind: "bars", ...labels, series });
}

function addSpotChart(page: Page, run: (heading: string, scenarios: string) => string): void {
  const [name] = page.inputs(shift(NAMES, -1, 4), [{ label: "Chart the spot of", value: null, optional: true }], 2);
  page.note(shift(NAMES, -1, 7), formula(`IF(${name}=""," all stocks","")`));
  const corner = page.aside("The spot's moves, in per cent", Array<number>(HEADERS.length + 1).fill(AMOUNT_WIDTH));
  const label = (row: number): Position => shift(corner, row + 1);
  page.headings(corner, [...HEADERS, "XVA"]);
  page.put(
    label(0),
    MOVES.map((move, row) => [move, "Spot", formula(`${name}&""`), formula(`${fixed(label(row))}/100`)]),
  );
  page.editable(span(label(0), MOVES.length), { numberFormat: COUNT });
  const results = run("XVA against the spot", fixed(corner, MOVES.length + 1, HEADERS.length));
  const xva = `FILTER(INDEX(${results},0,${placeOf(results, '"XVA"')}),INDEX(${results},0,2)="Total")`;
  // Two equal moves are one scenario, which would put every later total beside the wrong move.
  // A chart skips #N/A, where it would draw the empty text of a running table as 0.
  page.spill(
    shift(corner, 1, HEADERS.length),
    formula(`IFERROR(IF(ROWS(${xva})=${MOVES.length},1*${xva},NA()),NA())`),
    MOVES.length,
    1,
  );
  page.format(span(shift(corner, 1, HEADERS.length), MOVES.length), { numberFormat: AMOUNT });
  const series = [columnSeries("XVA", corner, HEADERS.length, MOVES.length)];
  page.addChart({ title: "XVA against the spot", xTitle: "Move in the spot (%)", yTitle: "Change in XVA", series });
}
