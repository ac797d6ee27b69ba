// Tries, in the host that it runs in, what our own tests can only try on a stand-in.
import type { PageRuntime } from "../../jobs/runtime";
import type { Workbook } from "../../workbook/workbook";
import { CELL_CHECKS } from "./cell-checks";
import type { Outcome } from "./check";
import { SHEET_NAME, SHEET_TITLE, STARTING_LAYOUT } from "./inputs";
import { WORK_CHECKS } from "./work-checks";
import { Scratch } from "./scratch";
import { SETTINGS_CHECK } from "./settings-check";
import { SHEET_CHECKS } from "./sheet-checks";

const CHECKS = [...CELL_CHECKS, ...WORK_CHECKS, SETTINGS_CHECK, ...SHEET_CHECKS];
const PATIENCE_MS = 15_000;
/** A check seldom waits for more things than this, so one that takes longer has a request that Excel never answered. */
const MOST_WAITS = 8;

/** With the scratch sheet's coming and going. */
export const OUTCOME_COUNT = CHECKS.length + 2;

/** Removes the sheets of this test, and any that an interrupted one left. A half-built sheet has no title yet. */
async function removeScratch(workbook: Workbook, before: readonly string[]): Promise<void> {
  const ours = async (): Promise<string[]> => {
    const found: string[] = [];
    for (const name of (await workbook.sheetNames()).filter((each) => each.startsWith(SHEET_NAME))) {
      if (!before.includes(name) || (await workbook.read(name, "A1"))[0][0] === SHEET_TITLE) found.push(name);
    }
    return found;
  };
  for (const name of await ours()) await workbook.deleteSheet(name);
  const [left] = await ours();
  if (left) throw new Error(`"${left}" is still there. Delete it by hand.`);
}

/** Gives each outcome to `report` as it comes. It rejects only if it cannot begin, having then changed nothing. */
export async function runSelfTest(
  { workbook, runtime }: { readonly workbook: Workbook; readonly runtime: PageRuntime },
  report: (outcome: Outcome) => void,
  patience = PATIENCE_MS,
): Promise<void> {
  async function attempt(title: string, work: () => Promise<string | void>, waits = MOST_WAITS): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const hung = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error("Excel stopped answering.")), waits * patience);
    });
    try {
      report({ title, passed: true, detail: (await Promise.race([work(), hung])) || undefined });
    } catch (error) {
      report({ title, passed: false, detail: error instanceof Error ? error.message : String(error) });
    }
    clearTimeout(timer);
  }

  if (await workbook.isManual()) throw new Error("Set Calculation Options to Automatic on the Formulas tab first.");
  const [before, { sheet: showing }] = await Promise.all([workbook.sheetNames(), workbook.selection()]);
  let scratch: Scratch | undefined;
  await attempt("Adding a sheet", async () => {
    scratch = new Scratch(workbook, runtime, await workbook.addSheet(SHEET_NAME, STARTING_LAYOUT), patience);
  });
  for (const { title, run, waits } of scratch ? CHECKS : []) await attempt(title, () => run(scratch!), waits);
  await attempt("Removing the sheet", async () => {
    await removeScratch(workbook, before);
    if ((await workbook.sheetNames()).includes(showing)) await workbook.showSheet(showing);
  });
}
