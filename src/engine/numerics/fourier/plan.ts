/**
 * A transform's turns, in the order of use. First, for each pair of bins k and each power p up to `powers`: cos, cos,
 * sin, sin of −2πkp/size. Then, for each j that a pass asks for, cos and sin of −2πjp/count for p = 1, 2, 3.
 */
function plan(count: number, size: number, pairs: number, powers: number): Float64Array {
  // A pass of two, which 6·4^k and 10·4^k points need, reaches j = count/2; a pass of four only count/4.
  const hasTwos = Math.log2(count & -count) % 2 === 1 && (count & (count - 1)) !== 0;
  const rows = Math.ceil(count / (hasTwos ? 2 : 4));
  const turns = new Float64Array(4 * powers * pairs + 6 * rows);
  const turn = unitCircle(size);
  let at = 0;
  for (let k = 0; k < 2 * pairs; k += 2) {
    for (let power = 1; power <= powers; power++, at += 4) {
      turn(k * power, turns, at, at + 2);
      turn((k + 1) * power, turns, at + 1, at + 3);
    }
  }
  for (let j = 0; j < rows; j++) {
    for (let power = 1; power <= 3; power++, at += 2) turn((j * power * size) / count, turns, at, at + 1);
  }
  return turns;
}

/** Writes cos and sin of −2πn/size. They come from one quadrant's table, so the symmetries hold exactly. */
function unitCircle(size: number): (n: number, out: Float64Array, cosAt: number, sinAt: number) => void {
  const quarter = size / 4;
  const sines = new Float64Array(quarter + 1);
  for (let n = 0; 2 * n <= quarter; n++) {
    sines[n] = Math.sin((2 * Math.PI * n) / size);
    sines[quarter - n] = Math.cos((2 * Math.PI * n) / size);
  }
  return (n, out, cosAt, sinAt) => {
    const quadrant = Math.floor(n / quarter);
    const rest = n - quadrant * quarter;
    const angle = quadrant & 1 ? quarter - rest : rest;
    out[cosAt] = (quadrant + 1) & 2 ? -sines[quarter - angle] : sines[quarter - angle];
    out[sinAt] = quadrant & 2 ? sines[angle] : -sines[angle];
  };
}

/** For a real signal of 4·count points. */
export const realPlan = (count: number): Float64Array => plan(count, 4 * count, (count >> 2) + 1, 3);

/** For a complex signal of 2·count points. */
export const complexPlan = (count: number): Float64Array => plan(count, 2 * count, count / 2, 1);

/** A count that both plans take, for the kernels' examples. */
export const exampleCount = (size: number): number => 2 ** Math.max(2, Math.round(Math.log2(size / 4)));
