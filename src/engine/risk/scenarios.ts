import { comparisonCost } from "../portfolio/compare";
import { addFigures, type SetFigures } from "../portfolio/summary";
import type { PortfolioTrade } from "../product/portfolio";
import type { Cost } from "../simulation/sampling";
import { reporting, type Memory, type Stages } from "../stages";
import { withCollateralHeld } from "./collateral";
import type { Desk } from "./desk";
import { shiftsOf, type Shift } from "./factor";
import { revalue, type Revaluation, type RunSettings } from "./revalue";
import { shiftDesk } from "./shift-desk";
import { emptiedIfSlight } from "./slight";

/** A what-if: shifts that apply together, and new trades. */
export interface Scenario {
  readonly shifts: readonly Shift[];
  readonly trades?: readonly PortfolioTrade[];
}

export interface ScenarioRequest extends RunSettings {
  readonly desk: Desk;
  readonly scenarios: readonly Scenario[];
  /**
   * A `shock` comes before any margin call can be met. `derivatives` are of small moves, which collateral follows, and
   * which leave the chances of default as they are unless they move a spread.
   */
  readonly purpose?: "shock" | "derivatives";
}

/** One netting set in one scenario. */
export interface Outcome {
  readonly after: SetFigures;
  /** From today's figures, with the noise of the change itself. */
  readonly change: SetFigures;
}

/** For each scenario and each counterparty; undefined until its paths are in. */
export type Outcomes = readonly (readonly (Outcome | undefined)[])[];

/**
 * Scenarios are run in batches of about this many trades, a netting set counting as some. That bounds the profiles held
 * at once, and the time that laying them out keeps the page waiting. A small shift revalues few trades, and gains more
 * from sharing its paths.
 */
const [TRADES_A_BATCH, TRADES_A_SMALL_BATCH, TRADES_A_SET] = [24_000, 200_000, 50];
/** A forecast lays out this many scenarios at most, so that a refusal comes at once. */
const MOST_FORECAST = 6;

function deskIn({ desk, purpose }: Pick<ScenarioRequest, "desk" | "purpose">, { shifts, trades }: Scenario): Desk {
  const shifted = shiftDesk(desk, shifts);
  const { portfolio, terms } = shifted;
  if (purpose === "derivatives" && shiftsOf(shifts, "rate").length > 0) {
    const { counterparties } = desk.portfolio;
    return { portfolio: { ...portfolio, counterparties }, terms: { ...terms, own: desk.terms.own } };
  }
  return trades ? { portfolio: { ...portfolio, trades: [...portfolio.trades, ...trades] }, terms } : shifted;
}

function batchesOf({ desk: { portfolio }, scenarios, purpose }: ScenarioRequest): (readonly Scenario[])[] {
  const size = portfolio.trades.length + TRADES_A_SET * portfolio.counterparties.length;
  const most = (purpose === "derivatives" ? TRADES_A_SMALL_BATCH : TRADES_A_BATCH) / size;
  const count = Math.ceil(scenarios.length / Math.max(1, Math.floor(most)));
  const start = (batch: number): number => Math.floor((batch * scenarios.length) / count);
  return Array.from({ length: count }, (_, batch) => scenarios.slice(start(batch), start(batch + 1)));
}

function settingsOf({ simulation, levels, purpose }: ScenarioRequest): RunSettings {
  return { simulation, levels, isSmall: purpose === "derivatives" };
}

export function scenariosCost(request: ScenarioRequest): Cost {
  const { desk, scenarios } = request;
  const costOf = (own: readonly Scenario[]): Cost => {
    const variants = own.map((scenario) => deskIn(request, scenario).portfolio);
    return comparisonCost({ portfolio: desk.portfolio, variants, ...settingsOf(request) });
  };
  if (scenarios.length <= MOST_FORECAST) return costOf(scenarios);
  const each = scenarios.length / MOST_FORECAST;
  const sample = Array.from({ length: MOST_FORECAST }, (_, place) => scenarios[Math.floor((place + 0.5) * each)]);
  const [today, some] = [costOf([]), costOf(sample)];
  return { seconds: today.seconds + each * (some.seconds - today.seconds), bytes: some.bytes };
}

export function* runScenarios(request: ScenarioRequest, memory: Memory): Stages<Outcomes> {
  const [{ desk, scenarios, purpose }, settings] = [request, settingsOf(request)];
  const outcomes: Outcomes[number][] = scenarios.map(() => []);
  const unchanged = new WeakMap<SetFigures, Outcome>();
  const outcomeOf = (before: SetFigures, after: SetFigures): Outcome => {
    const outcome = (after === before && unchanged.get(before)) || { after, change: addFigures(after, before, -1) };
    if (after === before) unchanged.set(before, outcome);
    return outcome;
  };

  // Progress counts each scenario as one, and so today's run where a shock needs it first.
  const total = scenarios.length + (purpose === "shock" ? 1 : 0);
  let [done, first] = [0, 0];
  function* counting<Inner, Result>(
    work: number,
    stages: Stages<Inner, Result>,
    note?: (partial: Inner) => void,
  ): Stages<Outcomes, Result> {
    const result = yield* reporting(stages, ({ fraction, partial }) => {
      note?.(partial);
      return { fraction: (done + work * fraction) / total, partial: outcomes.slice() };
    });
    done += work;
    return result;
  }

  const today = purpose === "shock" && (yield* counting(1, revalue(desk, [], settings, memory)));
  for (const batch of batchesOf(request)) {
    let variants = batch.map((scenario) => deskIn(request, scenario));
    const shifts = batch.map((scenario) => scenario.shifts);
    if (today) variants = yield* counting(0, withCollateralHeld(request, shifts, variants, today.base, memory));
    const references = batch.map((scenario) => {
      const trades = emptiedIfSlight(desk.portfolio, scenario.trades ?? []);
      return trades.length > 0 ? variants.push(deskIn(request, { shifts: [], trades })) - 1 : undefined;
    });
    const record = ({ base, variants: figures }: Revaluation): void =>
      references.forEach((reference, place) => {
        const before = reference === undefined ? base : figures[reference];
        outcomes[first + place] = figures[place].map(
          (after, set) => after && before[set] && outcomeOf(before[set], after),
        );
      });
    record(yield* counting(batch.length, revalue(desk, variants, settings, memory), record));
    first += batch.length;
  }
  return outcomes;
}
