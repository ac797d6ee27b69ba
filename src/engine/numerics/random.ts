const WARM_UP = 24;
const BUFFERED = 64;
const discarded = new Int32Array(WARM_UP);

/**
 * A random stream named by a seed and one or two numbers, so that any block of paths can be drawn anywhere. It is
 * Doty-Humphrey's sfc32, whose counter keeps two different starting states apart for at least 2^32 draws.
 */
export class Random {
  /** The words a, b and c, and the counter. */
  readonly state = new Int32Array(4);
  private buffer?: Int32Array;
  private unused = 0;
  private spareNormal = NaN;

  constructor(seed: number, stream: number, substream = 0) {
    this.state[0] = stream;
    this.state[1] = seed;
    this.state[2] = Math.floor(seed / 2 ** 32) ^ substream;
    this.state[3] = 1;
    this.fill(discarded, WARM_UP);
  }

  /** Writes `count` words of 32 random bits. */
  fill(words: Int32Array, count: number): void {
    const { state } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let counter = state[3];
    for (let index = 0; index < count; index++) {
      const word = (a + b + counter) | 0;
      counter = (counter + 1) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + word) | 0;
      words[index] = word;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = counter;
  }

  /** Strictly between 0 and 1, in steps of 2^−32. */
  uniform(): number {
    const buffer = (this.buffer ??= new Int32Array(BUFFERED));
    if (this.unused === 0) {
      this.fill(buffer, BUFFERED);
      this.unused = BUFFERED;
    }
    return 0.5 + (buffer[--this.unused] + 0.5) / 2 ** 32;
  }

  /** With mean 1. */
  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Standard, by Marsaglia's polar method. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareNormal = y * scale;
      return x * scale;
    }
  }

  /** With mean and variance `shape`, by Marsaglia and Tsang's method. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * Math.exp(-this.exponential() / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const x = this.normal();
      const root = 1 + x / Math.sqrt(9 * d);
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < 0.5 * x * x + d * (1 - v + Math.log(v))) return d * v;
    }
  }
}
