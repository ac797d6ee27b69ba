import { cellAddress, columnLetters, type Position } from "../address";
import type { Chart, Entry, Layout } from "../layout";
import { AMOUNT } from "../number-formats";
import { Draft } from "./draft";
import { fixed, formula, shift, span } from "./references";

/** In characters. It holds -1,234,567,890. */
export const AMOUNT_WIDTH = 13;
/** It holds a first header with its progress, and "PeriodPFE 97.5%". */
export const WIDE = 18;

const GAP = 3;
const WARNINGS = { row: 2, column: 0 };
const CHART_ROWS = 16;
const CHART_WIDTH = 66;
const CHARTS_ABREAST = 2;

export type PageChart = Omit<Chart, "over">;

/** A condition in a formula, and what the sheet says while it holds. */
export type Warning = readonly [condition: string, text: string];

/** The first of the warnings that holds, or empty text. */
export function firstWarning(warnings: readonly Warning[]): Entry {
  return formula(warnings.reduceRight((rest, [when, text]) => `IF(${when},"${text}",${rest})`, '""'));
}

/**
 * The plan of our sheets. Inputs and results fit a laptop's screen at the left. Charts stand to their right, and under
 * those the full tables, side by side so that each is free to grow downward.
 */
export class Page extends Draft {
  private readonly firstChart: Position;
  private next: Position;
  private readonly band: PageChart[] = [];
  private readonly watched: { readonly heading: string; readonly corner: Position }[] = [];
  private readonly warnings: Warning[] = [];
  private sizeCell?: string;

  constructor(title: string, note: string, frontWidths: readonly number[], chartCount: number) {
    super();
    this.title(title, note);
    this.columns(0, [...frontWidths, GAP]);
    this.firstChart = { row: 3, column: frontWidths.length + 1 };
    this.next = shift(this.firstChart, Math.ceil(chartCount / CHARTS_ABREAST) * (CHART_ROWS + 1));
  }

  /** Takes the next columns under the charts, and gives the cell under their heading. */
  aside(heading: string, widths: readonly number[]): Position {
    const corner = this.next;
    const short = Math.max(0, Math.ceil(1.2 * heading.length) - widths.reduce((sum, width) => sum + width));
    this.section(corner, heading);
    this.columns(corner.column, [...widths, GAP + short]);
    this.next = shift(corner, 0, widths.length + 1);
    return shift(corner, 1);
  }

  /** One of our functions' tables, aside. The front of the sheet says when it is unfinished or fails. */
  resultAside(heading: string, entry: Entry, numberFormats: readonly string[], rows?: number): Position {
    const widths = numberFormats.map((_, column) => (column === 0 ? WIDE + 6 : WIDE - 2));
    const corner = this.aside(heading, widths);
    this.table(corner, entry, numberFormats, rows);
    this.watch(heading, corner);
    return corner;
  }

  /** Those that others depend on must come first, so that the cause of a failure is the one named. */
  watch(heading: string, corner: Position): void {
    this.watched.push({ heading, corner });
  }

  warn(...warnings: readonly Warning[]): void {
    this.warnings.push(...warnings);
  }

  /** Has all amounts show the decimals that suit the largest number in these ranges. */
  sizeBy(...ranges: readonly string[]): void {
    const corner = this.aside("Largest amount", [WIDE]);
    this.cell(corner, formula(`IFERROR(MAX(${ranges.join(",")},-MIN(${ranges.join(",")})),0)`), {
      numberFormat: AMOUNT,
    });
    this.sizeCell = cellAddress(corner);
  }

  addChart(chart: PageChart): void {
    this.band.push(chart);
  }

  /** Call it once, last. */
  finish(names?: Layout["names"]): Layout {
    this.cell(WARNINGS, firstWarning([...this.progressWarnings(), ...this.warnings]), { style: "warning" });
    let corner = this.firstChart;
    this.band.forEach((chart, index) => {
      if (index > 0 && index % CHARTS_ABREAST === 0) corner = { ...this.firstChart, row: corner.row + CHART_ROWS + 1 };
      const columns = this.columnsFor(corner.column, CHART_WIDTH);
      this.chart({ ...chart, over: span(corner, CHART_ROWS, columns) });
      corner = shift(corner, 0, columns);
    });
    return this.layout({ names, sizeCell: this.sizeCell });
  }

  /** Errors 3 and 7 are #VALUE! and #N/A, the two that our functions give. */
  private progressWarnings(): Warning[] {
    if (this.watched.length === 0) return [];
    const unfinished = this.watched.map(({ corner }) => `ISNUMBER(SEARCH("%)",${fixed(corner)}))`);
    return [
      [`OR(${unfinished.join(",")})`, "Not finished: some figures are estimates. The Runs tab shows the progress."],
      ...this.watched.map(({ heading, corner }): Warning => {
        const fails = `OR(IFERROR(ERROR.TYPE(${fixed(corner)}),0)={3,7})`;
        return [fails, `${heading}: no result. Cell ${cellAddress(corner)} and the Runs tab say why.`];
      }),
    ];
  }

  private columnsFor(first: number, width: number): number {
    let count = 0;
    for (let covered = 0; covered < width; count++)
      covered += this.widths[columnLetters(first + count)] ?? AMOUNT_WIDTH;
    return count;
  }
}
