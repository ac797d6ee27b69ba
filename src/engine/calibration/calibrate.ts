import { Unavailable } from "../errors";
import type { Stepped } from "../work";
import { boundsMet, LOWER, modelAt, pointAt, UPPER } from "./coordinates";
import type { CalibrationInput, Fit } from "./fit";
import { Descent, evaluate, type BoxProblem, type Iterate } from "./least-squares";
import { BATCH, objectiveOf } from "./objective";
import { screenQuotes, type Target } from "./screening";

/** Starting shapes (G, M, Y): a skewed index, a near-Gaussian stock, rare large jumps, and a skew to the upside. */
const SHAPES = [
  [2, 10, 1.1],
  [15, 20, 1.6],
  [5, 12, 0.3],
  [10, 4, 0.8],
] as const;
/** The starts are compared on at most this many quotes. */
const SAMPLE_SIZE = 100;
const SCOUTING_STEPS = 40;
const FINAL_STEPS = 300;
/** About this many quotes are priced between two reports. */
const QUOTES_PER_REPORT = 1500;

const VERDICTS = {
  converged: "Converged",
  moving: `Stopped after ${FINAL_STEPS} steps while still improving`,
  stuck: "Stopped where nearby models give no volatility at the farthest strikes",
};

interface Search {
  /** The best point so far, measured on all the quotes. */
  best?: Iterate;
  fraction: number;
}

/** The C, G, M and Y of least squared error: a short descent from each of several starts, then a full one from the best. */
export function* calibrate(input: CalibrationInput): Stepped<Fit> {
  const { targets, inVolatility, dropped } = screenQuotes(input);
  const report = (fit: Iterate, verdict: string[]): Fit => ({
    model: modelAt(fit.point),
    rmse: Math.sqrt(fit.cost / targets.length),
    maxError: Math.max(...fit.residuals.map(Math.abs)),
    quotes: targets.length,
    status: [...verdict, dropped].filter(Boolean).join("; "),
  });
  const search: Search = { fraction: 0 };
  const steps = explore(search, targets, inVolatility);
  const pausesPerReport = Math.ceil(QUOTES_PER_REPORT / Math.min(targets.length, BATCH));
  for (let pauses = 1; ; pauses++) {
    const step = steps.next();
    if (step.done) {
      const { best, state } = step.value;
      return report(best, [VERDICTS[state], ...boundsMet(best.point)]);
    }
    if (search.best && pauses % pausesPerReport === 0) {
      yield { fraction: search.fraction, partial: report(search.best, ["Searching"]) };
    }
  }
}

function* explore(search: Search, targets: readonly Target[], inVolatility: boolean): Generator<void, Descent, void> {
  const sorted = [...targets].sort(
    (a, b) => a.expiry - b.expiry || a.moneyness - b.moneyness || a.floor - b.floor || a.value - b.value,
  );
  const whole = objectiveOf(sorted, inVolatility);
  const sample = objectiveOf(spread(sorted, SAMPLE_SIZE), inVolatility);
  const vol = medianVolatility(sorted);
  for (const [index, [G, M, Y]] of SHAPES.entries()) {
    const start = pointAt(vol, G, M, Y).map((value, axis) => Math.max(LOWER[axis], Math.min(UPPER[axis], value)));
    if (!search.best) yield* offer(search, whole, start);
    const scout = new Descent(sample, yield* evaluate(sample, start));
    for (let step = 0; step < SCOUTING_STEPS && scout.state === "moving"; step++) {
      search.fraction = (0.7 * (index + step / SCOUTING_STEPS)) / SHAPES.length;
      yield* scout.step();
    }
    yield* offer(search, whole, scout.best.point);
  }
  if (!search.best)
    throw new Unavailable("No model gives a volatility at all these quotes; leave out the farthest strikes.");
  const descent = new Descent(whole, search.best);
  for (let step = 0; step < FINAL_STEPS && descent.state === "moving"; step++) {
    search.fraction = 0.7 + (0.3 * step) / (step + 5);
    yield* descent.step();
    search.best = descent.best;
  }
  return descent;
}

function* offer(search: Search, whole: BoxProblem, point: readonly number[]): Generator<void, void, void> {
  const candidate = yield* evaluate(whole, point);
  if (candidate.cost < (search.best?.cost ?? Infinity)) search.best = candidate;
}

/** At most `count` items, evenly spaced from the first to the last. */
function spread<Item>(items: readonly Item[], count: number): readonly Item[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, index) => items[Math.round((index * (items.length - 1)) / (count - 1))]);
}

function medianVolatility(targets: readonly Target[]): number {
  const vols = targets.flatMap(({ vol }) => vol ?? []).sort((a, b) => a - b);
  return vols[vols.length >> 1] ?? 0;
}
