import type { Today } from "../cells/time";

/** Something that a reader assumed or passed over. */
export interface Remark {
  readonly level: "Warning" | "Note";
  readonly topic: string;
  /** The column, row or option that it is about. */
  readonly name: string;
  readonly value?: number | string;
  readonly message: string;
  /** The entry of the option ignore that passed over its column. */
  readonly ignoredAs?: string;
}

/** How the tables of one call are read, and what their readers have to report. */
export interface Reading {
  readonly today: Today;
  /** Whether every column that is not used is refused. */
  readonly strict: boolean;
  /** Headers to pass over, whatever they hold. */
  readonly ignore: readonly string[];
  /** Whether expired trades and past pillars are left out, rather than refused. */
  readonly dropsExpired: boolean;
  readonly remarks: Remark[];
}

/** A reading under the default options. */
export function plainReading(today: Today = () => undefined): Reading {
  return { today, strict: false, ignore: [], dropsExpired: false, remarks: [] };
}
