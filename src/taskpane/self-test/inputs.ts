// What the scratch sheet starts with, and how formulas refer to it.
import { OPTION_KEYS } from "../../formulas/arguments/option-table";
import type { Layout } from "../../workbook/layout";

export const SHEET_NAME = "XVA Self-test";
/** It stands in A1, and tells our sheet from a user's of the same name. */
export const SHEET_TITLE = "The add-in's self-test. This sheet is removed when it ends.";

const OWN: Readonly<Record<string, string>> = { spread: "100bp", lgd: "60%", fundingSpread: "50bp" };

/** Every option, so that the workbook's settings change no check but their own. */
export const OPTIONS = OPTION_KEYS.map((key) => [key, OWN[key] ?? "default"]);
export const OPTIONS_RANGE = `A10:B${9 + OPTIONS.length}`;

export const PROFILE = [
  ["Time", "EE"],
  [0, 10],
  [1, 10],
];
export const PROFILE_RANGE = "A3:B5";
export const PROFILE_WITH_BLANKS = "A3:B8";
export const BLANK_CELL = "A7";
/** −LGD × EE × (1 − exp(−spread × 1 year / LGD)) */
export const PROFILE_CVA = -0.6 * 10 * -Math.expm1(-0.01 / 0.6);

/** The paper's first example as a put. */
export function trade(strike = 50, dates = 12): unknown[] {
  return ["put", 40, strike, 1, dates, 0.05, 0, [[1, 25, 26, 1.5]]];
}
export const PRICE_ON_FIFTY_DATES = 18.70939042;

/** The same as a formula's text. */
export function tradeText(strike?: number, dates?: number): string {
  return JSON.stringify(trade(strike, dates)).slice(1, -1).replace("[[", "{").replace("]]", "}");
}

export const STARTING_LAYOUT: Layout = {
  blocks: [
    { at: "A1", rows: [[SHEET_TITLE]] },
    { at: "A3", rows: PROFILE },
    { at: "A10", rows: OPTIONS },
  ],
  formats: [{ range: "A1", style: "section" }],
  widths: { A: 20 },
};
