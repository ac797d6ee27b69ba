import { InvalidInput } from "../errors";
import type { Progress } from "../work";
import { boundsMet, modelAt, piecesOf, processAt } from "./search/coordinates";
import { describeDropped } from "./quotes/dropped";
import { stripAndSearch } from "./american/stripping";
import type { FitInput, FittedProcess } from "./fit";
import type { Pausing } from "./search/least-squares";
import { explainsLittle, mismatchOf } from "./quotes/plausibility";
import { repricingErrors, searchErrors, summarise, type Premiums } from "./repricing";
import { describeWeakRise } from "./rises";
import { screenQuotes, type Screened } from "./quotes/screening";
import { MOST_STEPS, searchConstant, type Search } from "./search/search";
import { surfaceOf } from "./search/slices";
import { searchSurface } from "./search/surface-search";
import { groupsOf } from "./quotes/target";
import { stage, type Solution, type Watcher } from "./search/watcher";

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
  private premiums: Premiums = new Map();
  private shown?: FittedProcess;

  constructor(
    private readonly input: FitInput,
    private readonly search: Search,
  ) {
    this.screened = screenQuotes(input);
    this.mismatch = mismatchOf(this.screened, input);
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
        ? yield* stripAndSearch(
            screened,
            this.input.market,
            this.search,
            this.watcher,
            (found) => (this.premiums = found),
          )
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
      const remarks = final ? [...boundsMet(coordinates), describeWeakRise(modelAt(coordinates))] : [];
      const status = [verdict, ...remarks, piece === 0 && this.dropped];
      return { until, ...summarise(own), status: status.filter(Boolean).join("; ") };
    });
    return { process: processAt(point, breaks), ...summarise(errors), pieces };
  }
}
