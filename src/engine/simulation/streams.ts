// Which random numbers go to what. A stream is named by a whole number under 2^52: odd for a factor, even for a stock.
import { Random } from "../numerics/random";

/** MurmurHash3's finaliser, after which each bit depends on every bit of the word. */
export function mixed(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** A 51-bit hash of an underlying's name. The nameless stock of a trade or a book has 0. */
export function streamOf(name: string): number {
  let [high, low] = [0, 0];
  for (let place = 0; place < name.length; place++) {
    high = mixed(high + name.charCodeAt(place) + 0x9e3779b9) ^ low;
    low = mixed(low + high + 0x7f4a7c15);
  }
  return (high >>> 0) * 2 ** 19 + (low >>> 13);
}

export function ownStream(stock: number): number {
  return 2 * stock;
}

export function factorStream(factor: number): number {
  return 2 * factor + 1;
}

/** The generator of one part, numbered under 4,096, of a stream in a block of paths. */
export function randomOf(seed: number, stream: number, block: number, part: number): Random {
  return new Random(seed, block ^ Math.floor(stream / 2 ** 20), (stream << 12) | part);
}
