// Calculates the few kinds of formula that the self-test and the settings' tests enter, calling the page for ours.
import { cellAddress, parseRange, type Area } from "../../../src/workbook/address";
import { parseFormula } from "../../../src/help/formula-text";
import { addressesOf, type Sheet, type Value, type Workbook } from "./workbook";

export interface Caller {
  readonly workbook: Workbook;
  invoke(id: string, values: unknown[], flags: number, address?: string): number;
  cancel(invocation: number): void;
}

interface Entered {
  readonly sheet: Sheet;
  readonly address: string;
  readonly formula: string;
  inputs?: string;
  invocation?: number;
}

const ERROR_TYPES: Record<string, number> = { "#VALUE!": 3, "#NAME?": 5, "#N/A": 7 };
const REFERENCE = /(?<=[(,])(?:[A-Z]\d+(?::[A-Z]\d+|#)?|XVA_\w+)(?=[,)])/g;
/** The formulas of the sheets that the pane builds are beyond it, and stay busy. */
const CALCULATED = /^(Sheet1|XVA )/;
const isError = (value: unknown) => typeof value === "string" && value.startsWith("#");

export class Calculator {
  /** How an empty cell, and a skipped argument, reach a function. */
  blank: unknown = null;
  skipped: unknown = null;
  /** Ways in which Excel might let us down. */
  readonly faults = new Set<"prefix" | "error" | "stream" | "cells">();
  private readonly entered = new Map<string, Entered>();

  constructor(
    private readonly host: Caller,
    private readonly functions: any[],
  ) {}

  /** Brings every cell up to date. Volatile ones change only if something else has been calculated. */
  calculate(happened = false): void {
    const { workbook } = this.host;
    for (const [key, { sheet, address, formula }] of this.entered) {
      if (!workbook.sheets.includes(sheet) || sheet.cells.get(address)?.formula !== formula) this.remove(key);
    }
    for (const sheet of workbook.sheets) {
      for (const [address, { formula }] of CALCULATED.test(sheet.name) ? sheet.cells : []) {
        const key = sheet.id + address;
        if (formula && !this.entered.has(key)) this.entered.set(key, { sheet, address, formula });
      }
      if (workbook.manual && !happened) continue;
      for (const address of sheet.dirty) {
        delete this.entered.get(sheet.id + address)?.inputs;
        happened = true;
      }
      sheet.dirty.clear();
    }
    for (const cell of this.entered.values()) if (happened && cell.formula === "=RAND()") delete cell.inputs;
    while ([...this.entered.values()].some((cell) => this.update(cell)));
  }

  receive(invocation: number, ok: boolean, value: any, errorCode?: number): void {
    const cell = [...this.entered.values()].find((each) => each.invocation === invocation);
    if (!cell || (this.faults.has("stream") && /running/.test(value?.[0]?.[0]))) return;
    const error = ok ? value?.code : { 1: "#N/A", 7: "#VALUE!" }[errorCode!];
    this.show(cell, error ? [[this.faults.has("error") ? 0 : error]] : Array.isArray(value) ? value : [[value]]);
    this.calculate(!this.host.workbook.manual);
  }

  private remove(key: string): void {
    const cell = this.entered.get(key)!;
    if (cell.invocation) this.host.cancel(cell.invocation);
    this.clearSpill(cell);
    this.entered.delete(key);
  }

  private clearSpill({ sheet, address }: Entered): void {
    for (const [other, { spilledFrom }] of sheet.cells) if (spilledFrom === address) sheet.cells.delete(other);
  }

  private show(cell: Entered, values: Value[][]): void {
    this.clearSpill(cell);
    cell.sheet.calculated(cell.address, cell.formula, values);
    this.host.workbook.notify("calculated", cell.sheet);
  }

  private read(sheet: Sheet, reference: string): unknown[][] {
    const cellsOf = (from: Sheet, area: Area, blank: unknown) =>
      addressesOf(area).map((row) => row.map((address) => from.cells.get(address)?.value ?? blank));
    if (reference.startsWith("XVA_")) {
      const table = this.host.workbook.names.get("XVA_SettingsTable");
      if (!table || !("sheet" in table)) return [["#NAME?"]];
      const rows = cellsOf(table.sheet, table.area, "");
      const key = /VLOOKUP\("(\w+)"/.exec(this.host.workbook.refersTo(reference) ?? "")?.[1];
      return key ? [[rows.find(([label]) => label === key)![1]]] : rows;
    }
    const [, other, range] = /^(?:(\w+)!)?([^#]+)/.exec(reference)!;
    const from = other ? this.host.workbook.sheet(other) : sheet;
    const area = parseRange(range);
    return cellsOf(from, (reference.endsWith("#") && from.cells.get(cellAddress(area))?.spill) || area, this.blank);
  }

  /** Gives whether the cell's inputs had changed. */
  private update(cell: Entered): boolean {
    const body = cell.formula.slice(1);
    const references = body.includes("(") ? (body.match(REFERENCE) ?? []) : [body];
    const ranges = references.map((reference) => this.read(cell.sheet, reference));
    const inputs = JSON.stringify(ranges);
    if (inputs === cell.inputs) return false;
    cell.inputs = inputs;
    if (cell.invocation) this.host.cancel(cell.invocation);
    delete cell.invocation;
    if (body === "RAND()") this.show(cell, [[0.01 + Math.random() / 100]]);
    else if (body.startsWith("ERROR.TYPE")) this.show(cell, [[ERROR_TYPES[String(ranges[0])] ?? "#N/A"]]);
    else if (!body.includes("(")) this.show(cell, ranges[0] as Value[][]);
    else this.show(cell, [[(ranges.flat(2).find(isError) as string) ?? this.call(cell, ranges)]]);
    return true;
  }

  /** Gives what the cell shows meanwhile. */
  private call(cell: Entered, ranges: unknown[][][]): string {
    const { name, args } = parseFormula(cell.formula.replace(REFERENCE, '"@"'));
    const found = this.functions.find((each) => each.name === name);
    if (!found || this.faults.has("prefix")) return "#NAME?";
    if (this.faults.has("cells") && ranges.flat(2).length > 10_000) return "#CALC!";
    const values = found.parameters.map(({ dimensionality }: any, index: number) => {
      if (index >= args.length) return null;
      const value = args[index] === "@" ? ranges.shift() : (args[index] ?? this.skipped);
      const rows = Array.isArray(value) ? value : [[value]];
      return dimensionality === "matrix" && value !== null ? rows : rows[0][0];
    });
    const { stream, cancelable, requiresAddress, requiresStreamAddress } = found.options ?? {};
    const address = requiresAddress || requiresStreamAddress ? `${cell.sheet.name}!${cell.address}` : undefined;
    cell.invocation = this.host.invoke(found.id, values, stream ? 2 : cancelable ? 1 : 0, address);
    return "#BUSY!";
  }
}
