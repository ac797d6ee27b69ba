// A crowded set's values on its rows, kept so that one more trade can be netted with them later.
import { padded } from "../../simulation/sampling";
import type { Amounts } from "./amounts";
import type { SortedEndings } from "./endings";
import type { Ledger } from "./ledger";

/** One block's ledger, row after row. The marks are empty without margin calls. */
export interface KeptBlock {
  readonly values: Float32Array;
  readonly marks: Float32Array;
  readonly endings: SortedEndings;
}

/** By the block's number. */
export type Kept = Map<number, KeptBlock>;

export function keptBytes(rows: number, trades: number, paths: number, isMarked: boolean): number {
  return paths * (isMarked ? 8 * rows + 10 * trades : 4 * rows + 6 * trades);
}

export function keepLedger({ values, marks }: Ledger, endings: SortedEndings, count: number): KeptBlock {
  const size = padded(count);
  const pack = (amounts: Amounts): Float32Array => {
    const packed = new Float32Array(amounts.length * size);
    for (let row = 0; row < amounts.length; row++) packed.set(amounts.at(row).subarray(0, size), row * size);
    return packed;
  };
  return { values: pack(values), marks: pack(marks), endings };
}

/** Starts a cleared ledger from a kept one. */
export function restoreLedger(ledger: Ledger, kept: KeptBlock, count: number): void {
  const size = padded(count);
  for (const series of ["values", "marks"] as const) {
    for (let row = 0; row * size < kept[series].length; row++) {
      ledger[series].take(row).set(kept[series].subarray(row * size, (row + 1) * size));
    }
  }
}
