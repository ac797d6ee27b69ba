/** The polynomial through the `points` nodes nearest to `position`, which counts nodes from the first. */
export function interpolate(node: (j: number) => number, size: number, position: number, points: number): number {
  const first = Math.max(0, Math.min(Math.floor(position) + 1 - points / 2, size - points));
  let sum = 0;
  for (let j = first; j < first + points; j++) {
    let term = node(j);
    for (let other = first; other < first + points; other++) if (other !== j) term *= (position - other) / (j - other);
    sum += term;
  }
  return sum;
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
