// A short cut for the commonest run. One long option's exposure is its value, so that goes straight into the batches.
import { placeAtOrBefore } from "../../market/times";
import type { PathSpec } from "../../simulation/sampling";
import { batchSizes } from "./estimates";
import type { NettingRun } from "./netting";
import { tableOf, type Block, type NettingSet } from "./netting-set";
import type { Wanted } from "./set-profile";
import type { Tally } from "./tally";
import { BATCHES } from "./values.kernel";

/** Whether a run wants only the means of such an option, on unweighted paths that come in whole fours. */
export function isLone(spec: PathSpec, sets: readonly NettingSet[], { levels, periodLevels, alive }: Wanted): boolean {
  const [{ isMartingale, holdings }] = sets;
  const wantsMeans = levels.length + periodLevels.length === 0 && !alive;
  const isPlain = spec.tilted.length === 0 && spec.sampling.paths % 4 === 0;
  const isLong = holdings.length === 1 && holdings[0].quantity > 0 && holdings[0].breakTime === undefined;
  return wantsMeans && isPlain && sets.length === 1 && isMartingale && isLong && tableOf(holdings[0]) !== undefined;
}

/** Fills a part's tally, but for its squares, and returns the number of paths. */
export function sumLoneOption(
  run: NettingRun,
  blocks: readonly Block[],
  set: NettingSet,
  { loss, today }: Tally,
): number {
  const [{ rows }, [holding]] = [set, set.holdings];
  const { dates } = holding.values;
  const passed = rows.map((time) => 1 + placeAtOrBefore(dates, time));
  const keep = (row: number, sums: ArrayLike<number>): void => {
    loss.batches.set(sums, 2 * row * BATCHES);
    for (let batch = 0; batch < sums.length; batch++) loss.totals[2 * row] += sums[batch];
  };
  const paths = run.walk(blocks, (netting) => {
    const sums = rows.map(() => netting.space.floats(BATCHES));
    return (block) => {
      const valuer = netting.valuerOf(holding);
      for (let row = 1; passed[row] < dates.length; row++)
        valuer.addValue(sums[row], holding.quantity, rows[row], passed[row]);
      if (block === blocks[blocks.length - 1][0]) sums.forEach((own, row) => keep(row, own));
    };
  });
  today.fill(holding.quantity * holding.price);
  keep(
    0,
    batchSizes(paths).map((size) => size * today[0]),
  );
  return paths;
}
