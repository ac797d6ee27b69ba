import { absoluteReference, cellAddress, parseRange, rangeAddress, type Area } from "../../../src/workbook/address";

export type Value = string | number | boolean;

export type SheetEvent = "changed" | "calculated" | "added" | "deleted";

/** A refusal, with the code that Excel gives it. */
export class HostError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export interface Cell {
  value: Value;
  formula?: string;
  /** The anchor of the spill that covers this cell. */
  spilledFrom?: string;
  /** On an anchor, the whole spill. */
  spill?: Area;
}

/** Formats by their path in the object model, such as "Title.Text". */
export type Properties = Record<string, unknown>;

export interface Series {
  name: string;
  /** The cell that its name follows. */
  nameCell?: string;
  x?: string;
  y?: string;
  properties: Properties;
}

export interface Chart {
  type: string;
  over?: string;
  series: Series[];
  properties: Properties;
}

export function addressesOf(area: Area): string[][] {
  return Array.from({ length: area.rows }, (_, row) =>
    Array.from({ length: area.columns }, (_, column) =>
      cellAddress({ row: area.row + row, column: area.column + column }),
    ),
  );
}

function checkFormula(formula: string): void {
  const bare = formula.replace(/"[^"]*"|'[^']*'/g, "_");
  const unbalanced = /["']/.test(bare) || bare.split("(").length !== bare.split(")").length;
  const longText = formula.match(/"[^"]*"/g)?.some((text) => text.length > 257);
  const foreignSeparator = bare.replace(/\{[^}]*\}/g, "_").includes(";");
  if (unbalanced || longText || foreignSeparator || formula.length > 8192) {
    throw new HostError("InvalidArgument", `Excel cannot parse ${formula}`);
  }
}

/** Reads an entry as Excel reads typing. Nothing is calculated: a formula stays busy until a test gives its result. */
function parseEntry(entry: Value): Cell {
  if (typeof entry !== "string") return { value: entry };
  if (entry.startsWith("'")) return { value: entry.slice(1) };
  const number = /^([-+]?\d*\.?\d+(?:e[-+]?\d+)?)(%?)$/i.exec(entry.trim());
  if (number) return { value: Number(number[1]) / (number[2] ? 100 : 1) };
  if (!/^[=+-]./.test(entry)) return { value: entry };
  checkFormula(entry);
  return { value: "#BUSY!", formula: entry };
}

export class Sheet {
  readonly cells = new Map<string, Cell>();
  readonly charts: Chart[] = [];
  /** What was set on each range, in order: formats, conditional formats and validation. */
  readonly formats: { range: string; properties: Properties }[] = [];
  protected = false;
  showGridlines = true;
  /** How often the add-in has had every formula here calculated afresh. */
  calculations = 0;
  /** The cells that it has marked for the next calculation. */
  readonly dirty = new Set<string>();
  readonly customProperties = new Map<string, string>();

  constructor(
    readonly id: string,
    public name: string,
  ) {}

  value(address: string): Value {
    return this.cells.get(address)?.value ?? "";
  }

  enter(address: string, entry: Value): void {
    if (entry === "") this.cells.delete(address);
    else this.cells.set(address, parseEntry(entry));
  }

  /** Puts a formula in a cell with the result that Excel is to have calculated. */
  calculated(address: string, formula: string | undefined, values: Value[][]): void {
    const spill = { ...parseRange(address), rows: values.length, columns: values[0].length };
    addressesOf(spill).forEach((row, i) =>
      row.forEach((cell, j) => this.cells.set(cell, { value: values[i][j], spilledFrom: address })),
    );
    this.cells.set(address, { value: values[0][0], formula, spill: values.flat().length > 1 ? spill : undefined });
  }
}

/** A name holds its sheet, not the sheet's name, so it follows a renaming and breaks on a deletion. */
export type Definition = { sheet: Sheet; area: Area } | { formula: string };

export class Workbook {
  readonly sheets: Sheet[] = [];
  readonly names = new Map<string, Definition>();
  protected = false;
  manual = false;
  /** The system's list separator. */
  separator = ",";
  /** Whether a new chart takes the first row of its source for the names of its series. */
  readsHeaders = true;
  private created = 0;
  active = this.addSheet("Sheet1");
  activeCell = "A1";
  /** The events that the add-in has registered for. */
  readonly events = new Set<SheetEvent>();

  constructor(private readonly raise: (event: SheetEvent, details: object) => void) {}

  notify(event: SheetEvent, sheet: Sheet, address?: string, source = "Local"): void {
    if (this.events.has(event)) this.raise(event, { worksheetId: sheet.id, address, source });
  }

  deleteSheet(name: string): void {
    const sheet = this.sheet(name);
    this.sheets.splice(this.sheets.indexOf(sheet), 1);
    if (this.active === sheet) this.active = this.sheets[0];
    this.notify("deleted", sheet);
  }

  findSheet(key: string): Sheet | undefined {
    return this.sheets.find((sheet) => sheet.id === key || sheet.name.toLowerCase() === key.toLowerCase());
  }

  sheet(key: string): Sheet {
    const sheet = this.findSheet(key);
    if (!sheet) throw new HostError("ItemNotFound", "The requested resource doesn't exist.");
    return sheet;
  }

  addSheet(name: string): Sheet {
    if (this.protected) throw new HostError("AccessDenied", "You cannot perform the requested operation.");
    if (!/^[^[\]:*?/\\]{1,31}$/.test(name)) throw new HostError("InvalidArgument", `"${name}" cannot name a sheet.`);
    if (this.findSheet(name)) throw new HostError("ItemAlreadyExists", "A resource with the same name already exists.");
    const sheet = new Sheet(`{${++this.created}}`, name);
    this.sheets.push(sheet);
    return sheet;
  }

  define(name: string, formula: string): void {
    if (!/^[A-Z_][\w.]*$/i.test(name) || /^([A-Z]{1,3}\d+|[RC])$/i.test(name) || !formula.startsWith("=")) {
      throw new HostError("InvalidArgument", `"${name}" cannot be defined as ${formula}`);
    }
    checkFormula(formula);
    const range = /^='((?:[^']|'')+)'!([$A-Z\d:]+)$/.exec(formula);
    const sheet = range && this.sheet(range[1].replaceAll("''", "'"));
    this.names.set(name, sheet ? { sheet, area: parseRange(range[2]) } : { formula });
    // The formulas that use the name are calculated again.
    this.notify("calculated", this.active);
  }

  /** What the Name Manager would show. */
  refersTo(name: string): string | undefined {
    const definition = this.names.get(name);
    if (!definition || "formula" in definition) return definition?.formula;
    if (!this.sheets.includes(definition.sheet)) return "=#REF!";
    return `=${absoluteReference(definition.sheet.name, rangeAddress(definition.area))}`;
  }
}
