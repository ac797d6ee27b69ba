// The twin of passes.as.ts.

/** Indices go through bit operations, which spare the compiler an overflow check on each. */
function fours(from: Float64Array, to: Float64Array, gap: number, run: number, turns: Float64Array): void {
  for (let start = 0; start < gap; start = (start + run) | 0) {
    const row = (6 * (start >> 2)) | 0;
    const cos1 = turns[row];
    const sin1 = turns[row + 1];
    const cos2 = turns[row + 2];
    const sin2 = turns[row + 3];
    const cos3 = turns[row + 4];
    const sin3 = turns[row + 5];
    // Steps over both lanes of a real part, and then past the imaginary part.
    for (let a = start, end = (start + run) | 0; a < end; a = (a + 1 + ((a & 1) << 1)) | 0) {
      const b = (a + gap) | 0;
      const c = (b + gap) | 0;
      const d = (c + gap) | 0;
      const evenSumRe = from[a] + from[c];
      const evenGapRe = from[a] - from[c];
      const oddSumRe = from[b] + from[d];
      const oddGapRe = from[b] - from[d];
      const evenSumIm = from[a | 2] + from[c | 2];
      const evenGapIm = from[a | 2] - from[c | 2];
      const oddSumIm = from[b | 2] + from[d | 2];
      const oddGapIm = from[b | 2] - from[d | 2];
      const out = (a + 3 * start) | 0;
      to[out] = evenSumRe + oddSumRe;
      to[out | 2] = evenSumIm + oddSumIm;
      putTurned(to, (out + run) | 0, evenGapRe + oddGapIm, evenGapIm - oddGapRe, cos1, sin1);
      putTurned(to, (out + 2 * run) | 0, evenSumRe - oddSumRe, evenSumIm - oddSumIm, cos2, sin2);
      putTurned(to, (out + 3 * run) | 0, evenGapRe - oddGapIm, evenGapIm + oddGapRe, cos3, sin3);
    }
  }
}

function twos(from: Float64Array, to: Float64Array, gap: number, run: number, turns: Float64Array): void {
  for (let start = 0; start < gap; start += run) {
    const cos = turns[6 * (start >> 2)];
    const sin = turns[6 * (start >> 2) + 1];
    for (let a = start; a < start + run; a += 1 + ((a & 1) << 1)) {
      const gapRe = from[a] - from[a + gap];
      const gapIm = from[a + 2] - from[a + gap + 2];
      to[a + start] = from[a] + from[a + gap];
      to[a + start + 2] = from[a + 2] + from[a + gap + 2];
      putTurned(to, a + start + run, gapRe, gapIm, cos, sin);
    }
  }
}

function putTurned(to: Float64Array, at: number, re: number, im: number, cos: number, sin: number): void {
  to[at] = re * cos - im * sin;
  to[at | 2] = re * sin + im * cos;
}

/** The last pass, of three or five, by the defining sum. */
function lastOdd(from: Float64Array, to: Float64Array, gap: number, radix: number): void {
  const angles = Array.from({ length: radix }, (_, k) => (-2 * Math.PI * k) / radix);
  const [cos, sin] = [angles.map(Math.cos), angles.map(Math.sin)];
  const [re, im] = [angles.slice(), angles.slice()];
  for (let a = 0; a < gap; a += 1 + ((a & 1) << 1)) {
    for (let j = 0; j < radix; j++) {
      re[j] = from[a + j * gap];
      im[j] = from[a + j * gap + 2];
    }
    for (let k = 0; k < radix; k++) {
      let sumRe = re[0];
      let sumIm = im[0];
      for (let j = 1, turn = k; j < radix; j++, turn += turn + k < radix ? k : k - radix) {
        sumRe += re[j] * cos[turn] - im[j] * sin[turn];
        sumIm += re[j] * sin[turn] + im[j] * cos[turn];
      }
      to[a + k * gap] = sumRe;
      to[a + k * gap + 2] = sumIm;
    }
  }
}

/**
 * The forward transforms of two complex signals of `count` points, by Stockham's passes. An element is four doubles:
 * both real parts, then both imaginary parts. `source` may be `target` or `spare`, and is otherwise left as it was.
 */
export function fourierPasses(
  source: Float64Array,
  target: Float64Array,
  spare: Float64Array,
  count: number,
  turns: Float64Array,
): void {
  for (let from = source, run = 4, left = count; left > 1;) {
    const radix = left <= 5 ? left : left & 3 ? 2 : 4;
    const to = left <= 5 || from === spare ? target : spare;
    const gap = (4 * count) / radix;
    if (radix === 4) fours(from, to, gap, run, turns);
    else if (radix === 2) twos(from, to, gap, run, turns);
    else lastOdd(from, to, gap, radix);
    from = to;
    run *= radix;
    left /= radix;
  }
}
