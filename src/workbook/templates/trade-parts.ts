import { cellAddress, type Position } from "../address";
import type { Chart, Entry, Series } from "../layout";
import { SETTINGS_NAMES } from "../settings-table";
import { call, columnSeries, fixed, MONEY, PERCENT, shift, span, YEARS, type Draft, type Input } from "./draft";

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
export type TradeInputs<Value = Entry> = Readonly<Record<TradeKey, Value>>;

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

/** The tail of a call that takes CREDIT and options: all four come from the workbook's settings. */
export const SETTINGS_AS_CREDIT = ["", "", "", SETTINGS_NAMES.options] as const;

export const SUMMARY_ROWS = 8;
export const EXPECTED_COLUMNS = [YEARS, MONEY, MONEY, MONEY] as const;
/** EE, a gap, and PFE at two levels. */
export const PROFILE_COLUMNS = EXPECTED_COLUMNS.length + 4;

export function isPercentage(key: TradeKey): boolean {
  return key === "rate" || key === "dividend" || key === "sigma";
}

export function labelledInputs<Key extends TradeKey>(keys: readonly Key[], values: Pick<TradeInputs, Key>): Input[] {
  return keys.map((key) => ({
    label: TRADE_LABELS[key],
    value: values[key],
    numberFormat: isPercentage(key) ? PERCENT : undefined,
    choices: key === "type" ? ["call", "put"] : undefined,
  }));
}

/** How far below the "Trade" heading an input stands. */
export function inputRow(key: TradeKey): number {
  const row = [...CONTRACT_KEYS, ...MODEL_KEYS].indexOf(key) + 1;
  return row > CONTRACT_KEYS.length ? row + 1 : row;
}

/** Writes a trade and its model under two headings, and gives the references that stand for TRADE. */
export function addTrade(draft: Draft, corner: Position, values: TradeInputs): string[] {
  const model = shift(corner, inputRow("C"));
  draft.section(corner, "Trade", 2);
  draft.inputs(shift(corner, 1), labelledInputs(CONTRACT_KEYS, values));
  draft.section(shift(model, -1), "Model", 2);
  draft.inputs(model, labelledInputs(MODEL_KEYS, values));
  return [...CONTRACT_KEYS.map((key) => fixed(shift(corner, inputRow(key), 1))), fixed(model, MODEL_KEYS.length, 2)];
}

/** A heading, and under it a formula that spills Value, CVA, DVA, FVA, KVA, XVA, AdjustedValue and StdError. */
export function addSummary(draft: Draft, corner: Position, name: string, args: readonly string[]): void {
  draft.section(corner, "Value adjustments", 2);
  draft.spill(shift(corner, 1), call(name, ...args, ...SETTINGS_AS_CREDIT), SUMMARY_ROWS, 2);
  draft.format(span(shift(corner, 1, 1), SUMMARY_ROWS), { numberFormat: MONEY });
  draft.format(span(shift(corner, 6), 2, 2), { style: "result" });
}

export function exposureChart(title: string, series: Chart["series"], over: string): Chart {
  return { title, xTitle: "Time (years)", yTitle: "Exposure", series, over };
}

/** A column of PFE. Its level is a setting, so only its header can name it. */
export function pfeSeries(place: "first" | "second", corner: Position, column: number, rows?: number): Series {
  const series = columnSeries(`PFE, ${place} level`, corner, column, rows);
  return { ...series, nameCell: cellAddress(shift(corner, 0, column)), look: "dashed" };
}

/**
 * EE and PFE side by side under a heading, and their chart. PFE has a column for each level in the settings, so it
 * stands last, free to widen.
 */
export function addProfile(
  draft: Draft,
  corner: Position,
  trade: readonly string[],
  over: string,
  rows?: { readonly filled: number; readonly charted: number },
): void {
  const expected = shift(corner, 1);
  const potential = shift(expected, 0, EXPECTED_COLUMNS.length + 1);
  const args = [...trade, SETTINGS_NAMES.options];
  draft.section(corner, "Expected exposure (EE)", EXPECTED_COLUMNS.length);
  draft.table(expected, call("CGMY.BERMUDAN.EE", ...args), EXPECTED_COLUMNS, rows?.filled);
  draft.section(shift(potential, -1), "Potential future exposure (PFE)", 3);
  draft.table(potential, call("CGMY.BERMUDAN.PFE", ...args), [YEARS, MONEY, MONEY], rows?.filled);
  const series = [
    columnSeries("EE", expected, 1, rows?.charted),
    pfeSeries("first", potential, 1, rows?.charted),
    pfeSeries("second", potential, 2, rows?.charted),
  ];
  draft.chart(exposureChart("Exposure profile", series, over));
}
