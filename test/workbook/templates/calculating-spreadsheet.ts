import type { Result } from "../../../src/formulas/formula";
import { inlineRuntime } from "../../../src/jobs/inline";
import { cellAddress, parseRange } from "../../../src/workbook/address";
import { SETTINGS_NAMES } from "../../../src/workbook/settings-table";
import type { CellValue } from "../../../src/workbook/workbook";
import { formulaOf, gridOf, MemorySpreadsheet } from "../../support/memory-spreadsheet";
import { evaluate, type Grid, type Scope } from "./expression";

const runtime = inlineRuntime();
const answers = new Map<string, Promise<Result>>();

/** Runs the formulas of its sheets on the add-in's real functions, and spills them as Excel does. */
export class CalculatingSpreadsheet extends MemorySpreadsheet {
  /** How a blank cell reaches a function, which differs between Excel's platforms. */
  blank: null | 0 | "" = null;
  /** By "sheet!address". */
  private spills = new Map<string, Grid>();
  private settings: CellValue[][] = [];

  /** Calculates until nothing changes, and gives a line for each cell that is left in error. */
  async calculate(): Promise<string[]> {
    this.settings = (await this.readName(SETTINGS_NAMES.table))?.values ?? [];
    runtime.setSettings(this.settings);
    for (let before = ""; ;) {
      const errors: string[] = [];
      for (const sheet of this.sheets.keys()) await this.pass(sheet, errors);
      const after = JSON.stringify([...this.spills]);
      if (after === before) return errors;
      before = after;
    }
  }

  /** What the formula in that cell gave. */
  spilled(sheet: string, address: string): Grid {
    return this.spills.get(`${sheet}!${address}`) ?? [];
  }

  /** The address of the first cell whose formula begins with that function. */
  find(sheet: string, name: string): string {
    return [...this.sheet(sheet).entries].find(([, entry]) => formulaOf(entry).startsWith(`=${name}(`))![0];
  }

  /** Makes the spill that starts there the selected one. */
  select(sheet: string, address: string): void {
    const values = this.spilled(sheet, address) as CellValue[][];
    const formula = formulaOf(this.sheet(sheet).entries.get(address));
    this.spill = { sheet, ...parseRange(address), rows: values.length, columns: values[0].length, formula, values };
  }

  private async pass(name: string, errors: string[]): Promise<void> {
    const sheet = this.sheet(name);
    const results = new Map<string, CellValue>();
    for (const [address, entry] of sheet.entries) {
      if (!formulaOf(entry)) continue;
      try {
        const grid = await evaluate(formulaOf(entry), this.scope(name));
        const corner = parseRange(address);
        grid.forEach((values, down) =>
          values.forEach((value, right) => {
            const target = cellAddress({ row: corner.row + down, column: corner.column + right });
            if (target !== address && (sheet.entries.has(target) || results.has(target))) {
              throw new Error(`#SPILL! at ${target}`);
            }
            results.set(target, value ?? 0);
            sheet.results.set(target, value ?? 0);
          }),
        );
        this.spills.set(`${name}!${address}`, grid);
      } catch (error) {
        this.spills.delete(`${name}!${address}`);
        errors.push(`${name}!${address}: ${(error as Error).message}`);
      }
    }
    sheet.results = results;
  }

  private scope(home: string): Scope {
    const scope: Scope = {
      lookUp: async (reference) => {
        if (this.names.has(reference)) return evaluate(this.names.get(reference)!, scope);
        const [, sheet = home, range, hash] = /^(?:'(.*)'!)?([^#]*)(#?)$/.exec(reference)!;
        if (!hash) return gridOf(parseRange(range), (address) => this.cell(sheet, address));
        if (!this.spills.has(`${sheet}!${range}`)) throw new Error(`${reference} has no spill`);
        return this.spilled(sheet, range);
      },
      call: async (name, grids) => {
        const args = grids.map((grid) => grid?.map((values) => values.map((value) => value ?? this.blank)) ?? null);
        const key = JSON.stringify([name, args, this.settings]);
        if (!answers.has(key)) answers.set(key, run(name, args));
        const result = await answers.get(key)!;
        return Array.isArray(result) ? result : [[result]];
      },
    };
    return scope;
  }

  private cell(sheet: string, address: string): CellValue | null {
    const value = this.value(sheet, address);
    return value === "" && !this.sheet(sheet).results.has(address) ? null : value;
  }
}

function run(name: string, args: unknown[]): Promise<Result> {
  return new Promise((resolve, reject) => {
    const options = { once: true };
    runtime.start(
      name,
      args,
      (update) => (update.kind === "error" ? reject(new Error(update.message)) : resolve(update.value)),
      options,
    );
  });
}
