import type { Area, Position } from "./address";
import type { Layout } from "./layout";
import type { SettingChanges, SettingRows } from "./settings-table";

/** What a cell shows. An empty cell is "", and an error is its code, such as "#N/A". */
export type CellValue = string | number | boolean;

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
  read(sheet: string, range: string): Promise<CellValue[][]>;
  /** Where a defined name points, unless it is missing or its cells were deleted. */
  findName(name: string): Promise<SheetArea | undefined>;

  /** Builds and shows a new sheet, and gives its name: `name`, or "name 2" and so on where that is taken. */
  addSheet(name: string, layout: Layout): Promise<string>;
  /** Writes on an existing sheet. Gives false, having changed nothing, if cells were in the way and the user said no. */
  write(sheet: string, layout: Layout, confirm: ConfirmOverwrite): Promise<boolean>;
  /** Re-enters the add-in's formulas that show #NAME?, and gives their number. */
  repair(): Promise<number>;

  /** Gives the prefilled settings to a workbook that has never had any. */
  prefillSettings(): Promise<void>;
  /**
   * Stores the changes at once. A missing table is built first, so `writeSettings({})` makes sure that the names
   * exist. It holds the last settings seen, or the prefilled ones in a new workbook, or else none.
   */
  writeSettings(changes: SettingChanges): Promise<void>;
  /**
   * Reports the settings once they have loaded and after each change, from the pane or in the sheet: no rows where
   * the workbook has no table, and an error where it cannot be read. Gives a function that stops the reports.
   */
  watchSettings(listener: (settings: SettingRows | Error) => void): () => void;
  /** Calculates afresh the formulas that do not stream, since those that omit a setting do not depend on its cell. */
  recalculate(): Promise<void>;
}
