import { SETTINGS_NAMES, type SettingRows } from "../../workbook/settings-table";
import type { Workbook } from "../../workbook/workbook";
import type { Check } from "./check";
import { PROFILE, PROFILE_CVA, PROFILE_RANGE } from "./inputs";
import type { Scratch } from "./scratch";

const { options, spread, lgd } = SETTINGS_NAMES;
const FORMULAS = {
  U3: `=${options}`,
  D30: `=XVA.CVA(${PROFILE_RANGE})`,
  D31: `=XVA.CVA(${PROFILE_RANGE},${spread},${lgd},${options})`,
};

function latestSettings(workbook: Workbook): Promise<SettingRows> {
  return new Promise((resolve, reject) => {
    const stop = workbook.watchSettings((report) => {
      queueMicrotask(() => stop());
      if (report instanceof Error) reject(report);
      else if (report.length === 0) reject(new Error("The settings sheet is gone. Restore it on the Settings tab."));
      else resolve(report);
    });
  });
}

/** The names give the table, its blanks as empty text, and a formula gets the same whether it passes them or not. */
async function read(scratch: Scratch): Promise<void> {
  const rows = await latestSettings(scratch.workbook);
  const cva = await scratch.compute("XVA.CVA", PROFILE, null, null, rows);
  await scratch.enter(FORMULAS);
  await scratch.shows("U3", rows);
  for (const cell of ["D30", "D31"]) await scratch.shows(cell, cva);
}

/** A formula that omits the spread does not depend on its cell, so only our own recalculation moves it. */
async function change(scratch: Scratch): Promise<void> {
  // Halving both keeps the default probability, and so halves the CVA.
  await scratch.workbook.writeSettings({ spread: "50bp", lgd: "30%" });
  for (const cell of ["D30", "D31"]) await scratch.shows(cell, PROFILE_CVA / 2, true);
}

/** A user's own settings are only read. A workbook that has none is lent some, which can be changed too. */
export const SETTINGS_CHECK: Check = {
  title: "Settings",
  async run(scratch) {
    const { workbook } = scratch;
    if (!(await workbook.isNew())) {
      await read(scratch);
      return "Yours were read and left alone. Run this in a new workbook to try a change too.";
    }
    try {
      await workbook.writeSettings({});
      await read(scratch);
      await change(scratch);
      return "Read, changed and removed again.";
    } finally {
      await workbook.removeSettings();
    }
  },
};
