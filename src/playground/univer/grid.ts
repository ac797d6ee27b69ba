import {
  CommandType,
  createUniver,
  LifecycleStages,
  LocaleType,
  mergeLocales,
  type FUniver,
  type ICommandInfo,
  type Injector,
  type IWorkbookData,
} from "@univerjs/presets";
import { UniverSheetsConditionalFormattingPreset } from "@univerjs/preset-sheets-conditional-formatting";
import flagTexts from "@univerjs/preset-sheets-conditional-formatting/locales/en-US";
import {
  CalculationMode,
  ILayoutService,
  InsertSheetMutation,
  MarkDirtyRowAutoHeightOperation,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import coreTexts from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsDataValidationPreset } from "@univerjs/preset-sheets-data-validation";
import listTexts from "@univerjs/preset-sheets-data-validation/locales/en-US";

export type Book = ReturnType<FUniver["createWorkbook"]>;
export type Sheet = ReturnType<Book["getActiveSheet"]>;

/** A running Univer with its one workbook. */
export interface Grid {
  readonly api: FUniver;
  readonly injector: Injector;
  readonly book: Book;
  /** Resolves when it is on screen and takes commands. */
  readonly ready: Promise<void>;
}

export const NEW_SHEET = {
  // A result that does not fit on its sheet is #SPILL!.
  rowCount: 20_000,
  columnCount: 260,
  // Wide enough for our headers, and small enough that a laptop shows a sheet beside the charts and the pane.
  defaultColumnWidth: 116,
  zoomRatio: 0.85,
};

/** Throws, leaving the container empty, if Univer cannot load the snapshot. */
export function openGrid(container: HTMLElement, snapshot: Partial<IWorkbookData>): Grid {
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: mergeLocales(coreTexts, flagTexts, listTexts) },
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        footer: { zoomSlider: false },
        formula: { initialFormulaComputing: CalculationMode.FORCED },
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
      }),
      UniverSheetsConditionalFormattingPreset(),
      UniverSheetsDataValidationPreset(),
    ],
  });
  api.addEvent(api.Event.BeforeCommandExecute, ({ id, params }) => {
    // After a column is resized, Univer would measure every cell of the sheet, and freeze the page for half a minute.
    if (id === MarkDirtyRowAutoHeightOperation.id) params.ranges = [];
    // The + button would add a sheet too short for a long profile.
    if (id === InsertSheetMutation.id && params.sheet.rowCount < NEW_SHEET.rowCount)
      Object.assign(params.sheet, NEW_SHEET);
  });
  const ready = new Promise<void>((resolve) =>
    api.addEvent(api.Event.LifeCycleChanged, ({ stage }) => void (stage >= LifecycleStages.Rendered && resolve())),
  );
  try {
    const book = api.createWorkbook(snapshot);
    const active = book.getSheetBySheetId(snapshot.custom?.activeSheet);
    if (active) book.getWorkbook().setActiveSheet(active.getSheet());
    return { api, injector: univer.__getInjector(), book, ready };
  } catch (error) {
    univer.dispose();
    throw error;
  }
}

export function focusGrid({ injector }: Grid): void {
  injector.get(ILayoutService).focus();
}

/** Univer's snapshot does not say which sheet was showing. */
export function snapshotOf({ book }: Grid): IWorkbookData {
  return { ...book.save(), custom: { activeSheet: book.getActiveSheet().getSheetId() } };
}

/** Calls back for each change to the document, undo and redo included, but not for the results of formulas. */
export function onEdit({ api, book }: Grid, listener: (mutation: ICommandInfo) => void): void {
  api.addEvent(api.Event.CommandExecuted, ({ id, type, params, options }) => {
    if (type === CommandType.MUTATION && params?.unitId === book.getId() && !options?.onlyLocal)
      listener({ id, params });
  });
}

/** Calls back whenever a calculation has put its results in the cells. */
export function onCalculated({ api }: Grid, listener: () => void): void {
  api.getFormula().calculationEnd(listener);
}
