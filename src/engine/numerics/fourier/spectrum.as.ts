// Between the two lanes' transforms and the whole signal's. Here the lanes hold the bins k and k + 1.
import { add, at, both, firsts, mul, put, seconds, sub, swapped } from "../kernels/lanes.as";

export function realSpectrum(lanes: usize, re: usize, im: usize, count: i32, turns: usize): void {
  const quarter = (<usize>count) << 3;
  const half = both(0.5);
  for (let k: usize = 0, mirror = lanes; k <= quarter >> 1; k += 16, turns += 96) {
    const own = lanes + 4 * k;
    const nextMirror = lanes + 4 * (quarter - k) - 32;
    let p = at(own),
      q = at(own + 32),
      r = at(mirror),
      s = at(nextMirror);
    const aRe = firsts(p, q),
      bRe = seconds(p, q),
      cRe = firsts(r, s),
      dRe = seconds(r, s);
    const re0 = mul(half, add(aRe, cRe)),
      im2 = mul(half, sub(cRe, aRe)),
      re1 = mul(half, add(bRe, dRe)),
      im3 = mul(half, sub(dRe, bRe));
    p = at(own + 16);
    q = at(own + 48);
    r = at(mirror + 16);
    s = at(nextMirror + 16);
    const aIm = firsts(p, q),
      bIm = seconds(p, q),
      cIm = firsts(r, s),
      dIm = seconds(r, s);
    const im0 = mul(half, sub(aIm, cIm)),
      re2 = mul(half, add(aIm, cIm)),
      im1 = mul(half, sub(bIm, dIm)),
      re3 = mul(half, add(bIm, dIm));
    mirror = nextMirror - 32;

    const cos2 = at(turns + 32),
      sin2 = at(turns + 48);
    const t2Re = sub(mul(re2, cos2), mul(im2, sin2)),
      t2Im = add(mul(re2, sin2), mul(im2, cos2));
    const cos1 = at(turns),
      sin1 = at(turns + 16);
    const t1Re = sub(mul(re1, cos1), mul(im1, sin1)),
      t1Im = add(mul(re1, sin1), mul(im1, cos1));
    const cos3 = at(turns + 64),
      sin3 = at(turns + 80);
    const t3Re = sub(mul(re3, cos3), mul(im3, sin3)),
      t3Im = add(mul(re3, sin3), mul(im3, cos3));

    const evenSumRe = add(re0, t2Re),
      evenGapRe = sub(re0, t2Re),
      oddSumRe = add(t1Re, t3Re),
      oddGapRe = sub(t3Re, t1Re);
    const evenSumIm = add(im0, t2Im),
      evenGapIm = sub(im0, t2Im),
      oddSumIm = add(t1Im, t3Im),
      oddGapIm = sub(t1Im, t3Im);
    const below = quarter - k - 8;
    put(re + k, add(evenSumRe, oddSumRe));
    put(im + k, add(evenSumIm, oddSumIm));
    put(re + below, swapped(sub(evenGapRe, oddGapIm)));
    put(im + below, swapped(sub(oddGapRe, evenGapIm)));
    put(re + quarter + k, add(evenGapRe, oddGapIm));
    put(im + quarter + k, add(evenGapIm, oddGapRe));
    put(re + quarter + below, swapped(sub(evenSumRe, oddSumRe)));
    put(im + quarter + below, swapped(sub(oddSumIm, evenSumIm)));
  }
}

/** Spreads bins k and k + 1 of one part of both lanes' transforms over two elements. */
// @inline
function putLanes(one: usize, next: usize, lane0: v128, lane1: v128): void {
  put(one, firsts(lane0, lane1));
  put(next, seconds(lane0, lane1));
}

