import type { CellValue } from "../../workbook/workbook";

/** Between what a cell holds and what its controls show. */
export interface Codec<Shown> {
  show(cell: CellValue): Shown;
  /** Throws where the controls are only partly filled in. */
  store(shown: Shown): string | number;
}
