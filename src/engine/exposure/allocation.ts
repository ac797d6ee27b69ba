import { BLOCK } from "../simulation/sampling";
import type { Split } from "../work";
import type { Allocation, AllocationSimulation, Collateral } from "./book";
import type { Amounts } from "./holding";
import { collateralDue, MarginAccount } from "./margin";
import { Valuation } from "./netting";
import { addInto, isOneSided, partsOf, Run, wrongWayOf } from "./run";
import type { TodaysValues } from "./valued-book";

type Moment = keyof Amounts;

/** Weighted, undiscounted exposure summed over paths: for each row, an entry for each position. */
interface Shares extends Record<keyof Allocation, Float64Array> {
  /** The weight that each row's sums are divided by. */
  readonly weight: Float64Array;
  /** Empty unless the first period's exposure is today's. */
  readonly values: TodaysValues;
}

const KINDS = ["standalone", "incremental", "allocated"] as const;

/** Whether a period's exposure is read just after the row before, as a profile's is. */
function isLagged(input: AllocationSimulation): boolean {
  return input.rule === "period" && isOneSided(input) && !wrongWayOf(input);
}

/** Each position's collateral: in an account of its own, in the book's without it, and as a share of the book's. */
class MarginShares {
  private readonly alone: MarginAccount[];
  private readonly without: MarginAccount[];
  private readonly rest = new Valuation();
  /** The sum of the sizes of the positions' marks. */
  private readonly gross = new Float64Array(BLOCK);
  private readonly share = new Float64Array(BLOCK);

  constructor(
    private readonly run: Run,
    private readonly terms: Collateral,
    private readonly moment: Moment,
  ) {
    this.alone = run.set.holdings.map(() => new MarginAccount(terms));
    this.without = run.set.holdings.map(() => new MarginAccount(terms));
  }

  /** Comes before the positions of each row. It uses `scratch`. */
  beginRow(row: number, scratch: Valuation): void {
    const { set } = this.run;
    if (row === 0) for (const account of [...this.alone, ...this.without]) account.start();
    if (this.terms.minimumTransfer === 0) return;
    const marks = scratch.marks[this.moment];
    this.gross.fill(0);
    for (const holding of set.holdings) {
      set.value([holding], scratch);
      for (let path = 0; path < set.walker.count; path++) this.gross[path] += Math.abs(marks[path]);
    }
  }

  /**
   * The exposure of the position alone and of the book without it, and the position's part of the book's. Collateral
   * that is due is shared in proportion to the marks, and what the minimum transfer leaves over, to their sizes.
   */
  split(place: number, own: Valuation): Float64Array[] {
    const { rest, gross, share, moment } = this;
    const { valuation, exposure, walker } = this.run.set;
    for (const kind of ["values", "marks"] as const) {
      for (const at of ["before", "after"] as const) subtract(valuation[kind][at], own[kind][at], rest[kind][at]);
    }
    const [value, mark, net] = [valuation.values[moment], valuation.marks[moment], exposure[moment]];
    const [ownValue, ownMark] = [own.values[moment], own.marks[moment]];
    for (let path = 0; path < walker.count; path++) {
      const due = collateralDue(mark[path], this.terms);
      share[path] = ownValue[path] - (due === 0 ? 0 : due * (ownMark[path] / mark[path]));
      if (gross[path] > 0) share[path] -= (value[path] - net[path] - due) * (Math.abs(ownMark[path]) / gross[path]);
    }
    const alone = this.alone[place].update(own.values, own.marks, walker.count);
    const without = this.without[place].update(rest.values, rest.marks, walker.count);
    return [alone[moment], without[moment], share];
  }
}

function subtract(whole: Float64Array, part: Float64Array, out: Float64Array): Float64Array {
  for (let path = 0; path < BLOCK; path++) out[path] = whole[path] - part[path];
  return out;
}

/** Adds one position's three exposures. Its allocated one is its part of the book's, where the book's is positive. */
function addShares(
  shares: Shares,
  index: number,
  [alone, without, part]: Float64Array[],
  book: Float64Array,
  weights: Float64Array,
  count: number,
): void {
  let standalone = 0;
  let incremental = 0;
  let allocated = 0;
  for (let path = 0; path < count; path++) {
    // v + |v| is twice the positive part, with no branch.
    standalone += weights[path] * (alone[path] + Math.abs(alone[path]));
    incremental += weights[path] * (book[path] + Math.abs(book[path]) - (without[path] + Math.abs(without[path])));
    allocated += weights[path] * +(book[path] > 0) * part[path];
  }
  shares.standalone[index] += standalone / 2;
  shares.incremental[index] += incremental / 2;
  shares.allocated[index] += allocated;
}

function prepare(input: AllocationSimulation): (part: number) => Shares {
  const { positions, times, collateral } = input;
  const run = new Run(input);
  const { set, risk } = run;
  const moment: Moment = input.rule === "end" || isLagged(input) ? "after" : "before";
  const margin = collateral && new MarginShares(run, collateral, moment);
  const own = new Valuation();
  const rest = new Float64Array(BLOCK);
  const weights = risk?.weights ?? set.walker.weights;
  const [book, value] = [set.exposure[moment], own.values[moment]];

  const addRow = (shares: Shares, row: number): void => {
    const { count } = set.walker;
    if (row === 0 && !margin) return;
    margin?.beginRow(row, own);
    set.holdings.forEach((holding, place) => {
      // A position that has ended counts no more, unless a minimum transfer keeps its trace in the collateral.
      if (!holding.open && !collateral?.minimumTransfer) return;
      set.value([holding], own);
      const exposures = margin?.split(place, own) ?? [value, subtract(book, value, rest), value];
      if (row > 0) addShares(shares, row * positions.length + place, exposures, book, weights, count);
    });
    shares.weight[row] += risk ? weights.subarray(0, count).reduce((sum, weight) => sum + weight, 0) : count;
  };

  return (part) => {
    const sums = (): Float64Array => new Float64Array(times.length * positions.length);
    const shares = {
      standalone: sums(),
      incremental: sums(),
      allocated: sums(),
      weight: new Float64Array(times.length),
      values: isLagged(input) ? run.values(part) : new Map(),
    };
    run.simulate(part, (row) => addRow(shares, row));
    return shares;
  };
}

function finish(input: AllocationSimulation, shares: Shares): Allocation {
  const { market, positions, times, credit } = input;
  const lag = isLagged(input) ? 1 : 0;
  const [standalone, incremental, allocated] = KINDS.map((kind) =>
    positions.map((_, place) => {
      let cva = 0;
      for (let period = 1; period < times.length; period++) {
        const row = period - lag;
        const mean = shares[kind][row * positions.length + place] / (shares.weight[row] || 1);
        const exposure =
          row === 0 ? Math.max(shares.values.get(place) ?? 0, 0) : Math.exp(-market.rate * times[row]) * mean;
        cva -= credit.lgd * exposure * (credit.survival[period - 1] - credit.survival[period]);
      }
      return cva;
    }),
  );
  return { standalone, incremental, allocated };
}

/** Each position's CVA three ways, on the paths and with the estimates of the book's profile. */
export const bookAllocation: Split<AllocationSimulation, Shares, Allocation> = {
  parts: partsOf,
  prepare,
  merge(total, next) {
    for (const kind of [...KINDS, "weight"] as const) addInto(total[kind], next[kind]);
    next.values.forEach((value, place) => total.values.set(place, value));
    return total;
  },
  finish,
};
