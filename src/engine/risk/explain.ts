// The move from an earlier desk to today's, one cause at a time.
import { dequal } from "dequal";
import { InvalidInput } from "../errors";
import { restripped } from "../market/credit-quotes";
import type { SetFigures } from "../portfolio/summary";
import type { Counterparty, Portfolio, Underlying } from "../product/portfolio";
import { checkCorrelation } from "../simulation/factors";
import { reporting, type Memory, type Stages } from "../stages";
import { named } from "./ageing";
import type { Desk } from "./desk";
import { coversDividends } from "./impossible";
import { revalue, totalOf, type Revaluation, type RunSettings } from "./revalue";

export interface ExplainRequest extends RunSettings {
  readonly earlier: Desk;
  /** The earlier desk as time alone has left it. */
  readonly aged: Desk;
  readonly now: Desk;
}

/** Takes one cause from today's portfolio. What is gone from that stays as it was until its trades go. */
type Step = (before: Portfolio, now: Portfolio) => Portfolio;

function eachUnderlying(take: (own: Underlying, now: Underlying) => Underlying): Step {
  return (before, now) => {
    const find = named(now.underlyings);
    const underlyings = before.underlyings.map((own) => {
      const today = find(own);
      if (!today) return own;
      const taken = take(own, today);
      // After a split, the new spot may be less than the old dividends.
      return coversDividends(taken, before) ? taken : { ...taken, spot: today.spot, dividends: today.dividends };
    });
    return { ...before, underlyings };
  };
}

function eachCounterparty(take: (own: Counterparty, now: Counterparty) => Counterparty): Step {
  return (before, now) => {
    const find = named(now.counterparties);
    const counterparties = before.counterparties.map((own) => {
      const today = find(own);
      return today ? take(own, today) : own;
    });
    return { ...before, counterparties };
  };
}

const rates: Step = (before, now) => {
  const counterparties = before.counterparties.map((own) => ({
    ...own,
    credit: restripped(own.credit, now.rate, 0, own.name),
  }));
  const take = eachUnderlying((own, { currency }) => ({
    ...own,
    currency: own.currency && { ...own.currency, rate: currency?.rate },
  }));
  return take({ ...before, rate: now.rate, counterparties }, now);
};

/** Today's correlation wherever it has both stocks. Those of a stock that has gone shrink until they fit beside it. */
function correlationOf(underlyings: readonly Underlying[], before: Portfolio, now: Portfolio): number[][] {
  const [old, today] = [before, now].map((portfolio) => {
    const find = named(portfolio.underlyings);
    return underlyings.map((own) => portfolio.underlyings.indexOf(find(own) as Underlying));
  });
  for (let share = 1; ; share = share < 0.01 ? 0 : 0.9 * share) {
    const entry = (i: number, j: number): number =>
      i === j ? 1 : (now.correlation[today[i]]?.[today[j]] ?? share * (before.correlation[old[i]]?.[old[j]] ?? 0));
    const matrix = underlyings.map((_, i) => underlyings.map((_, j) => entry(i, j)));
    try {
      checkCorrelation(
        matrix,
        underlyings.map(({ name }) => name),
      );
      return matrix;
    } catch (error) {
      if (share === 0 || !(error instanceof InvalidInput)) throw error;
    }
  }
}

/** All else in a counterparty's row. It may name a stock that is new, which then joins the others. */
const terms: Step = (before, now) => {
  const underlyings = [...eachUnderlying((own, { index }) => ({ ...own, index }))(before, now).underlyings];
  const placed = <Term extends { underlying: number }>(term?: Term): Term | undefined => {
    if (!term) return undefined;
    const stock = now.underlyings[term.underlying];
    const place = underlyings.indexOf(named(underlyings)(stock) as Underlying);
    return { ...term, underlying: place < 0 ? underlyings.push(stock) - 1 : place };
  };
  const { counterparties } = eachCounterparty(({ name }, today) => ({
    ...today,
    name,
    wrongWay: placed(today.wrongWay),
    jumpAtDefault: placed(today.jumpAtDefault),
    pledge: placed(today.pledge),
  }))(before, now);
  return { ...before, underlyings, counterparties, correlation: correlationOf(underlyings, before, now) };
};

const STEPS = {
  Rates: rates,
  FX: eachUnderlying((own, { currency }) => ({ ...own, currency })),
  Spots: eachUnderlying((own, { spot }) => ({ ...own, spot })),
  Dividends: eachUnderlying((own, { dividends }) => ({ ...own, dividends })),
  Models: eachUnderlying((own, { process }) => ({ ...own, process })),
  Correlation: (before, now) => ({ ...before, correlation: correlationOf(before.underlyings, before, now) }),
  Credit: eachCounterparty((own, { credit }) => ({ ...own, credit })),
  Terms: terms,
  Trades: (_, now) => now,
} satisfies Record<string, Step>;

export const CAUSES = ["Time", ...Object.keys(STEPS)];

/** The earlier desk, and that after each cause. A cause that changes nothing repeats the object before it. */
export function explainStates({ earlier, aged, now }: ExplainRequest): Desk[] {
  const states = [earlier, aged];
  for (const step of Object.values<Step>(STEPS)) {
    states.push({ portfolio: step(states[states.length - 1].portfolio, now.portfolio), terms: now.terms });
  }
  // Through JSON, since a field that is undefined is one that is absent.
  const plain = states.map((state) => JSON.parse(JSON.stringify(state)));
  for (let place = states.length - 2; place >= 0; place--) {
    if (dequal(plain[place], plain[place + 1])) states[place] = states[place + 1];
  }
  return states;
}

/** The distinct states but the last, which is today's. */
export function variantsAmong(states: readonly Desk[]): Desk[] {
  return [...new Set(states)].slice(0, -1);
}

/** The total of each of `explainStates`; undefined until its paths are in. */
export function* explain(request: ExplainRequest, memory: Memory): Stages<(SetFigures | undefined)[]> {
  const states = explainStates(request);
  const variants = variantsAmong(states);
  const totals = (found: Revaluation): (SetFigures | undefined)[] =>
    states.map((state) => totalOf(state.portfolio, found.variants[variants.indexOf(state)] ?? found.base));
  const stages = revalue(request.now, variants, request, memory);
  return totals(yield* reporting(stages, ({ fraction, partial }) => ({ fraction, partial: totals(partial) })));
}
