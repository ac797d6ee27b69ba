import { shifted } from "../../formulas/cells/figure";
import type { Position } from "../address";
import type { Entry } from "../layout";
import { AMOUNT, COUNT, PERCENT, PRICE } from "../number-formats";
import type { Draft, Input } from "./draft";
import { fixed, formula, shift, span } from "./references";

/** What the sheets call each input of a trade. The model's labels are those that the formulas read. */
export const TRADE_LABELS = {
  type: "Type",
  spot: "Spot",
  strike: "Strike",
  expiry: "Expiry",
  exercises: "Exercises",
  rate: "Rate",
  dividend: "Dividend",
  C: "C",
  G: "G",
  M: "M",
  Y: "Y",
  sigma: "Sigma",
} as const;

export type TradeKey = keyof typeof TRADE_LABELS;

export type TradeInputs<Value = Entry> = Readonly<Record<TradeKey, Value>> & {
  /** 1 if left out. */
  readonly quantity?: number;
  /** The model as text, in place of C, G, M, Y and sigma. */
  readonly model?: Value;
};

export const CONTRACT_KEYS = ["type", "spot", "strike", "expiry", "exercises", "rate", "dividend"] as const;
export const JUMP_KEYS = ["C", "G", "M", "Y"] as const;
export const MODEL_KEYS = [...JUMP_KEYS, "sigma"] as const;

/** The paper's first example, as a put so that early exercise shows. */
export const EXAMPLE_INPUTS: TradeInputs<string | number> = {
  type: "put",
  spot: 40,
  strike: 50,
  expiry: 1,
  exercises: 50,
  rate: 0.05,
  dividend: 0,
  C: 1,
  G: 25,
  M: 26,
  Y: 1.5,
  sigma: 0,
};

/** Value, CVA, DVA, FVA, KVA, XVA, AdjustedValue and StdError. */
export const SUMMARY_ROWS = 8;
const XVA_ROW = 5;

export function isPercentage(key: TradeKey): boolean {
  return key === "rate" || key === "dividend" || key === "sigma";
}

/**
 * A rate as text with its sign. Excel adds a % to whatever is typed into a cell formatted as per cent, a curve too,
 * so the inputs that take curves have no such format.
 */
export function asPercent(value: Entry): Entry {
  return typeof value === "number" ? `${shifted(value, 2)}%` : value;
}

export function labelledInputs<Key extends TradeKey>(keys: readonly Key[], values: Pick<TradeInputs, Key>): Input[] {
  return keys.map((key) => ({
    label: TRADE_LABELS[key],
    value: key === "rate" || key === "dividend" ? asPercent(values[key]) : values[key],
    numberFormat: key === "sigma" ? PERCENT : key === "spot" || key === "strike" ? PRICE : undefined,
    choices: key === "type" ? ["call", "put"] : undefined,
  }));
}

export function quantityInput({ quantity = 1 }: TradeInputs): Input {
  return { label: "Quantity", value: quantity, numberFormat: COUNT };
}

/** Headings, and under them a formula that spills a summary. Gives the range of its amounts. */
export function addSummary(draft: Draft, corner: Position, summary: Entry): string {
  draft.headings(corner, ["Adjustments", "Amount"], true);
  draft.spill(shift(corner, 1), summary, SUMMARY_ROWS, 2);
  draft.format(span(shift(corner, 1, 1), SUMMARY_ROWS), { numberFormat: AMOUNT });
  draft.format(span(shift(corner, 1 + XVA_ROW), 2, 2), { style: "result" });
  return fixed(shift(corner, 1, 1), SUMMARY_ROWS);
}

/** A third column for the summary at `corner`: each adjustment over the option's value. */
export function addPremiumShares(draft: Draft, corner: Position): void {
  const amount = (row: number): string => fixed(shift(corner, 1 + row, 1));
  const shares = Array.from({ length: XVA_ROW + 1 }, (_, row) => [
    formula(`IFERROR(${amount(row + 1)}/${amount(0)},"")`),
  ]);
  draft.headings(shift(corner, 0, 2), ["Of premium"]);
  draft.put(shift(corner, 2, 2), shares);
  draft.format(span(shift(corner, 2, 2), shares.length), { numberFormat: "0.000%" });
  draft.format(span(shift(corner, 1 + XVA_ROW, 2), 2), { style: "result" });
}
