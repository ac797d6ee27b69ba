import { cgmy, kobol, varianceGamma, type Model } from "../../engine/model/model";
import { optional, scalar, type Argument } from "../argument";
import { checkModel, PARAMETER_RULES } from "../arguments/model";
import { single } from "../cells/cells";
import { POSITIVE, ratioRule, readNumber, type NumberRule } from "../cells/number";
import { MODEL_CHART } from "../charts";
import { define, type Definition } from "../define";
import type { Table } from "../formula";
import { cellRange } from "../result";

const VG_SIGMA: NumberRule = { ...PARAMETER_RULES.sigma, allowed: "above 0", accepts: (value) => value > 0 };
const VG_THETA: NumberRule = { allowed: "a number", accepts: () => true, suffix: "ratio" };
const SHARE = ratioRule(0, 1, Infinity, [0.01, 1]);

function modelTable({ Cdown, Cup, G, M, Y, sigma }: Model, isSided = false): Table {
  return Object.entries({ ...(isSided ? { Cdown, Cup } : { C: Cup }), G, M, Y, ...(sigma > 0 && { sigma }) });
}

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
    Y: parameter("Y", "The weight of small jumps, from 0 up to but not including 2.", PARAMETER_RULES.Y),
    sigma: optional(
      scalar("sigma", "The volatility of an added diffusion. The default is 0.", (cell) =>
        readNumber(single(cell, "sigma") ?? 0, { name: "sigma" }, PARAMETER_RULES.sigma),
      ),
    ),
  },
  ...MODEL_TABLE,
  example: "=CGMY.MODEL(1, 25, 26, 1.5)",
  body: ({ C, G, M, Y, sigma }) => modelTable(checkModel(cgmy(C, G, M, Y, sigma))),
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
    modelTable(checkModel(varianceGamma(sigma, nu, theta), "sigma, nu and theta give a model whose")),
});

const kobolModel = define({
  name: "CGMY.MODEL.KOBOL",
  description: "The KoBoL model: Cup = Dp, Cdown = D(1-p), G = M = lambda and Y = alpha.",
  arguments: {
    D: parameter("D", "How often jumps come in both directions together, above 0.", POSITIVE),
    p: parameter("p", "The share of jumps that go up, from 0 to 1.", SHARE),
    lambda: parameter("lambda", "How fast large jumps become rare, above 1.", PARAMETER_RULES.M),
    alpha: parameter("alpha", "The weight of small jumps, from 0 up to but not including 2.", PARAMETER_RULES.Y),
  },
  ...MODEL_TABLE,
  example: "=CGMY.MODEL.KOBOL(0.5, 0.4, 10, 1.2)",
  body: ({ D, p, lambda, alpha }) => modelTable(checkModel(kobol(D, p, lambda, alpha)), true),
});

export const MODEL_FUNCTIONS: readonly Definition[] = [model, varianceGammaModel, kobolModel];
