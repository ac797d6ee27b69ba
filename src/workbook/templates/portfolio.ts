import { cellAddress, type Position } from "../address";
import type { Entry, Layout } from "../layout";
import { AMOUNT, FINE_AMOUNT, PERCENT, PRICE, YEARS } from "../number-formats";
import { creditInput, zeroSpreadWarning } from "./credit-inputs";
import {
  addCheckOptions,
  addDesk,
  addDeskOptions,
  DESK_INPUTS,
  DESK_KEYS,
  DESK_NAMES,
  type DeskInputs,
  type DeskTables,
} from "./desk";
import { FORMATTED_ROWS } from "./draft";
import { hintAtDate, valuationDateInput } from "./options-range";
import { AMOUNT_WIDTH, Page, WIDE } from "./page";
import { addOrigin } from "./pasted-tables";
import { MADE_UP_RATE, type PortfolioMarket } from "./portfolio-data";
import { addByCounterparty, addLimitChart, chosenName, namesUnder, PFE_LEVEL } from "./portfolio-names";
import { addTicket } from "./portfolio-ticket";
import { profileFormats, SAWTOOTH_HEADING, sawtoothWidths } from "./profile-lines";
import { at, bodyOf, call, fixed, formula, quoted, shift, span, spillOf } from "./references";

const FRONT_WIDTHS = [14, 12, 10.5, 10.5, 11, 10.5, 11.5, 12.5, ...Array<number>(4).fill(AMOUNT_WIDTH)];
const WARNINGS = at("A4");
const CHOICE = at("A9");
const TICKET = at("A11");
const NAMES = at("A17");
/** As many of CHECK's warnings as may fit in their lines. */
const SHOWN_WARNINGS = 3;

const amounts = (count: number): string[] => Array<string>(count).fill(AMOUNT);
/** The columns of CGMY.PORTFOLIO.XVA and QUOTE, under detail=full. */
const BY_NAME = ["", ...amounts(11), PERCENT, YEARS];

/** What to beware of, each name's XVA and use of its limit, and a new trade's cost with each. */
export function portfolioLayout(tables: DeskTables, market: PortfolioMarket): Layout {
  const page = new Page("Portfolio", FRONT_WIDTHS, 2);
  const inputs = addInputs(page, tables, market);

  // The results come first for the reader, though they need the workings' places.
  const place = (heading: string, columns: number): Position =>
    page.aside(heading, [26, ...Array<number>(columns - 1).fill(AMOUNT_WIDTH + 1)]);
  const check = page.aside("Warnings and notes", [9, 12, WIDE, 10, 7 * WIDE]);
  const greeks = page.aside("Greeks of the portfolio's XVA", [WIDE, ...Array<number>(5).fill(WIDE - 2)]);
  const results = {
    xva: place("XVA", BY_NAME.length),
    capital: place("SA-CCR and capital", 7),
    quote: place("The ticket's effect", BY_NAME.length),
    solution: place("The ticket's solution", 5),
  };
  const sawtooth = page.aside(SAWTOOTH_HEADING, sawtoothWidths(4));

  const desk = addDesk(page, tables, inputs);
  const isMadeUp = `IFERROR(${inputs.rate}=${quoted(MADE_UP_RATE)},FALSE)`;
  const rate = market.source ? [] : [{ name: "the rate", remains: isMadeUp, isWhole: isMadeUp }];
  const own = `The tables are on the sheets ${DESK_KEYS.map((key) => tables[key].sheet).join(", ")}.`;
  addOrigin(page, [...desk.samples, ...rate], own);
  const ticket = addTicket(page, TICKET, tables.underlyings);
  const plain = addDeskOptions(page, inputs);
  const full = addDeskOptions(page, inputs, { detail: "full" });
  const aimed = addDeskOptions(page, inputs, { target: formula(ticket.target) });

  const run = (name: string, options: string, ...first: string[]): string =>
    `CGMY.PORTFOLIO.${name}(${[...first, ...desk.portfolio, options].join(",")})`;
  const result = (heading: string, corner: Position, text: string, formats: string[], when?: string): void => {
    page.table(corner, formula(when ? `IF(${when},${text},"Not asked")` : text), formats);
    page.watch(heading, corner, { call: formula(text) });
  };
  result("Check", check, run("CHECK", addCheckOptions(page, inputs)), ["", "", "", "0.00##", ""]);
  result("XVA", results.xva, run("XVA", full), BY_NAME);
  const inTicket = `Ticket at ${cellAddress(TICKET)}`;
  result(inTicket, results.quote, run("QUOTE", full, ticket.table), BY_NAME, ticket.isQuoted);
  result(inTicket, results.solution, run("SOLVE", aimed, ticket.table), ["", PRICE, ...amounts(3)], ticket.isSolved);
  result("Capital", results.capital, run("SACCR", plain), ["", AMOUNT, AMOUNT, "0.000", ...amounts(3)]);
  result("Greeks", greeks, run("GREEKS", plain), ["", "", FINE_AMOUNT, FINE_AMOUNT]);
  addWarnings(page, check);
  addGreekMoves(page, greeks);
  page.sizeBy(spillOf(results.xva));

  const choices = { range: namesUnder(NAMES) };
  const [choice] = page.inputs(CHOICE, [{ label: "Chart for", value: null, choices, optional: true }]);
  page.format(span(shift(CHOICE, 0, 1), 1, 2), { style: "input" });
  const name = page.cell(page.aside("Charted name", [WIDE]), formula(chosenName(choice, results.xva)));
  const exposure: Entry = call("CGMY.PORTFOLIO.EXPOSURE", name, ...desk.portfolio, full);
  addLimitChart(page, sawtooth, page.resultAside("Exposure", exposure, profileFormats(10)), name);
  addByCounterparty(page, NAMES, results, ticket);
  return page.finish({ [DESK_NAMES.inputs]: cellAddress(DESK_INPUTS.rate), [DESK_NAMES.sizes]: desk.sizes });
}

