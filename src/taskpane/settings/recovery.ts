// The pane shows an LGD and its recovery as two views of one stored value, so that they cannot disagree.
import { checkOption, readOption } from "../../formulas/arguments/option-table";
import { settingRow, settingValue, type SettingChanges, type SettingRows } from "../../workbook/settings-table";
import type { CellValue } from "../../workbook/workbook";
import { cellOf, inUnit } from "../units";
import type { Codec } from "./codec";

export const RECOVERY_OF = { lgd: "recovery", ownLgd: "ownRecovery" } as const;
export type LgdKey = keyof typeof RECOVERY_OF;

/** 1 − the value in percent, or empty text if it is unset or unsound. */
function complement(key: "lgd" | "recovery", cell: CellValue): string {
  const value = checkOption(key, cell) ? undefined : readOption(key, cell);
  return value === undefined ? "" : inUnit(1 - value, "%");
}

export const RECOVERY_CODEC: Codec<string> = {
  show: (lgd) => complement("lgd", lgd),
  store(text) {
    const cell = cellOf(text, "%");
    const problem = checkOption("recovery", cell);
    if (problem) throw new Error(problem);
    return cellOf(complement("recovery", cell), "%");
  },
};

/** The rows with each unset LGD filled in from a recovery that the user has added to the table. */
export function withLgds(rows: SettingRows): SettingRows {
  return Object.entries(RECOVERY_OF).reduce((filled, [key, recovery]) => {
    const lgd = complement("recovery", settingValue(rows, recovery));
    if (lgd === "" || settingValue(rows, key as LgdKey) !== "") return filled;
    const place = settingRow(filled, key);
    return [[key, `${lgd}%`], ...filled.filter((_, row) => row !== place)];
  }, rows);
}

/** What must be unset when this setting is stored. */
export function displacedBy(key: string): SettingChanges {
  return key in RECOVERY_OF ? { [RECOVERY_OF[key as LgdKey]]: "" } : {};
}
