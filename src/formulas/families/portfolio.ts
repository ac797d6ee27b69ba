import { streamAllocation } from "../allocation-table";
import { scalar } from "../argument";
import { nameOf } from "../arguments/columns/names";
import { OPTIONS } from "../arguments/option-arguments";
import { NEW_TRADES, PORTFOLIO } from "../arguments/portfolio";
import { Directory } from "../tables/portfolio/register";
import { single } from "../cells/cells";
import { PROFILE_CHART } from "../charts";
import { define, type Definition } from "../define";
import { forQuantiles } from "../plan";
import { RISK_COLUMNS, streamGreeks } from "../portfolio/greeks";
import { streamQuote } from "../portfolio/quote";
import { deskOf } from "../portfolio/run";
import { streamXva, XVA_COLUMNS } from "../portfolio/xva";
import { limitColumn, streamProfile } from "../profile-tables";
import { tableOf } from "../result";
import { layOutBy, planSet } from "../simulation-plan";
import { BOOK_COLUMNS, BOOK_GROUPS } from "./book";

const TRADE_HEADERS = '"Type","Strike","Expiry","Exercises","Quantity","Underlying"';
const EXAMPLE = [
  `{${TRADE_HEADERS},"Counterparty";"put",100,1,4,10,"Acme","North";"call",50,1,1,-15,"Bolt","North";"forward",50,0.5,1,20,"Bolt","South"}`,
  '{"Underlying","Spot","Vol";"Acme",100,0.3;"Bolt",50,0.25}',
  '{"Counterparty","Spread","LGD";"North",0.01,0.6;"South",0.02,0.6}',
  "3%",
  "0.5",
].join(", ");
const EXAMPLE_OPTIONS = '"fundingSpread=50bp; paths=2000"';
const MORE = "detail=full adds FCA, FBA, LimitUsed and PeakTime.";
const ADJUSTMENTS = /^(CVA|DVA|FVA|KVA)$/;

const COUNTERPARTY = scalar("counterparty", "The name of one of the rows of counterparties.", (cell, call) => {
  const parties = Directory.of("counterparties", call.read(PORTFOLIO).counterparties);
  return parties.require(nameOf(single(cell, "counterparty")), () => "counterparty");
});

const xva = define({
  name: "CGMY.PORTFOLIO.XVA",
  description:
    "The value, adjustments and peak exposure with each counterparty, on shared paths of all the underlyings.",
  keywords: "netting sets desk",
  arguments: { portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(XVA_COLUMNS, `The last row is Total. A cost is negative, and StdError is that of XVA. ${MORE}`),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.XVA(${EXAMPLE}, ${EXAMPLE_OPTIONS})`,
  charts: [{ title: "Adjustments by counterparty", yTitle: "Adjustment", shows: ADJUSTMENTS }],
  body: ({ portfolio, options }, context) => streamXva(deskOf(portfolio, options), options, context),
});

const exposure = define({
  name: "CGMY.PORTFOLIO.EXPOSURE",
  description: "The exposure to one counterparty through time, netted and after its collateral.",
  keywords: "limit profile",
  arguments: { counterparty: COUNTERPARTY, portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(
    [...BOOK_COLUMNS, "PeriodPFE 97.5%", "PeriodPFE 2.5%"],
    "Negative exposure is shown as a positive amount. detail=full adds Limit, for a counterparty that has one.",
  ),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.EXPOSURE("North", ${EXAMPLE}, "paths=2000; grid=monthly")`,
  charts: [PROFILE_CHART],
  body({ counterparty, portfolio, options }, context) {
    const own = {
      ...portfolio,
      counterparties: [portfolio.counterparties[counterparty]],
      trades: portfolio.trades.flatMap((trade) =>
        trade.counterparty === counterparty ? [{ ...trade, counterparty: 0 }] : [],
      ),
    };
    const plan = planSet(own, options, "portfolio", forQuantiles(options, false, true));
    const limit = options.get("detail") === "full" ? portfolio.counterparties[counterparty].limit : undefined;
    return streamProfile(plan, limit ? [...BOOK_GROUPS, limitColumn(limit)] : BOOK_GROUPS, context);
  },
});

const allocation = define({
  name: "CGMY.PORTFOLIO.ALLOCATE",
  description: "Each trade's CVA: alone, as the last one added to its netting set, and as its share of that set's.",
  keywords: "marginal Euler attribution",
  arguments: { portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(
    ["Name", "Counterparty", "Standalone", "Incremental", "Allocated"],
    "Allocated sums to each counterparty's CVA. detail=full adds AllocatedDVA and AllocatedFVA.",
  ),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.ALLOCATE(${EXAMPLE}, "paths=2000")`,
  charts: [{ title: "Each trade's CVA", yTitle: "CVA" }],
  body({ portfolio, options }, context) {
    const { trades, counterparties } = portfolio;
    const names = {
      Name: trades.map(({ name }) => name),
      Counterparty: trades.map(({ counterparty }) => counterparties[counterparty].name),
    };
    const credits = counterparties.map(({ credit }) => credit);
    return streamAllocation(
      layOutBy(portfolio, options, "portfolio"),
      credits,
      names,
      options,
      context,
      options.get("detail") === "full",
    );
  },
});

const quote = define({
  name: "CGMY.PORTFOLIO.QUOTE",
  description: "What new trades would add to a counterparty's value, adjustments and exposure, given all that is held.",
  keywords: "pre-deal incremental charge",
  arguments: { newTrades: NEW_TRADES, portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(
    XVA_COLUMNS,
    `Each figure is a change. Trades that name no counterparty get a row for each. ${MORE} The last two are those after the trades.`,
  ),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.QUOTE({${TRADE_HEADERS};"call",50,1,1,10,"Bolt"}, ${EXAMPLE}, ${EXAMPLE_OPTIONS})`,
  charts: [{ title: "The charge with each counterparty", yTitle: "Change", shows: ADJUSTMENTS }],
  body: ({ newTrades, portfolio, options }, context) =>
    streamQuote(newTrades, deskOf(portfolio, options), options, context),
});

const greeks = define({
  name: "CGMY.PORTFOLIO.GREEKS",
  description:
    "The sensitivities of the portfolio's total XVA, on common random numbers, each with its standard error.",
  keywords: "Delta Vega CS01 Rho FS01 hedge",
  arguments: { portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(
    RISK_COLUMNS,
    "Delta and Vega for each underlying, CS01 for each counterparty, then Rho and FS01. detail=full adds the columns CVA, DVA, FVA and KVA, a Gamma for each underlying and a Delta for each currency.",
  ),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.GREEKS(${EXAMPLE}, ${EXAMPLE_OPTIONS})`,
  body: ({ portfolio, options }, context) => streamGreeks(deskOf(portfolio, options), options, context),
});

export const PORTFOLIO_FUNCTIONS: readonly Definition[] = [xva, exposure, allocation, quote, greeks];
