// Each stock's moves over a margin period, and the collateralised sets that rest on weak ones.
import { processUnder, type Dynamics } from "../../model/dynamics";
import { stretches, type Process } from "../../model/process";
import { isWeak, tailMoves, type Move } from "../../simulation/moves";
import { USUAL_PERIOD, type Dependencies } from "./sets";

/** A stock's move on one side, in the piece where it is least beside the lognormal one. */
export interface StockMove extends Move {
  readonly underlying: number;
  readonly isRise: boolean;
  readonly dynamics: Dynamics;
  /** Years. */
  readonly period: number;
  readonly piece: number;
  /** Where it is weak, the collateralised sets that rest on it, and the nearest dynamics under which it is not. */
  readonly sets: number[];
  readonly cure?: Dynamics;
}

export function stockMoves({ underlyings, sets }: Dependencies): StockMove[] {
  const known = new Map<string, Move[]>();
  const worst = (process: Process, life: number, period: number, side: number): Move & { piece: number } =>
    stretches(process, 0, life)
      .map(({ model, piece }) => {
        const key = JSON.stringify([model, period]);
        const moves = known.get(key) ?? tailMoves(model, period);
        known.set(key, moves);
        return { ...moves[side], piece };
      })
      .reduce((least, next) => (next.own / next.lognormal < least.own / least.lognormal ? next : least));

  const found = new Map<string, StockMove>();
  const shown = new Set<number>();
  // Collateralised sets come first, and any other adds only the stocks that they do not hold.
  const order = [...sets.keys()].sort((a, b) => Number(!sets[a].marginPeriod) - Number(!sets[b].marginPeriod));
  const lives = underlyings.map(() => 0);
  for (const { underlying, life } of sets.flatMap(({ stocks }) => stocks)) {
    lives[underlying] = Math.max(lives[underlying], life);
  }
  for (const set of order) {
    const { stocks, dynamics, marginPeriod } = sets[set];
    const period = marginPeriod ?? USUAL_PERIOD;
    for (const { underlying, life, gains } of stocks) {
      if (!marginPeriod && shown.has(underlying)) continue;
      shown.add(underlying);
      for (const side of [0, 1]) {
        const under = (own: Dynamics): Move & { piece: number } =>
          worst(
            processUnder(underlyings[underlying].process, own),
            marginPeriod ? life : lives[underlying],
            period,
            side,
          );
        const move = under(dynamics);
        const key = `${underlying} ${side} ${dynamics} ${period} ${move.piece}`;
        const cure = isWeak(move) ? (isWeak(under("front")) ? "lognormal" : "front") : undefined;
        const entry = found.get(key) ?? { ...move, underlying, isRise: side === 1, dynamics, period, sets: [], cure };
        if (marginPeriod && cure && gains[side]) entry.sets.push(set);
        found.set(key, entry);
      }
    }
  }
  return [...found.values()].sort((a, b) => a.underlying - b.underlying);
}
