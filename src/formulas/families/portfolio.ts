import type { Definition } from "../define";

export const PORTFOLIO_FUNCTIONS: readonly Definition[] = [];
