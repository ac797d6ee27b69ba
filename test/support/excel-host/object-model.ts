// The objects that office.js asks for, under the names that it sends. A member that is missing here fails the request.
import { absoluteReference, cellAddress, parseRange, rangeAddress, type Area } from "../../../src/workbook/address";
import { chartObject } from "./charts";
import { checkUnprotected, formats } from "./formats";
import { addressesOf, HostError } from "./workbook";
import type { Series, Sheet, SheetEvent, Value, Workbook } from "./workbook";

class Range {
  constructor(
    readonly sheet: Sheet,
    readonly area: Area,
    private readonly book: Workbook,
  ) {
    if (area.row < 0 || area.rows < 1 || area.row + area.rows > 2 ** 20 || area.column + area.columns > 2 ** 14) {
      throw new HostError("InvalidArgument", "The argument is invalid or missing or has an incorrect format.");
    }
  }

  get reference() {
    return absoluteReference(this.sheet.name, rangeAddress(this.area)).replaceAll("$", "");
  }
  private get first() {
    return this.sheet.cells.get(cellAddress(this.area));
  }
  private checkShape(matrix: unknown[][]) {
    if (matrix.length !== this.area.rows || matrix.some((row) => row.length !== this.area.columns)) {
      throw new HostError("InvalidArgument", "The input array doesn't match the size or dimensions of the range.");
    }
  }
  private record(members?: object) {
    const properties = {};
    this.sheet.formats.push({ range: rangeAddress(this.area), properties });
    return formats(this.sheet, properties, members);
  }

