import { matrix } from "../argument";
import { EARLIER } from "../arguments/earlier";
import { OPTIONS } from "../arguments/option-arguments";
import { PORTFOLIO, PORTFOLIO_TABLES } from "../arguments/portfolio";
import { define, type Definition } from "../define";
import { EXPLAIN_COLUMNS, EXPLAIN_ROWS, streamExplain } from "../portfolio/explain";
import { HEDGE_COLUMNS, streamHedge } from "../portfolio/hedge";
import { deskOf } from "../portfolio/run";
import { SCENARIO_COLUMNS, streamStress } from "../portfolio/scenarios";
import { SOLVE_COLUMNS, streamSolutions } from "../portfolio/solve";
import { tableOf } from "../result";
import { readOpenTicket } from "../tables/open-ticket";
import { readScenarios } from "../tables/scenarios";

/** trades, underlyings, counterparties, rate */
const exampleAt = (spot: number, spread: string): string =>
  [
    '{"Type","Strike","Expiry","Exercises","Quantity";"put",100,"2027-12-17",1,1000}',
    `{"Underlying","Spot","Vol";"Acme",${spot},0.3}`,
    `{"Counterparty","Spread","LGD";"North","${spread}",0.6}`,
    "3%",
  ].join(", ");
const EXAMPLE = exampleAt(100, "6M:80bp 2Y:120bp");
const EXAMPLE_OPTIONS = '"valuationDate=2027-01-05; fundingSpread=50bp; paths=2000"';

const scenarios = define({
  name: "CGMY.PORTFOLIO.SCENARIOS",
  description:
    "A stress test: how each counterparty's value and adjustments change in each scenario, and the loss if it then defaulted at once.",
  keywords: "what-if shock crash ladder",
  arguments: {
    scenarios: matrix(
      "scenarios",
      "A table with the headers Scenario, Risk, Name and Shift. Risk is Spot or FX (relative), Vol, Spread, Rate, Funding or Correlation (added), or Days. A blank Name means all. The rows of one scenario apply together.",
      (cell, call) => readScenarios(cell, call.read(PORTFOLIO), call.options.reading),
    ),
    portfolio: PORTFOLIO,
    options: OPTIONS,
  },
  result: tableOf(
    SCENARIO_COLUMNS,
    "Each scenario has a row for each name, and a Total. All but Loss are changes from today.",
  ),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.SCENARIOS({"Scenario","Risk","Shift";"Crash","Spot",-0.2;"Crash","Spread",0.02;"A week","Days",7}, ${EXAMPLE}, 0, ${EXAMPLE_OPTIONS})`,
  body: ({ scenarios: named, portfolio, options }, context) =>
    streamStress(named, deskOf(portfolio, options), options, context),
});

const explain = define({
  name: "CGMY.PORTFOLIO.EXPLAIN",
  description: "What moved the portfolio's value and adjustments since an earlier date, cause by cause.",
  keywords: "P&L attribution waterfall yesterday",
  arguments: { earlier: EARLIER, portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(EXPLAIN_COLUMNS, `The rows are ${EXPLAIN_ROWS.join(", ")}. Earlier and the causes add up to Now.`),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.EXPLAIN("2027-01-04", ${exampleAt(103, "6M:75bp 2Y:110bp")}, 0, ${EXAMPLE}, 0, ${EXAMPLE_OPTIONS})`,
  charts: [{ title: "XVA by cause", yTitle: "XVA", shows: /^XVA$/ }],
  body: ({ earlier, portfolio, options }, context) =>
    streamExplain(earlier, deskOf(portfolio, options), options, context),
});

const hedge = define({
  name: "CGMY.PORTFOLIO.HEDGE",
  description:
    "XVA's risk to each pillar of each counterparty's credit, and the CDS protection to buy that offsets it.",
  keywords: "CS01 bucket credit default swap",
  arguments: { portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(HEDGE_COLUMNS, "A negative Notional is protection to sell. detail=full adds the StdError of CS01."),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.HEDGE(${EXAMPLE}, 0, ${EXAMPLE_OPTIONS})`,
  body: ({ portfolio, options }, context) => streamHedge(deskOf(portfolio, options), options, context),
});

const solve = define({
  name: "CGMY.PORTFOLIO.SOLVE",
  description:
    "The strike, barrier, quantity, payout or financing spread at which new trades are worth the option target, 0 by default, after XVA.",
  keywords: "goal seek zero-cost collar break-even",
  arguments: {
    ticket: matrix(
      "newTrades",
      "The trades to quote, as for CGMY.PORTFOLIO.QUOTE, with ? in the one cell to solve for.",
      (cell, call) => readOpenTicket(cell, call.read(PORTFOLIO_TABLES), call.options.reading),
    ),
    portfolio: PORTFOLIO,
    options: OPTIONS,
  },
  result: tableOf(
    SOLVE_COLUMNS,
    "Value and XVA are the quote's at the solution. Trades that name no counterparty get a row for each.",
  ),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.SOLVE({"Type","Strike","Expiry","Exercises","Quantity";"put",90,1,1,-500;"call","?",1,1,500}, ${EXAMPLE}, 0, ${EXAMPLE_OPTIONS})`,
  body: ({ ticket, portfolio, options }, context) =>
    streamSolutions(ticket, deskOf(portfolio, options), options, context),
});

export const PORTFOLIO_WHAT_IF_FUNCTIONS: readonly Definition[] = [scenarios, explain, hedge, solve];
