import { profileEffort } from "../../engine/portfolio/cost";
import type { Profiles } from "../../engine/portfolio/profiles";
import { streamAllocation } from "../allocation-table";
import { scalar } from "../argument";
import { nameOf } from "../arguments/columns/names";
import { OPTIONS } from "../arguments/option-arguments";
import { NEW_TRADES, PORTFOLIO } from "../arguments/portfolio";
import { Directory } from "../tables/portfolio/register";
import { single } from "../cells/cells";
import { PROFILE_CHART } from "../charts";
import { define, type Definition } from "../define";
import type { Table } from "../formula";
import { forQuantiles } from "../plan";
import { streamQuote } from "../portfolio-quote";
import { RISK_COLUMNS, streamRisk } from "../portfolio-risk";
import { figuresIfKnown, partyTerms, runOf, XVA_COLUMNS, xvaTable } from "../portfolio-tables";
import { streamProfile } from "../profile-tables";
import { tableOf } from "../result";
import { stream } from "../running";
import { checkedCost, layOutBy, planSet } from "../simulation-plan";
import { profilesTask } from "../tasks/simulation";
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
  result: tableOf(XVA_COLUMNS, "The last row is Total. A cost is negative, and StdError is that of XVA."),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.XVA(${EXAMPLE}, ${EXAMPLE_OPTIONS})`,
  charts: [{ title: "Adjustments by counterparty", yTitle: "Adjustment", shows: ADJUSTMENTS }],
  body({ portfolio, options }, context) {
    const terms = partyTerms(portfolio, options);
    const input = runOf(layOutBy(portfolio, options, "portfolio", false).simulation, options);
    checkedCost(input.simulation, profileEffort(input));
    const tabulate = ({ profiles, values }: Profiles = { profiles: [], values: [] }): Table =>
      xvaTable(
        portfolio,
        profiles.map((profile, place) => figuresIfKnown(profile, portfolio.rate, terms[place])),
        values,
      );
    return stream(context, (onProgress) => context.run(profilesTask, input, onProgress), tabulate);
  },
});

const exposure = define({
  name: "CGMY.PORTFOLIO.EXPOSURE",
  description: "The exposure to one counterparty through time, netted and after its collateral.",
  keywords: "limit profile",
  arguments: { counterparty: COUNTERPARTY, portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(
    [...BOOK_COLUMNS, "PeriodPFE 97.5%", "PeriodPFE 2.5%"],
    "Negative exposure is shown as a positive amount.",
  ),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.EXPOSURE("North", ${EXAMPLE}, "paths=2000; grid=monthly")`,
  charts: [PROFILE_CHART],
  body({ counterparty, portfolio, options }, context) {
    const { simulation } = layOutBy(portfolio, options, "portfolio", true);
    const sets = simulation.sets.map((set) => ({ ...set, wrongWay: undefined }));
    const plan = planSet({ ...simulation, sets }, counterparty, forQuantiles(options, false, true));
    return streamProfile(plan, BOOK_GROUPS, context);
  },
});

const allocation = define({
  name: "CGMY.PORTFOLIO.ALLOCATE",
  description: "Each trade's CVA: alone, as the last one added to its netting set, and as its share of that set's.",
  keywords: "marginal Euler attribution",
  arguments: { portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(
    ["Name", "Counterparty", "Standalone", "Incremental", "Allocated"],
    "Allocated sums to each counterparty's CVA.",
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
    return streamAllocation(layOutBy(portfolio, options, "portfolio", false), credits, names, options, context);
  },
});

const quote = define({
  name: "CGMY.PORTFOLIO.QUOTE",
  description: "What new trades would add to a counterparty's value, adjustments and exposure, given all that is held.",
  keywords: "pre-deal incremental charge",
  arguments: { newTrades: NEW_TRADES, portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(XVA_COLUMNS, "Each figure is a change. Trades that name no counterparty get a row for each."),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.QUOTE({${TRADE_HEADERS};"call",50,1,1,10,"Bolt"}, ${EXAMPLE}, ${EXAMPLE_OPTIONS})`,
  charts: [{ title: "The charge with each counterparty", yTitle: "Change", shows: ADJUSTMENTS }],
  body: ({ newTrades, portfolio, options }, context) => streamQuote(newTrades, portfolio, options, context),
});

const greeks = define({
  name: "CGMY.PORTFOLIO.GREEKS",
  description:
    "The sensitivities of the portfolio's total XVA, on common random numbers, each with its standard error.",
  keywords: "Delta Vega CS01 Rho FS01 hedge",
  arguments: { portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(RISK_COLUMNS, "Delta and Vega for each underlying, CS01 for each counterparty, then Rho and FS01."),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.GREEKS(${EXAMPLE}, ${EXAMPLE_OPTIONS})`,
  body: ({ portfolio, options }, context) => streamRisk(portfolio, options, context),
});

export const PORTFOLIO_FUNCTIONS: readonly Definition[] = [xva, exposure, allocation, quote, greeks];
