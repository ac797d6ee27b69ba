import type { LinearClaim, LinearValue } from "../../product/claim";
import { formOf } from "../../product/products";
import { padded } from "../../simulation/sampling";
import type { Holding, LinearTerms } from "./netting-set";
import type { PathBlock } from "./path-block";
import type { Valuer } from "./valuer";
import { addLine } from "./values.kernel";

/** Every block asks a claim for the same values, so they are remembered by the dates passed and the time. */
const known = new WeakMap<LinearTerms, { claim: LinearClaim; values: Map<number, LinearValue>[] }>();

function valueAt(terms: LinearTerms, time: number, passed: number): LinearValue {
  let own = known.get(terms);
  if (!own) {
    const { linear } = formOf(terms.instrument, terms.market) as { linear: LinearClaim };
    known.set(terms, (own = { claim: linear, values: [] }));
  }
  const values = (own.values[passed] ??= new Map());
  if (!values.has(time)) values.set(time, own.claim.valueAt(time, passed));
  return values.get(time) as LinearValue;
}

/** Values a trade that is a straight line in X and in its last fixing. */
export class LinearValuer implements Valuer {
  private terms!: LinearTerms;
  private driver = -1;

  constructor(private readonly paths: PathBlock) {}

  open({ values, driver }: Holding): this {
    this.terms = values as LinearTerms;
    this.driver = driver;
    return this;
  }

  addValue(out: Float64Array, quantity: number, time: number, passed: number, latest?: Float32Array, factor = 1): void {
    this.add(out, quantity, valueAt(this.terms, time, passed), time, factor, latest);
  }

  /** All that it has paid since the call, a yield included, leaves only the spot's move since then. */
  addMark(
    out: Float64Array,
    quantity: number,
    call: number,
    time: number,
    passed: number,
    latest?: Float32Array,
  ): void {
    this.add(out, quantity, valueAt(this.terms, time, passed), call, 1, latest);
  }

  addPayments(out: Float64Array, quantity: number, date: number): void {
    const { dates } = this.terms;
    this.addValue(out, quantity, dates[date], date);
    if (date + 1 < dates.length) this.addValue(out, -quantity, dates[date], date + 1);
  }

  hasCoupon(): boolean {
    return true;
  }

  private add(
    out: Float64Array,
    quantity: number,
    { cash, shares, fixing }: LinearValue,
    time: number,
    factor: number,
    latest?: Float32Array,
  ): void {
    const { paths, driver } = this;
    const count = padded(paths.count);
    if (driver < 0) {
      for (let path = 0; path < count; path++) out[path] += quantity * cash;
      latest?.fill(0);
      return;
    }
    const growth = paths.growthAt(driver, time);
    addLine(out, growth, paths.everyPath, count, 0, Infinity, cash, factor * shares, quantity);
    if (latest) for (let path = 0; path < count; path++) latest[path] = factor * shares * growth[path];
    if (!fixing) return;
    addLine(out, paths.growthAt(driver, fixing.time), paths.everyPath, count, 0, Infinity, 0, fixing.shares, quantity);
  }
}
