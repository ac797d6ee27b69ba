import type { Position } from "../address";
import type { Layout } from "../layout";
import { AMOUNT, COUNT, FINE_AMOUNT, PRICE } from "../number-formats";
import { creditInput, zeroSpreadWarning } from "./credit-inputs";
import { addDesk, addDeskOptions, DESK_KEYS, type DeskInputs, type DeskTables } from "./desk";
import { FORMATTED_ROWS, type Input } from "./draft";
import { hintAtDate, valuationDateInput } from "./options-range";
import { AMOUNT_WIDTH, Page, WIDE } from "./page";
import { addOrigin, between } from "./pasted-tables";
import { MADE_UP_RATE, type PortfolioMarket } from "./portfolio-data";
import { addByCounterparty, addLimit, addLimitChart, PFE_LEVEL } from "./portfolio-names";
import { profileFormats, SAWTOOTH_HEADING, sawtoothWidths } from "./profile-lines";
import { at, call, fixed, formula, quoted, shift, span, spillOf } from "./references";

const INPUTS = at("A4");
const TICKET = at("A10");
const TICKET_LEGS = 2;

/** XVA and capital by counterparty, one name's exposure against its limit, Greeks, and a new trade's cost with each. */
export function portfolioLayout(tables: DeskTables, market: PortfolioMarket): Layout {
  const page = new Page("Portfolio", [14.5, ...Array<number>(6).fill(AMOUNT_WIDTH)], 2);
  const inputs = addInputs(page, tables, market);

  // The results come first for the reader, though they need the workings' places.
  const place = (heading: string, columns: number): Position =>
    page.aside(heading, [26, ...Array<number>(columns - 1).fill(AMOUNT_WIDTH + 1)]);
  const greeks = page.aside("Greeks of the portfolio's XVA", [WIDE, ...Array<number>(5).fill(WIDE - 2)]);
  const results = {
    xva: place("XVA", 10),
    capital: place("SA-CCR and capital", 7),
    quote: place("The ticket's effect", 10),
  };
  const sawtooth = page.aside(SAWTOOTH_HEADING, sawtoothWidths(4));

  const desk = addDesk(page, tables, inputs);
  const rate = { name: "the rate", remains: `IFERROR(${inputs.rate}=${quoted(MADE_UP_RATE)},FALSE)` };
  const samples = market.source ? desk.samples : [...desk.samples, { ...rate, isWhole: rate.remains }];
  addOrigin(page, samples, `The tables are on the sheets ${DESK_KEYS.map((key) => tables[key].sheet).join(", ")}.`);
  const portfolio = [...desk.portfolio, addDeskOptions(page, inputs)];
  const result = (heading: string, corner: Position, name: string, formats: string[], ...first: string[]): void => {
    page.table(corner, call(`CGMY.PORTFOLIO.${name}`, ...first, ...portfolio), formats);
    page.watch(heading, corner);
  };
  const amounts = (count: number): string[] => Array<string>(count).fill(AMOUNT);
  result("XVA", results.xva, "XVA", ["", ...amounts(9)]);
  result("Capital", results.capital, "SACCR", ["", AMOUNT, AMOUNT, "0.000", ...amounts(3)]);
  result("The ticket", results.quote, "QUOTE", ["", ...amounts(9)], addTicket(page, tables));
  result("Greeks", greeks, "GREEKS", ["", "", FINE_AMOUNT, FINE_AMOUNT]);
  addGreekMoves(page, greeks);
  page.sizeBy(spillOf(results.xva));

  const [name, limit] = addLimit(page, desk.portfolio[2], results);
  const profile = page.resultAside("Exposure", call("CGMY.PORTFOLIO.EXPOSURE", name, ...portfolio), profileFormats(9));
  addLimitChart(page, sawtooth, profile, name, limit);
  addByCounterparty(page, results);
  return page.finish();
}

function addInputs(page: Page, tables: DeskTables, market: PortfolioMarket): DeskInputs {
  if (market.source) page.follow(market.source.sheet, market.source.results);
  const [rate, date, correlation] = page.inputs(INPUTS, [
    { label: "Rate", value: market.rate },
    valuationDateInput(market.valuationDate),
    { label: "Correlation", value: null, optional: true },
  ]);
  const [funding, cost, level] = page.inputs(shift(INPUTS, 1, 4), [
    { ...creditInput("fundingSpread"), label: "Funding" },
    { label: "Cost of capital", value: "10%" },
    { label: "PFE level", value: `${100 * PFE_LEVEL}%` },
  ]);
  page.note(shift(INPUTS, 2, 2), formula(`IF(${correlation}=""," if one for all pairs","")`));
  hintAtDate(page, date);
  const where = `${correlation.replaceAll("$", "")}, or a matrix on the sheet "${tables.correlation.sheet}"`;
  page.banner.hint("correlation", `One correlation goes in ${where}.`);
  page.caution(zeroSpreadWarning(funding, "funding spread", "FVA"));
  return { rate, date, correlation, funding, cost, level };
}

/** Beside the derivatives, what they come to for the moves that a desk quotes. */
function addGreekMoves(page: Page, corner: Position): void {
  const table = spillOf(corner);
  const column = (place: number): string => `INDEX(${table},SEQUENCE(ROWS(${table})-1)+1,${place})`;
  const byRisk = (delta: string, vega: string, rho: string, spread: string): string =>
    `IF(${column(1)}="Delta",${delta},IF(${column(1)}="Vega",${vega},IF(${column(1)}="Rho",${rho},${spread})))`;
  const moves = byRisk('"1 in the spot"', '"1 vol point"', '"1 bp"', '"1 bp"');
  const changes = `IFERROR(${column(3)}/${byRisk("1", "100", "10000", "1")},"")`;
  page.headings(shift(corner, 0, 4), ["For a rise of", "XVA moves by"]);
  [moves, changes].forEach((text, index) => page.spill(shift(corner, 1, 4 + index), formula(text), FORMATTED_ROWS, 1));
  page.format(span(shift(corner, 0, 1), 1), { align: "left" });
  page.format(span(shift(corner, 1, 4), FORMATTED_ROWS, 2), { numberFormat: FINE_AMOUNT, align: "right" });
}

/** Gives the reference to the ticket's table. */
function addTicket(page: Page, { underlyings }: DeskTables): string {
  // It follows the table, so that the user's own stocks leave no made-up one behind.
  const first = between(underlyings, "2,1", "2,20");
  const inputs: Input[] = [
    { label: "Underlying", value: formula(`IFERROR(INDEX(${first},1,MATCH(1,1*ISTEXT(${first}),0)),"")`) },
    { label: "Type", value: "put", choices: ["call", "put", "forward"] },
    {
      label: "Strike",
      value: formula(`IFERROR(HLOOKUP("Spot",${between(underlyings, "1,1", "2,20")},2,FALSE),"")`),
      numberFormat: PRICE,
    },
    { label: "Expiry", value: "1Y" },
    { label: "Exercises", value: "quarterly" },
    { label: "Quantity", value: 25_000, numberFormat: COUNT },
  ];
  page.section(shift(TICKET, -1), "Ticket: a new trade, of one or two legs");
  page.inputsAcross(TICKET, inputs);
  inputs.forEach((input, column) =>
    page.editable(span(shift(TICKET, 2, column), TICKET_LEGS - 1), { ...input, optional: true }),
  );
  return fixed(TICKET, TICKET_LEGS + 1, inputs.length);
}
