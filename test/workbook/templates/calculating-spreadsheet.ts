import type { Result, Settings } from "../../../src/formulas/formula";
import { cellAddress, parseRange, WHOLE_SHEET, type Area } from "../../../src/workbook/address";
import { SETTINGS_NAMES } from "../../../src/workbook/settings-table";
import type { CellValue, SheetArea } from "../../../src/workbook/workbook";
import { formulaOf, gridOf, MemorySpreadsheet } from "../../support/memory-spreadsheet";
import { Fault, type Grid, type Value } from "./built-ins";
import { evaluate, type Operand, type Scope } from "./expression";

/** Gives the result of one of the add-in's functions, or rejects. */
export type Runner = (name: string, args: unknown[], settings: Settings) => Promise<Result>;

export function overlap(a: Area, b: Area): boolean {
  return (
    a.row < b.row + b.rows &&
    b.row < a.row + a.rows &&
    a.column < b.column + b.columns &&
    b.column < a.column + a.columns
  );
}

/** Runs the formulas of its sheets on the add-in's real functions, and spills them as Excel does. */
export class CalculatingSpreadsheet extends MemorySpreadsheet {
  /** How a blank cell reaches a function, which differs between Excel's platforms. */
  blank: null | 0 | "" = null;
  /** The calls of the last calculation. An omitted argument is null. */
  calls: { name: string; args: (Grid | null)[] }[] = [];
  /** By "sheet!address". It is null while the formula is being calculated. */
  private spills = new Map<string, Grid | null>();
  private faults = new Map<string, Fault>();
  /** Each sheet's formulas, with the cells that its layouts say they may fill. */
  private formulas = new Map<string, (readonly [address: string, area: Area])[]>();
  private settings: CellValue[][] = [];

  constructor(private readonly run: Runner) {
    super();
  }

  /** Calculates every formula, and gives a line for each that leaves an error. */
  async calculate(): Promise<string[]> {
    [this.spills, this.faults, this.calls] = [new Map(), new Map(), []];
    for (const [name, sheet] of this.sheets) {
      const declared = new Map(
        sheet.layouts.flatMap(({ spills = [] }) => spills.map((range) => [range.split(":")[0], range] as const)),
      );
      const addresses = [...sheet.entries].filter(([, entry]) => formulaOf(entry)).map(([address]) => address);
      this.formulas.set(
        name,
        addresses.map((address) => [address, parseRange(declared.get(address) ?? address)]),
      );
      sheet.results = new Map();
    }
    this.settings = (await this.readName(SETTINGS_NAMES.table))?.values ?? [];
    const errors: string[] = [];
    for (const sheet of this.sheets.keys()) {
      for (const [address] of this.formulas.get(sheet)!) {
        const fault = (await this.result(sheet, address)).flat().find((value) => value instanceof Fault);
        if (fault) errors.push(`${sheet}!${address}: ${fault.message}`);
      }
    }
    return errors;
  }

  /** What the formula in that cell gave. */
  spilled(sheet: string, address: string): CellValue[][] {
    return (this.spills.get(`${sheet}!${address}`) ?? []) as CellValue[][];
  }

  /** The address of the first cell whose formula is that function, perhaps under a condition. */
  find(sheet: string, name: string): string {
    const pattern = new RegExp(`^=(IF\\([^,]*,)?${name}\\(`);
    return [...this.sheet(sheet).entries].find(([, entry]) => pattern.test(formulaOf(entry)))![0];
  }

  /** Makes the spill that starts there the selected one. */
  select(sheet: string, address: string): void {
    const values = this.spilled(sheet, address);
    const formula = formulaOf(this.sheet(sheet).entries.get(address));
    this.spill = { sheet, ...parseRange(address), rows: values.length, columns: values[0].length, formula, values };
  }

  private async result(name: string, address: string): Promise<Grid> {
    const key = `${name}!${address}`;
    const known = this.spills.get(key);
    if (known === null) throw new Error(`${key} depends on itself.`);
    if (known) return known;
    this.spills.set(key, null);
    const { entries, results } = this.sheet(name);
    let grid = await evaluate(formulaOf(entries.get(address)), this.scope(name));
    const targets = gridOf({ ...parseRange(address), rows: grid.length, columns: grid[0].length }, (target) => target);
    const blocker = targets.flat().find((target) => target !== address && (entries.has(target) || results.has(target)));
    if (blocker) grid = [[new Fault("#SPILL!", `#SPILL! at ${blocker}`)]];
    grid.forEach((values, down) =>
      values.forEach((value, right) => {
        if (value instanceof Fault) this.faults.set(`${name}!${targets[down][right]}`, value);
        results.set(targets[down][right], value instanceof Fault ? value.code : (value ?? 0));
      }),
    );
    this.spills.set(key, grid);
    return grid;
  }

  private async read({ sheet, ...area }: SheetArea): Promise<Grid> {
    for (const [address, filled] of this.formulas.get(sheet)!)
      if (overlap(filled, area)) await this.result(sheet, address);
    const { results } = this.sheet(sheet);
    return gridOf(area, (address) => {
      const value = this.value(sheet, address);
      return this.faults.get(`${sheet}!${address}`) ?? (value === "" && !results.has(address) ? null : value);
    });
  }

  private scope(home: string): Scope {
    const scope: Scope = {
      lookUp: async (reference): Promise<Operand> => {
        if (this.names.has(reference)) return evaluate(this.names.get(reference)!, scope);
        const [, sheet = home, range, hash] = /^(?:'(.*)'!)?([^#]*)(#?)$/.exec(reference)!;
        if (!this.sheets.has(sheet)) return [[new Fault("#REF!")]];
        if (range === WHOLE_SHEET) return { sheet, ...parseRange("A1:XFD1048576") };
        return hash ? this.result(sheet, cellAddress(parseRange(range))) : { sheet, ...parseRange(range) };
      },
      read: (area) => this.read(area),
      countFilled: ({ sheet, ...area }) =>
        [...this.sheet(sheet).entries.keys()].filter((address) => overlap(parseRange(address), area)).length,
      call: async (name, grids) => {
        this.calls.push({ name, args: grids });
        const passed = (value: Value) =>
          value instanceof Fault ? { type: "Error", basicValue: value.code } : (value ?? this.blank);
        const args = grids.map((grid) => grid?.map((values) => values.map(passed)) ?? null);
        const result = await this.run(name, args, this.settings).catch(({ message }) => [
          [new Fault("#VALUE!", message)],
        ]);
        return Array.isArray(result) ? result : [[result]];
      },
    };
    return scope;
  }
}
