import { browserRuntime } from "../../src/jobs/browser";
import { mountPane } from "../../src/taskpane";
import { createWorkbook } from "../../src/workbook/create-workbook";
import { followSettings } from "../../src/workbook/follow-settings";
import { MemorySpreadsheet } from "../support/memory-spreadsheet";

/** The pane on the real formulas and a spreadsheet in memory, with its parts left where the tests can reach them. */
const cells = new MemorySpreadsheet();
const workbook = createWorkbook(cells);
const runtime = browserRuntime(() => new Worker("worker.js"));

function mount(): void {
  followSettings(workbook, runtime);
  mountPane(document.getElementById("pane")!, { workbook, runtime });
}

const rig = { cells, workbook, runtime, mount };
export type Rig = typeof rig;
Object.assign(globalThis, { rig });
