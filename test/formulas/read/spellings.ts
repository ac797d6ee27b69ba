import assert from "node:assert/strict";
import { refusal } from "../harness";

export function reads(read: (value: unknown) => unknown, expected: unknown, ...spellings: unknown[]) {
  for (const spelling of spellings) assert.deepEqual(read(spelling), expected, JSON.stringify(spelling));
}

export function refuses(read: (value: unknown) => unknown, message: RegExp, ...spellings: unknown[]) {
  for (const spelling of spellings) assert.throws(() => read(spelling), refusal(message), JSON.stringify(spelling));
}
