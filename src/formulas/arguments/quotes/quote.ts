import type { QuotedValue } from "../../../engine/calibration/fit";
import type { OptionType } from "../../../engine/product/option";
import type { Today } from "../../cells/time";

/** `row` counts from the top of the range. A call and a put may share one. */
export type TableQuote = QuotedValue & {
  readonly row: number;
  readonly type: OptionType;
  readonly strike: number;
  /** Years. */
  readonly expiry: number;
};

export interface DroppedRow extends Partial<Pick<TableQuote, "type" | "strike" | "expiry">> {
  readonly row: number;
  readonly cause: string;
}

/** What a table of quotes was understood to say. */
export interface QuoteTable {
  readonly quotes: readonly TableQuote[];
  /** The quotes that have a gap. */
  readonly dropped: readonly DroppedRow[];
  /** Each reading of the whole table that its headers do not spell out. */
  readonly notes: readonly string[];
  /** Whether a column says that the options are American. */
  readonly american: boolean;
  /** The rows that are no quotes, such as totals. */
  readonly passedOver: readonly DroppedRow[];
  /** The headers of the columns that were not used. */
  unused(): string[];
}

/** What the formula says besides the table. */
export interface QuoteTerms {
  readonly today: Today;
  /** The years to expiry of quotes that give none. */
  readonly expiry?: () => number | undefined;
}

export const EXPECTED = "headers Strike, Expiry, [Type], and Price, or Bid and Ask, or Vol";
