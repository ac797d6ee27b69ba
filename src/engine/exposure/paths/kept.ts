// A crowded set's values on its rows, kept so that one more trade can be netted with them later.
import { padded } from "../../simulation/sampling";
import type { Amounts } from "./amounts";
import type { Ledger } from "./ledger";
import type { Dated } from "./run";

/** One block's ledger: row after row, then trade after trade. The marks and gaps are empty without margin calls. */
export interface KeptBlock {
  readonly values: Float32Array;
  readonly marks: Float32Array;
  readonly ends: Uint16Array;
  readonly payoffs: Float32Array;
  readonly gaps: Float32Array;
}

/** By the block's number. */
export type Kept = Map<number, KeptBlock>;

export function keptBytes(rows: number, trades: number, paths: number, isMarked: boolean): number {
  return paths * (isMarked ? 8 * rows + 10 * trades : 4 * rows + 6 * trades);
}

export function keepLedger({ values, marks, endings }: Ledger, count: number): KeptBlock {
  const size = padded(count);
  const pack = <Packed extends Float32Array | Uint16Array>(
    packed: Packed,
    array: (index: number) => Float64Array | Float32Array | Int32Array | Uint16Array,
  ): Packed => {
    for (let index = 0; index * size < packed.length; index++) packed.set(array(index).subarray(0, size), index * size);
    return packed;
  };
  const rowsOf = (amounts: Amounts): Float32Array =>
    pack(new Float32Array(amounts.length * size), (row) => amounts.at(row));
  const length = endings.length * size;
  return {
    values: rowsOf(values),
    marks: rowsOf(marks),
    ends: pack(new Uint16Array(length), (trade) => endings[trade].ends),
    payoffs: pack(new Float32Array(length), (trade) => endings[trade].payoffs),
    gaps: pack(new Float32Array(marks.length > 0 ? length : 0), (trade) => endings[trade].gaps),
  };
}

/** Starts a cleared ledger from a kept one. */
export function restoreLedger(ledger: Ledger, kept: KeptBlock, trades: readonly Dated[], count: number): void {
  const size = padded(count);
  for (const series of ["values", "marks"] as const) {
    for (let row = 0; row * size < kept[series].length; row++) {
      ledger[series].take(row).set(kept[series].subarray(row * size, (row + 1) * size));
    }
  }
  trades.forEach((trade, index) => {
    const [from, to] = [index * size, (index + 1) * size];
    const [payoffs, gaps] = [kept.payoffs.subarray(from, to), kept.gaps.subarray(from, to)];
    ledger.endings.push({ trade, ends: kept.ends.subarray(from, to), payoffs, gaps });
  });
}
