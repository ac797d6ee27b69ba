import { InvalidInput } from "../../engine/errors";

/** Where a value stands, which names it in messages and may settle how it reads. */
export interface Field {
  readonly name: string;
  /** The unit that its label states, such as "bp" in "Spread (bp)". */
  readonly unit?: string;
  /** The cells of its column. */
  readonly column?: readonly unknown[];
  /** All the cells of its table. */
  readonly table?: readonly unknown[];
}

const LONGEST_QUOTE = 40;

/** A value as a message quotes it. */
export function shown(value: unknown): string {
  if (value === null || value === undefined) return "a blank";
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : "a number out of range";
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value !== "string") return Array.isArray(value) ? "a range" : "something that is not a cell value";
  return `"${value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value}"`;
}

export function refusal(field: Field, allowed: string, value: unknown): InvalidInput {
  return new InvalidInput(
    `${field.name} must be ${allowed}; got ${shown(value)}${value === 0 ? " (or a blank)" : ""}.`,
  );
}

export function ambiguity(field: Field, value: unknown, advice: string): InvalidInput {
  return new InvalidInput(`${field.name} ${shown(value)} is ambiguous: ${advice}.`);
}

/** What `read` gives, or undefined if it refuses its input. */
export function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InvalidInput) return undefined;
    throw error;
  }
}

/**
 * Makes a poll of a group of cells: the convention that all those with an opinion share, if there is one.
 * Each group is polled once.
 */
export function consensus<Vote>(
  opinion: (text: string) => Vote | undefined,
): (cells: readonly unknown[] | undefined) => Vote | undefined {
  const polled = new WeakMap<readonly unknown[], Vote | undefined>();
  return (cells) => {
    if (!cells) return undefined;
    if (!polled.has(cells)) {
      const votes = new Set(cells.map((cell) => (typeof cell === "string" ? opinion(cell) : undefined)));
      votes.delete(undefined);
      polled.set(cells, votes.size === 1 ? [...votes][0] : undefined);
    }
    return polled.get(cells);
  };
}
