import { IUndoRedoService, type IMutationInfo } from "@univerjs/presets";
import { SetSelectionsOperation } from "@univerjs/preset-sheets-core";
import type { Grid } from "./grid";

/** Univer's undo shows the cells that it changes. A change from the pane is to a sheet that the user was not on. */
export function undoInPlace({ injector, book }: Grid): void {
  const history = injector.get(IUndoRedoService);
  const push = history.pushUndoRedo.bind(history);
  const staysHere = ({ id, params }: IMutationInfo): boolean =>
    id !== SetSelectionsOperation.id ||
    (params as { subUnitId: string }).subUnitId === book.getActiveSheet().getSheetId();
  history.pushUndoRedo = (step) =>
    push({
      ...step,
      undoMutations: step.undoMutations.filter(staysHere),
      redoMutations: step.redoMutations.filter(staysHere),
    });
}
