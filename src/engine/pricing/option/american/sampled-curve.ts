/** A function of time: straight between its nodes, where it may jump from `before` to `after`. */
export class SampledCurve {
  /** The integral from 0 to each node. */
  private readonly areas: number[] = [0];

  constructor(
    readonly times: readonly number[],
    readonly before: readonly number[],
    readonly after: readonly number[],
  ) {
    for (let node = 1; node < times.length; node++) {
      this.areas[node] =
        this.areas[node - 1] + ((after[node - 1] + before[node]) / 2) * (times[node] - times[node - 1]);
    }
  }

  valueBefore(time: number): number {
    const node = this.nodeAtOrAfter(time);
    if (node === 0) return this.before[0];
    const share = (this.times[node] - time) / (this.times[node] - this.times[node - 1]);
    return share * this.after[node - 1] + (1 - share) * this.before[node];
  }

  valueAfter(time: number): number {
    const node = this.nodeAtOrAfter(time);
    return this.times[node] === time ? this.after[node] : this.valueBefore(time);
  }

  integral(time: number): number {
    const node = this.nodeAtOrAfter(time);
    return this.areas[node] - ((this.valueBefore(time) + this.before[node]) / 2) * (this.times[node] - time);
  }

  /** `rows`, with some of the nodes between them, so that no period's trapezoid is off by more than `error`. */
  refine(rows: readonly number[], error: number): number[] {
    const between = (start: number, end: number): number[] => {
      const trapezoid = ((this.valueAfter(start) + this.valueBefore(end)) / 2) * (end - start);
      const inside = this.times
        .slice(this.nodeAtOrAfter(start), this.nodeAtOrAfter(end))
        .filter((time) => time > start);
      if (inside.length === 0 || Math.abs(trapezoid - this.integral(end) + this.integral(start)) <= error) return [];
      const middle = inside[(inside.length - 1) >> 1];
      return [...between(start, middle), middle, ...between(middle, end)];
    };
    return rows.flatMap((time, row) => (row === 0 ? [time] : [...between(rows[row - 1], time), time]));
  }

  private nodeAtOrAfter(time: number): number {
    let [low, high] = [0, this.times.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.times[middle] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
