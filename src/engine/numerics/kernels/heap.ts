/** A cache line. */
const ALIGNMENT = 64;

export const alignedSize = (bytes: number): number => Math.max(1, Math.ceil(bytes / ALIGNMENT)) * ALIGNMENT;

/** Hands out ranges of addresses, lowest first so that few pages are ever touched. They may come back in any order. */
export class Heap {
  /** In order of address; no two touch. */
  private readonly gaps: { start: number; end: number }[];
  private taken = 0;

  constructor(start: number, end: number) {
    this.gaps = [{ start, end }];
  }

  get bytesTaken(): number {
    return this.taken;
  }

  /** The address of a free range, or null if none is long enough. */
  take(bytes: number): number | null {
    const size = alignedSize(bytes);
    const index = this.gaps.findIndex(({ start, end }) => end - start >= size);
    if (index < 0) return null;
    const gap = this.gaps[index];
    gap.start += size;
    if (gap.start === gap.end) this.gaps.splice(index, 1);
    this.taken += size;
    return gap.start - size;
  }

  giveBack(address: number, bytes: number): void {
    const { gaps } = this;
    const gap = { start: address, end: address + alignedSize(bytes) };
    this.taken -= gap.end - gap.start;
    let index = 0;
    while (index < gaps.length && gaps[index].end < address) index++;
    let joined = 0;
    if (gaps[index]?.end === gap.start) gap.start = gaps[index + joined++].start;
    if (gaps[index + joined]?.start === gap.end) gap.end = gaps[index + joined++].end;
    gaps.splice(index, joined, gap);
  }
}
