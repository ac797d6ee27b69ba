import type { Definition } from "../define";

export const READ_FUNCTIONS: readonly Definition[] = [];
