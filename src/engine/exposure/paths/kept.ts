// A set's cube and its trades' flows, kept so that a set that differs in a few trades can start from them.
import { padded } from "../../simulation/sampling";
import type { Holding } from "./netting-set";
import type { PathBlock } from "./path-block";
import { CUBE_SERIES, type ValueCube } from "./value-cube";

/** One block's, as floats. Each list has gaps where the cube or a trade has nothing. */
export interface KeptBlock {
  readonly floats: Float32Array;
  /** For each array in turn, whether it is there. */
  readonly present: Uint8Array;
}

/** By the block's number. */
export type Kept = Map<number, KeptBlock>;

export function keptWithin(kept: Kept | undefined, isWanted: (block: number) => boolean): Kept | undefined {
  return kept && new Map([...kept].filter(([block]) => isWanted(block)));
}

type Numbers = Float64Array | Float32Array | Int32Array;

/** An array that may be there, and how to get it for writing. */
type Visit = (now: Numbers | undefined, take: () => Numbers) => void;

function eachArray(cube: ValueCube, rows: number, holdings: readonly Holding[], paths: PathBlock, visit: Visit): void {
  for (const name of CUBE_SERIES) {
    const series = cube[name];
    for (let row = 0; row < rows; row++) visit(series.has(row) ? series.at(row) : undefined, () => series.take(row));
  }
  for (const holding of holdings) {
    const flows = paths.tradeOf(holding);
    const fresh = (): Float32Array => new Float32Array(flows.paid.length);
    visit(flows.ends, () => flows.ends);
    visit(flows.paid, () => flows.paid);
    visit(flows.gaps, () => (flows.gaps ??= fresh()));
    visit(flows.gains, () => (flows.gains ??= fresh()));
    holding.values.dates.forEach((_, date) => visit(flows.coupons[date], () => (flows.coupons[date] ??= fresh())));
  }
}

export function keepBlock(cube: ValueCube, rows: number, holdings: readonly Holding[], paths: PathBlock): KeptBlock {
  const [size, all] = [padded(paths.count), [] as (Numbers | undefined)[]];
  eachArray(cube, rows, holdings, paths, (now) => all.push(now));
  const arrays = all.filter((array) => array !== undefined);
  const floats = new Float32Array(size * arrays.length);
  arrays.forEach((array, place) => floats.set(array.subarray(0, size), place * size));
  return { floats, present: Uint8Array.from(all, (array) => Number(array !== undefined)) };
}

export function restoreBlock(
  { floats, present }: KeptBlock,
  cube: ValueCube,
  rows: number,
  holdings: readonly Holding[],
  paths: PathBlock,
): void {
  const size = padded(paths.count);
  let [place, offset] = [0, 0];
  eachArray(cube.clear(), rows, holdings, paths, (_, take) => {
    if (present[place++]) take().set(floats.subarray(offset, (offset += size)));
  });
}
