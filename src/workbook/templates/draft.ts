import { cellAddress, columnLetters, type Position } from "../address";
import type { Block, Chart, Choices, Entry, Format, Layout } from "../layout";
import { at, fixed, shift, span } from "./references";

/** Five years of weekly dates. Formatting all the room that a table may grow into would only swell the file. */
export const FORMATTED_ROWS = 262;

export interface Input {
  readonly label: string;
  readonly value: Entry;
  readonly numberFormat?: string;
  /** Offered in a drop-down list. */
  readonly choices?: Choices;
  /** Whether it may be left empty. */
  readonly optional?: boolean;
}

/** The name and the arguments of an entry that is one call of one of our functions. */
export function callOf(entry: Entry | undefined): [name: string, args: string] | undefined {
  const parts = typeof entry === "object" && /^=((?:CGMY|XVA)[A-Z.]+)\((.*)\)$/.exec(entry?.formula ?? "");
  return parts ? [parts[1], parts[2]] : undefined;
}

/** A layout in the making, with the parts that all our sheets share. */
export class Draft {
  private readonly blocks: Block[] = [];
  private readonly formats: Format[] = [];
  private readonly required: string[] = [];
  protected readonly spills: string[] = [];
  private readonly charts: Chart[] = [];
  private readonly choices: Record<string, Choices> = {};
  protected readonly widths: Record<string, number> = {};

  put(corner: Position, rows: readonly (readonly Entry[])[]): void {
    this.blocks.push({ at: cellAddress(corner), rows });
  }

  /** What was last put with its corner there. */
  entryAt(corner: Position): Entry {
    return this.blocks.filter((block) => block.at === cellAddress(corner)).at(-1)?.rows[0][0] ?? null;
  }

  /** Where our functions are called. */
  calls(): Position[] {
    return this.blocks.filter(({ rows }) => callOf(rows[0]?.[0])).map((block) => at(block.at));
  }

  /** Writes one cell, and gives the reference to it. */
  cell(place: Position, entry: Entry, format?: Omit<Format, "range">): string {
    this.put(place, [[entry]]);
    if (format) this.format(cellAddress(place), format);
    return fixed(place);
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

  title(text: string): void {
    this.cell({ row: 0, column: 0 }, text, { style: "title" });
  }

  subtitle(text: Entry): void {
    this.note({ row: 1, column: 0 }, text);
  }

  note(corner: Position, text: Entry): void {
    this.cell(corner, text, { style: "note" });
  }

  section(corner: Position, text: Entry): void {
    this.cell(corner, text, { style: "section" });
  }

  /** Styles a row as column headings, over numbers unless the first column holds labels. */
  header(corner: Position, columns: number, labelled = false): void {
    this.format(span(corner, 1, columns), { style: "header", align: "right" });
    if (labelled) this.format(cellAddress(corner), { align: "left" });
  }

  /** Writes and styles a row of headings. */
  headings(corner: Position, headings: readonly Entry[], labelled = false): void {
    this.put(corner, [headings]);
    this.header(corner, headings.length, labelled);
  }

  /** Marks cells as the user's to change, and flags them while they are empty. */
  editable(range: string, input: Omit<Input, "label" | "value"> = {}, align: Format["align"] = "right"): void {
    const { numberFormat, choices, optional } = input;
    this.format(range, { style: "input", align, ...(numberFormat && { numberFormat }) });
    if (!optional) this.required.push(range);
    if (choices) this.offer(range, choices);
  }

  offer(range: string, choices: Choices): void {
    this.choices[range] = choices;
  }

  /**
   * Labels down a column, with their values to the right, and gives the references to those. They stand at the left
   * of their cells, so that a curve runs on into the empty ones beside it.
   */
  inputs(corner: Position, inputs: readonly Input[], labelColumns = 1): string[] {
    return inputs.map((input, row) => {
      this.cell(shift(corner, row), input.label);
      this.editable(cellAddress(shift(corner, row, labelColumns)), input, "left");
      return this.cell(shift(corner, row, labelColumns), input.value);
    });
  }

  /** Labels along a header, with their values under it. */
  inputsAcross(corner: Position, inputs: readonly Input[]): string[] {
    return inputs.map((input, column) => {
      this.headings(shift(corner, 0, column), [input.label]);
      this.editable(cellAddress(shift(corner, 1, column)), input);
      return this.cell(shift(corner, 1, column), input.value);
    });
  }

  /** Gives neighbouring columns their number formats. Empty text leaves a column as it is. */
  formatColumns(corner: Position, numberFormats: readonly string[], rows: number): void {
    for (let first = 0, next = 1; first < numberFormats.length; first = next++) {
      const numberFormat = numberFormats[first];
      while (numberFormats[next] === numberFormat) next++;
      if (numberFormat) this.format(span(shift(corner, 0, first), rows, next - first), { numberFormat });
    }
  }

  /** A formula that spills a table with a header row, and a number format for each of its columns. */
  table(corner: Position, entry: Entry, numberFormats: readonly string[], rows = FORMATTED_ROWS): void {
    this.spill(corner, entry, rows + 1, numberFormats.length);
    this.header(corner, numberFormats.length, numberFormats[0] === "");
    this.formatColumns(shift(corner, 1), numberFormats, rows);
  }

  spill(corner: Position, entry: Entry, rows: number, columns: number): void {
    this.put(corner, [[entry]]);
    this.spills.push(span(corner, rows, columns));
  }

  layout(more: Pick<Layout, "names" | "sizeCell" | "widensOnly"> = {}): Layout {
    const { blocks, formats, required, spills, charts, choices, widths } = this;
    return { blocks, formats, required, spills, charts, choices, widths, ...more };
  }
}
