import { runtime } from "./runtime";

export type KernelArray = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

/** A workspace's arrays carry their address, since asking an array for its buffer costs more than a short job. */
export type Placed = KernelArray & { address?: number };

export interface ArrayType<Values extends KernelArray> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): Values;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Values;
}

/**
 * Arrays in the kernels' memory, which are given back together. None may be used after that, nor be posted to another
 * thread, which would clone the whole memory: `slice` whatever leaves. When the memory is full the arrays are ordinary
 * ones, on which kernels give the same digits more slowly.
 */
export class Workspace {
  private readonly taken: KernelArray[] = [];

  /** Zeros, as from `new Float64Array(length)`. */
  floats(length: number): Float64Array {
    return this.array(Float64Array, length);
  }

  copy(values: ArrayLike<number>): Float64Array {
    const copy = this.floats(values.length);
    copy.set(values);
    return copy;
  }

  array<Values extends KernelArray>(Type: ArrayType<Values>, length: number): Values {
    if (!Number.isInteger(length) || length < 0) throw new RangeError(`An array cannot have length ${length}`);
    const { buffer, heap } = runtime();
    const address = heap.take(length * Type.BYTES_PER_ELEMENT);
    if (address === null) return new Type(length);
    const values = new Type(buffer, address, length);
    (values as Placed).address = address;
    values.fill(0);
    this.taken.push(values);
    return values;
  }

  /** Gives every array back. The workspace can then be used again. */
  release(): void {
    for (let values; (values = this.taken.pop());) {
      // An array kept by mistake then spoils the result, and does not pass for a right one.
      values.fill(NaN);
      runtime().heap.giveBack(values.byteOffset, values.byteLength);
    }
  }
}

export function inKernelMemory(values: KernelArray): boolean {
  return values.buffer === runtime().buffer;
}

/** Lends a workspace to a synchronous job, and takes it back however the job ends. */
export function withWorkspace<Result>(job: (space: Workspace) => Result): Result {
  const space = new Workspace();
  try {
    return job(space);
  } finally {
    space.release();
  }
}

const orphans = new FinalizationRegistry<Workspace>((space) => space.release());

/**
 * A workspace that lasts until it is released or `owner` is collected, so its arrays must be reached only through
 * `owner`. Collection is late and waits for the event loop: prefer the forms with a known end.
 */
export function workspaceOf(owner: object): Workspace {
  const space = new Workspace();
  orphans.register(owner, space);
  return space;
}

/** Lends a workspace to a generator, and takes it back when that ends, throws, is closed or is dropped while paused. */
export function* withWorkspaceSteps<Step, Result>(
  job: (space: Workspace) => Generator<Step, Result, void>,
): Generator<Step, Result, void> {
  const space = new Workspace();
  const steps = job(space);
  orphans.register(steps, space);
  try {
    return yield* steps;
  } finally {
    space.release();
  }
}
