import { chooseBreaks } from "./breaks";
import { evaluate } from "./least-squares";
import { Objective } from "./objective";
import { descend, MOST_STEPS, scout, searchConstant, type Search } from "./search";
import { countPoints, sampleOf, type Surface } from "./slices";
import { roundOf, stage, type Solution } from "./watcher";

/** Most steps are taken on this many points. */
const SAMPLE_SIZE = 600;
/** A step of 1 between pieces counts as an error of this share of a quote's sensitivity to ln(volatility)... */
const USUAL_PENALTY = 0.018;
/** ...but within these multiples of the quotes' noise: exact quotes are then matched, and stale ones are not chased. */
const NOISE = { least: 2, most: 5 };
/** The penalty falls no further than this share of the usual one, and is set at most this many times. */
const LEAST_PENALTY = 1e-3;
const MOST_ROUNDS = 6;
/** The penalty is stated for this many quotes in a piece, and keeps its share of the cost where there are more. */
const QUOTES_A_PIECE = 11;
/** A step is not worth taking for this share of the cost, or of the cost of an error in ln(volatility) of `PRECISION`. */
const NEGLIGIBLE_GAIN = 1e-5;
const PRECISION = 1e-4;

/** Pieces between expiries, all fitted at once, with a penalty on the steps between them to keep them smooth. */
export const searchSurface: Search = function* (surface, watcher, from) {
  if (surface.slices.length === 1 && !from?.breaks.length) return yield* searchConstant(surface, watcher, from);
  const sample = sampleOf(surface, SAMPLE_SIZE);
  let solution: Solution;
  if (from) solution = from;
  else {
    const { point } = yield* scout(sample, stage(watcher, 0, 0.15));
    const breaks = yield* chooseBreaks(surface, point);
    solution = { point: [0, ...breaks].flatMap(() => point), breaks, state: "moving" };
  }

  const { breaks } = solution;
  const { quotes, sensitivity } = measure(surface);
  const copies = Math.max(1, quotes / (QUOTES_A_PIECE * (breaks.length + 1)));
  const effort = {
    steps: MOST_STEPS,
    negligible: (cost: number) => NEGLIGIBLE_GAIN * (cost + quotes * (PRECISION * sensitivity) ** 2),
  };
  const usual = USUAL_PENALTY * sensitivity;
  let penalty = usual;
  for (let round = 1; ; round++) {
    const progress = roundOf(stage(watcher, 0.15, 0.7), round - 1);
    solution = yield* descend(new Objective(sample, breaks, copies * penalty ** 2), solution, effort, progress);
    // With few points for the parameters, a close fit says nothing of the noise.
    const freedom = 1 - solution.point.length / countPoints(sample.slices);
    if (freedom < 1 / 3) break;
    const { cost } = yield* evaluate(new Objective(sample, breaks), solution.point);
    const noise = Math.sqrt(cost / (quotes * freedom));
    const suited = Math.max(LEAST_PENALTY * usual, NOISE.least * noise, Math.min(usual, NOISE.most * noise));
    if (round === MOST_ROUNDS || !(Math.abs(Math.log(suited / penalty)) > Math.log(1.5))) break;
    penalty = suited;
  }
  if (sample === surface) return solution;
  return yield* descend(
    new Objective(surface, breaks, copies * penalty ** 2),
    solution,
    effort,
    stage(watcher, 0.7, 1),
  );
};

/** The number of quotes, and the root mean square of their derivative in ln(volatility) in Black's model. */
function measure({ slices, inVolatility, vol }: Surface): { quotes: number; sensitivity: number } {
  let [quotes, sum] = [0, 0];
  for (const { expiry, points } of slices) {
    const deviation = Math.max(vol, 0.01) * Math.sqrt(expiry);
    for (const { black, weight } of points) {
      const d1 = deviation / 2 - Math.abs(black.moneyness) / deviation;
      quotes += weight;
      sum += (weight * (black.width * deviation) ** 2 * Math.exp(-d1 * d1)) / (2 * Math.PI);
    }
  }
  return { quotes, sensitivity: inVolatility ? vol : Math.sqrt(sum / quotes) };
}
