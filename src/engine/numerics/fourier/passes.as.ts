// Stockham's transform on two signals at once, one in each lane, so that no butterfly needs a shuffle.
// An element is 32 bytes: both real parts, then both imaginary parts.
import { add, at, mul, put, splatAt, sub } from "../kernels/lanes.as";

/** Stores (re + i·im)·(cos + i·sin). */
// @inline
function putTurned(to: usize, re: v128, im: v128, cos: v128, sin: v128): void {
  put(to, sub(mul(re, cos), mul(im, sin)));
  v128.store(to, add(mul(re, sin), mul(im, cos)), 16);
}

// @inline
function putPlain(to: usize, re: v128, im: v128): void {
  put(to, re);
  v128.store(to, im, 16);
}

// @inline
function imAt(from: usize): v128 {
  return v128.load(from, 16);
}

/** A butterfly of four. It reads elements `gap` bytes apart and writes them `run` apart, times w, w² and w³. */
// @inline
function four(
  from: usize,
  gap: usize,
  to: usize,
  run: usize,
  turned: bool,
  c1: v128,
  s1: v128,
  c2: v128,
  s2: v128,
  c3: v128,
  s3: v128,
): void {
  const b = from + gap;
  const c = b + gap;
  const d = c + gap;
  const aRe = at(from),
    cRe = at(c),
    bRe = at(b),
    dRe = at(d);
  const evenSumRe = add(aRe, cRe),
    evenGapRe = sub(aRe, cRe),
    oddSumRe = add(bRe, dRe),
    oddGapRe = sub(bRe, dRe);
  const aIm = imAt(from),
    cIm = imAt(c),
    bIm = imAt(b),
    dIm = imAt(d);
  const evenSumIm = add(aIm, cIm),
    evenGapIm = sub(aIm, cIm),
    oddSumIm = add(bIm, dIm),
    oddGapIm = sub(bIm, dIm);
  putPlain(to, add(evenSumRe, oddSumRe), add(evenSumIm, oddSumIm));
  if (turned) {
    putTurned(to + 2 * run, sub(evenSumRe, oddSumRe), sub(evenSumIm, oddSumIm), c2, s2);
    putTurned(to + run, add(evenGapRe, oddGapIm), sub(evenGapIm, oddGapRe), c1, s1);
    putTurned(to + 3 * run, sub(evenGapRe, oddGapIm), add(evenGapIm, oddGapRe), c3, s3);
  } else {
    putPlain(to + 2 * run, sub(evenSumRe, oddSumRe), sub(evenSumIm, oddSumIm));
    putPlain(to + run, add(evenGapRe, oddGapIm), sub(evenGapIm, oddGapRe));
    putPlain(to + 3 * run, sub(evenGapRe, oddGapIm), add(evenGapIm, oddGapRe));
  }
}

function firstFours(from: usize, to: usize, gap: usize, turns: usize): void {
  for (const end = from + gap; from < end; from += 32, to += 128, turns += 48) {
    four(
      from,
      gap,
      to,
      32,
      true,
      splatAt(turns),
      splatAt(turns + 8),
      splatAt(turns + 16),
      splatAt(turns + 24),
      splatAt(turns + 32),
      splatAt(turns + 40),
    );
  }
}

function plainFours(from: usize, to: usize, gap: usize, run: usize): void {
  const none = f64x2.splat(0);
  for (const end = from + run; from < end; from += 32, to += 32)
    four(from, gap, to, run, false, none, none, none, none, none, none);
}

function fours(from: usize, to: usize, gap: usize, run: usize, turns: usize): void {
  plainFours(from, to, gap, run);
  const end = from + gap;
  for (from += run, to += 4 * run; from < end; to += 3 * run) {
    turns += 48 * (run >> 5);
    const c1 = splatAt(turns),
      s1 = splatAt(turns + 8),
      c2 = splatAt(turns + 16),
      s2 = splatAt(turns + 24);
    const c3 = splatAt(turns + 32),
      s3 = splatAt(turns + 40);
    for (const stop = from + run; from < stop; from += 32, to += 32)
      four(from, gap, to, run, true, c1, s1, c2, s2, c3, s3);
  }
}

function twos(from: usize, to: usize, gap: usize, run: usize, turns: usize): void {
  for (const start = from; from < start + gap; to += run) {
    const index = (from - start) >> 5;
    const cos = splatAt(turns + 48 * index);
    const sin = splatAt(turns + 48 * index + 8);
    for (const stop = from + run; from < stop; from += 32, to += 32) {
      const aRe = at(from),
        aIm = imAt(from),
        bRe = at(from + gap),
        bIm = imAt(from + gap);
      putPlain(to, add(aRe, bRe), add(aIm, bIm));
      putTurned(to + run, sub(aRe, bRe), sub(aIm, bIm), cos, sin);
    }
  }
}

