/** A quadrature rule on [0, 1]. */
export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

const NEWTON_STEPS = 6;

/** The rule that is exact to degree 2·order − 1. Its nodes are the roots of the Legendre polynomial of that order. */
export function gaussLegendre(order: number): Rule {
  const nodes = new Float64Array(order);
  const weights = new Float64Array(order);
  for (let index = 0; index < order; index++) {
    let root = -Math.cos((Math.PI * (index + 0.75)) / (order + 0.5));
    let slope = 0;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      let previous = 1;
      let value = root;
      for (let n = 2; n <= order; n++)
        [previous, value] = [value, ((2 * n - 1) * root * value - (n - 1) * previous) / n];
      slope = (order * (root * value - previous)) / (root * root - 1);
      root -= value / slope;
    }
    nodes[index] = (1 + root) / 2;
    weights[index] = 1 / ((1 - root * root) * slope * slope);
  }
  return { nodes, weights };
}
