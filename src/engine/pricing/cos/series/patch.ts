import { phaseSequence } from "../../../numerics/complex-arrays.kernel";
import { realProduct } from "../../../numerics/real-arrays.kernel";
import { parentShare, taper } from "./filters";
import { FourierGrid, type Series } from "./grid";
import { addWeighted } from "./sums.kernel";

/**
 * A finer grid over a few of its parent's nodes, around an exercise edge. It holds the detail: the frequencies that
 * the parent cannot. A step moves each frequency by itself and leaves detail near where it was, so grids meet only
 * on exercise dates. Detail that the patch leaves behind is dropped, which blurs the function only far from the edge.
 */
export class Patch {
  /** The parent's values under the patch go in here, and what it must add to its own comes out. */
  readonly overlap: Float64Array;
  private readonly coarse: FourierGrid;
  private readonly coarseSeries: Series;
  private readonly coarseTaper: Float64Array;
  private readonly parentShare: Float64Array;
  private readonly tapered: Float64Array;
  private readonly taper: Float64Array;
  private readonly interpolant: Series;
  private readonly samples: Float64Array;
  private readonly detail: Float64Array;

  constructor(
    readonly grid: FourierGrid,
    /** How many of the parent's nodes it spans. They are among its own. */
    readonly window: number,
    /** Its place in an expansion. */
    private readonly level: number,
    private readonly inner?: Patch,
  ) {
    const { space, period, size } = grid;
    this.coarse = new FourierGrid(period, window, window / 2, space);
    this.coarseSeries = this.coarse.newSeries();
    this.coarseTaper = space.copy(taper(window));
    this.parentShare = space.copy(parentShare(window));
    this.taper = space.copy(taper(size));
    this.interpolant = grid.newSeries();
    [this.overlap, this.tapered] = [space.floats(window), space.floats(window)];
    [this.samples, this.detail] = [space.floats(size), space.floats(size)];
  }

  /** The parent's node at which a patch centred on `focus` begins. */
  firstNode(parentOrigin: number, focus: number): number {
    return Math.round((focus - parentOrigin) / this.coarse.spacing) - this.window / 2;
  }

  /** Cuts off the function below `edge`, where the parent merely zeroes the nodes before `firstKept`. */
  cut(series: readonly Series[], origin: number, focus: number, edge: number, firstKept: number, out: Series[]): void {
    const { grid, inner, samples, tapered, overlap, window } = this;
    const transform = out[this.level];
    const end = origin + grid.period;
    transform.origin = origin;
    this.interpolate();
    this.addDetail(series[this.level], origin);
    if (inner) {
      const first = inner.firstNode(origin, focus);
      const kept = Math.ceil((edge - origin) / grid.spacing);
      inner.overlap.set(samples.subarray(first, first + window));
      inner.cut(series, origin + first * grid.spacing, focus, edge, kept - first, out);
      samples.fill(0, 0, Math.max(kept, 0));
      inner.addTo(samples, first);
      grid.transform(samples, transform);
    } else grid.restrict(samples, origin, origin, Math.min(Math.max(edge, origin), end), end, transform);
    this.handBack(transform);
    for (let j = Math.max(firstKept, 0); j < window; j++) overlap[j] -= tapered[j];
  }

  /** Cuts off the function above `edge`, where the parent zeroes the nodes from `firstCut`. It keeps no detail. */
  cutAbove(origin: number, edge: number, firstCut: number, scratch: Series): void {
    const { grid, overlap, tapered } = this;
    scratch.origin = origin;
    this.interpolate();
    grid.restrict(
      this.samples,
      origin,
      origin,
      origin,
      Math.min(Math.max(edge, origin), origin + grid.period),
      scratch,
    );
    this.handBack(scratch);
    for (let j = Math.min(firstCut, this.window) - 1; j >= 0; j--) overlap[j] -= tapered[j];
  }

  /** Makes the function a unit mass at x. */
  impulse(origin: number, x: number, out: Series[]): void {
    const { grid, inner, samples } = this;
    const transform = out[this.level];
    transform.origin = origin;
    if (inner) {
      const first = inner.firstNode(origin, x);
      inner.impulse(origin + first * grid.spacing, x, out);
      inner.addTo(samples.fill(0), first);
      grid.transform(samples, transform);
    } else phaseSequence(transform.re, transform.im, grid.count, 1 / grid.spacing, 0, grid.frequency * (origin - x));
    this.handBack(transform);
  }

  addTo(parentSamples: Float64Array, first: number): void {
    const { overlap, window } = this;
    for (let j = 0; j < window; j++) parentSamples[first + j] += overlap[j];
  }

  /** The parent's tapered values, at this grid's nodes. */
  private interpolate(): void {
    const { coarseSeries, interpolant, window } = this;
    realProduct(this.overlap, this.coarseTaper, this.tapered, window, 1);
    this.coarse.transform(this.tapered, coarseSeries);
    for (let k = 0; 2 * k < window; k++) {
      interpolant.re[k] = coarseSeries.re[k] / window;
      interpolant.im[k] = coarseSeries.im[k] / window;
    }
    this.grid.sample(interpolant, this.samples);
  }

  /** Adds the part of the old detail that lies on the patch where it now is. The two share their nodes. */
  private addDetail(series: Series, origin: number): void {
    const { size, spacing } = this.grid;
    const from = Math.max(0, Math.round((series.start - origin) / spacing));
    const to = Math.min(size, Math.round((series.start - origin) / spacing) + size);
    if (from >= to) return;
    this.grid.sample(series, this.detail);
    const moved = Math.round((origin - series.origin) / spacing);
    const shift = moved - size * Math.floor((from + moved) / size);
    const wrap = Math.min(to, size - shift);
    addWeighted(this.samples, this.taper, this.detail, from, wrap, shift);
    if (wrap < to) addWeighted(this.samples, this.taper, this.detail, wrap, to, shift - size);
  }

  /** The parent's share of a transform, at the parent's nodes. */
  private handBack({ re, im }: Series): void {
    const { coarseSeries, parentShare, window } = this;
    realProduct(re, parentShare, coarseSeries.re, window / 2, 1 / this.grid.size);
    realProduct(im, parentShare, coarseSeries.im, window / 2, 1 / this.grid.size);
    coarseSeries.re[window / 2] = 0;
    this.coarse.sample(coarseSeries, this.overlap);
  }
}
