import { type Call, createCall } from "./jobs/node";

export * from "./engine";
export type { Cell, Result, Table } from "./formulas/formula";
export { type Call, type CallOptions, createCall } from "./jobs/node";

/** Evaluates a worksheet function by name, through the same code as a cell. */
export const call: Call = createCall();
