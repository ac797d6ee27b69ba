import { cellAddress, parseRange, type Area } from "../../src/workbook/address";
import type { Entry, Layout } from "../../src/workbook/layout";
import type { Cells, FormulaCell, Spreadsheet } from "../../src/workbook/spreadsheet";
import type { CellValue, SheetArea, SheetCell, Spill } from "../../src/workbook/workbook";

export interface MemorySheet {
  /** What was entered, by address. */
  readonly entries: Map<string, Entry>;
  /** What the formulas last gave, spills included. */
  results: Map<string, CellValue>;
  readonly layouts: Layout[];
}

export function gridOf<T>({ row, column, rows, columns }: Area, read: (address: string) => T): T[][] {
  return Array.from({ length: rows }, (_, down) =>
    Array.from({ length: columns }, (_, right) => read(cellAddress({ row: row + down, column: column + right }))),
  );
}

export function formulaOf(entry: Entry | undefined): string {
  return typeof entry === "object" && entry ? entry.formula : "";
}

/** A spreadsheet that only remembers, for Node and the browser alike. */
export class MemorySpreadsheet implements Spreadsheet {
  readonly sheets = new Map<string, MemorySheet>();
  readonly names = new Map<string, string>();
  active: SheetCell = { sheet: "Sheet1", row: 0, column: 0 };
  spill?: Spill;
  broken: FormulaCell[] = [];
  /** When set, every write fails with it, as on a protected sheet. */
  refusal?: string;
  private readonly listeners: (() => void)[] = [];

  constructor() {
    void this.createSheet("Sheet1");
  }

  sheet(name: string): MemorySheet {
    return this.sheets.get(name)!;
  }

  value(sheet: string, address: string): CellValue {
    const { entries, results } = this.sheet(sheet);
    const entry = entries.get(address);
    return results.get(address) ?? (typeof entry === "object" ? "" : (entry ?? ""));
  }

  /** A user's edit. */
  type(sheet: string, address: string, entry: Entry): void {
    if (entry === "") this.sheet(sheet).entries.delete(address);
    else this.sheet(sheet).entries.set(address, entry);
    for (const listener of this.listeners) listener();
  }

  async deleteSheet(name: string) {
    this.sheets.delete(name);
    for (const listener of this.listeners) listener();
  }

  selection = async () => this.active;
  selectedSpill = async () => this.spill;
  recalculate = async () => {};
  sheetNames = async () => [...this.sheets.keys()];
  existingNames = async (names: readonly string[]) => names.filter((name) => this.names.has(name));
  formulasInError = async () => this.broken;

  async createSheet(name: string) {
    if (this.refusal) throw new Error(this.refusal);
    this.sheets.set(name, { entries: new Map(), results: new Map(), layouts: [] });
  }

  async showSheet(sheet: string) {
    this.active = { sheet, row: 0, column: 0 };
  }

  async readAreas(sheet: string, areas: readonly Area[]): Promise<Cells[]> {
    return areas.map((area) => ({
      values: gridOf(area, (address) => this.value(sheet, address)),
      formulas: gridOf(area, (address) => formulaOf(this.sheet(sheet).entries.get(address))),
    }));
  }

  async readName(name: string): Promise<(SheetArea & Cells) | undefined> {
    const [, sheet, range] = /^='(.*)'!([$\w:]+)$/.exec(this.names.get(name) ?? "") ?? [];
    if (!this.sheets.has(sheet)) return undefined;
    const area = parseRange(range);
    return { sheet, ...area, ...(await this.readAreas(sheet, [area]))[0] };
  }

  async defineNames(formulas: Readonly<Record<string, string>>) {
    for (const [name, formula] of Object.entries(formulas)) this.names.set(name, formula);
  }

  async deleteNames(names: readonly string[]) {
    for (const name of names) this.names.delete(name);
  }

  async readCharts(sheet: string) {
    const charts = this.sheet(sheet).layouts.flatMap((layout) => layout.charts ?? []);
    return charts.map(({ title, series }) => ({ title, series: series.map(({ name }) => name) }));
  }

  async draw(sheet: string, layout: Layout) {
    if (this.refusal) throw new Error(this.refusal);
    this.sheet(sheet).layouts.push(layout);
    for (const { at, rows } of layout.blocks) {
      const corner = parseRange(at);
      rows.forEach((entries, down) =>
        entries.forEach((entry, right) => {
          if (entry !== null)
            this.type(sheet, cellAddress({ row: corner.row + down, column: corner.column + right }), entry);
        }),
      );
    }
  }

  async onChange(listener: () => void) {
    this.listeners.push(listener);
  }
}
