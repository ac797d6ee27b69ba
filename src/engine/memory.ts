import { LRUCache } from "lru-cache";
import type { Memory } from "./stages";

/** Room for the value tables and the kept paths of a portfolio of a thousand trades. */
export const MEMORY_BYTES = 400e6;
const MOST_CHARACTERS = 2e7;

export function createMemory(bytes = MEMORY_BYTES): Memory {
  const values = new LRUCache<string, object>({ maxSize: bytes });
  const names = new LRUCache<string, string>({
    maxSize: MOST_CHARACTERS,
    sizeCalculation: (_, text) => 50 + text.length,
  });
  let named = 0;
  return {
    get: (key) => values.get(key),
    set: (key, value, size) => void values.set(key, value as object, { size: Math.ceil(size) + 200 }),
    nameOf(text) {
      const name = names.get(text) ?? (named++).toString(36);
      names.set(text, name);
      return name;
    },
  };
}
