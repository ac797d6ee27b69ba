import { cgmy, kobol, varianceGamma, type Model } from "../../engine/model/model";
import type { Formula, Table } from "../formula";
import { single } from "../cells/cells";
import { checkModel, PARAMETER_RULES, readParameter } from "../arguments/model";
import { POSITIVE, ratioRule, readNumber, type NumberRule } from "../cells/number";

const VG_SIGMA: NumberRule = { ...PARAMETER_RULES.sigma, allowed: "above 0", accepts: (value) => value > 0 };
const VG_THETA: NumberRule = { allowed: "a number", accepts: () => true, suffix: "ratio" };
const SHARE = ratioRule(0, 1, Infinity, [0.01, 1]);

function modelTable({ Cdown, Cup, G, M, Y, sigma }: Model, isSided = false): Table {
  return Object.entries({ ...(isSided ? { Cdown, Cup } : { C: Cup }), G, M, Y, ...(sigma > 0 && { sigma }) });
}

export const model: Formula = async ([C, G, M, Y, sigma]) =>
  modelTable(
    checkModel(
      cgmy(
        readParameter(C, "C"),
        readParameter(G, "G"),
        readParameter(M, "M"),
        readParameter(Y, "Y"),
        single(sigma, "sigma") === null ? 0 : readParameter(sigma, "sigma"),
      ),
    ),
  );

export const varianceGammaModel: Formula = async ([sigma, nu, theta]) => {
  const derived = varianceGamma(
    readNumber(sigma, { name: "sigma" }, VG_SIGMA),
    readNumber(nu, { name: "nu" }, POSITIVE),
    readNumber(theta, { name: "theta" }, VG_THETA),
  );
  return modelTable(checkModel(derived, "sigma, nu and theta give a model whose"));
};

export const kobolModel: Formula = async ([D, p, lambda, alpha]) => {
  const derived = kobol(
    readNumber(D, { name: "D" }, POSITIVE),
    readNumber(p, { name: "p" }, SHARE),
    readParameter(lambda, "M", { name: "lambda" }),
    readParameter(alpha, "Y", { name: "alpha" }),
  );
  return modelTable(checkModel(derived), true);
};
