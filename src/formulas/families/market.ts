import type { Definition } from "../define";

export const MARKET_FUNCTIONS: readonly Definition[] = [];
