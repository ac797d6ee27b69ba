import { cosPricer } from "../pricing/cos";
import { fpdePricer } from "../pricing/fpde";
import type { Pricer } from "./pricer";

export const PRICERS: Readonly<Record<string, Pricer>> = { COS: cosPricer, FPDE: fpdePricer };
