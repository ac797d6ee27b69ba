import { runtime, type Exports } from "./runtime";
import { runStaged, type KernelArgument } from "./staging";

/** `length` repeatable draws, even between `low` and `high` (by default −1 and 1). */
export type Draw = (length: number, low?: number, high?: number) => Float64Array;

export interface KernelDefinition<Values extends KernelArgument[] = KernelArgument[], Result = unknown> {
  /** The function's name in the AssemblyScript file beside this one. No two kernels share one. */
  readonly name: string;
  /** The same function in TypeScript. Where it takes an array, the other takes that array's address. */
  fallback(this: void, ...values: Values): Result;
  /** Arguments for a job of about `size` elements, odd sizes included, on which the two are compared and timed. */
  example(size: number, draw: Draw): KernelArgument[];
  /** How far the two may differ on the example, over the largest magnitude in an array. By default 1e-14. */
  readonly tolerance?: number;
}

export interface DefinedKernel extends KernelDefinition {
  run(...values: KernelArgument[]): unknown;
}

const definitions: DefinedKernel[] = [];

/** The kernels whose files have been loaded, for the tests and the benchmark. */
export const definedKernels: readonly DefinedKernel[] = definitions;

let memory: ArrayBuffer;
let anyOutside = false;

function pass(value: KernelArgument): unknown {
  if (typeof value !== "object") return value;
  if (value.buffer !== memory) anyOutside = true;
  return value.byteOffset;
}

/** A function that runs the vector kernel where the host can, and else its fallback. Neither checks lengths. */
export function kernel<Values extends KernelArgument[], Result extends number | void>(
  definition: KernelDefinition<Values, Result>,
): (...values: Values) => Result {
  const { name, fallback } = definition;
  let vector: Exports[string] | undefined;
  const run = (...values: Values): Result => {
    const { active, buffer } = runtime();
    if (!active) return fallback(...values);
    vector ??= active[name];
    memory = buffer;
    anyOutside = false;
    const passed = values.map(pass);
    return (anyOutside ? runStaged(name, values, () => fallback(...values)) : vector(...passed)) as Result;
  };
  definitions.push({ ...definition, run });
  return run;
}
