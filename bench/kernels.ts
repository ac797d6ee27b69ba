// Each vector kernel against its TypeScript fallback.
import { realFft } from "../src/engine/numerics/fft";
import { withKernels, Workspace, type KernelKind } from "../src/engine/numerics/kernels";
import { allKernels, exampleOf, repeatableDraw } from "../test/support/kernels";
import { printTable, target, type Row } from "./report";

const EXAMPLE_SIZE = 4096;
const FFT_SIZES = [256, 1024, 3072, 4096, 5120, 16_384, 65_536];
const WARM_UP_MS = 50;
const BATCH_MS = 2;
const ROUNDS = 25;

function batchMs(kind: KernelKind, job: () => unknown, calls: number): number {
  return withKernels(kind, () => {
    const start = performance.now();
    for (let call = 0; call < calls; call++) job();
    return performance.now() - start;
  });
}

/** Microseconds for a warm job by each kind, the best of many short turns, and the fallback's time over the kernel's. */
function compare(job: () => unknown, reset: () => void = () => {}): [number, number, number] {
  const kinds = (["simd", "fallback"] as const).map((kind) => {
    let calls = 0;
    for (let spent = 0; spent < WARM_UP_MS; calls += 4) spent += batchMs(kind, job, 4);
    return { kind, calls: Math.ceil((calls * BATCH_MS) / WARM_UP_MS), best: Infinity };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const each of kinds) {
      reset();
      each.best = Math.min(each.best, (1000 * batchMs(each.kind, job, each.calls)) / each.calls);
    }
  }
  const [vector, fallback] = kinds.map(({ best }) => best);
  return [vector, fallback, fallback / vector];
}

export async function vectorKernels(): Promise<void> {
  const space = new Workspace();
  const transforms = FFT_SIZES.map((size): Row => {
    const fft = realFft(size);
    const signal = space.copy(repeatableDraw()(size));
    const [re, im, back] = [size / 2 + 1, size / 2 + 1, size].map((length) => space.floats(length));
    const times = compare(() => {
      fft.forward(signal, re, im);
      fft.inverse(re, im, back);
    });
    space.release();
    return [String(size), ...times, target(`FFT of ${size} points`, times[2], 3, "at least")];
  });
  printTable("A real FFT there and back", ["points", "vector, µs", "fallback, µs", "ratio", "target"], transforms);

  const kernels = allKernels().map((definition): Row => {
    const arrays: [any, any][] = [];
    const values = exampleOf(definition, EXAMPLE_SIZE, (original) => {
      const placed: any = space.array(original.constructor, original.length);
      arrays.push([placed, original]);
      return placed;
    });
    // A kernel that works in place would otherwise drift to zeros or infinities, which have other costs.
    const reset = (): void => arrays.forEach(([placed, original]) => placed.set(original));
    reset();
    const times = compare(() => definition.run(...values), reset);
    space.release();
    return [definition.name, ...times];
  });
  printTable(
    `Each kernel on its example of size ${EXAMPLE_SIZE}`,
    ["kernel", "vector, µs", "fallback, µs", "ratio"],
    kernels,
  );
}
