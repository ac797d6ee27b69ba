import { profileEffort } from "../engine/portfolio/cost";
import { bytesToKeep, MOST_KEPT } from "../engine/portfolio/profiles";
import type { QuotedSet } from "../engine/portfolio/quote";
import { addFigures } from "../engine/portfolio/summary";
import type { Portfolio } from "../engine/product/portfolio";
import type { Options } from "./arguments/options";
import type { NewTrade } from "./arguments/portfolio";
import type { Context, Table } from "./formula";
import { figuresIfKnown, partyTerms, runOf, XVA_COLUMNS, xvaRow } from "./portfolio-tables";
import { checkQuoteSize } from "./quote-size";
import { showProgress } from "./running";
import { checkedCost, layOutBy } from "./simulation-plan";
import { quoteTask } from "./tasks/portfolio";
import { profilesTask } from "./tasks/simulation";

/** Streams the change that new trades make with each counterparty that they may be dealt with. */
export async function streamQuote(
  newTrades: readonly NewTrade[],
  portfolio: Portfolio,
  options: Options,
  context: Context,
): Promise<Table> {
  const { rate, trades, counterparties } = portfolio;
  const terms = partyTerms(portfolio, options);
  checkQuoteSize(newTrades, portfolio, options);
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
  const run = runOf(simulation, options);
  const { levels, periodLevels } = run;
  checkedCost({ ...simulation, sets: extended.map(({ set }) => set) }, profileEffort(run));

  const tabulate = (sets: readonly QuotedSet[] = []): Table => [
    [...XVA_COLUMNS],
    ...quoted.map((place, index) => {
      const [old, next] = [sets[index]?.before, sets[index]?.after].map((own) =>
        figuresIfKnown(own, rate, terms[place]),
      );
      return xvaRow(counterparties[place].name, old && next && addFigures(next, old, -1));
    }),
  ];
  showProgress(context, 0, tabulate);

  // A quote for every name needs the whole run, which another cell may be making at this moment.
  const kept = simulation.sets.map((set) => bytesToKeep(simulation, set)).filter(Number.isFinite);
  const sharesRun = quoted.length === counterparties.length && kept.reduce((sum, bytes) => sum + bytes, 0) <= MOST_KEPT;
  let done = 0;
  if (sharesRun)
    await context.run(profilesTask, run, ({ fraction }) => showProgress(context, (done = fraction / 2), tabulate));
  const input = { simulation, extended, levels, periodLevels };
  return tabulate(
    await context.run(quoteTask, input, ({ fraction, partial }) =>
      showProgress(context, done + (1 - done) * fraction, () => tabulate(partial)),
    ),
  );
}