function lastTwos(from: usize, to: usize, gap: usize): void {
  for (const end = from + gap; from < end; from += 32, to += 32) {
    const aRe = at(from),
      aIm = imAt(from),
      bRe = at(from + gap),
      bIm = imAt(from + gap);
    putPlain(to, add(aRe, bRe), add(aIm, bIm));
    putPlain(to + gap, sub(aRe, bRe), sub(aIm, bIm));
  }
}

function lastThrees(from: usize, to: usize, gap: usize): void {
  const half = f64x2.splat(0.5);
  const sin = f64x2.splat(0.8660254037844386);
  for (const end = from + gap; from < end; from += 32, to += 32) {
    const aRe = at(from),
      bRe = at(from + gap),
      cRe = at(from + 2 * gap);
    const aIm = imAt(from),
      bIm = imAt(from + gap),
      cIm = imAt(from + 2 * gap);
    const sumRe = add(bRe, cRe),
      gapRe = mul(sin, sub(bRe, cRe));
    const sumIm = add(bIm, cIm),
      gapIm = mul(sin, sub(bIm, cIm));
    const midRe = sub(aRe, mul(half, sumRe)),
      midIm = sub(aIm, mul(half, sumIm));
    putPlain(to, add(aRe, sumRe), add(aIm, sumIm));
    putPlain(to + gap, add(midRe, gapIm), sub(midIm, gapRe));
    putPlain(to + 2 * gap, sub(midRe, gapIm), add(midIm, gapRe));
  }
}

function lastFives(from: usize, to: usize, gap: usize): void {
  // Of 72° and 144°.
  const cos1 = f64x2.splat(0.30901699437494745),
    sin1 = f64x2.splat(0.9510565162951535);
  const cos2 = f64x2.splat(-0.8090169943749475),
    sin2 = f64x2.splat(0.5877852522924731);
  for (const end = from + gap; from < end; from += 32, to += 32) {
    const b = from + gap,
      c = b + gap,
      d = c + gap,
      e = d + gap;
    const sum1Re = add(at(b), at(e)),
      gap1Re = sub(at(b), at(e)),
      sum2Re = add(at(c), at(d)),
      gap2Re = sub(at(c), at(d));
    const sum1Im = add(imAt(b), imAt(e)),
      gap1Im = sub(imAt(b), imAt(e)),
      sum2Im = add(imAt(c), imAt(d)),
      gap2Im = sub(imAt(c), imAt(d));
    const aRe = at(from),
      aIm = imAt(from);
    putPlain(to, add(aRe, add(sum1Re, sum2Re)), add(aIm, add(sum1Im, sum2Im)));
    let midRe = add(aRe, add(mul(cos1, sum1Re), mul(cos2, sum2Re)));
    let midIm = add(aIm, add(mul(cos1, sum1Im), mul(cos2, sum2Im)));
    let sideRe = add(mul(sin1, gap1Re), mul(sin2, gap2Re));
    let sideIm = add(mul(sin1, gap1Im), mul(sin2, gap2Im));
    putPlain(to + gap, add(midRe, sideIm), sub(midIm, sideRe));
    putPlain(to + 4 * gap, sub(midRe, sideIm), add(midIm, sideRe));
    midRe = add(aRe, add(mul(cos2, sum1Re), mul(cos1, sum2Re)));
    midIm = add(aIm, add(mul(cos2, sum1Im), mul(cos1, sum2Im)));
    sideRe = sub(mul(sin2, gap1Re), mul(sin1, gap2Re));
    sideIm = sub(mul(sin2, gap1Im), mul(sin1, gap2Im));
    putPlain(to + 2 * gap, add(midRe, sideIm), sub(midIm, sideRe));
    putPlain(to + 3 * gap, sub(midRe, sideIm), add(midIm, sideRe));
  }
}

export function fourierPasses(source: usize, target: usize, spare: usize, count: i32, turns: usize): void {
  const bytes = (<usize>count) << 5;
  let from = source;
  let run: usize = 32;
  let left = count;
  while (left > 5) {
    const to = from === spare ? target : spare;
    const radix = left & 3 ? 2 : 4;
    if (radix === 2) twos(from, to, bytes >> 1, run, turns);
    else if (run === 32) firstFours(from, to, bytes >> 2, turns);
    else fours(from, to, bytes >> 2, run, turns);
    from = to;
    run *= radix;
    left /= radix;
  }
  // The last pass has no turns, and can work in place.
  if (left === 2) lastTwos(from, target, run);
  else if (left === 3) lastThrees(from, target, run);
  else if (left === 4) plainFours(from, target, run, run);
  else lastFives(from, target, run);
}
