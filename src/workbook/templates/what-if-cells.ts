import type { OwnOptions } from "./options-range";

/** The references that the parts of a what-if sheet share. */
export interface TradeCells {
  /** TRADE and CREDIT, argument by argument. */
  readonly trade: readonly string[];
  readonly credit: readonly string[];
  /** The sheet's own options, and the range that holds them with the workbook's settings. */
  readonly own: OwnOptions;
  readonly options: string;
  /** The inputs that scenarios are set around. A model given as text has no cells for its parameters. */
  readonly levels: Readonly<Record<"spot" | "strike" | "vol", string> & Partial<Record<string, string>>>;
}

/** How many values a grid's side and a ladder have: as many as fit on a laptop's screen. */
export const RUNGS = 5;
