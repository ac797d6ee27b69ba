import { IUndoRedoService, type IMutationInfo } from "@univerjs/presets";
import { SetRangeValuesCommand, SetSelectionsOperation } from "@univerjs/preset-sheets-core";
import type { Grid } from "./grid";

/** Univer's undo shows the cells that it changes. A change from the pane is to a sheet that the user was not on. */
export function undoInPlace({ api, injector, book }: Grid): void {
  const staysHere = ({ id, params }: IMutationInfo): boolean =>
    id !== SetSelectionsOperation.id ||
    (params as { subUnitId: string }).subUnitId === book.getActiveSheet().getSheetId();
  api.addEvent(api.Event.CommandExecuted, ({ id }) => {
    const step = id === SetRangeValuesCommand.id && injector.get(IUndoRedoService).pitchTopUndoElement();
    if (!step) return;
    step.undoMutations = step.undoMutations.filter(staysHere);
    step.redoMutations = step.redoMutations.filter(staysHere);
  });
}

let groups = 0;

/** Makes one undo step of the work's commands. */
export async function asOneStep<T>({ injector, book }: Grid, work: () => Promise<T>): Promise<T> {
  const group = injector.get(IUndoRedoService).beginUndoRedoGroup(book.getId(), `xva-${++groups}`, "append");
  return work().finally(() => group.dispose());
}
