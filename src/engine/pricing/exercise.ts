import type { Put } from "./put";
import type { Interval } from "./surface";

/** The smallest gain from exercise, as a share of the legs, that stands clear of rounding. */
export const LEAST_GAIN = 1e-13;
/** Legs that agree to this share are the same amount, such as a call's shares on a stock with no yield. */
const SAME_LEG = 2e-14;

/** Where a date's payoff beats nothing and every later date's forward. The exercise region lies within it. */
export interface PossibleExercise extends Interval {
  /** The most by which it beats them, and the ln X at which it does; taken at a finite X where it grows for ever. */
  readonly gain: number;
  readonly peak: number;
  /** Whether the gain vanishes with X, because a later date has the same cash leg. */
  readonly fades: boolean;
}

/** receive − deliver·X, the best of the later forwards from X = `from` up to the next one's. */
interface Forward {
  readonly receive: number;
  readonly deliver: number;
  readonly from: number;
}

function excess(leg: number, other: number): number {
  return Math.abs(leg - other) <= SAME_LEG * Math.abs(leg) ? 0 : leg - other;
}

/** Adds a date's forward to the upper envelope of the later ones, which is in order of X, and says where it leads. */
function lead(envelope: Forward[], receive: number, deliver: number): PossibleExercise | null {
  const cash = (index: number): number => excess(receive, envelope[index].receive);
  const shares = (index: number): number => excess(deliver, envelope[index].deliver);
  const gainAtStart = (index: number): number => cash(index) - shares(index) * envelope[index].from;

  // The gain is concave in X. It rises along the forwards that deliver more, and `turn` is the first that does not.
  let turn = 0;
  for (let end = envelope.length; turn < end;) {
    const middle = (turn + end) >> 1;
    if (shares(middle) < 0) turn = middle + 1;
    else end = middle;
  }
  const rises = turn === envelope.length;
  const top = rises ? turn - 1 : turn;
  const peak = rises ? Math.max(1, envelope[top].from, (2 * cash(top)) / shares(top)) : envelope[top].from;
  const gain = cash(top) - shares(top) * peak;
  if (!(gain > LEAST_GAIN * (Math.abs(receive) + Math.abs(deliver) * peak))) return null;

  let [first, last] = [top, top];
  while (first > 0 && gainAtStart(first) > 0) first--;
  while (last + 1 < envelope.length && gainAtStart(last + 1) > 0) last++;
  const low = first === 0 && cash(0) >= 0 ? 0 : cash(first) / shares(first);
  const high = shares(last) > 0 ? cash(last) / shares(last) : Infinity;
  const after = high < Infinity ? [{ ...envelope[last], from: high }] : [];
  const kept = low > 0 ? first + 1 : 0;
  envelope.splice(kept, last + 1 - kept, { receive, deliver, from: low }, ...after);
  return { low: Math.log(low), high: Math.log(high), gain, peak: Math.log(peak), fades: low === 0 && cash(0) === 0 };
}

/**
 * For each date, the stretch of ln X outside which exercise cannot pay under any model, or null if it never can.
 * At expiry it is where the put is in the money. An open end is one where the value tends to that date's payoff.
 */
export function possibleExercise({ receive, deliver }: Put): (PossibleExercise | null)[] {
  const envelope: Forward[] = [{ receive: 0, deliver: 0, from: 0 }];
  const possible = new Array<PossibleExercise | null>(receive.length);
  for (let date = receive.length - 1; date >= 0; date--) possible[date] = lead(envelope, receive[date], deliver[date]);
  return possible;
}
