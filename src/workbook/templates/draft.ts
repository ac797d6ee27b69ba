import { cellAddress, columnLetters, parseRange, rangeAddress, type Position } from "../address";
import type { Block, Chart, Entry, Format, Layout, Series } from "../layout";

export const MONEY = "#,##0.0000";
export const YEARS = "0.000";
export const PERCENT = "0.00%";

/** The rows under a header that a chart leaves for its table to grow into: time 0 and the 2,000 dates allowed. */
export const ROOM = 2001;
/** Five years of weekly dates. Formatting all the room would only swell the file. */
const FORMATTED_ROWS = 262;

export function formula(text: string): Entry {
  return { formula: `=${text}` };
}

export function call(name: string, ...args: readonly string[]): Entry {
  return formula(`${name}(${args.join(",")})`);
}

export function at(address: string): Position {
  const { row, column } = parseRange(address);
  return { row, column };
}

export function shift({ row, column }: Position, down: number, right = 0): Position {
  return { row: row + down, column: column + right };
}

export function span({ row, column }: Position, rows: number, columns = 1): string {
  return rangeAddress({ row, column, rows, columns });
}

/** An absolute reference, which survives being copied elsewhere. */
export function fixed(corner: Position, rows = 1, columns = 1): string {
  return span(corner, rows, columns).replace(/([A-Z]+)(\d+)/g, "$$$1$$$2");
}

/** A reference to the whole spill that starts here. */
export function spillOf(corner: Position): string {
  return `${cellAddress(corner)}#`;
}

/** A column of the table whose header starts at `corner`, drawn against its first. */
export function columnSeries(name: string, corner: Position, column: number, rows = ROOM): Series {
  return { name, x: span(shift(corner, 1), rows), y: span(shift(corner, 1, column), rows) };
}

export interface Input {
  readonly label: string;
  readonly value: Entry;
  readonly numberFormat?: string;
  /** Offered in a drop-down list. */
  readonly choices?: readonly string[];
}

/** A layout in the making, with the parts that all our sheets share. */
export class Draft {
  private readonly blocks: Block[] = [];
  private readonly formats: Format[] = [];
  private readonly required: string[] = [];
  private readonly spills: string[] = [];
  private readonly charts: Chart[] = [];
  private readonly choices: Record<string, readonly string[]> = {};
  private readonly widths: Record<string, number> = {};

  put(corner: Position, rows: readonly (readonly Entry[])[]): void {
    this.blocks.push({ at: cellAddress(corner), rows });
  }

  format(range: string, format: Omit<Format, "range">): void {
    this.formats.push({ range, ...format });
  }

  chart(chart: Chart): void {
    this.charts.push(chart);
  }

  /** Sets the widths of neighbouring columns, in characters. */
  columns(first: number, widths: readonly number[]): void {
    widths.forEach((width, index) => (this.widths[columnLetters(first + index)] = width));
  }

  title(text: string, note: string): void {
    this.put(at("A1"), [[text]]);
    this.format("A1", { style: "title" });
    this.note(at("A2"), note);
  }

  note(corner: Position, text: string): void {
    this.put(corner, [[text]]);
    this.format(cellAddress(corner), { style: "note" });
  }

  section(corner: Position, text: string, columns: number): void {
    this.put(corner, [[text]]);
    this.format(span(corner, 1, columns), { style: "section" });
  }

  /** Styles a row as column headings, over numbers unless the first column holds labels. */
  header(corner: Position, columns: number, labelled = false): void {
    this.format(span(corner, 1, columns), { style: "header", align: "right" });
    if (labelled) this.format(cellAddress(corner), { align: "left" });
  }

  /** Marks cells as the user's to change, and flags them while they are empty. */
  editable(range: string, numberFormat?: string): void {
    this.format(range, { style: "input", align: "right", ...(numberFormat && { numberFormat }) });
    this.required.push(range);
  }

  /** Labels down a column, with their values to the right. */
  inputs(corner: Position, inputs: readonly Input[]): void {
    this.put(
      corner,
      inputs.map(({ label, value }) => [label, value]),
    );
    inputs.forEach(({ numberFormat, choices }, index) => {
      const cell = cellAddress(shift(corner, index, 1));
      this.editable(cell, numberFormat);
      if (choices) this.choices[cell] = choices;
    });
  }

  /** A formula that spills a table with a header row, and a number format for each of its columns. */
  table(corner: Position, entry: Entry, numberFormats: readonly string[], rows = FORMATTED_ROWS): void {
    this.spill(corner, entry, rows + 1, numberFormats.length);
    this.header(corner, numberFormats.length);
    numberFormats.forEach((numberFormat, column) =>
      this.format(span(shift(corner, 1, column), rows), { numberFormat }),
    );
  }

  spill(corner: Position, entry: Entry, rows: number, columns: number): void {
    this.put(corner, [[entry]]);
    this.spills.push(span(corner, rows, columns));
  }

  layout(names?: Layout["names"]): Layout {
    const { blocks, formats, required, spills, charts, choices, widths } = this;
    return { blocks, formats, required, spills, charts, choices, widths, names };
  }
}
