import { cosPricer } from "./cos";
import { fpdePricer } from "./fpde";
import type { Pricer, PricerName } from "./pricer";

export const PRICERS: Readonly<Record<PricerName, Pricer>> = { COS: cosPricer, FPDE: fpdePricer };
