// Between the two lanes' transforms and a real signal's. Here the lanes hold the bins k and k + 1, and with n = count
// the letters p, q, r and s stand for the bins k, n + k, 2n − k and n − k. Offsets are in bytes.
import { add, at, both, constant, firsts, mul, put, seconds, sub, swapped } from "../kernels/lanes.as";

/** Spreads bins k and k + 1 of one part of both lanes' transforms over two elements. */
// @inline
function putLanes(one: usize, next: usize, lane0: v128, lane1: v128): void {
  put(one, firsts(lane0, lane1));
  put(next, seconds(lane0, lane1));
}

// @inline
export function binsToLanes(
  lanes: usize,
  k: usize,
  quarter: usize,
  turns: usize,
  pRe: v128,
  pIm: v128,
  qRe: v128,
  qIm: v128,
  rRe: v128,
  rIm: v128,
  sRe: v128,
  sIm: v128,
): void {
  let evenSumIm = sub(pIm, rIm),
    evenGapIm = add(pIm, rIm);
  const own = lanes + k * 4;
  const nextMirror = lanes + (quarter - k) * 4 - 32;
  let mirror = nextMirror + 32;
  if (k === 0) {
    // The first and last bins have no imaginary part.
    evenSumIm = f64x2.replace_lane(evenSumIm, 0, 0);
    evenGapIm = f64x2.replace_lane(evenGapIm, 0, 0);
    mirror = lanes;
  }
  const evenSumRe = add(pRe, rRe),
    evenGapRe = sub(pRe, rRe),
    oddSumRe = add(qRe, sRe),
    oddGapRe = sub(qRe, sRe);
  const oddSumIm = sub(qIm, sIm),
    oddGapIm = add(qIm, sIm);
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
}

/** Stores the spectrum in `re` and `im`; or, `through`, multiplies it by re + i·sign·im and goes on to the lanes `out`. */
// @inline
export function lanesToBins(
  lanes: usize,
  re: usize,
  im: usize,
  quarter: usize,
  turns: usize,
  through: bool,
  sign: f64,
  out: usize,
): void {
  for (let k: usize = 0; k <= quarter >> 1; k += 16, turns += 96) {
    const half = constant(0.5);
    const own = lanes + k * 4;
    const nextMirror = lanes + (quarter - k) * 4 - 32;
    const mirror = k ? nextMirror + 32 : lanes;
    let one = at(own),
      next = at(own + 32),
      oneBack = at(mirror),
      nextBack = at(nextMirror);
    const aRe = firsts(one, next),
      bRe = seconds(one, next),
      cRe = firsts(oneBack, nextBack),
      dRe = seconds(oneBack, nextBack);
    const re0 = mul(half, add(aRe, cRe)),
      im2 = mul(half, sub(cRe, aRe)),
      re1 = mul(half, add(bRe, dRe)),
      im3 = mul(half, sub(dRe, bRe));
    one = at(own + 16);
    next = at(own + 48);
    oneBack = at(mirror + 16);
    nextBack = at(nextMirror + 16);
    const aIm = firsts(one, next),
      bIm = seconds(one, next),
      cIm = firsts(oneBack, nextBack),
      dIm = seconds(oneBack, nextBack);
    const im0 = mul(half, sub(aIm, cIm)),
      re2 = mul(half, add(aIm, cIm)),
      im1 = mul(half, sub(bIm, dIm)),
      re3 = mul(half, add(bIm, dIm));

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

    const pRe = add(evenSumRe, oddSumRe),
      pIm = add(evenSumIm, oddSumIm),
      qRe = add(evenGapRe, oddGapIm),
      qIm = add(evenGapIm, oddGapRe);
    const rRe = sub(evenSumRe, oddSumRe),
      rIm = sub(oddSumIm, evenSumIm),
      sRe = sub(evenGapRe, oddGapIm),
      sIm = sub(oddGapRe, evenGapIm);
    const q = quarter + k,
      s = quarter - k - 8,
      r = quarter + s;
    if (through) {
      const signs = both(sign);
      const pCos = at(re + k),
        pSin = mul(signs, at(im + k)),
        qCos = at(re + q),
        qSin = mul(signs, at(im + q));
      const rCos = swapped(at(re + r)),
        rSin = mul(signs, swapped(at(im + r))),
        sCos = swapped(at(re + s)),
        sSin = mul(signs, swapped(at(im + s)));
      binsToLanes(
        out,
        k,
        quarter,
        turns,
        sub(mul(pRe, pCos), mul(pIm, pSin)),
        add(mul(pRe, pSin), mul(pIm, pCos)),
        sub(mul(qRe, qCos), mul(qIm, qSin)),
        add(mul(qRe, qSin), mul(qIm, qCos)),
        sub(mul(rRe, rCos), mul(rIm, rSin)),
        add(mul(rRe, rSin), mul(rIm, rCos)),
        sub(mul(sRe, sCos), mul(sIm, sSin)),
        add(mul(sRe, sSin), mul(sIm, sCos)),
      );
    } else {
      put(re + k, pRe);
      put(im + k, pIm);
      put(re + s, swapped(sRe));
      put(im + s, swapped(sIm));
      put(re + q, qRe);
      put(im + q, qIm);
      put(re + r, swapped(rRe));
      put(im + r, swapped(rIm));
    }
  }
}
