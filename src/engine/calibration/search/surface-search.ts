import { chooseBreaks } from "./breaks";
import { evaluate, type Pausing } from "./least-squares";
import { Objective } from "./objective";
import { descend, MOST_STEPS, scout, searchConstant, startAt, type Effort, type Search } from "./search";
import { countPoints, sampleOf, type Surface } from "./slices";
import { stage, type Solution, type Watcher } from "./watcher";

/** Most steps are taken on this many points. */
const SAMPLE_SIZE = 600;
/** A second start (G, M, Y). The best single model often has M on its bound, where the quotes cannot move it. */
const PLAIN_SHAPE = [4, 15, 1] as const;
/** A step of 1 between pieces counts as an error of this share of a quote's sensitivity to ln(volatility)... */
const USUAL_PENALTY = 0.018;
/** ...but within these multiples of the quotes' noise: exact quotes are then matched, and stale ones are not chased. */
const NOISE = { least: 2, most: 5 };
/** The noise is what is left by fits at these shares of the usual penalty. The last is the least ever used. */
const LOOSENING = [1, 0.03, 0.001];
/** The penalty is stated for this many quotes in a piece, and keeps its share of the cost where there are more. */
const QUOTES_A_PIECE = 11;
/** A step is not worth taking for the share `gain` of the cost, or of the cost of an error in ln(volatility) of `PRECISION`. */
const TRIAL = { steps: 40, gain: 2e-4 };
const FINAL = { steps: MOST_STEPS, gain: 1e-5 };
const PRECISION = 1e-4;

/** Pieces between expiries, all fitted at once, with a penalty on the steps between them to keep them smooth. */
export const searchSurface: Search = function* (surface, watcher, from) {
  if (surface.slices.length === 1 && !from?.breaks.length) return yield* searchConstant(surface, watcher, from);
  const sample = sampleOf(surface, SAMPLE_SIZE);
  const starts = from ? [from] : yield* startsFor(surface, sample, stage(watcher, 0, 0.1));
  const { breaks } = starts[0];
  const { quotes, sensitivity } = measure(surface);
  const copies = Math.max(1, quotes / (QUOTES_A_PIECE * (breaks.length + 1)));
  const usual = USUAL_PENALTY * sensitivity;
  const objective = (on: Surface, penalty: number): Objective => new Objective(on, breaks, copies * penalty ** 2);
  const effort = ({ steps, gain }: typeof FINAL): Effort => ({
    steps,
    negligible: (cost) => gain * (cost + quotes * (PRECISION * sensitivity) ** 2),
  });

  // With few points for the parameters, a close fit says nothing of the noise.
  const freedom = 1 - starts[0].point.length / countPoints(sample.slices);
  const trials: Solution[] = [];
  let penalty = freedom < 1 / 4 ? usual : Infinity;
  for (const [index, start] of starts.entries()) {
    let trial = start;
    for (const [level, share] of LOOSENING.entries()) {
      const place = (index * LOOSENING.length + level) / (starts.length * LOOSENING.length);
      const progress: Watcher = (_, solution) => watcher(0.1 + 0.5 * place, level === 0 ? solution : undefined);
      trials.push((trial = yield* descend(objective(sample, share * usual), trial, effort(TRIAL), progress)));
      if (freedom < 1 / 4) break;
      const noise = Math.sqrt((yield* evaluate(objective(sample, 0), trial.point)).cost / (quotes * freedom));
      const suited = Math.max(NOISE.least * noise, Math.min(usual, NOISE.most * noise));
      penalty = Math.min(penalty, Math.max(suited, LOOSENING[LOOSENING.length - 1] * usual));
      if (noise > share * usual) break;
    }
  }

  const costs: number[] = [];
  for (const { point } of trials) costs.push((yield* evaluate(objective(sample, penalty), point)).cost);
  const best = trials[costs.indexOf(Math.min(...costs))];
  const near = yield* descend(objective(sample, penalty), best, effort(FINAL), stage(watcher, 0.6, 0.7));
  if (sample === surface) return near;
  return yield* descend(objective(surface, penalty), near, effort(FINAL), stage(watcher, 0.7, 1));
};

function* startsFor(surface: Surface, sample: Surface, watcher: Watcher): Pausing<Solution[]> {
  const { point } = yield* scout(sample, watcher);
  const breaks = yield* chooseBreaks(surface, point);
  return [point, startAt(surface, PLAIN_SHAPE)].map((each) => ({
    point: [0, ...breaks].flatMap(() => each),
    breaks,
    state: "moving",
  }));
}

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
