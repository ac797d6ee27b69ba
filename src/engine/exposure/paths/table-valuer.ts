import { SAME_DATE } from "../../market/market";
import { placeAtOrBefore } from "../../market/times";
import type { Workspace } from "../../numerics/kernels";
import { BLOCK, padded } from "../../simulation/sampling";
import type { TableZone, ValueTable } from "../tables/value-table";
import type { Holding } from "./netting-set";
import type { PathBlock } from "./path-block";
import { isCoupon } from "./stops";
import type { TradePaths } from "./trade-paths";
import type { Valuer } from "./valuer";
import { addLine, addPaid, addTableValues, blendSlices, maskState } from "./values.kernel";

/** For each date, the zones that pay a coupon. */
function couponsOf({ zones }: ValueTable): (TableZone[] | undefined)[] {
  const coupons: TableZone[][] = [];
  for (const zone of zones) if (isCoupon(zone)) (coupons[zone.date] ??= []).push(zone);
  return coupons;
}

/** Reads a trade's value table. */
export class TableValuer implements Valuer {
  /** The table's slices in the kernels' memory, then room for one between two knots. */
  private readonly slices: Float32Array;
  private readonly blended: number;
  private readonly mask: Int32Array;
  private table!: ValueTable;
  private coupons: (TableZone[] | undefined)[] = [];
  private holding!: Holding;
  private trade!: TradePaths;

  constructor(
    tables: readonly ValueTable[],
    private readonly paths: PathBlock,
    space: Workspace,
  ) {
    this.blended = padded(4 + tables.reduce((most, { slices }) => Math.max(most, slices.length), 0));
    const cells = tables.reduce((most, table) => Math.max(most, table.cells), 0);
    this.slices = space.array(Float32Array, this.blended + padded(cells + 2));
    this.mask = space.array(Int32Array, BLOCK);
  }

  open(holding: Holding): this {
    if (holding.values !== this.table) {
      this.table = holding.values as ValueTable;
      this.slices.set(this.table.slices);
      this.coupons = couponsOf(this.table);
    }
    this.holding = holding;
    this.trade = this.paths.tradeOf(holding);
    return this;
  }

  addValue(out: Float64Array, quantity: number, time: number, passed: number, latest?: Float32Array, factor = 1): void {
    this.read(out, quantity, time, passed, passed, latest, factor);
  }

  addMark(out: Float64Array, quantity: number, call: number, _: number, passed: number, latest?: Float32Array): void {
    const atCall = Math.min(1 + placeAtOrBefore(this.table.dates, call), passed);
    this.read(out, quantity, call, atCall, passed, latest, 1);
    if (this.coupons.length > 0)
      for (let date = atCall; date < passed; date++) this.addCoupons(out, -quantity, date, passed);
  }

  addPayments(out: Float64Array, quantity: number, date: number): void {
    addPaid(out, this.trade.paid, this.trade.ends, padded(this.paths.count), date, quantity);
    this.addCoupons(out, quantity, date, date);
  }

  hasCoupon(date: number): boolean {
    return this.coupons[date] !== undefined;
  }

  private addCoupons(out: Float64Array, quantity: number, date: number, unsettledBy: number): void {
    const { driver, scale } = this.holding;
    for (const { state, low, high, cash, shares } of this.coupons[date] ?? []) {
      const [growth, mask] = [
        this.paths.growthAt(driver, this.table.dates[date]),
        this.maskOf(state, date, unsettledBy),
      ];
      addLine(out, growth, mask, padded(this.paths.count), low / scale, high / scale, cash, shares * scale, quantity);
    }
  }

  private maskOf(state: number, passed: number, unsettledBy: number): Int32Array {
    const { enters, leaves, settles } = this.trade;
    maskState(this.mask, enters[state], leaves[state], settles, padded(this.paths.count), passed, unsettledBy);
    return this.mask;
  }

  /** Where a state's slice for a time starts among `slices`. */
  private sliceAt(time: number, passed: number, state: number): number {
    const { knots, knotDates, states, cells } = this.table;
    const knot = placeAtOrBefore(knots, time);
    const isBetween = time - knots[knot] > SAME_DATE;
    const next = isBetween ? knot + 1 : knot;
    const later = ((knotDates[next] >= passed ? knots.length + knotDates[next] : next) * states + state) * (cells + 2);
    if (!isBetween) return later;
    const share = (time - knots[knot]) / (knots[next] - knots[knot]);
    blendSlices(this.slices, this.blended, (knot * states + state) * (cells + 2), later, padded(cells + 2), share);
    return this.blended;
  }

  private read(
    out: Float64Array,
    quantity: number,
    time: number,
    passed: number,
    unsettledBy: number,
    latest: Float32Array | undefined,
    factor: number,
  ): void {
    const { holding, paths, trade } = this;
    const { states, centre, width, cells } = this.table;
    const growth = paths.growthAt(holding.driver, time);
    // A plain option's one date of ending says all that a mask would.
    const isPlain = trade.settles === trade.ends;
    for (let state = 0; state < states; state++) {
      addTableValues(
        out,
        out.length,
        latest ?? growth,
        latest !== undefined,
        growth,
        isPlain ? trade.ends : this.maskOf(state, passed, unsettledBy),
        this.slices,
        this.sliceAt(time, passed, state),
        padded(paths.count),
        isPlain ? unsettledBy : 0,
        (factor * holding.scale) / centre,
        width,
        cells,
        quantity,
      );
    }
  }
}
