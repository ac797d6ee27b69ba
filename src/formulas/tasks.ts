import { carriedProfile } from "../engine/exposure/carried";
import { plain, type Task } from "./task";

/** All the heavy work of the formulas. */
export const TASKS = {
  carriedProfile: plain(carriedProfile),
};

export type TaskName = keyof typeof TASKS;
type Signature<Name extends TaskName> = (typeof TASKS)[Name] extends Task<infer Input, infer Output> ? [Input, Output] : never;
export type TaskInput<Name extends TaskName> = Signature<Name>[0];
export type TaskOutput<Name extends TaskName> = Signature<Name>[1];
