import { checkOption, optionDefault, readOption } from "../../formulas/arguments/option-table";
import { Options } from "../../formulas/arguments/options";
import { hasRisk } from "../../formulas/credit-curves";
import type { Today } from "../../formulas/cells/time";
import { CREDIT_KEYS, settingValue, type SettingKey, type SettingRows } from "../../workbook/settings-table";
import type { CellValue } from "../../workbook/workbook";
import { messageOf } from "../action";
import { RECOVERY_OF } from "./recovery";

function todayOf(rows: SettingRows): Today {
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
    const options = Options.read(null, rows);
    // An LGD's own faults show in its field, but not a recovery that disagrees with it.
    for (const key of ["lgd", "ownLgd"] as const) if (settingValue(rows, RECOVERY_OF[key]) !== "") options.get(key);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Whether the setting is sound and changes anything. */
function isInForce(rows: SettingRows, key: SettingKey): boolean {
  if (settingProblem(rows, key)) return false;
  const value = readOption(key, settingValue(rows, key), undefined, todayOf(rows));
  return value !== undefined && value !== optionDefault(key);
}

/** DVA then cannot be computed. */
export function lacksOwnLgd(rows: SettingRows): boolean {
  if (!isInForce(rows, "ownSpread") || isInForce(rows, "ownLgd")) return false;
  return hasRisk(readOption("ownSpread", settingValue(rows, "ownSpread"), undefined, todayOf(rows))!);
}

/**
 * What a fold's title adds, so that it hides nothing that is in force or at fault. `details` have no effect unless
 * one of `keys` is set.
 */
export function foldMark(
  rows: SettingRows,
  keys: readonly SettingKey[],
  details: readonly SettingKey[] = [],
): string | undefined {
  if ([...keys, ...details].some((key) => settingProblem(rows, key))) return "needs attention";
  return keys.some((key) => isInForce(rows, key)) ? "set" : undefined;
}
