import type { Caller } from "./jobs/caller";
import { createCall } from "./jobs/node";

export * from "./engine";
export type { Cell, Result, Table } from "./formulas/formula";
export type { Call, CallContext, Caller } from "./jobs/caller";
export type { RunProgress } from "./jobs/runtime";
export { type CallOptions, createCall } from "./jobs/node";

/** Evaluates a worksheet function by name, through the same code as a cell. */
export const call: Caller = createCall();
