import { BINARY } from "./binary";
import { Heap } from "./heap";

/** Each thread's memory. It never grows, so no view is ever detached, and a page costs nothing until it is touched. */
export const MEMORY_BYTES = 2 ** 27;
/** The compiler's constant tables lie below this address. */
export const STATIC_BYTES = 2 ** 17;
const PAGE_BYTES = 2 ** 16;

export type KernelKind = "simd" | "fallback";
export type Exports = Readonly<Record<string, (...values: unknown[]) => unknown>>;

export interface Instance {
  readonly buffer: ArrayBuffer;
  readonly exports: Exports;
}

interface Runtime {
  readonly buffer: ArrayBuffer;
  readonly heap: Heap;
  /** Null where the host cannot run the module. */
  readonly exports: Exports | null;
  /** The host's own words for why it cannot. */
  readonly obstacle: string | null;
  /** `exports`, unless the fallback is forced. */
  active: Exports | null;
}

let compiled: WebAssembly.Module | undefined;
let loaded: Runtime | undefined;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The kernels on a fresh memory of at least `bytes`. Throws where the host cannot give that. */
export function instantiate(bytes: number): Instance {
  compiled ??= new WebAssembly.Module(decode(BINARY));
  // The page to spare lets a kernel read one lane past the last array.
  const pages = Math.ceil(bytes / PAGE_BYTES) + 1;
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { buffer: memory.buffer, exports: exports as Exports };
}

/** The feature test is the attempt itself, which also meets a page's security policy and its limits on memory. */
function load(): Runtime {
  try {
    const { buffer, exports } = instantiate(MEMORY_BYTES);
    return { buffer, heap: new Heap(STATIC_BYTES, MEMORY_BYTES), exports, obstacle: null, active: exports };
  } catch (error) {
    // The fallback takes any array, so it needs no memory of its own.
    return { buffer: new ArrayBuffer(0), heap: new Heap(0, 0), exports: null, obstacle: String(error), active: null };
  }
}

export function runtime(): Runtime {
  return (loaded ??= load());
}

export interface KernelStatus {
  readonly kind: KernelKind;
  /** Why this thread cannot run the vector kernels, or null if it can. */
  readonly obstacle: string | null;
  /** Bytes of the kernels' memory that are taken now. */
  readonly bytesTaken: number;
}

/** What this thread runs. */
export function kernelStatus(): KernelStatus {
  const { active, obstacle, heap } = runtime();
  return { kind: active ? "simd" : "fallback", obstacle, bytesTaken: heap.bytesTaken };
}

/** Forces one kind on this thread from now on. */
export function useKernels(kind: KernelKind): void {
  const state = runtime();
  if (kind === "simd" && !state.exports) throw new Error(`The vector kernels cannot run here. ${state.obstacle}`);
  state.active = kind === "simd" ? state.exports : null;
}

/** Forces one kind on this thread for a synchronous job. */
export function withKernels<Result>(kind: KernelKind, job: () => Result): Result {
  const before = kernelStatus().kind;
  useKernels(kind);
  try {
    return job();
  } finally {
    useKernels(before);
  }
}
