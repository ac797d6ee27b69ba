/**
 * A tempered stable log-return with an optional diffusion. Its Lévy density is
 * Cdown·e^(−G|x|)/|x|^(1+Y) for x < 0 and Cup·e^(−Mx)/x^(1+Y) for x > 0.
 * Domain: Cdown, Cup, sigma ≥ 0 and not all zero; G > 0; M > 1; LOWEST_Y ≤ Y < 2; sigma > 0 where Y < 0.
 */
export interface Model {
  readonly Cdown: number;
  readonly Cup: number;
  readonly G: number;
  readonly M: number;
  readonly Y: number;
  readonly sigma: number;
}

/** Below 0, jumps are finitely many and their sizes have a gamma law of shape −Y: at this Y, within 22% of their mean. */
export const LOWEST_Y = -20;

export function cgmy(C: number, G: number, M: number, Y: number, sigma = 0): Model {
  return { Cdown: C, Cup: C, G, M, Y, sigma };
}

/** Brownian motion with drift theta and volatility sigma, on a gamma clock of variance rate nu. */
export function varianceGamma(sigma: number, nu: number, theta: number): Model {
  // The mean jump sizes 1/M and 1/G differ by θν and multiply to σ²ν/2; the smaller comes from the product.
  const product = (sigma * sigma * nu) / 2;
  const larger = Math.sqrt((theta * nu) ** 2 / 4 + product) + Math.abs(theta * nu) / 2;
  const [down, up] = theta < 0 ? [larger, product / larger] : [product / larger, larger];
  return cgmy(1 / nu, 1 / down, 1 / up, 0);
}

export function kobol(D: number, p: number, lambda: number, alpha: number): Model {
  return { Cdown: D * (1 - p), Cup: D * p, G: lambda, M: lambda, Y: alpha, sigma: 0 };
}

/** The law of −ln S when the share is the numeraire: a call is a put on this model. */
export function dualModel({ Cdown, Cup, G, M, Y, sigma }: Model): Model {
  return { Cdown: Cup, Cup: Cdown, G: M - 1, M: G + 1, Y, sigma };
}
