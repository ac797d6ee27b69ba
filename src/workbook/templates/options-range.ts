import type { OptionKey } from "../../formulas/arguments/option-table";
import type { Position } from "../address";
import type { Entry } from "../layout";
import { DATE } from "../number-formats";
import { SETTINGS_NAMES } from "../settings-table";
import type { Draft, Input } from "./draft";
import type { Page } from "./page";
import { fixed, formula, shift, span } from "./references";

/** More than there are options. */
const SETTING_ROWS = 48;

export const OPTION_WIDTHS = [18, 20];

export type OwnOptions = Readonly<Partial<Record<OptionKey, Entry>>>;

/** An input's value as an option. A plain reference would turn an empty cell into 0. */
export function unlessEmpty(cell: string): Entry {
  return formula(`IF(${cell}="","",${cell})`);
}

/** It starts as the workbook's setting, or as a link to another sheet's. */
export function valuationDateInput(value?: Entry): Input {
  const setting = formula(`IFERROR(VLOOKUP("valuationDate",${SETTINGS_NAMES.options},2,FALSE),"")`);
  return { label: "Valuation date", value: value ?? setting, numberFormat: DATE, optional: true };
}

/** Has the banner say where the date goes, when a message asks for it. */
export function hintAtDate(page: Page, cell: string): void {
  page.banner.hint("valuationDate", `The valuation date is in ${cell.replaceAll("$", "")}.`);
}

/** Gives the range that lists them. */
export function addOwnOptions(draft: Draft, corner: Position, own: OwnOptions): string {
  const rows = Object.entries(own);
  draft.put(corner, rows);
  draft.format(span(corner, rows.length, 2), { style: "note", align: "left" });
  const dated = rows.findIndex(([key]) => key === "valuationDate");
  if (dated >= 0) draft.format(span(shift(corner, dated, 1), 1), { numberFormat: DATE });
  return fixed(corner, rows.length, 2);
}

/** Lists a sheet's own options and, under them, the workbook's other settings. Gives the range to pass as `options`. */
export function addOptions(draft: Draft, corner: Position, own: OwnOptions): string {
  const rows = Object.entries(own);
  const settings = SETTINGS_NAMES.options;
  const keys = `{${rows.map(([key]) => `"${key}"`).join(",")}}`;
  const others = `FILTER(${settings},(INDEX(${settings},0,2)<>"")*ISNA(MATCH(INDEX(${settings},0,1),${keys},0)))`;
  addOwnOptions(draft, corner, own);
  draft.spill(shift(corner, rows.length), formula(others), SETTING_ROWS, 2);
  draft.format(span(shift(corner, rows.length), SETTING_ROWS, 2), { style: "note", align: "left" });
  return fixed(corner, rows.length + SETTING_ROWS, 2);
}
