import { add, at, both, first, mul, mulAdd, pair, put, second, swapped } from "../numerics/kernels/lanes.as";

export function sumSeries(out: usize, terms: usize, count: i32, cos: f64, sin: f64): void {
  const integrals = terms + ((<usize>count) << 4);
  const doubleCos = both(cos * cos - sin * sin);
  const doubleSin = pair(-2 * cos * sin, 2 * cos * sin);
  // The odd and the even terms turn apart, so that neither waits for the other.
  let odd = pair(cos, sin);
  let even = pair(first(doubleCos), second(doubleSin));
  let density = both(0);
  let cumulative = both(0);
  for (let k: usize = 0, bytes = (<usize>count) << 4; k < bytes; k += 32) {
    density = add(density, mulAdd(at(terms + k), odd, mul(at(terms + k + 16), even)));
    cumulative = add(cumulative, mulAdd(at(integrals + k), odd, mul(at(integrals + k + 16), even)));
    odd = mulAdd(odd, doubleCos, mul(swapped(odd), doubleSin));
    even = mulAdd(even, doubleCos, mul(swapped(even), doubleSin));
  }
  put(out, pair(first(density) + second(density), first(cumulative) + second(cumulative)));
}
