import type { Definition } from "../define";

export const CDS_FUNCTIONS: readonly Definition[] = [];
