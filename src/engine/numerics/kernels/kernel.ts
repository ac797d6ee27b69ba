import { runtime, type Exports } from "./runtime";
import { runStaged, type KernelArgument } from "./staging";
import { inKernelMemory, type KernelArray, type Placed } from "./workspace";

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

const ARRAYS_REMEMBERED = 16;

/** The addresses of the last views that a kernel saw, which carry none of their own. */
class Addresses {
  private readonly arrays: KernelArray[] = [];
  private readonly addresses: number[] = [];
  private next = 0;

  /** −1 for an array outside the kernels' memory. */
  of(array: KernelArray): number {
    const { arrays, addresses } = this;
    for (let i = 0; i < arrays.length; i++) if (arrays[i] === array) return addresses[i];
    if (!inKernelMemory(array)) return -1;
    const slot = this.next;
    this.next = (slot + 1) % ARRAYS_REMEMBERED;
    arrays[slot] = array;
    return (addresses[slot] = array.byteOffset);
  }
}

/** A function that runs the vector kernel where the host can, and else its fallback. Neither checks lengths. */
export function kernel<Values extends KernelArgument[], Result extends number | void>(
  definition: KernelDefinition<Values, Result>,
): (...values: Values) => Result {
  const { name, fallback } = definition;
  const addresses = new Addresses();
  const passed: unknown[] = Array.from({ length: fallback.length });
  let vector: Exports[string] | undefined;
  const run = (...values: Values): Result => {
    const { active } = runtime();
    if (!active) return fallback(...values);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (typeof value !== "object") passed[i] = value;
      else if ((passed[i] = (value as Placed).address ?? addresses.of(value)) === -1)
        return runStaged(name, values, fallback) as Result;
    }
    return (vector ??= active[name])(...passed) as Result;
  };
  definitions.push({ ...definition, run });
  return run;
}
