/** What a cell shows. An empty cell is "", and an error is its code, such as "#N/A". */
export type CellValue = string | number | boolean;
