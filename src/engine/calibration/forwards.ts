import { InvalidInput, Unavailable } from "../errors";
import { accruedRate, type RateCurve } from "../market/curve";
import type { ForwardMarket } from "../market/market";
import type { Stepped } from "../work";
import { processAt } from "./search/coordinates";
import { describeDropped } from "./quotes/dropped";
import { earlyExercise, PRECISION } from "./american/early-exercise";
import type { Chain, Quote } from "./fit";
import type { Pausing } from "./search/least-squares";
import { parityForwards, type ImpliedForward } from "./quotes/parity";
import { gapIn, screenQuotes } from "./quotes/screening";
import { surfaceOf } from "./search/slices";
import { searchSurface } from "./search/surface-search";
import { byContract } from "./quotes/target";
import { reporting, roundOf, stage, type Solution, type Watcher } from "./search/watcher";

export interface ForwardsInput {
  readonly spot: number;
  readonly rate: RateCurve;
  readonly chain: Chain;
}

export interface ForwardAndYield extends ImpliedForward {
  /** The continuously compounded zero yield that gives this forward. */
  readonly yield: number;
}

/** The most, in logarithms, that dividends and borrowing can move a forward: at once, and for each year. */
const WIDEST_GAP = { now: 0.2, yearly: 0.5 };

/**
 * Sound quotes settle within the usual number of rounds. Noisy ones can cycle, as options beside the boundary go in
 * and out of exercise, so the change allowed then doubles with each round, to 1.6e-4 of the forward.
 */
const ROUNDS = { usual: 7, most: 12 };

/** The forwards that put-call parity implies, with the yields that give them. */
export function* impliedForwards(input: ForwardsInput): Stepped<ForwardAndYield[]> {
  const { chain, rate } = input;
  const forwards = withYields(input, parityForwards(chain.quotes, rate));
  if (forwards.length === 0) {
    const gaps = chain.quotes.flatMap((quote) => [gapIn(quote) ?? []].flat().map((cause) => [quote, cause] as const));
    const dropped = describeDropped(chain, new Map(gaps));
    throw new InvalidInput(
      `quotes: a forward needs the prices of a call and a put with the same strike and expiry, but there is no such pair${dropped && `; ${dropped}`}.`,
    );
  }
  return chain.american ? yield* reporting((watcher) => stripped(input, forwards, watcher), forwards) : forwards;
}

function withYields({ spot, rate }: ForwardsInput, forwards: readonly ImpliedForward[]): ForwardAndYield[] {
  return forwards.map(({ expiry, forward }) => {
    const accrued = accruedRate(rate, expiry) - Math.log(forward / spot);
    if (Math.abs(accrued) <= WIDEST_GAP.now + WIDEST_GAP.yearly * expiry)
      return { expiry, forward, yield: accrued / expiry };
    throw new InvalidInput(
      `quotes: they imply a forward of ${Number(forward.toPrecision(6))} at ${Number(expiry.toPrecision(3))} years, ` +
        `which cannot belong to a spot of ${spot}. Check the spot and the strikes' unit.`,
    );
  });
}

/** Parity holds for American prices less their premiums, which need a model, which needs the forwards. So they go round. */
function* stripped(input: ForwardsInput, first: ForwardAndYield[], watcher: Watcher): Pausing<ForwardAndYield[]> {
  const { spot, rate, chain } = input;
  const paired = new Set(first.map(({ expiry }) => expiry));
  const quotes = chain.quotes.filter(({ expiry }) => paired.has(expiry));
  let forwards = first;
  let premiums = new Map<Quote, number>();
  let solution: Solution | undefined;
  for (let round = 0; round <= ROUNDS.most; round++) {
    const progress = roundOf(watcher, round);
    const curve = { times: forwards.map(({ expiry }) => expiry), rates: forwards.map((each) => each.yield) };
    const market: ForwardMarket = { spot, rate, dividends: { yield: curve, cash: [] } };
    const { targets, impossible } = screenQuotes({ market, chain: { ...chain, quotes } });
    const outside = targets.filter(({ own }) => own.floor === 0);
    if (outside.length === 0) break;
    const surface = surfaceOf(
      { inVolatility: false, targets: outside },
      new Map(outside.map((target) => [target, premiums.get(target.quote) ?? 0])),
    );
    solution = yield* searchSurface(surface, stage(progress, 0, 0.3), solution);
    const all = [...targets, ...impossible].sort(byContract);
    const process = processAt(solution.point, solution.breaks);
    const exercise = yield* earlyExercise({ ...market, process }, all, stage(progress, 0.3, 1));
    premiums = new Map([...exercise.premiums].map(([{ quote }, premium]) => [quote, premium]));
    // An option with no time value is worth its payoff at any forward.
    const atPayoff = new Set([...exercise.atPayoff].map(({ quote }) => quote));
    const premiumOf = (quote: Quote): number => premiums.get(quote) ?? 0;
    const held = parityForwards(
      quotes.filter((quote) => !atPayoff.has(quote)),
      rate,
      premiumOf,
    );
    const next = withYields(
      input,
      parityForwards(quotes, rate, premiumOf).map((each) => held.find(({ expiry }) => expiry === each.expiry) ?? each),
    );
    const change = Math.max(...next.map(({ forward }, index) => Math.abs(forward / forwards[index].forward - 1)));
    if (change < PRECISION * 2 ** Math.max(0, round - ROUNDS.usual)) return next;
    forwards = next;
  }
  throw new Unavailable(
    "The forwards do not settle once the premium for early exercise is taken off; the quotes may be stale.",
  );
}
