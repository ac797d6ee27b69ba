import { Unavailable } from "../engine/errors";
import * as bermudan from "./families/bermudan";
import { bookAllocation, bookExposure, bookSummary } from "./families/book";
import { calibration } from "./families/calibration";
import { density, paths } from "./families/distribution";
import { europeanPrice, europeanVol } from "./families/european";
import { greeks, xvaGreeks } from "./families/greeks";
import { kobolModel, model, varianceGammaModel } from "./families/model";
import { whatIf } from "./families/what-if";
import * as xva from "./families/xva";
import type { Cell, Formula } from "./formula";

const BY_NAME = {
  "CGMY.MODEL": model,
  "CGMY.MODEL.VG": varianceGammaModel,
  "CGMY.MODEL.KOBOL": kobolModel,
  "CGMY.EUROPEAN.PRICE": europeanPrice,
  "CGMY.EUROPEAN.VOL": europeanVol,
  "CGMY.AMERICAN.PRICE": bermudan.americanPrice,
  "CGMY.BERMUDAN.PRICE": bermudan.bermudanPrice,
  "CGMY.BERMUDAN.BOUNDARY": bermudan.boundary,
  "CGMY.BERMUDAN.EE": bermudan.expectedExposure,
  "CGMY.BERMUDAN.PFE": bermudan.potentialExposure,
  "CGMY.BERMUDAN.EXPOSURE": bermudan.exposure,
  "CGMY.BERMUDAN.XVA": bermudan.summary,
  "CGMY.BERMUDAN.WHATIF": whatIf,
  "CGMY.BERMUDAN.GREEKS": greeks,
  "CGMY.BERMUDAN.XVA.GREEKS": xvaGreeks,
  "CGMY.PATHS": paths,
  "CGMY.DENSITY": density,
  "CGMY.CALIBRATE": calibration,
  "CGMY.BOOK.EXPOSURE": bookExposure,
  "CGMY.BOOK.XVA": bookSummary,
  "CGMY.BOOK.ALLOCATE": bookAllocation,
  "XVA.PD": xva.pd,
  "XVA.CVA": xva.cva,
  "XVA.DVA": xva.dva,
  "XVA.FVA": xva.fva,
  "XVA.KVA": xva.kva,
  "XVA.TOTAL": xva.total,
  "XVA.EEPE": xva.eepe,
  "XVA.CAPITAL": xva.capital,
};

export type FormulaName = keyof typeof BY_NAME;

/** Excel would show NaN or Infinity as 0. Adding 0 clears the sign of a negative zero. */
function finite(cell: Cell): Cell {
  if (typeof cell === "string") return cell;
  if (Number.isFinite(cell)) return cell + 0;
  throw new Unavailable("These inputs are too extreme: the result is not a finite number.");
}

function guarded(formula: Formula): Formula {
  return async (args, context) => {
    const result = await formula(args, context);
    return Array.isArray(result) ? result.map((row) => row.map(finite)) : finite(result);
  };
}

export const FORMULAS = Object.fromEntries(
  Object.entries(BY_NAME).map(([name, formula]) => [name, guarded(formula)]),
) as Readonly<Record<FormulaName, Formula>>;