export function realLanes(re: usize, im: usize, lanes: usize, count: i32, turns: usize): void {
  const quarter = (<usize>count) << 3;
  // The imaginary parts of the first and last bins are left out.
  let kept = i64x2(0, -1);
  for (let k: usize = 0, mirror = lanes; k <= quarter >> 1; k += 16, turns += 96) {
    const below = quarter - k - 8;
    const pRe = at(re + k),
      qRe = at(re + quarter + k),
      rRe = swapped(at(re + quarter + below)),
      sRe = swapped(at(re + below));
    const evenSumRe = add(pRe, rRe),
      evenGapRe = sub(pRe, rRe),
      oddSumRe = add(qRe, sRe),
      oddGapRe = sub(qRe, sRe);
    const pIm = v128.and(kept, at(im + k)),
      qIm = at(im + quarter + k);
    const rIm = v128.and(kept, swapped(at(im + quarter + below))),
      sIm = swapped(at(im + below));
    const evenSumIm = sub(pIm, rIm),
      evenGapIm = add(pIm, rIm),
      oddSumIm = sub(qIm, sIm),
      oddGapIm = add(qIm, sIm);
    kept = i64x2(-1, -1);

    const own = lanes + 4 * k;
    const nextMirror = lanes + 4 * (quarter - k) - 32;
    const re0 = add(evenSumRe, oddSumRe),
      im0 = add(evenSumIm, oddSumIm);
    const t2Re = sub(evenSumRe, oddSumRe),
      t2Im = sub(evenSumIm, oddSumIm);
    const t1Re = sub(evenGapRe, oddGapIm),
      t1Im = add(evenGapIm, oddGapRe);
    const t3Re = add(evenGapRe, oddGapIm),
      t3Im = sub(evenGapIm, oddGapRe);
    const cos2 = at(turns + 32),
      sin2 = at(turns + 48);
    const re2 = add(mul(t2Re, cos2), mul(t2Im, sin2)),
      im2 = sub(mul(t2Im, cos2), mul(t2Re, sin2));
    const cos1 = at(turns),
      sin1 = at(turns + 16);
    const re1 = add(mul(t1Re, cos1), mul(t1Im, sin1)),
      im1 = sub(mul(t1Im, cos1), mul(t1Re, sin1));
    const cos3 = at(turns + 64),
      sin3 = at(turns + 80);
    const re3 = add(mul(t3Re, cos3), mul(t3Im, sin3)),
      im3 = sub(mul(t3Im, cos3), mul(t3Re, sin3));

    putLanes(mirror, nextMirror, sub(re0, im2), sub(re1, im3));
    putLanes(mirror + 16, nextMirror + 16, add(im0, re2), add(im1, re3));
    putLanes(own, own + 32, add(re0, im2), add(re1, im3));
    putLanes(own + 16, own + 48, sub(re2, im0), sub(re3, im1));
    mirror = nextMirror - 32;
  }
}

export function complexLanes(re: usize, im: usize, lanes: usize, count: i32): void {
  for (let k: usize = 0; k < (<usize>count) << 4; k += 16) {
    put(lanes + 2 * k, at(re + k));
    put(lanes + 2 * k + 16, at(im + k));
  }
}

export function complexSpectrum(lanes: usize, re: usize, im: usize, count: i32, turns: usize): void {
  const half = (<usize>count) << 3;
  for (let k: usize = 0; k < half; k += 16, lanes += 64, turns += 32) {
    const p = at(lanes),
      q = at(lanes + 32),
      r = at(lanes + 16),
      s = at(lanes + 48);
    const evenRe = firsts(p, q),
      oddRe = seconds(p, q),
      evenIm = firsts(r, s),
      oddIm = seconds(r, s);
    const cos = at(turns),
      sin = at(turns + 16);
    const turnedRe = sub(mul(oddRe, cos), mul(oddIm, sin)),
      turnedIm = add(mul(oddRe, sin), mul(oddIm, cos));
    put(re + k, add(evenRe, turnedRe));
    put(im + k, add(evenIm, turnedIm));
    put(re + half + k, sub(evenRe, turnedRe));
    put(im + half + k, sub(evenIm, turnedIm));
  }
}
