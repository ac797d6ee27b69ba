import "./style.css";
import { IUndoRedoService, type IWorkbookData } from "@univerjs/presets";
import { browserRuntime } from "../../jobs/browser";
import { mountPane } from "../../taskpane";
import { createWorkbook } from "../../workbook/create-workbook";
import { followSettings } from "../../workbook/follow-settings";
import { buildWhatIf } from "../../workbook/templates";
import type { Calls } from "../calls";
import { conventionsOf } from "../entry";
import { keepArgumentHelp } from "../univer/argument-help";
import { connectFunctions } from "../univer/calculation";
import { enableCharts } from "../univer/charts";
import { enableEntries } from "../univer/entries";
import { explainError, numberSpillErrors } from "../univer/errors";
import { callerOf } from "../univer/functions";
import { fitGeneralNumbers } from "../univer/general-numbers";
import { focusGrid, onCalculated, openGrid, NEW_SHEET, type Grid } from "../univer/grid";
import { sizeAmounts } from "../univer/sized-amounts";
import { univerSpreadsheet } from "../univer/spreadsheet";
import { undoInPlace } from "../univer/undo";
import { keepWholeSheets } from "../univer/whole-sheets";
import { showCharts } from "./chart-column";
import { enableChartFrame } from "./chart-frame";
import { byId, notice } from "./dom";
import { enableRegionKeys } from "./regions";
import { Saving } from "./saving";

const EMPTY: Partial<IWorkbookData> = {
  id: "playground",
  sheetOrder: ["first"],
  sheets: { first: { id: "first", name: "Sheet1", ...NEW_SHEET } },
};

/** Excel shows an error's message beside its cell. Here it stands under the grid while the cell is selected. */
function showMessages(grid: Grid, calls: Calls): void {
  const show = (): void => {
    const sheet = grid.book.getActiveSheet();
    const cell = sheet.getSelection()?.getCurrentCell();
    const [row, column] = [cell?.actualRow ?? 0, cell?.actualColumn ?? 0];
    const message =
      calls.message(callerOf(sheet.getSheetId(), row, column)) ?? explainError(grid, sheet, { row, column });
    byId("message").textContent = message ?? "";
  };
  onCalculated(grid, show);
  grid.api.addEvent(grid.api.Event.SelectionChanged, show);
  grid.api.addEvent(grid.api.Event.ActiveSheetChanged, show);
}

async function start(): Promise<void> {
  const runtime = browserRuntime(() => new Worker("worker.js", { type: "module" }));
  const saving = new Saving();
  const restored = saving.restore((snapshot) => openGrid(byId("grid"), snapshot));
  const grid = restored ?? openGrid(byId("grid"), EMPTY);
  enableCharts(grid);
  fitGeneralNumbers(grid.injector);
  sizeAmounts(grid);
  keepArgumentHelp(grid.injector);
  undoInPlace(grid);
  keepWholeSheets(grid);
  showMessages(grid, connectFunctions(grid, runtime));
  showCharts(byId("charts"), grid);
  enableChartFrame();
  enableRegionKeys(() => focusGrid(grid));
  saving.follow(grid);

  const workbook = createWorkbook(univerSpreadsheet(grid));
  followSettings(workbook, runtime);
  await grid.ready;
  numberSpillErrors(grid);
  enableEntries(grid, conventionsOf(navigator.language));
  if (!restored) {
    await buildWhatIf(workbook);
    // The user's first Undo must not take the sheet apart.
    grid.injector.get(IUndoRedoService).clearUndoRedo(grid.book.getId());
  }
  mountPane(byId("pane"), { workbook, runtime });
  // For the browser's console, and for tests: the grid is a canvas, whose cells cannot be read from the page.
  Object.assign(globalThis, { playground: { workbook, univer: grid.api } });
}

start().catch((error: Error) => notice(`The playground did not start. ${error.message}`));
