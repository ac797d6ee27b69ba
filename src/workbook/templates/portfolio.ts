import type { Position } from "../address";
import type { Layout } from "../layout";
import { AMOUNT, COUNT, FINE_AMOUNT, PERCENT, PRICE } from "../number-formats";
import { creditInput, zeroSpreadWarning } from "./credit-inputs";
import { FORMATTED_ROWS, type Input } from "./draft";
import { addOptions, OPTION_WIDTHS, unlessEmpty, valuationDateInput } from "./options-range";
import { AMOUNT_WIDTH, Page, WIDE } from "./page";
import { addGrowingRanges, type PlacedTable } from "./pasted-tables";
import { FIRST_UNDERLYING, strikeAt, type PortfolioMarket } from "./portfolio-data";
import { addByCounterparty, addLimit, addLimitChart, PFE_LEVEL } from "./portfolio-names";
import { profileFormats, SAWTOOTH_HEADING, sawtoothWidths } from "./profile-lines";
import { at, call, fixed, formula, shift, span, spillOf } from "./references";

const INPUTS = at("A4");
const TICKET = at("A10");
const TICKET_LEGS = 2;

export type PortfolioTables = Readonly<
  Record<"trades" | "underlyings" | "counterparties" | "correlation", PlacedTable>
>;

/** XVA and capital by counterparty, one name's exposure against its limit, Greeks, and a new trade's cost with each. */
export function portfolioLayout(tables: PortfolioTables, market: PortfolioMarket): Layout {
  const sheets = [tables.trades, tables.counterparties, tables.underlyings].map(({ sheet }) => `"${sheet}"`);
  const note = `The data is made up. Paste yours on ${sheets[0]}, ${sheets[1]} and ${sheets[2]}.`;
  const page = new Page("Portfolio", note, [14.5, ...Array<number>(6).fill(AMOUNT_WIDTH)], 2);
  const [rate, funding, date, cost] = page.inputs(INPUTS, [
    { label: "Rate", value: market.rate, numberFormat: PERCENT },
    creditInput("fundingSpread"),
    valuationDateInput(market.valuationDate),
    { label: "Cost of capital", value: 0.1, numberFormat: PERCENT },
  ]);
  const [level] = page.inputs(shift(INPUTS, 3, 3), [{ label: "PFE level", value: PFE_LEVEL, numberFormat: PERCENT }]);
  page.warn(zeroSpreadWarning(funding, "funding spread", "FVA"));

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

  const placed = [tables.trades, tables.underlyings, tables.counterparties, tables.correlation];
  const [trades, underlyings, counterparties, correlation] = addGrowingRanges(page, placed);
  const options = addOptions(page, page.aside("Options", OPTION_WIDTHS), {
    fundingSpread: unlessEmpty(funding),
    valuationDate: unlessEmpty(date),
    costOfCapital: unlessEmpty(cost),
    levels: unlessEmpty(level),
  });
  const portfolio = [trades, underlyings, counterparties, rate, correlation, options];
  const result = (heading: string, corner: Position, name: string, formats: string[], ...first: string[]): void => {
    page.table(corner, call(`CGMY.PORTFOLIO.${name}`, ...first, ...portfolio), formats);
    page.watch(heading, corner);
  };
  const amounts = (count: number): string[] => Array<string>(count).fill(AMOUNT);
  result("XVA", results.xva, "XVA", ["", ...amounts(9)]);
  result("Capital", results.capital, "SACCR", ["", AMOUNT, AMOUNT, "0.000", ...amounts(3)]);
  result("The ticket", results.quote, "QUOTE", ["", ...amounts(9)], addTicket(page, market));
  result("Greeks", greeks, "GREEKS", ["", "", FINE_AMOUNT, FINE_AMOUNT]);
  addGreekMoves(page, greeks);
  page.sizeBy(spillOf(results.xva));

  const [name, limit] = addLimit(page, tables.counterparties, results);
  const profile = page.resultAside("Exposure", call("CGMY.PORTFOLIO.EXPOSURE", name, ...portfolio), profileFormats(9));
  addLimitChart(page, sawtooth, profile, name, limit);
  addByCounterparty(page, results);
  return page.finish();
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
function addTicket(page: Page, { level }: PortfolioMarket): string {
  const inputs: Input[] = [
    { label: "Underlying", value: FIRST_UNDERLYING },
    { label: "Type", value: "put", choices: ["call", "put", "forward"] },
    { label: "Strike", value: strikeAt(level, 1), numberFormat: PRICE },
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
