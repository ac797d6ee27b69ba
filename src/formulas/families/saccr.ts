import { fxOf, marketOf, type Portfolio, type PortfolioTrade } from "../../engine/product/portfolio";
import {
  pledgeOf,
  reducedCvaCapital,
  standardisedCapital,
  type StandardisedCapital,
} from "../../engine/xva/capital/saccr";
import { OPTIONS } from "../arguments/option-arguments";
import { PORTFOLIO } from "../arguments/portfolio";
import { define, type Definition } from "../define";
import type { Cell, Table } from "../formula";
import { priceListOf } from "../price-list";
import { tableOf } from "../result";
import { stream } from "../running";
import { priceListTask } from "../tasks/prices";

const COLUMNS = ["Counterparty", "RC", "AddOn", "Multiplier", "EAD", "CCR", "CVA"];

/** Each counterparty's trades, in an order that the rows' own does not decide, so that neither do the last digits. */
function nettingSets({ trades, underlyings, counterparties }: Portfolio): PortfolioTrade[][] {
  const sets = counterparties.map((): PortfolioTrade[] => []);
  const keyed = trades.map((trade) => ({
    trade,
    key: JSON.stringify([underlyings[trade.underlying].name, trade.position]),
  }));
  keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  for (const { trade } of keyed) sets[trade.counterparty].push(trade);
  return sets;
}

/** A counterparty's netting sets do not diversify, so their charges are summed first. */
function portfolioCva(counterparties: Portfolio["counterparties"], all: readonly StandardisedCapital[]): number {
  const charges = new Map<string, number>();
  const named = counterparties.map(({ name, party = name }, place) => ({ party, cva: all[place].cva }));
  for (const { party, cva } of named.sort((a, b) => a.cva - b.cva)) charges.set(party, (charges.get(party) ?? 0) + cva);
  return reducedCvaCapital([...charges.values()].sort((a, b) => a - b));
}

function totalRow(counterparties: Portfolio["counterparties"], all: readonly StandardisedCapital[]): Cell[] {
  const sorted = (key: keyof StandardisedCapital): number[] => all.map((each) => each[key]).sort((a, b) => a - b);
  const sum = (key: keyof StandardisedCapital): number => sorted(key).reduce((total, each) => total + each, 0);
  return [sum("replacementCost"), sum("addOn"), "", sum("ead"), sum("ccr"), portfolioCva(counterparties, all)];
}

/** `prices` run through the sets in order. A counterparty's row stays empty until all its trades have one. */
function tabulate(
  { rate, underlyings, counterparties }: Portfolio,
  sets: readonly PortfolioTrade[][],
  prices: readonly number[],
): Table {
  const entities = underlyings.map((underlying) => ({
    ...marketOf(underlying, rate),
    index: underlying.index,
    fx: fxOf(underlying),
  }));
  let end = 0;
  const all = sets.map((set, place) => {
    const start = end;
    if ((end += set.length) > prices.length) return undefined;
    return standardisedCapital({
      ...counterparties[place],
      pledge: pledgeOf(counterparties[place], entities),
      trades: set.map(({ position, underlying }) => ({ position, entity: entities[underlying] })),
      value: set.reduce(
        (sum, { position, underlying }, index) =>
          sum + entities[underlying].fx * position.quantity * prices[start + index],
        0,
      ),
    });
  });
  const empty = COLUMNS.slice(1).map(() => "");
  const cells = (each?: StandardisedCapital): Cell[] =>
    each ? [each.replacementCost, each.addOn, each.multiplier, each.ead, each.ccr, each.cva] : empty;
  return [
    COLUMNS,
    ...all.map((each, place) => [counterparties[place].name, ...cells(each)]),
    ["Total", ...(all.every((each) => each !== undefined) ? totalRow(counterparties, all) : empty)],
  ];
}

const saccr = define({
  name: "CGMY.PORTFOLIO.SACCR",
  description:
    "Today's exposure at default with each counterparty by Basel's standardised approach, SA-CCR, with the capital against default and CVA risk.",
  keywords: "regulatory ead replacement cost add-on ba-cva rwa",
  arguments: { portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(
    COLUMNS,
    "CCR and CVA are capital. A row's CVA is that of its netting set alone, and the Total row has the portfolio's reduced BA-CVA, which is less than their sum.",
  ),
  pace: "streaming",
  example:
    '=CGMY.PORTFOLIO.SACCR({"Type","Strike","Expiry","Exercises","Quantity","Counterparty";"put",100,2,8,1000,"Fund";"call",110,1,1,-500,"Bank"}, {"Underlying","Spot","Vol";"ABC",100,0.25}, {"Counterparty","Spread","LGD";"Fund",0.02,0.6;"Bank",0.008,0.6}, 4%)',
  charts: [
    { title: "Exposure at default", yTitle: "Amount", shows: /^(RC|AddOn|EAD)$/ },
    { title: "Capital", yTitle: "Capital", shows: /^(CCR|CVA)$/ },
  ],
  body({ portfolio, options }, context) {
    const sets = nettingSets(portfolio);
    const input = priceListOf(portfolio, sets.flat(), options);
    return stream<number[]>(
      context,
      (onProgress) => context.run(priceListTask, input, onProgress),
      (prices = []) => tabulate(portfolio, sets, prices),
    );
  },
});

export const SACCR_FUNCTIONS: readonly Definition[] = [saccr];
