import type { Declaration } from "./declaration";
import { BOOK_FUNCTIONS, TRADE_FUNCTIONS } from "./exposure";
import { MODEL_FUNCTIONS } from "./model";
import { PRICING_FUNCTIONS } from "./pricing";
import { XVA_FUNCTIONS } from "./xva";

export interface Family {
  readonly title: string;
  readonly functions: readonly Declaration[];
}

export const FAMILIES: readonly Family[] = [
  { title: "The model", functions: MODEL_FUNCTIONS },
  { title: "Prices", functions: PRICING_FUNCTIONS },
  { title: "One trade's exposure", functions: TRADE_FUNCTIONS },
  { title: "A netting set", functions: BOOK_FUNCTIONS },
  { title: "Adjustments of a profile", functions: XVA_FUNCTIONS },
];

export const CATALOG: readonly Declaration[] = FAMILIES.flatMap((family) => family.functions);
