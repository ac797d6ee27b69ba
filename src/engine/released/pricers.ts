import { DEFAULT_TOLERANCE as TOLERANCES } from "../pricing/pricer";
import { PUT_PRICERS } from "../pricing/valuation";
import { flatPricer, type Pricer } from "./pricer";

export type PricerName = "COS" | "FPDE";

export const DEFAULT_TOLERANCE: Readonly<Record<PricerName, number>> = { COS: TOLERANCES.COS, FPDE: TOLERANCES.FPDE };

export const PRICERS: Readonly<Record<PricerName, Pricer>> = {
  COS: flatPricer(PUT_PRICERS.COS),
  FPDE: flatPricer(PUT_PRICERS.FPDE),
};
