import { profileEffort } from "../../engine/portfolio/cost";
import type { Profiles } from "../../engine/portfolio/profiles";
import type { QuotedSet } from "../../engine/portfolio/quote";
import { addFigures } from "../../engine/portfolio/summary";
import { streamAllocation } from "../allocation-table";
import { mapped, scalar } from "../argument";
import { nameOf } from "../arguments/columns/names";
import { OPTIONS } from "../arguments/option-arguments";
import { NEW_TRADES, PORTFOLIO, shiftedCredits } from "../arguments/portfolio";
import { Directory } from "../arguments/portfolio/register";
import { single } from "../cells/cells";
import { PROFILE_CHART } from "../charts";
import { define, type Definition } from "../define";
import type { Table } from "../formula";
import { forPeak, forQuantiles } from "../plan";
import { BASIS_POINT, RISK_COLUMNS, streamRisk } from "../portfolio-risk";
import { figuresIfKnown, partyTerms, XVA_COLUMNS, xvaRow, xvaTable } from "../portfolio-tables";
import { streamProfile } from "../profile-tables";
import { tableOf } from "../result";
import { stream } from "../running";
import { checkedCost, layOutBy, planSet } from "../simulation-plan";
import { quoteTask } from "../tasks/portfolio";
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
    const [terms, { levels, periodLevels }] = [partyTerms(portfolio, options), forPeak(options)];
    const { simulation } = layOutBy(portfolio, options, "portfolio", false);
    const input = { simulation, levels, periodLevels, alive: false, mayQuote: true };
    checkedCost(simulation, profileEffort(input));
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
    "The last sums to each counterparty's CVA.",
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
  body({ newTrades, portfolio, options }, context) {
    const { rate, trades, counterparties } = portfolio;
    const [terms, { levels, periodLevels }] = [partyTerms(portfolio, options), forPeak(options)];
    const dealt = newTrades.flatMap((trade) =>
      (trade.counterparty === undefined ? [...counterparties.keys()] : [trade.counterparty]).map((counterparty) => ({
        ...trade,
        counterparty,
      })),
    );
    const quoted = [...new Set(dealt.map(({ counterparty }) => counterparty))].sort((a, b) => a - b);
    const before = layOutBy(portfolio, options, "portfolio", false).simulation;
    const after = layOutBy({ ...portfolio, trades: [...trades, ...dealt] }, options, "portfolio", false);
    const extended = quoted.map((place) => ({
      set: after.simulation.sets[place],
      added: after.places[place].flatMap((trade, index) => (trade < trades.length ? [] : [index])),
    }));
    // Both runs must take the same paths, and a new call may change the measures that those follow.
    const simulation = { ...before, walk: after.simulation.walk, sets: quoted.map((place) => before.sets[place]) };
    checkedCost({ ...simulation, sets: extended.map(({ set }) => set) }, profileEffort({ levels, periodLevels }));

    const tabulate = (sets: readonly QuotedSet[] = []): Table => [
      [...XVA_COLUMNS],
      ...quoted.map((place, index) => {
        const [old, next] = [sets[index]?.before, sets[index]?.after].map((own) =>
          figuresIfKnown(own, rate, terms[place]),
        );
        return xvaRow(counterparties[place].name, old && next && addFigures(next, old, -1));
      }),
    ];
    const input = { simulation, extended, levels, periodLevels };
    return stream(context, (onProgress) => context.run(quoteTask, input, onProgress), tabulate);
  },
});

const greeks = define({
  name: "CGMY.PORTFOLIO.GREEKS",
  description:
    "The sensitivities of the portfolio's total XVA, on common random numbers, each with its standard error.",
  keywords: "Delta Vega CS01 Rho FS01 hedge",
  arguments: {
    read: mapped(PORTFOLIO, (portfolio, call) => ({ portfolio, shifted: shiftedCredits(call, BASIS_POINT) })),
    options: OPTIONS,
  },
  result: tableOf(RISK_COLUMNS, "Delta and Vega for each underlying, CS01 for each counterparty, then Rho and FS01."),
  pace: "streaming",
  example: `=CGMY.PORTFOLIO.GREEKS(${EXAMPLE}, ${EXAMPLE_OPTIONS})`,
  body: ({ read: { portfolio, shifted }, options }, context) => streamRisk(portfolio, shifted, options, context),
});

export const PORTFOLIO_FUNCTIONS: readonly Definition[] = [xva, exposure, allocation, quote, greeks];