  get RowIndex() {
    return this.area.row;
  }
  get ColumnIndex() {
    return this.area.column;
  }
  get RowCount() {
    return this.area.rows;
  }
  get ColumnCount() {
    return this.area.columns;
  }
  get Worksheet() {
    return worksheet(this.sheet, this.book);
  }
  get Values() {
    return addressesOf(this.area).map((row) => row.map((address) => this.sheet.value(address)));
  }
  get Formulas(): (Value | null)[][] {
    const cells = addressesOf(this.area).map((row) => row.map((address) => this.sheet.cells.get(address)));
    return cells.map((row) => row.map((cell) => (!cell || cell.spilledFrom ? "" : (cell.formula ?? cell.value))));
  }
  set Formulas(entries) {
    checkUnprotected(this.sheet);
    this.checkShape(entries);
    addressesOf(this.area).forEach((row, i) =>
      row.forEach((address, j) => entries[i][j] !== null && this.sheet.enter(address, entries[i][j])),
    );
    this.book.notify("changed", this.sheet, rangeAddress(this.area));
  }
  get ValuesAsJson() {
    // Text is cut short (OfficeDev/office-js#5021).
    const json = (value: Value) =>
      /^#.+[!?]$/.test(String(value))
        ? { type: "Error", basicValue: value === "#BELEGT!" ? "#BUSY!" : value }
        : {
            type: typeof value === "string" ? "String" : "Double",
            basicValue: typeof value === "string" ? value.slice(0, 255) : value,
          };
    return this.Values.map((row) => row.map(json));
  }
  Merge() {
    Object.assign(this.record(), { Merged: true });
  }
  SetDirty() {
    checkUnprotected(this.sheet);
    for (const address of addressesOf(this.area).flat()) this.sheet.dirty.add(address);
  }
  get FormulasLocal() {
    return this.Formulas.map((row) => row.map((entry) => String(entry).replaceAll(",", this.book.separator)));
  }
  set NumberFormat(codes: string[][]) {
    // One entry stands for the whole range.
    if (codes.flat().length > 1) this.checkShape(codes);
    Object.assign(this.record(), { NumberFormat: codes[0][0] });
  }
  get Format() {
    const set = this.sheet.formats.filter(({ range }) => range === rangeAddress(this.area));
    return this.record({
      ColumnWidth: set.findLast(({ properties }) => properties.ColumnWidth)?.properties.ColumnWidth ?? 48,
    });
  }
  get DataValidation() {
    return this.record({ Clear: () => checkUnprotected(this.sheet) });
  }
  get ConditionalFormats() {
    return { Add: () => this.record() };
  }
  // office.js writes a large array in strips, through these three.
  _ValidateArraySize(rows: number, columns: number) {
    this.checkShape(Array(rows).fill(Array(columns)));
  }
  GetRow(row: number) {
    return new Range(this.sheet, { ...this.area, row: this.area.row + row, rows: 1 }, this.book);
  }
  GetBoundingRect({ area: last }: Range) {
    return new Range(this.sheet, { ...this.area, rows: last.row + last.rows - this.area.row }, this.book);
  }
  GetSpillParentOrNullObject() {
    const anchor = this.first?.spilledFrom;
    return anchor ? new Range(this.sheet, parseRange(anchor), this.book) : null;
  }
  GetSpillingToRangeOrNullObject() {
    return this.first?.spill ? new Range(this.sheet, this.first.spill, this.book) : null;
  }
  GetSpecialCellsOrNullObject(type: string, valueType?: string) {
    checkUnprotected(this.sheet);
    if (type !== "Formulas" || (valueType ?? "Errors") !== "Errors") throw new Error("The host finds only formulas.");
    const found = [...this.sheet.cells].filter(
      ([, cell]) => cell.formula && (!valueType || /^#/.test(String(cell.value))),
    );
    const Items = found.map(([address]) => new Range(this.sheet, parseRange(address), this.book));
    return Items.length > 0 ? { Areas: { Items } } : null;
  }
}

function usedArea(sheet: Sheet): Area {
  const cells = [...sheet.cells.keys(), "A1"].map(parseRange);
  const extent = (key: "row" | "column") => cells.reduce((most, cell) => Math.max(most, cell[key] + 1), 0);
  return { row: 0, column: 0, rows: extent("row"), columns: extent("column") };
}

function worksheet(sheet: Sheet, book: Workbook): object {
  return {
    Id: sheet.id,
    Name: sheet.name,
    Protection: { Protected: sheet.protected },
    set Gridlines(shown: boolean) {
      sheet.showGridlines = shown;
    },
    Activate: () => void Object.assign(book, { active: sheet, activeCell: "A1" }),
    Delete: () => book.deleteSheet(sheet.name),
    Calculate(markAllDirty: boolean) {
      if (markAllDirty) sheet.calculations++;
      if (markAllDirty) for (const address of sheet.cells.keys()) sheet.dirty.add(address);
      book.notify("calculated", sheet);
    },
    GetRange: (address: string) => new Range(sheet, parseRange(address), book),
    GetUsedRange: () => new Range(sheet, usedArea(sheet), book),
    Names: { Items: [] },
    CustomProperties: {
      GetItemOrNullObject: (key: string) =>
        sheet.customProperties.has(key) ? { Value: sheet.customProperties.get(key) } : null,
      Add: (key: string, value: string) => sheet.customProperties.set(key, value) && { Value: value },
    },
    Charts: {
      get Items() {
        return sheet.charts.map((chart) => chartObject(sheet, chart));
      },
      GetCount: () => sheet.charts.length,
      GetItemAt: (index: number) => chartObject(sheet, sheet.charts[index]),
      GetItem: (id: string) => chartObject(sheet, sheet.charts[Number(/\d+/.exec(id))]),
      Add(type: string, source: Range) {
        checkUnprotected(sheet);
        // Excel guesses a series for each column of the source that holds something, and names it by a header of text.
        const values = source.Values;
        const hasHeader = book.readsHeaders && values.length > 1 && values[0].every((cell) => typeof cell === "string");
        const series = values[0].flatMap((header, j): Series[] => {
          if (values.every((row) => row[j] === "")) return [];
          const nameCell = cellAddress({ ...source.area, column: source.area.column + j });
          return [
            hasHeader ? { name: String(header), nameCell, properties: {} } : { name: `Series${j + 1}`, properties: {} },
          ];
        });
        return chartObject(sheet, sheet.charts[sheet.charts.push({ type, series, properties: {} }) - 1]);
      },
    },
  };
}

function namedItem(name: string, book: Workbook): object | null {
  const definition = book.names.get(name);
  if (!definition) return null;
  const isRange = "sheet" in definition && book.sheets.includes(definition.sheet);
  const range = isRange ? new Range(definition.sheet, definition.area, book) : null;
  return {
    _Id: name,
    Name: name,
    Delete: () => void book.names.delete(name),
    Type: range ? "Range" : "sheet" in definition ? "Error" : "Array",
    // On the desktop this property is in the user's language (OfficeDev/office-js#2834). Ours is German.
    get Formula() {
      return book.refersTo(name)!.replace("#REF!", "#BEZUG!").replaceAll(",", ";");
    },
    set Formula(formula) {
      if (formula.includes("(")) throw new HostError("InvalidArgument", `${formula} is not in the user's language.`);
      book.define(name, formula);
    },
    GetRangeOrNullObject() {
      // Some versions crash here (OfficeDev/office-js#263).
      if ("sheet" in definition && !range) throw new Error(`The cells of ${name} were deleted.`);
      return range;
    },
  };
}

export function workbookObject(book: Workbook): object {
  const listen = (event: SheetEvent) => () => void book.events.add(event);
  function addName(name: string, formula: string, local: boolean) {
    if (book.names.has(name)) throw new HostError("ItemAlreadyExists", `The name ${name} already exists.`);
    // Even `add` can insist on the system's separator (OfficeDev/office-js#2891).
    if (book.separator !== "," && formula.includes(",")) throw new HostError("InvalidArgument", `Not ${formula}`);
    book.define(name, local ? formula.replaceAll(book.separator, ",") : formula);
    return namedItem(name, book);
  }
  return {
    get Protection() {
      return { Protected: book.protected };
    },
    get Application() {
      return { CalculationMode: book.manual ? "Manual" : "Automatic" };
    },
    GetActiveCell: () => new Range(book.active, parseRange(book.activeCell), book),
    Worksheets: {
      get Items() {
        return book.sheets.map((sheet) => worksheet(sheet, book));
      },
      GetItem: (key: string) => worksheet(book.sheet(key), book),
      GetItemOrNullObject: (key: string) => (book.findSheet(key) ? worksheet(book.sheet(key), book) : null),
      Add: (name?: string) => worksheet(book.addSheet(name ?? `Sheet${book.sheets.length + 1}`), book),
      _RegisterDataChangedEvent: listen("changed"),
      _RegisterCalculatedEvent: listen("calculated"),
      _RegisterAddedEvent: listen("added"),
      _RegisterDeletedEvent: listen("deleted"),
    },
    Names: {
      get Items() {
        return [...book.names.keys()].map((name) => namedItem(name, book));
      },
      GetItem: (name: string) => namedItem(name, book),
      GetItemOrNullObject: (name: string) => namedItem(name, book),
      Add: (name: string, formula: string) => addName(name, formula, false),
      AddFormulaLocal: (name: string, formula: string) => addName(name, formula, true),
    },
  };
}
