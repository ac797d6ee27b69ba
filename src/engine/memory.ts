import { LRUCache } from "lru-cache";
import type { Memory, Cache } from "./stages";

/** Room for the value tables of a portfolio of two thousand trades, and for the kept values of one of a thousand. */
const TABLE_BYTES = 96e6;
export const SET_BYTES = 360e6;
const MOST_CHARACTERS = 8e6;

function cache(maxSize: number): Cache {
  const values = new LRUCache<string, object>({ maxSize });
  return {
    get: (key) => values.get(key),
    set: (key, value, bytes) => void values.set(key, value, { size: Math.ceil(bytes) + 2 * key.length + 500 }),
  };
}

export function createMemory(): Memory {
  const names = new LRUCache<string, string>({
    maxSize: MOST_CHARACTERS,
    sizeCalculation: (_, text) => 200 + text.length,
  });
  let named = 0;
  return {
    tables: cache(TABLE_BYTES),
    sets: cache(SET_BYTES),
    nameOf(text) {
      const name = names.get(text) ?? (named++).toString(36);
      names.set(text, name);
      return name;
    },
  };
}
