import type { Pricer } from "../../released/pricer";
import type { Pricer as PutPricer } from "../pricer";
import { exposureOf, freeze } from "./exposure";
import { priceOf } from "./price";
import { unitPut } from "../unit-put";
import { boundaryOf, surfaceOf } from "./surface";

/** Crank-Nicolson on the tempered WSGD operator. It shares no transition with COS, so each checks the other. */
export const fpdePricer: Pricer = {
  price: (trade, accuracy) => priceOf(unitPut(trade), accuracy),
  boundary: (trade, accuracy) => boundaryOf(unitPut(trade), accuracy),
  surface: (trade, times, accuracy, slack = 0) => surfaceOf(unitPut(trade), times, accuracy, slack),
  exposure: (trade, times, levels, accuracy) => exposureOf(unitPut(trade), times, levels, accuracy),
  frozen: (trade, accuracy, withExposure) => freeze(unitPut(trade), accuracy, withExposure),
};

export const FPDE = undefined as unknown as PutPricer;
