import { single } from "../cells/cells";
import { refusal, type Field } from "../cells/field";
import type { Item } from "../cells/list";
import type { Today } from "../cells/time";
import type { BarrierType } from "../tables/trades/products";
import { meaningsOf, type Meaning } from "../tables/trades/words";
import { readSchedule } from "./schedule";

export const BARRIER_TYPES = "up-and-out, up-and-in, down-and-out or down-and-in";

/** Undefined unless the words give one direction and one effect. */
export function barrierTypeOf(has: (meaning: Meaning) => boolean): BarrierType | undefined {
  if (has("up") === has("down") || has("in") === has("out")) return undefined;
  return { direction: has("up") ? "up" : "down", knock: has("in") ? "in" : "out" };
}

export function readBarrierType(value: unknown, field: Field): BarrierType {
  const cell = single(value, field.name);
  const meanings = meaningsOf(cell) ?? [];
  const type = barrierTypeOf((meaning) => meanings.includes(meaning));
  if (type && meanings.filter((meaning) => meaning !== "barrier").length === 2) return type;
  throw refusal(field, BARRIER_TYPES, cell);
}

/** The times of a barrier's observations or a swap's resets, which are written as exercises are. */
export function readObserved(expiry: Item, observed: Item, today: Today): readonly number[] {
  const { dates, american } = readSchedule(expiry, observed, today);
  if (!american) return dates;
  const allowed = "a frequency, a count or dates; for continuous monitoring write daily";
  throw refusal(observed.field, allowed, single(observed.cell, observed.field.name));
}
