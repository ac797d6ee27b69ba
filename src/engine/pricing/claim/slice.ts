import type { Payment } from "../../product/claim";
import type { Grid } from "./grid";

/** What a value tends to as X falls to 0, and as it grows. */
export interface FarFields {
  readonly below: Payment;
  readonly above: Payment;
}

/**
 * One state's value at one time: below.cash + above.shares·e^x + e^(x/2)·u(x). The first two terms are martingales, and
 * u, which the nodes hold, fades both ways under any model.
 */
export interface Slice extends FarFields {
  readonly grid: Grid;
  readonly origin: number;
  readonly nodes: readonly (Float64Array | Float32Array)[];
}

const NOTHING: Payment = { cash: 0, shares: 0 };
export const ENDED: FarFields = { below: NOTHING, above: NOTHING };

export function paymentAt({ cash, shares }: Payment, x: number): number {
  return shares === 0 ? cash : cash + shares * Math.exp(x);
}

export function sumOf(a: Payment, b: Payment): Payment {
  return { cash: a.cash + b.cash, shares: a.shares + b.shares };
}

/** By the cubic through four nodes of the finest level that holds x. */
export function valueAt({ grid, origin, nodes, below, above }: Slice, x: number): number {
  const { levels, readable } = grid;
  if (!(x > readable.low && x < readable.high)) return paymentAt(x < 0 ? below : above, x);
  for (let level = 0; ; level++) {
    const { spacing, first, size } = levels[level];
    const position = (x - origin) / spacing - first;
    if (position < 1 || position >= size - 2) continue;
    const [u, node, root] = [nodes[level], Math.floor(position), Math.exp(x / 2)];
    const t = position - node;
    const outer = (t + 1) * u[node + 2] - (t - 2) * u[node - 1];
    const inner = (t - 1) * u[node] - t * u[node + 1];
    return below.cash + root * (above.shares * root + (t * (t - 1) * outer) / 6 + ((t + 1) * (t - 2) * inner) / 2);
  }
}
