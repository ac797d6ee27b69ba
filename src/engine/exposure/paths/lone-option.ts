// A short cut for the commonest run. One long option's exposure is its value, so that goes straight into the batches.
import { placeAtOrBefore } from "../../market/times";
import { batchSizes } from "./estimates";
import type { Itinerary } from "./netting";
import type { Levels } from "./quantiles";
import { blocksOf, type PathRun } from "./run";
import type { Tally } from "./tally";
import { BATCHES } from "./values.kernel";

/** Whether a run wants only the means of such an option, on unweighted paths that come in whole fours. */
export function isLone(run: PathRun & Levels & { readonly alive: boolean }): boolean {
  const { sets, walk, levels, periodLevels, alive } = run;
  const [{ lagged, holdings }] = sets;
  const wantsMeans = levels.length + periodLevels.length === 0 && !alive;
  const isPlain = walk.tilted.length === 0 && walk.sampling.paths % 4 === 0;
  return wantsMeans && isPlain && sets.length === 1 && lagged && holdings.length === 1 && holdings[0].quantity > 0;
}

/** Fills a part's tally, but for its squares, and returns the number of paths. */
export function sumLoneOption(itinerary: Itinerary, part: number, { positiveAfter }: Tally): number {
  const [{ rows, holdings }] = itinerary.run.sets;
  const [holding] = holdings;
  const ended = rows.map((time) => 1 + placeAtOrBefore(holding.dates, time));
  const last = holding.dates.length - 1;
  const lastBlock = blocksOf(itinerary.run, part).at(-1);
  const paths = itinerary.walkPart(part, ({ reader, paths: block, space }) => {
    const sums = rows.map(() => space.floats(BATCHES));
    return (number) => {
      reader.open(holding, block).times(1);
      for (let row = 1; ended[row] <= last; row++) reader.addValues(sums[row], rows[row], ended[row], last);
      if (number === lastBlock) sums.forEach((own, row) => positiveAfter.set(own, row * BATCHES));
    };
  });
  positiveAfter.set(batchSizes(paths).map((size) => size * holding.quantity * holding.table.price));
  return paths;
}
