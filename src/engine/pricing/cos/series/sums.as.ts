import {
  add,
  at,
  both,
  div,
  first,
  mul,
  mulAdd,
  pair,
  put,
  putWithin,
  second,
  sub,
  where,
} from "../../../numerics/kernels/lanes.as";
import { lastCos, sin } from "../../../numerics/kernels/math.as";

// @inline
function realPart(re: v128, im: v128, cos: v128, sin: v128): v128 {
  return sub(mul(re, cos), mul(im, sin));
}

// @inline
function imaginaryPart(re: v128, im: v128, cos: v128, sin: v128): v128 {
  return add(mul(re, sin), mul(im, cos));
}

// @inline
function total(lanes: v128): f64 {
  return first(lanes) + second(lanes);
}

/** numerator/denominator, and 0 for the term k = 0. */
// @inline
function ratio(numerator: v128, denominator: v128, k: v128): v128 {
  return where(f64x2.gt(k, both(0)), div(numerator, denominator), both(0));
}

/** Two vectors of e^(ikθ) turn independently, so that neither waits for its own last product. */
export function seriesTangent(re: usize, im: usize, count: i32, angle: f64, out: usize): void {
  const turnSin = sin(both(4 * angle)),
    turnCos = lastCos();
  let sinA = sin(pair(0, angle)),
    cosA = lastCos();
  let sinB = sin(pair(2 * angle, 3 * angle)),
    cosB = lastCos();
  let value = both(0),
    slope = both(0),
    k = pair(0, 1);
  for (let j: usize = 0, bytes = (<usize>count) << 3; j < bytes; j += 32, k = add(k, both(4))) {
    const reA = at(re + j),
      imA = at(im + j),
      reB = at(re + j + 16),
      imB = at(im + j + 16);
    value = add(value, add(realPart(reA, imA, cosA, sinA), realPart(reB, imB, cosB, sinB)));
    slope = sub(
      slope,
      mulAdd(k, imaginaryPart(reA, imA, cosA, sinA), mul(add(k, both(2)), imaginaryPart(reB, imB, cosB, sinB))),
    );
    const nextA = realPart(cosA, sinA, turnCos, turnSin),
      nextB = realPart(cosB, sinB, turnCos, turnSin);
    sinA = imaginaryPart(cosA, sinA, turnCos, turnSin);
    sinB = imaginaryPart(cosB, sinB, turnCos, turnSin);
    cosA = nextA;
    cosB = nextB;
  }
  put(out, pair(2 * total(value) - f64.load(re), 2 * total(slope)));
}

export function seriesPrimitive(re: usize, im: usize, count: i32, angle: f64, rate: f64, out: usize): void {
  const turnSin = sin(both(2 * angle)),
    turnCos = lastCos();
  let sine = sin(pair(0, angle)),
    cos = lastCos();
  let value = both(0),
    primitive = both(0),
    evenAndOdd = both(0),
    k = pair(0, 1);
  for (let j: usize = 0, bytes = (<usize>count) << 3; j < bytes; j += 16, k = add(k, both(2))) {
    const real = realPart(at(re + j), at(im + j), cos, sine);
    const numerator = mulAdd(k, imaginaryPart(at(re + j), at(im + j), cos, sine), mul(both(rate), real));
    value = add(value, real);
    const weight = ratio(both(2), mulAdd(k, k, both(rate * rate)), k);
    primitive = mulAdd(weight, numerator, primitive);
    evenAndOdd = mulAdd(weight, at(re + j), evenAndOdd);
    const next = realPart(cos, sine, turnCos, turnSin);
    sine = imaginaryPart(cos, sine, turnCos, turnSin);
    cos = next;
  }
  put(out, pair(total(primitive), 2 * total(value) - f64.load(re)));
  put(out + 16, mul(both(rate), pair(total(evenAndOdd), first(evenAndOdd) - second(evenAndOdd))));
}

export function indicatorSeries(re: usize, im: usize, count: i32, from: f64, to: f64, kept: f64): void {
  const scale = 1 / (2 * Math.PI);
  const fromTurnSin = sin(both(2 * from)),
    fromTurnCos = lastCos();
  const toTurnSin = sin(both(2 * to)),
    toTurnCos = lastCos();
  let fromSin = sin(pair(0, from)),
    fromCos = lastCos();
  let toSin = sin(pair(0, to)),
    toCos = lastCos();
  let k = pair(0, 1);
  for (let j: usize = 0, bytes = (<usize>count) << 3; j < bytes; j += 16, k = add(k, both(2))) {
    const weight = ratio(both(scale), k, k);
    put(re + j, mulAdd(weight, sub(toSin, fromSin), mul(both(kept), at(re + j))));
    put(im + j, mulAdd(weight, sub(toCos, fromCos), mul(both(kept), at(im + j))));
    const nextFrom = realPart(fromCos, fromSin, fromTurnCos, fromTurnSin);
    const nextTo = realPart(toCos, toSin, toTurnCos, toTurnSin);
    fromSin = imaginaryPart(fromCos, fromSin, fromTurnCos, fromTurnSin);
    toSin = imaginaryPart(toCos, toSin, toTurnCos, toTurnSin);
    fromCos = nextFrom;
    toCos = nextTo;
  }
  f64.store(re, f64.load(re) + scale * (to - from));
}

export function addExponentialEnds(
  re: usize,
  count: i32,
  angle: f64,
  rate: f64,
  weight: f64,
  otherRate: f64,
  otherWeight: f64,
): void {
  const turnSin = sin(both(2 * angle)),
    turnCos = lastCos();
  let sine = sin(pair(0, angle)),
    cos = lastCos();
  let k = pair(0, 1);
  for (let j: usize = 0, bytes = (<usize>count) << 3; j < bytes; j += 16, k = add(k, both(2))) {
    // Over a common denominator, since a division costs as much as all the rest.
    const norm = mulAdd(k, k, both(rate * rate)),
      otherNorm = mulAdd(k, k, both(otherRate * otherRate));
    const one = mul(both(weight), otherNorm),
      other = mul(both(otherWeight), norm);
    const inCos = mulAdd(one, both(rate), mul(other, both(otherRate)));
    const numerator = mulAdd(inCos, cos, mul(mul(add(one, other), k), sine));
    put(re + j, add(at(re + j), ratio(numerator, mul(norm, otherNorm), k)));
    const next = realPart(cos, sine, turnCos, turnSin);
    sine = imaginaryPart(cos, sine, turnCos, turnSin);
    cos = next;
  }
}

export function addWeighted(out: usize, weights: usize, values: usize, from: i32, to: i32, shift: i32): void {
  const shifted = values + <usize>(shift << 3);
  for (let j = (<usize>from) << 3, bytes = (<usize>to) << 3; j < bytes; j += 16) {
    putWithin(out, j, bytes, mulAdd(at(weights + j), at(shifted + j), at(out + j)));
  }
}
