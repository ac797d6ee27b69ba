import { checkOption, readOption } from "../../formulas/arguments/option-table";
import { Options } from "../../formulas/arguments/options";
import type { Today } from "../../formulas/cells/time";
import { CREDIT_KEYS, settingValue, type SettingKey, type SettingRows } from "../../workbook/settings-table";
import type { CellValue } from "../../workbook/workbook";
import { messageOf } from "../action";

export function todayOf(rows: SettingRows): Today {
  return () => readOption("valuationDate", settingValue(rows, "valuationDate"));
}

/** Why a formula would refuse this value for the setting, by default the stored one. */
export function settingProblem(
  rows: SettingRows,
  key: SettingKey,
  cell: CellValue = settingValue(rows, key),
): string | undefined {
  const today = todayOf(rows);
  const problem = checkOption(key, cell, today);
  if (problem || !CREDIT_KEYS.some((needed) => needed === key)) return problem;
  return readOption(key, cell, undefined, today) === undefined ? "Enter a value: this has no default." : undefined;
}

/** A fault of the table that belongs to no field, such as a misspelt key. */
export function tableProblem(rows: SettingRows): string | undefined {
  try {
    Options.read(null, rows);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** What a fold's title adds, so that it hides nothing that is in force or at fault. */
export function foldMark(rows: SettingRows, keys: readonly SettingKey[]): string | undefined {
  if (keys.some((key) => settingProblem(rows, key))) return "needs attention";
  const isSet = (key: SettingKey): boolean =>
    readOption(key, settingValue(rows, key), undefined, todayOf(rows)) !== undefined;
  return keys.some(isSet) ? "set" : undefined;
}
