import { InvalidInput } from "../errors";
import type { Progress } from "../work";
import { boundsMet, piecesOf, processAt } from "./search/coordinates";
import { describeDropped } from "./quotes/dropped";
import { earlyExercise, isSettled, MOST_ROUNDS, NO_EARLY_EXERCISE, premiumChange } from "./american/early-exercise";
import type { FitInput, FittedProcess } from "./fit";
import type { Pausing } from "./search/least-squares";
import { explainsLittle, mismatchOf } from "./quotes/plausibility";
import { repricingErrors, searchErrors, summarise, type Premiums } from "./repricing";
import { screenQuotes, type Screened } from "./quotes/screening";
import { MOST_STEPS, searchConstant, type Search } from "./search/search";
import { surfaceOf } from "./search/slices";
import { searchSurface } from "./search/surface-search";
import { groupsOf, type Target } from "./quotes/target";
import { roundOf, stage, type Solution, type Watcher } from "./search/watcher";

/** One for each parameter. */
const FEWEST_POINTS = 4;
/** Measuring the fits that are shown on the way takes about one part in this many of the work. */
const PAUSES_A_MEASURE = 8;

const VERDICTS = {
  converged: "Converged",
  moving: `Stopped after ${MOST_STEPS} steps while still improving`,
  stuck: "Stopped where nearby models give no volatility at the farthest strikes",
  unsettled: "Stopped while the premiums for early exercise were still moving",
  unexplained: "Unreliable: the model misses most of the quotes; check their type, their unit and the spot",
};

/** A fit in steps. Until there is a first estimate, the partial result is undefined. */
export type Fitting = Generator<Progress<FittedProcess | undefined>, FittedProcess, void>;

/** The C, G, M and Y of least squared error. */
export function fitModel(input: FitInput): Fitting {
  return new Calibration(input, searchConstant).run();
}

/** The same for each of up to twelve pieces in time. */
export function fitSurface(input: FitInput): Fitting {
  return new Calibration(input, searchSurface).run();
}

class Calibration {
  private readonly screened: Screened;
  private readonly mismatch: string | null;
  private readonly dropped: string;
  private fraction = 0;
  private latest?: Solution;
  private premiums: Premiums = NO_EARLY_EXERCISE.premiums;
  private shown?: FittedProcess;

  constructor(
    private readonly input: FitInput,
    private readonly search: Search,
  ) {
    this.screened = screenQuotes(input);
    this.mismatch = mismatchOf(this.screened, input.market);
    this.dropped = describeDropped(input.chain, this.screened.causes);
    const points = groupsOf(this.screened.targets).flat().length;
    if (points < FEWEST_POINTS) {
      const found = [`found ${points}`, this.mismatch, this.dropped].filter(Boolean).join("; ");
      throw new InvalidInput(
        `quotes: a fit needs at least ${FEWEST_POINTS} usable quotes that differ in strike or expiry, but ${found}.`,
      );
    }
  }

  /** Between the steps of the search, measures its latest solution now and then, and shows the best so far. */
  *run(): Fitting {
    const steps = this.solve();
    let measured: Solution | undefined;
    for (let wait = 0; ; wait--) {
      const step = steps.next();
      if (step.done) return step.value;
      if (this.latest && this.latest !== measured && wait <= 0) {
        const measuring = searchErrors(this.screened, (measured = this.latest), this.premiums);
        let errors = measuring.next();
        for (wait = 0; !errors.done; errors = measuring.next(), wait += PAUSES_A_MEASURE) {
          yield { fraction: this.fraction, partial: this.shown };
        }
        const fit = this.report(measured, errors.value, "Searching", false);
        if (fit.rmse < (this.shown?.rmse ?? Infinity)) this.shown = fit;
      }
      yield { fraction: this.fraction, partial: this.shown };
    }
  }

  private readonly watcher: Watcher = (fraction, solution) => {
    this.fraction = Math.max(this.fraction, fraction);
    this.latest = solution ?? this.latest;
  };

  private *solve(): Pausing<FittedProcess> {
    const { screened } = this;
    const { solution, settled } =
      this.input.chain.american && !screened.inVolatility
        ? yield* this.stripAndSearch()
        : { solution: yield* this.search(surfaceOf(screened), stage(this.watcher, 0, 0.95)), settled: true };
    const errors = yield* repricingErrors(screened, processAt(solution.point, solution.breaks), this.premiums);
    const verdict = explainsLittle(screened, errors) ? "unexplained" : settled ? solution.state : "unsettled";
    const needsPieces =
      verdict === "unexplained" && solution.breaks.length === 0 && groupsOf(screened.targets).length > 1;
    const status = this.mismatch
      ? `Unreliable: ${this.mismatch}`
      : VERDICTS[verdict] + (needsPieces ? ", or fit a surface" : "");
    return this.report(solution, errors, status, true);
  }

  /** Fits the quotes less their premiums under the last fit, until the premiums are those of the model fitted. */
  private *stripAndSearch(): Pausing<{ solution: Solution; settled: boolean }> {
    const { targets } = this.screened;
    let exercise = NO_EARLY_EXERCISE;
    let solution: Solution | undefined;
    for (let round = 0; ; round++) {
      const watcher = roundOf(this.watcher, round);
      // Out of the money the premium is small, so those quotes give the first model.
      const steers = (target: Target): boolean =>
        round === 0 ? target.own.floor === 0 : !exercise.exercised.has(target);
      const steering = targets.filter(steers);
      const sufficient =
        groupsOf(steering).flat().length >= Math.max(FEWEST_POINTS, round === 0 ? targets.length / 4 : 0);
      const surface = surfaceOf(
        { inVolatility: false, targets: sufficient ? steering : targets },
        (target) => exercise.premiums.get(target) ?? 0,
      );
      solution = yield* this.search(surface, stage(watcher, 0, 0.3), round < 2 ? undefined : solution);
      const market = { ...this.input.market, process: processAt(solution.point, solution.breaks) };
      const next = yield* earlyExercise(market, targets, stage(watcher, 0.3, 1));
      const settled = round > 0 && isSettled(premiumChange(exercise, next), round);
      [exercise, this.premiums] = [next, next.premiums];
      if (settled || round === MOST_ROUNDS) return { solution, settled };
    }
  }

  private report(
    { point, breaks }: Solution,
    errors: readonly number[],
    verdict: string,
    final: boolean,
  ): FittedProcess {
    const { targets } = this.screened;
    const pieces = piecesOf(point).map((coordinates, piece) => {
      const [from, until] = [breaks[piece - 1] ?? 0, breaks[piece] ?? targets[targets.length - 1].quote.expiry];
      const own = errors.filter(
        (_, index) => targets[index].quote.expiry > from && targets[index].quote.expiry <= until,
      );
      const status = [verdict, ...(final ? boundsMet(coordinates) : []), piece === 0 && this.dropped];
      return { until, ...summarise(own), status: status.filter(Boolean).join("; ") };
    });
    return { process: processAt(point, breaks), ...summarise(errors), pieces };
  }
}
