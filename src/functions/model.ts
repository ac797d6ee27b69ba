import type { Declaration } from "./declaration";
import { EXAMPLE_MARKET } from "./examples";
import { dividend, expiry, MARKET, matrix, optional, options, rate, scalar, spot } from "./parameters";

const MODEL_TABLE = {
  returns: "A labelled table, to pass as any function's model.",
  shape: "matrix",
  pace: "quick",
} as const;

export const MODEL_FUNCTIONS: readonly Declaration[] = [
  {
    name: "CGMY.MODEL",
    description: "A CGMY jump model, checked and labelled, with an optional diffusion.",
    parameters: [
      scalar("C", "How often jumps come, 0 or more. With C = 0 and a sigma, the model is Black-Scholes."),
      scalar("G", "How fast large downward jumps become rare, above 0."),
      scalar("M", "How fast large upward jumps become rare, above 1."),
      scalar("Y", "The weight of small jumps, from 0 up to but not including 2."),
      optional(scalar("sigma", "The volatility of an added diffusion. The default is 0.")),
    ],
    ...MODEL_TABLE,
    example: "=CGMY.MODEL(1, 25, 26, 1.5)",
  },
  {
    name: "CGMY.MODEL.VG",
    description: "The variance gamma model, as a CGMY model with Y = 0.",
    parameters: [
      scalar("sigma", "The volatility of the Brownian motion, above 0."),
      scalar("nu", "The variance rate of the gamma clock, above 0."),
      scalar("theta", "The drift of the Brownian motion. A negative one skews returns downward."),
    ],
    ...MODEL_TABLE,
    example: "=CGMY.MODEL.VG(0.12, 0.2, -0.14)",
  },
  {
    name: "CGMY.MODEL.KOBOL",
    description: "The KoBoL model: Cup = Dp, Cdown = D(1-p), G = M = lambda and Y = alpha.",
    parameters: [
      scalar("D", "How often jumps come in both directions together, above 0."),
      scalar("p", "The share of jumps that go up, from 0 to 1."),
      scalar("lambda", "How fast large jumps become rare, above 1."),
      scalar("alpha", "The weight of small jumps, from 0 up to but not including 2."),
    ],
    ...MODEL_TABLE,
    example: "=CGMY.MODEL.KOBOL(0.5, 0.4, 10, 1.2)",
  },
  {
    name: "CGMY.CALIBRATE",
    description: "Fits C, G, M and Y to European option quotes. It needs no starting point.",
    parameters: [
      matrix(
        "quotes",
        "A table with the headers Strike and Expiry, then Price, or Bid and Ask, or Vol. A Type column is optional, and the default is call.",
      ),
      spot,
      rate,
      dividend,
      options,
    ],
    returns: "Labelled rows, to pass as any function's model: C, G, M, Y, RMSE, MaxError, Quotes, Status.",
    shape: "matrix",
    pace: "streaming",
    example:
      '=CGMY.CALIBRATE({"Strike","Expiry","Vol";80,0.5,0.27;90,0.5,0.235;100,0.5,0.205;110,0.5,0.19;80,1,0.25;100,1,0.21;120,1,0.19}, 100, 3%, 1%)',
  },
  {
    name: "CGMY.DENSITY",
    description: "The risk-neutral distribution of the underlying's price at expiry.",
    parameters: [spot, expiry, ...MARKET, options],
    returns: "A table: Spot, Density, Cumulative.",
    shape: "matrix",
    pace: "cancelable",
    example: `=CGMY.DENSITY(40, 1, ${EXAMPLE_MARKET})`,
  },
  {
    name: "CGMY.PATHS",
    description: "Simulated risk-neutral paths of the underlying: 20, unless this formula's own options set paths.",
    parameters: [spot, expiry, scalar("steps", "The number of equal time steps to expiry."), ...MARKET, options],
    returns: "A table: Time, then a column for each path.",
    shape: "matrix",
    pace: "streaming",
    example: `=CGMY.PATHS(40, 1, 12, ${EXAMPLE_MARKET}, "paths=3")`,
  },
];
