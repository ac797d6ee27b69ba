/** The weight of node j in the polynomial through `points` nodes from `first`, at a position counted in nodes. */
export function lagrangeWeight(j: number, first: number, points: number, position: number): number {
  let weight = 1;
  for (let other = first; other < first + points; other++) if (other !== j) weight *= (position - other) / (j - other);
  return weight;
}

/** Where the cubic through four even nodes crosses zero between the middle two, as a share of that cell. */
export function cubicRoot(before: number, left: number, right: number, after: number): number {
  const c3 = (after - before) / 6 + (left - right) / 2;
  const c2 = (before + right) / 2 - left;
  const c1 = right - left - c2 - c3;
  let low = 0;
  let high = 1;
  let t = left / (left - right);
  // Newton's method, which bisects wherever it would leave the bracket.
  for (let step = 0; step < 60; step++) {
    const value = left + t * (c1 + t * (c2 + t * c3));
    if (value > 0 === left > 0) low = t;
    else high = t;
    const next = t - value / (c1 + t * (2 * c2 + 3 * t * c3));
    if (Math.abs(next - t) < 1e-8) return next;
    t = next > low && next < high ? next : (low + high) / 2;
  }
  return t;
}

/** An edge changes the weights of the nodes within this distance. */
export const EDGE_REACH = 2;

/**
 * The weight of a node in an integral that starts at an edge `distance` nodes before it, from integrating the cubic
 * interpolant. With these weights, where a kink or a cut falls between nodes matters only at fourth order.
 */
export function edgeWeight(distance: number): number {
  const t = Math.abs(distance);
  const r = Math.max(0, EDGE_REACH - t);
  const half = t < 1 ? t * (1 - t * (1 / 4 + t * (1 / 3 - t / 8))) : 0.5 + (r * r * (2 - r * r)) / 24;
  return distance < 0 ? 0.5 - half : 0.5 + half;
}
