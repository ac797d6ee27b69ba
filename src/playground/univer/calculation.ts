import { ObjectMatrix, type IRange, type IUnitRange } from "@univerjs/presets";
import {
  AstTreeBuilder,
  FormulaDataModel,
  FormulaExecutedStateType,
  IDescriptionService,
  IFunctionService,
  SetFormulaCalculationResultMutation,
  SetFormulaCalculationStartMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import { CATALOG } from "../../formulas";
import type { Runtime } from "../../jobs/runtime";
import { cellAddress } from "../../workbook/address";
import { Calls, type Caller } from "../calls";
import { mapArea, toArea } from "./cells";
import { containFaults } from "./contain-faults";
import { AddInFunction, callerOf, cellOf, describe } from "./functions";
import { onEdit, type Grid } from "./grid";
import { enableSpillReferences } from "./spill-references";

/** Univer restarts a calculation when a cell in it is marked again, so a stream's updates are taken in batches. */
const BATCH_MILLISECONDS = 30;
const LONGEST_WAIT_MILLISECONDS = 2000;

function trigger({ api }: Grid, what: { forceCalculation: true } | { dirtyRanges: IUnitRange[] }): void {
  api.syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, what, { onlyLocal: true });
}

function recalculateAll(grid: Grid): void {
  // Parsed formulas hold what their names stood for, and Univer does not see a change behind a second name.
  grid.injector.get(AstTreeBuilder).cacheService.clearCompiled();
  trigger(grid, { forceCalculation: true });
}

/** Calculates every cell, and resolves when the results are in them. */
export function recalculated(grid: Grid): Promise<void> {
  return new Promise((resolve) => {
    const listening = grid.api.getFormula().calculationEnd((state) => {
      if (state !== FormulaExecutedStateType.STOP_EXECUTION) end();
    });
    const end = (): void => {
      listening.dispose();
      resolve();
    };
    // Settings are not read meanwhile, so a calculation that never reports must not hold them up.
    setTimeout(end, LONGEST_WAIT_MILLISECONDS);
    recalculateAll(grid);
  });
}

/** Univer would write the spill of a formula that was cleared while it was being calculated, and leave it for good. */
function dropOrphanedSpills({ api, injector, book }: Grid): void {
  api.addEvent(api.Event.BeforeCommandExecute, ({ id, params }) => {
    if (id !== SetFormulaCalculationResultMutation.id) return;
    const [model, unit] = [injector.get(FormulaDataModel), book.getId()];
    for (const [sheetId, spills] of Object.entries(model.getArrayFormulaRange()[unit] ?? {})) {
      const ranges = new ObjectMatrix<IRange>(spills ?? {});
      ranges.forValue((row, column, range) => {
        if (model.getFormulaStringByCell(row, column, sheetId, unit)) return;
        const spilled = model.getArrayFormulaCellData()[unit]?.[sheetId];
        mapArea(toArea(range), (down, across) => delete spilled?.[down]?.[across]);
        delete params.unitData[unit]?.[sheetId]?.[row]?.[column];
        ranges.realDeleteValue(row, column);
      });
    }
  });
}

/** Gives the grid our functions, and keeps their runs in step with its cells. */
export function connectFunctions(grid: Grid, runtime: Runtime): Calls {
  const { api, injector, book } = grid;
  const updated = new Set<Caller>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let calculating: "none" | "some" | "all" = "none";

  function showUpdates(): void {
    timer = undefined;
    if (calculating !== "none" || updated.size === 0) return;
    const dirtyRanges = [...updated].map(cellOf).map(([sheetId, row, column]) => ({
      unitId: book.getId(),
      sheetId,
      range: { startRow: row, endRow: row, startColumn: column, endColumn: column },
    }));
    updated.clear();
    trigger(grid, { dirtyRanges });
  }

  function askAgain(callers: readonly Caller[]): void {
    for (const caller of callers) updated.add(caller);
    timer ??= setTimeout(showUpdates, BATCH_MILLISECONDS);
  }

  function nameOf(caller: Caller): string | undefined {
    const [sheetId, row, column] = cellOf(caller);
    const sheet = book.getWorkbook().getSheetBySheetId(sheetId);
    return sheet ? `${sheet.getName()}!${cellAddress({ row, column })}` : undefined;
  }

  const calls = new Calls(runtime, askAgain, nameOf);
  injector.get(IFunctionService).registerExecutors(...CATALOG.map((each) => new AddInFunction(each, calls)));
  injector.get(IDescriptionService).registerDescriptions(CATALOG.map(describe));
  enableSpillReferences(injector);
  containFaults(injector);
  dropOrphanedSpills(grid);

  api.addEvent(api.Event.BeforeCommandExecute, ({ id, params }) => {
    if (id === SetFormulaCalculationStartMutation.id) calculating = params.forceCalculation ? "all" : "some";
  });
  api.getFormula().calculationEnd((state) => {
    if (state !== FormulaExecutedStateType.STOP_EXECUTION) calls.endCalculation(calculating === "all");
    calculating = "none";
    timer ??= setTimeout(showUpdates, BATCH_MILLISECONDS);
  });
  // Nothing tells a function that its cell was cleared or moved. Calculating every cell does, and reruns nothing.
  onEdit(grid, () => recalculateAll(grid));
  api.addEvent(api.Event.SheetEditEnded, ({ worksheet, row, column, isConfirm }) => {
    if (isConfirm && calls.forgetFailures(callerOf(worksheet.getSheetId(), row, column))) recalculateAll(grid);
  });
  return calls;
}
