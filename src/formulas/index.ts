import type { Definition } from "./define";
import { BOOK_FUNCTIONS } from "./families/book";
import { CALIBRATION_FUNCTIONS } from "./families/calibration";
import { CDS_FUNCTIONS } from "./families/cds";
import { CHECK_FUNCTIONS } from "./families/check";
import { DENSITY_FUNCTIONS } from "./families/density";
import { EUROPEAN_FUNCTIONS } from "./families/european";
import { EXPOSURE_FUNCTIONS } from "./families/exposure";
import { GREEK_FUNCTIONS } from "./families/greeks";
import { MARKET_FUNCTIONS } from "./families/market";
import { messageFunction } from "./families/message";
import { MODEL_FUNCTIONS } from "./families/model";
import { PATHS_FUNCTIONS } from "./families/paths";
import { PORTFOLIO_FUNCTIONS } from "./families/portfolio";
import { PORTFOLIO_WHAT_IF_FUNCTIONS } from "./families/portfolio-what-if";
import { PRICE_FUNCTIONS } from "./families/prices";
import { READ_FUNCTIONS } from "./families/read";
import { SACCR_FUNCTIONS } from "./families/saccr";
import { VALUE_FUNCTIONS } from "./families/values";
import { WHAT_IF_FUNCTIONS } from "./families/what-if";
import { XVA_FUNCTIONS } from "./families/xva";
import type { Formula } from "./formula";

export interface Family {
  readonly title: string;
  readonly functions: readonly Definition[];
}

const COMPUTING: readonly Family[] = [
  {
    title: "The model",
    functions: [...MODEL_FUNCTIONS, ...CALIBRATION_FUNCTIONS, ...DENSITY_FUNCTIONS, ...PATHS_FUNCTIONS],
  },
  { title: "Market data and tables", functions: [...MARKET_FUNCTIONS, ...CDS_FUNCTIONS, ...READ_FUNCTIONS] },
  { title: "Prices", functions: [...EUROPEAN_FUNCTIONS, ...PRICE_FUNCTIONS] },
  {
    title: "One trade's exposure and risk",
    functions: [...EXPOSURE_FUNCTIONS, ...WHAT_IF_FUNCTIONS, ...GREEK_FUNCTIONS],
  },
  { title: "A netting set", functions: BOOK_FUNCTIONS },
  {
    title: "A portfolio",
    functions: [...PORTFOLIO_FUNCTIONS, ...VALUE_FUNCTIONS, ...SACCR_FUNCTIONS, ...CHECK_FUNCTIONS],
  },
  { title: "What-if for a portfolio", functions: PORTFOLIO_WHAT_IF_FUNCTIONS },
  { title: "Adjustments of a profile", functions: XVA_FUNCTIONS },
];

export const FAMILIES: readonly Family[] = [
  ...COMPUTING,
  { title: "Errors", functions: [messageFunction(COMPUTING.flatMap((family) => family.functions))] },
];

export const CATALOG: readonly Definition[] = FAMILIES.flatMap((family) => family.functions);

/** As typed in a cell: CGMY.BERMUDAN.EE. */
export type FormulaName = string;

export const FORMULAS: Readonly<Record<FormulaName, Formula>> = Object.fromEntries(
  CATALOG.map(({ name, formula }) => [name, formula]),
);
