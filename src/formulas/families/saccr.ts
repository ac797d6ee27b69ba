import type { Definition } from "../define";

export const SACCR_FUNCTIONS: readonly Definition[] = [];
