// Finds every kernel under src, and lays out its example.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import path from "node:path";
import { definedKernels } from "../../src/engine/numerics/kernels/kernel";

const SOURCE = path.join(__dirname, "../../src");

/** Each kernel's definition, with `run`, which calls it as the engine does. */
export function allKernels() {
  for (const file of readdirSync(SOURCE, { recursive: true }) as string[]) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- mocha needs the list before any test runs
    if (file.endsWith(".kernel.ts")) require(path.join(SOURCE, file));
  }
  return definedKernels;
}

/** The same draws on every call of this function. */
export function repeatableDraw() {
  let state = 12345;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return (length: number, low = -1, high = 1) => Float64Array.from({ length }, () => low + (high - low) * next());
}

/** A kernel's example, each array placed by `place`. An array that is passed twice stays one array. */
export function exampleOf(definition, size: number, place: (values: any) => any): any[] {
  const values: any[] = definition.example(size, repeatableDraw());
  assert.equal(values.length, definition.fallback.length, `the arguments in the example of ${definition.name}`);
  const placed = new Map(
    [...new Set(values)].map((value) => [value, typeof value === "object" ? place(value) : value]),
  );
  return values.map((value) => (typeof value === "object" ? placed.get(value) : value));
}
