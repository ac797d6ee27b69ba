import { cgmy, kobol, varianceGamma } from "../../engine/model/model";
import { optional, scalar, type Argument } from "../argument";
import { MODEL } from "../arguments/common";
import { checkModel, PARAMETER_RULES } from "../arguments/model";
import { namedParameters, processText } from "../arguments/process";
import { single } from "../cells/cells";
import { POSITIVE, ratioRule, readNumber, type NumberRule } from "../cells/number";
import { cellText } from "../cells/pillars";
import { MODEL_CHART } from "../charts";
import { define, type Definition } from "../define";
import { cellRange, oneValue } from "../result";

const VG_SIGMA: NumberRule = { ...PARAMETER_RULES.sigma, allowed: "above 0", accepts: (value) => value > 0 };
const VG_THETA: NumberRule = { allowed: "a number", accepts: () => true, suffix: "ratio" };
const ALPHA: NumberRule = { allowed: "at least 0 and below 2", accepts: (value) => value >= 0 && value < 2 };
const SHARE = ratioRule(0, 1, Infinity, [0.01, 1]);

function parameter(name: string, description: string, rule: NumberRule): Argument<number> {
  return scalar(name, description, (cell) => readNumber(cell, { name }, rule));
}

const MODEL_TABLE = {
  result: cellRange("A labelled table, to pass as any function's model."),
  pace: "quick",
  charts: [MODEL_CHART],
} as const;

const model = define({
  name: "CGMY.MODEL",
  description: "A CGMY jump model, checked and labelled, with an optional diffusion.",
  arguments: {
    C: parameter(
      "C",
      "How often jumps come, 0 or more. With C = 0 and a sigma, the model is Black-Scholes.",
      PARAMETER_RULES.C,
    ),
    G: parameter("G", "How fast large downward jumps become rare, above 0.", PARAMETER_RULES.G),
    M: parameter("M", "How fast large upward jumps become rare, above 1.", PARAMETER_RULES.M),
    Y: parameter(
      "Y",
      "The weight of small jumps, from 0 up to but not including 2. With a sigma it may be negative, and jumps are then finitely many.",
      PARAMETER_RULES.Y,
    ),
    sigma: optional(
      scalar("sigma", "The volatility of an added diffusion. The default is 0.", (cell) =>
        readNumber(single(cell, "sigma") ?? 0, { name: "sigma" }, PARAMETER_RULES.sigma),
      ),
    ),
  },
  ...MODEL_TABLE,
  example: "=CGMY.MODEL(1, 25, 26, 1.5)",
  body: ({ C, G, M, Y, sigma }) => namedParameters(checkModel(cgmy(C, G, M, Y, sigma))),
});

const varianceGammaModel = define({
  name: "CGMY.MODEL.VG",
  description: "The variance gamma model, as a CGMY model with Y = 0.",
  arguments: {
    sigma: parameter("sigma", "The volatility of the Brownian motion, above 0.", VG_SIGMA),
    nu: parameter("nu", "The variance rate of the gamma clock, above 0.", POSITIVE),
    theta: parameter("theta", "The drift of the Brownian motion. A negative one skews returns downward.", VG_THETA),
  },
  ...MODEL_TABLE,
  example: "=CGMY.MODEL.VG(0.12, 0.2, -0.14)",
  body: ({ sigma, nu, theta }) =>
    namedParameters(checkModel(varianceGamma(sigma, nu, theta), "sigma, nu and theta give a model whose")),
});

const kobolModel = define({
  name: "CGMY.MODEL.KOBOL",
  description: "The KoBoL model: Cup = Dp, Cdown = D(1-p), G = M = lambda and Y = alpha.",
  arguments: {
    D: parameter("D", "How often jumps come in both directions together, above 0.", POSITIVE),
    p: parameter("p", "The share of jumps that go up, from 0 to 1.", SHARE),
    lambda: parameter("lambda", "How fast large jumps become rare, above 1.", PARAMETER_RULES.M),
    alpha: parameter("alpha", "The weight of small jumps, from 0 up to but not including 2.", ALPHA),
  },
  ...MODEL_TABLE,
  example: "=CGMY.MODEL.KOBOL(0.5, 0.4, 10, 1.2)",
  body: ({ D, p, lambda, alpha }) => namedParameters(checkModel(kobol(D, p, lambda, alpha)), true),
});

const modelText = define({
  name: "CGMY.MODEL.TEXT",
  description: "A model as text at full precision, so that one cell of a table of underlyings can hold it.",
  keywords: "pieces string surface",
  arguments: { process: MODEL },
  result: oneValue("Text, to pass as any function's model."),
  pace: "quick",
  example: '=CGMY.MODEL.TEXT({"Until","C","G","M","Y";0.5,0.03,2,9,1.3;2,0.02,1.5,8,1.3})',
  body: ({ process }) => cellText(processText(process), "model"),
});

export const MODEL_FUNCTIONS: readonly Definition[] = [model, varianceGammaModel, kobolModel, modelText];
