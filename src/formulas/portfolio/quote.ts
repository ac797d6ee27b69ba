import type { PortfolioTrade } from "../../engine/product/portfolio";
import { onlySets, type Desk } from "../../engine/risk/desk";
import type { Outcomes } from "../../engine/risk/scenarios";
import type { Options } from "../arguments/options";
import type { NewTrade } from "../arguments/portfolio";
import type { Context, Table } from "../formula";
import { checkQuoteSize } from "./quote-size";
import { settingsOf, streamOutcomes } from "./run";
import { xvaColumns, xvaRow } from "./xva";

/** The places of the counterparties that a ticket may be dealt with. */
export function quotedSets(ticket: readonly NewTrade[], { portfolio }: Desk): number[] {
  const named = new Set(ticket.map(({ counterparty }) => counterparty));
  return [...portfolio.counterparties.keys()].filter((place) => named.has(place) || named.has(undefined));
}

/** The trades of a ticket that one counterparty would deal. */
export function dealtWith(ticket: readonly NewTrade[], place: number): PortfolioTrade[] {
  return ticket
    .filter(({ counterparty = place }) => counterparty === place)
    .map((trade) => ({ ...trade, counterparty: place }));
}

/** Streams the change that new trades make with each counterparty that they may be dealt with. */
export function streamQuote(
  ticket: readonly NewTrade[],
  desk: Desk,
  options: Options,
  context: Context,
): Promise<Table> {
  checkQuoteSize(ticket, desk.portfolio, options);
  const [{ portfolio }, sets, columns] = [desk, quotedSets(ticket, desk), xvaColumns(options)];
  const trades = sets.flatMap((place) => dealtWith(ticket, place));
  const tabulate = ([outcomes]: Outcomes): Table => [
    [...columns],
    ...sets.map((place) =>
      xvaRow(columns, portfolio.counterparties[place].name, outcomes[place]?.change, outcomes[place]?.after),
    ),
  ];
  const settings = settingsOf({ ...portfolio, trades: [...portfolio.trades, ...trades] }, options);
  return streamOutcomes(
    { desk: onlySets(desk, new Set(sets)), scenarios: [{ shifts: [], trades }], ...settings },
    tabulate,
    context,
  );
}
