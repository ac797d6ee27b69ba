/** A stretch of x = ln X. Either end may be infinite. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** cash + shares·e^x: what an option is worth, over its strike, far from the strike. */
export interface FarField {
  readonly cash: number;
  readonly shares: number;
}

/** Value in today's money, over the strike, as a function of x = ln X: a table of at least four even nodes, and far fields beyond it. */
export interface ValueCurve {
  readonly start: number;
  readonly step: number;
  readonly values: Float64Array;
  readonly below: FarField;
  readonly above: FarField;
}

export interface ValueSlice {
  readonly time: number;
  /** Where the holder exercises: null off the exercise dates or where it never pays; in the money at expiry. */
  readonly exercise: Interval | null;
  /** The value of holding on. It is zero at expiry. */
  readonly continuation: ValueCurve;
}

/** All that simulation needs of a pricer: one slice for each time that was asked for. */
export interface ValueSurface {
  /** Today's price, over the strike. */
  readonly price: number;
  readonly slices: readonly ValueSlice[];
}

export const NOTHING: FarField = { cash: 0, shares: 0 };
export const WORTHLESS: ValueCurve = { start: 0, step: 1, values: new Float64Array(4), below: NOTHING, above: NOTHING };

/** Value over strike at x, by the cubic through the four nearest nodes. */
export function valueAt(curve: ValueCurve, x: number): number {
  const { values } = curve;
  const position = (x - curve.start) / curve.step;
  if (position < 0 || position > values.length - 1) {
    const { cash, shares } = position < 0 ? curve.below : curve.above;
    return Math.max(0, shares === 0 ? cash : cash + shares * Math.exp(x));
  }
  const node = Math.min(Math.max(position | 0, 1), values.length - 3);
  const t = position - node;
  const outer = (t + 1) * values[node + 2] - (t - 2) * values[node - 1];
  const inner = (t - 1) * values[node] - t * values[node + 1];
  return Math.max(0, (t * (t - 1) * outer) / 6 + ((t + 1) * (t - 2) * inner) / 2);
}
