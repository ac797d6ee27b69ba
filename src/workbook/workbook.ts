import type { Area, Position } from "./address";
import type { CellValue } from "./cell-value";
import type { Layout } from "./layout";
import type { SettingChanges, SettingRows } from "./settings-table";

export type { CellValue };

export interface SheetCell extends Position {
  readonly sheet: string;
}

export interface SheetArea extends Area {
  readonly sheet: string;
}

export interface Spill extends SheetArea {
  /** The formula in its first cell. */
  readonly formula: string;
  readonly values: readonly (readonly CellValue[])[];
}

/** Asked before cells are replaced, with the range that spans them. */
export type ConfirmOverwrite = (range: string) => Promise<boolean>;

/**
 * What the pane needs of a spreadsheet. A call waits while a cell is being edited, and a failure, such as a protected
 * sheet, rejects with a message fit to show.
 */
export interface Workbook {
  /** The active cell. */
  selection(): Promise<SheetCell>;
  /** The spill that the active cell is part of, if any. */
  selectedSpill(): Promise<Spill | undefined>;
  sheetNames(): Promise<string[]>;
  read(sheet: string, range: string): Promise<CellValue[][]>;
  /** Each chart's title and the names of its series. */
  readCharts(sheet: string): Promise<{ title: string; series: string[] }[]>;
  /** Where a defined name points, unless it is missing or its cells were deleted. */
  findName(name: string): Promise<SheetArea | undefined>;

  /** Builds and shows a new sheet, and gives its name: `name`, or "name 2" and so on where that is taken. */
  addSheet(name: string, layout: Layout): Promise<string>;
  showSheet(name: string): Promise<void>;
  deleteSheet(name: string): Promise<void>;
  /** Deletes those of the names that are defined. */
  deleteNames(names: readonly string[]): Promise<void>;
  /** Tells of styling that the host refused, which leaves a sheet's figures whole. Gives a function that stops it. */
  watchRefusals(listener: (refusal: string) => void): () => void;
  /** Writes on an existing sheet. Gives false, having changed nothing, if cells were in the way and the user said no. */
  write(sheet: string, layout: Layout, confirm: ConfirmOverwrite): Promise<boolean>;
  /** Re-enters the add-in's formulas that show #NAME?, and gives their number. */
  repair(): Promise<number>;

  /** Whether the workbook has never had settings. */
  isNew(): Promise<boolean>;
  /**
   * Stores the changes at once. A missing table is built first, so `writeSettings({})` makes sure that the names
   * exist. It holds the last settings seen, or the prefilled ones in a new workbook, or else none.
   */
  writeSettings(changes: SettingChanges): Promise<void>;
  /** Deletes the table's sheet and the names, which leaves the workbook new. */
  removeSettings(): Promise<void>;
  /**
   * Reports the settings once they have loaded and after each change, from the pane or in the sheet: no rows where
   * the workbook has no table, and an error where it cannot be read. Gives a function that stops the reports.
   */
  watchSettings(listener: (settings: SettingRows | Error) => void): () => void;

  /**
   * Calculates our formulas afresh, since those that omit a setting do not depend on its cell. In manual mode they
   * are only marked, for the user's next calculation.
   */
  recalculate(): Promise<void>;
  /** Whether the cells may have been saved on other settings than those last reported. */
  isStale(): Promise<boolean>;
  /** Whether the workbook calculates only when the user asks. */
  isManual(): Promise<boolean>;
  /** Resolves at once, or in manual mode at the next calculation. */
  mayCalculate(): Promise<void>;
}