function addInputs(page: Page, tables: DeskTables, market: PortfolioMarket): DeskInputs {
  if (market.source) page.follow(market.source.sheet, market.source.results);
  const [rate, date, correlation] = page.inputs(shift(DESK_INPUTS.rate, 0, -1), [
    { label: "Rate", value: market.rate },
    valuationDateInput(market.valuationDate),
    { label: "Correlation", value: null, optional: true },
  ]);
  const [funding, cost, level] = page.inputs(
    shift(DESK_INPUTS.funding, 0, -2),
    [
      creditInput("fundingSpread"),
      { label: "Cost of capital", value: "10%" },
      { label: "PFE level", value: `${100 * PFE_LEVEL}%` },
    ],
    2,
  );
  page.note(shift(DESK_INPUTS.correlation, 0, 1), formula(`IF(${correlation}=""," if one for all pairs","")`));
  hintAtDate(page, date);
  const where = `${cellAddress(DESK_INPUTS.correlation)}, or a matrix on the sheet "${tables.correlation.sheet}"`;
  page.banner.hint("correlation", `One correlation goes in ${where}.`);
  page.caution(zeroSpreadWarning(funding, "funding spread", "FVA"));
  return { rate, date, correlation, funding, cost, level };
}

/** CHECK lists its warnings before its notes. */
function addWarnings(page: Page, check: Position): void {
  const count = (level: string): string => `SUM(1*(INDEX(${spillOf(check)},0,1)="${level}"))`;
  const counts = `"Warnings: "&${count("Warning")}&". Notes: "&${count("Note")}&"."`;
  const [levels, messages] = [0, 4].map((column) => fixed(shift(check, 1, column), SHOWN_WARNINGS));
  page.section(WARNINGS, formula(`IFERROR(${counts},"Warnings")`));
  page.note(shift(WARNINGS, 0, 3), `All are listed at ${cellAddress(check)}.`);
  // Excel may refuse a formula on arrays in a merged cell.
  const joined = formula(`TEXTJOIN(" ",TRUE,IF(${levels}="Warning",${messages},""))`);
  page.cell(shift(WARNINGS, 1), formula(page.cell(page.aside("Warnings, as shown", [WIDE]), joined)));
  page.format(span(shift(WARNINGS, 1), 1, page.shownColumns), { style: "warning", lines: 3 });
  page.format(span(shift(check, 0, 4), 1), { align: "left" });
  page.format(span(shift(check, 0, 1), 1, 2), { align: "left" });
}

/** Beside the derivatives, what they come to for the moves that a desk quotes. */
function addGreekMoves(page: Page, corner: Position): void {
  const column = (place: number): string => bodyOf(spillOf(corner), String(place));
  const byRisk = (delta: string, vega: string, rho: string, spread: string): string =>
    `IF(${column(1)}="Delta",${delta},IF(${column(1)}="Vega",${vega},IF(${column(1)}="Rho",${rho},${spread})))`;
  const moves = byRisk('"1 in the spot"', '"1 vol point"', '"1 bp"', '"1 bp"');
  const changes = `IFERROR(${column(3)}/${byRisk("1", "100", "10000", "1")},"")`;
  page.headings(shift(corner, 0, 4), ["For a rise of", "XVA moves by"]);
  [moves, changes].forEach((text, index) => page.spill(shift(corner, 1, 4 + index), formula(text), FORMATTED_ROWS, 1));
  page.format(span(shift(corner, 0, 1), 1), { align: "left" });
  page.format(span(shift(corner, 1, 4), FORMATTED_ROWS, 2), { numberFormat: FINE_AMOUNT, align: "right" });
}
