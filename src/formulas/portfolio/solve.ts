import { Unavailable } from "../../engine/errors";
import type { SetFigures } from "../../engine/portfolio/summary";
import { CLAIM_TOLERANCE } from "../../engine/pricing/pricer";
import { fxOf, marketOf, type PortfolioTrade } from "../../engine/product/portfolio";
import { onlySets, type Desk } from "../../engine/risk/desk";
import { near, solve, type Solution, type Trial } from "../../engine/risk/solve";
import { standardError } from "../../engine/xva/sampling-error";
import type { Options } from "../arguments/options";
import type { Cell, Context, Table } from "../formula";
import { showProgress } from "../running";
import type { OpenTicket } from "../tables/open-ticket";
import { scenariosTask } from "../tasks/portfolio";
import { priceListTask } from "../tasks/prices";
import { dealtWith, quotedSets } from "./quote";
import { checked, settingsOf } from "./run";

export const SOLVE_COLUMNS = ["Counterparty", "Solution", "Value", "XVA", "StdError"];

interface Quote extends Trial {
  readonly figures: SetFigures;
}

/** Each round of trials is taken to leave this share of the work that was left. */
const LEFT_BY_A_ROUND = 0.35;
/** Shares of the solution, to which it is first guessed and then found. */
const [GUESS_PRECISION, PRECISION] = [1e-4, 1e-7];
const BLANKS = SOLVE_COLUMNS.slice(1).map(() => "");

const rounded = (figure: number): number => Number(figure.toPrecision(4));

function failure({ tried }: Solution<Quote>, term: string, target: number): string {
  const misses = tried.map(({ miss }) => miss);
  const [low, high] = [Math.min(...misses), Math.max(...misses)].map((miss) => rounded(miss + target));
  const range = `from ${rounded(tried[0].x)} to ${rounded(tried[tried.length - 1].x)}`;
  return `No ${term} ${range} brings Value + XVA to ${target}: those tried give from ${low} to ${high}.`;
}

/** The root of the value alone. It takes no paths, and XVA moves it little. */
async function guessOf(
  ticket: OpenTicket,
  place: number,
  valueOf: (trade: PortfolioTrade) => Promise<number>,
  target: number,
): Promise<number | undefined> {
  const trialAt = async (x: number): Promise<Trial[]> => {
    const values = await Promise.all(dealtWith(ticket.at(x) ?? [], place).map(valueOf));
    return values.length === 0 ? [] : [{ x, miss: values.reduce((sum, value) => sum + value) - target, error: 0 }];
  };
  const steps = solve(ticket.search, GUESS_PRECISION);
  let step = steps.next();
  while (!step.done) step = steps.next((await Promise.all(step.value.map(trialAt))).flat());
  return step.value.found?.x;
}

/** Streams the term that makes a ticket worth the target, after XVA, with each counterparty that it may be dealt with. */
export async function streamSolutions(
  ticket: OpenTicket,
  whole: Desk,
  options: Options,
  context: Context,
): Promise<Table> {
  const [{ portfolio }, target] = [whole, options.get("target")];
  const sets = ticket.counterparty === undefined ? quotedSets(ticket.sample, whole) : [ticket.counterparty];
  const settings = settingsOf(
    { ...portfolio, trades: [...portfolio.trades, ...dealtWith(ticket.sample, sets[0])] },
    options,
  );
  const trades = sets.flatMap((place) => dealtWith(ticket.sample, place));
  checked({ desk: onlySets(whole, new Set(sets)), scenarios: [{ shifts: [], trades }], ...settings });
  showProgress(context, 0, () => [
    [...SOLVE_COLUMNS],
    ...sets.map((place) => [portfolio.counterparties[place].name, ...BLANKS]),
  ]);

  const valueOf = async ({ position, underlying }: PortfolioTrade): Promise<number> => {
    const stock = portfolio.underlyings[underlying];
    const list = { markets: [marketOf(stock, portfolio.rate)], instruments: [[position, 0] as const] };
    const [price] = await context.run(priceListTask, {
      ...list,
      ...settings.simulation.pricing,
      claimTolerance: CLAIM_TOLERANCE,
    });
    return position.quantity * fxOf(stock) * price;
  };
  const guess = await guessOf(ticket, sets[0], valueOf, target);
  const searches = sets.map((place) => {
    const steps = solve<Quote>(guess === undefined ? ticket.search : near(ticket.search, guess), PRECISION);
    return { place, steps, step: steps.next() };
  });

  const cellsOf = (solution: Solution<Quote>): Cell[] => {
    const { found } = solution;
    return found
      ? [ticket.entry(found.x), found.figures.value, found.figures.xva, found.error]
      : [failure(solution, ticket.term, target), "", "", ""];
  };
  const tabulate = (): Table => [
    [...SOLVE_COLUMNS],
    ...searches.map(({ place, step }) => [
      portfolio.counterparties[place].name,
      ...(step.done ? cellsOf(step.value) : BLANKS),
    ]),
  ];

  // All the names go in step, so that one scenario holds a trial for each.
  for (let left = 1; ; left *= LEFT_BY_A_ROUND) {
    const open = searches.flatMap((search) => {
      const { done, value } = search.step;
      if (done) return [];
      const trials = value.map((x) => ({ x, trades: dealtWith(ticket.at(x) ?? [], search.place) }));
      return [{ search, trials: trials.filter(({ trades }) => trades.length > 0) }];
    });
    if (open.length === 0) break;
    const scenarios = Array.from({ length: Math.max(...open.map(({ trials }) => trials.length)) }, (_, trial) => ({
      shifts: [],
      trades: open.flatMap(({ trials }) => trials[trial]?.trades ?? []),
    }));
    const request = checked({
      desk: onlySets(whole, new Set(open.map(({ search }) => search.place))),
      scenarios,
      ...settings,
    });
    const show = (fraction: number): void =>
      showProgress(context, 1 - left * (1 - (1 - LEFT_BY_A_ROUND) * fraction), tabulate);
    show(0);
    const outcomes = await context.run(scenariosTask, request, ({ fraction }) => show(fraction));
    for (const { search, trials } of open) {
      const quotes = trials.map(({ x }, trial): Quote => {
        const figures = outcomes[trial][search.place]?.change as SetFigures;
        return { x, miss: figures.value + figures.xva - target, error: standardError(figures.noise), figures };
      });
      search.step = search.steps.next(quotes);
    }
  }

  const table = tabulate();
  if (table.some((row) => typeof row[2] === "number")) return table;
  throw new Unavailable(`${sets.length > 1 ? `With ${table[1][0]}, and likewise the others: ` : ""}${table[1][1]}`);
}
