import { lawOver } from "../model/law";
import type { Process } from "../model/process";
import { sharesOf } from "../pricing/european/values";
import { smile } from "../pricing/european/volatility";
import type { FitErrors } from "./fit";
import type { Pausing } from "./search/least-squares";
import { Objective } from "./search/objective";
import type { Screened } from "./quotes/screening";
import { surfaceOf, valueOf, type Point } from "./search/slices";
import { groupsOf, type Target } from "./quotes/target";
import type { Solution } from "./search/watcher";

/** Over the lesser of the strike and the forward. */
const TOLERANCE = 1e-10;
/** Strikes priced between two pauses. */
const BATCH = 250;

/** The premium for early exercise in each quote that has one. */
export type Premiums = ReadonlyMap<Target, number>;

/** Model less market for each target, by the pricer that users of the model have. */
export function* repricingErrors(screened: Screened, process: Process, premiums: Premiums): Pausing<number[]> {
  const values: number[] = [];
  let sincePause = 0;
  for (const { expiry, points } of surfaceOf(screened).slices) {
    const law = lawOver(process, 0, expiry);
    for (let start = 0; start < points.length; start += BATCH) {
      const batch = points.slice(start, start + BATCH);
      const own = batch.map((point) => point.own);
      if (screened.inVolatility)
        values.push(
          ...smile(
            law,
            own,
            batch.map(({ black }) => black),
          ),
        );
      else {
        const shares = sharesOf(
          law,
          own.map((range) => ({ ...range, width: 1 })),
          { tolerance: TOLERANCE },
        );
        values.push(...shares.map((share, index) => own[index].width * share));
      }
      if ((sincePause += batch.length) < BATCH) continue;
      sincePause = 0;
      yield;
    }
  }
  return errorsAt(screened, values, premiums);
}

/** The same by the search's own pricer, which is quicker. */
export function* searchErrors(screened: Screened, { point, breaks }: Solution, premiums: Premiums): Pausing<number[]> {
  const surface = surfaceOf(screened);
  const values = new Map<Point, number>();
  yield* new Objective(surface, breaks).value(point, false, (each, value) => values.set(each, value));
  return errorsAt(
    screened,
    surface.slices.flatMap(({ points }) => points.map((each) => values.get(each) as number)),
    premiums,
  );
}

function errorsAt({ targets, inVolatility }: Screened, values: readonly number[], premiums: Premiums): number[] {
  return groupsOf(targets)
    .flat()
    .flatMap((group, index) =>
      group.map((target) => values[index] - valueOf(target, inVolatility, premiums.get(target))),
    );
}

export function summarise(errors: readonly number[]): FitErrors {
  return {
    rmse: Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / Math.max(1, errors.length)),
    maxError: errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0),
    quotes: errors.length,
  };
}
