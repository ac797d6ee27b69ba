// The slow path of a kernel: arrays outside its memory are copied in, and back. The digits are the same, so a result
// never depends on how full the memory was.
import { alignedSize } from "./heap";
import { instantiate, runtime, STATIC_BYTES, type Instance } from "./runtime";
import type { KernelArray } from "./workspace";

export type KernelArgument = number | boolean | KernelArray;

/** Bytes of one buffer. Arguments that overlap share a span, so that they overlap in the copy too. */
interface Span {
  readonly buffer: ArrayBufferLike;
  readonly start: number;
  end: number;
  readonly members: number[];
}

/** For calls that the thread's memory has no room for. The collector takes it once the thread is idle. */
let spare: WeakRef<Instance> | undefined;

function spansOutside(buffer: ArrayBuffer | null, values: readonly KernelArgument[]): Span[] {
  const arrays = values as readonly KernelArray[];
  const outside = [...values.keys()].filter((i) => typeof values[i] === "object" && arrays[i].buffer !== buffer);
  const spans: Span[] = [];
  for (const i of outside.sort((a, b) => arrays[a].byteOffset - arrays[b].byteOffset)) {
    const { buffer, byteOffset: start, byteLength } = arrays[i];
    let span = spans.find((other) => other.buffer === buffer && start < other.end);
    if (!span) spans.push((span = { buffer, start, end: start, members: [] }));
    span.end = Math.max(span.end, start + byteLength);
    span.members.push(i);
  }
  return spans;
}

const sizeOf = (spans: readonly Span[]): number =>
  spans.reduce((sum, { start, end }) => sum + alignedSize(end - start), 0);

function runAt(instance: Instance, base: number, spans: Span[], name: string, values: KernelArgument[]): unknown {
  const passed = values.map((value) => (typeof value === "object" ? value.byteOffset : value));
  let address = base;
  const copies = spans.map(({ buffer, start, end, members }) => {
    const original = new Uint8Array(buffer, start, end - start);
    const copy = new Uint8Array(instance.buffer, address, end - start);
    copy.set(original);
    for (const i of members) passed[i] = (passed[i] as number) + address - start;
    address += alignedSize(end - start);
    return { original, copy };
  });
  const result = instance.exports[name](...passed);
  for (const { original, copy } of copies) original.set(copy);
  return result;
}

function spareOf(bytes: number): Instance | null {
  const kept = spare?.deref();
  if (kept && kept.buffer.byteLength >= bytes) return kept;
  try {
    // Rounded up, so that a refinement's growing calls make few of them.
    const instance = instantiate(2 ** Math.ceil(Math.log2(bytes)));
    spare = new WeakRef(instance);
    return instance;
  } catch {
    return null;
  }
}

/** `fallback` runs only if the host has no memory left to give. */
export function runStaged<Values extends KernelArgument[]>(
  name: string,
  values: Values,
  fallback: (...values: Values) => unknown,
): unknown {
  const { buffer, heap, exports } = runtime();
  const outside = spansOutside(buffer, values);
  const bytes = sizeOf(outside);
  const address = heap.take(bytes);
  if (address === null) {
    const all = spansOutside(null, values);
    const instance = spareOf(STATIC_BYTES + sizeOf(all));
    return instance ? runAt(instance, STATIC_BYTES, all, name, values) : fallback(...values);
  }
  try {
    return runAt({ buffer, exports: exports! }, address, outside, name, values);
  } finally {
    heap.giveBack(address, bytes);
  }
}
