import type { Area } from "./address";
import type { Layout } from "./layout";
import type { CellValue, SheetArea, SheetCell, Workbook } from "./workbook";

export interface Cells {
  readonly values: CellValue[][];
  /** Empty text where a cell has no formula of its own. */
  readonly formulas: string[][];
}

export interface FormulaCell extends SheetCell {
  readonly formula: string;
  readonly value: CellValue;
}

export interface NamedCells extends SheetArea, Cells {
  /** As in a `Change`. */
  readonly sheetId?: string;
}

export interface Change {
  readonly kind: "edit" | "calculation";
  /** Missing where it may concern any sheet. */
  readonly sheetId?: string;
  /** A co-author made it. */
  readonly isRemote?: boolean;
}

type Shared = "selection" | "selectedSpill" | "sheetNames" | "showSheet" | "deleteSheet" | "readCharts" | "recalculate";

/** What differs between Excel and the playground. The rules that they share are built on it by `createWorkbook`. */
export interface Spreadsheet extends Pick<Workbook, Shared> {
  createSheet(name: string): Promise<void>;
  readAreas(sheet: string, areas: readonly Area[]): Promise<Cells[]>;
  /** The cells under a defined name, unless it is missing or they were deleted. */
  readName(name: string): Promise<NamedCells | undefined>;
  /** Those of the names that are defined, even if their cells were deleted. */
  existingNames(names: readonly string[]): Promise<string[]>;
  /** Adds each name, or points it at another range. A name that is a formula can only be added. */
  defineNames(formulas: Readonly<Record<string, string>>): Promise<void>;
  deleteNames(names: readonly string[]): Promise<void>;
  /** Writes all but the layout's names, whatever is in the way. */
  draw(sheet: string, layout: Layout): Promise<void>;
  formulasInError(): Promise<FormulaCell[]>;
  /** Calls the listener whenever any cell may have changed. */
  onChange(listener: (change?: Change) => void): Promise<void>;

  // Only for a host that has such things.
  isManual?(): Promise<boolean>;
  watchRefusals?: Workbook["watchRefusals"];
  /** A line of text that is saved with a sheet, out of sight. */
  readNote?(sheet: string): Promise<string | undefined>;
  writeNote?(sheet: string, text: string): Promise<void>;
  /** Makes one undo step of all that the work does through the spreadsheet that it is given. */
  inOneStep?<T>(work: (spreadsheet: Spreadsheet) => Promise<T>): Promise<T>;
}
