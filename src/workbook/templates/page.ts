import { absoluteReference, cellAddress, columnLetters, type Position } from "../address";
import type { Chart, Entry, Layout } from "../layout";
import { AMOUNT } from "../number-formats";
import { BANNER, Banner, blockedWarning, firstWarning, hasFailed, type Warning, type Watched } from "./banner";
import { Draft, type Input } from "./draft";
import { at, formula, quoted, shift, span } from "./references";

/** In characters. It holds -1,234,567,890. */
export const AMOUNT_WIDTH = 13;
/** It holds a first header with its progress, and "PeriodPFE 97.5%". */
export const WIDE = 18;

const GAP = 3;
const SCREEN_WIDTH = 88;
const CHART_ROWS = 16;
const CHART_WIDTH = 66;
const CHARTS_ABREAST = 2;
const SPARE_COLUMNS = 30;

export type PageChart = Omit<Chart, "over">;

/**
 * The plan of our sheets. Inputs and results fit a laptop's screen at the left. Charts stand to their right, and under
 * those the full tables, side by side so that each is free to grow downward.
 */
export class Page extends Draft {
  readonly banner = new Banner();
  /** How many columns a laptop's screen shows beside the charts and the pane. */
  readonly shownColumns: number;
  private readonly firstChart: Position;
  private next: Position;
  private readonly band: PageChart[] = [];
  private readonly lastWarnings: Warning[] = [];
  private readonly watched = new Set<string>();
  private sizeCell?: string;

  constructor(title: string, frontWidths: readonly number[], chartCount: number) {
    super();
    this.title(title);
    this.columns(0, [...frontWidths, GAP]);
    this.shownColumns = Math.min(frontWidths.length, this.columnsFor(0, SCREEN_WIDTH));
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
  watch(heading: string, corner: Position, more: Pick<Watched, "call" | "when"> = {}): void {
    this.banner.add({ heading, corner, ...more });
    this.watched.add(cellAddress(corner));
  }

  /** Warnings of a cause, which are shown in place of the failures that are watched after them. */
  warn(...warnings: readonly Warning[]): void {
    this.banner.add(...warnings);
  }

  /** Warnings that are shown only while nothing has failed or is running. */
  caution(...warnings: readonly Warning[]): void {
    this.lastWarnings.push(...warnings);
  }

  /** Inputs as a draft has them. One that shows an error is named, since a function would only pass that on. */
  override inputs(corner: Position, inputs: readonly Input[], labelColumns = 1): string[] {
    const cells = super.inputs(corner, inputs, labelColumns);
    const failures = cells.map((cell, row): Warning => {
      return [hasFailed(cell), `${inputs[row].label}: ${cell.replaceAll("$", "")} shows an error.`];
    });
    if (failures.length > 0) this.warn(["TRUE", { formula: firstWarning(failures) }]);
    return cells;
  }

  /** Shows another sheet's banner: first if one of the cells that link to it has failed, and otherwise last. */
  follow(sheet: string, links: readonly string[]): void {
    const banner = absoluteReference(sheet, cellAddress(BANNER));
    const text = { formula: `${quoted(`On "${sheet}": `)}&${banner}` };
    this.warn([`AND(${banner}<>"",OR(${links.map((link) => `ISERROR(${link})`).join(",")}))`, text]);
    this.caution([`${banner}<>""`, text]);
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
    let [corner, edge] = [this.firstChart, 0];
    this.band.forEach((chart, index) => {
      if (index > 0 && index % CHARTS_ABREAST === 0) corner = { ...this.firstChart, row: corner.row + CHART_ROWS + 1 };
      const columns = this.columnsFor(corner.column, CHART_WIDTH);
      this.chart({ ...chart, over: span(corner, CHART_ROWS, columns) });
      corner = shift(corner, 0, columns);
      edge = Math.max(edge, corner.column);
    });
    const blocked = this.spills.flatMap((range) => (this.watched.has(range.split(":")[0]) ? [] : [at(range)]));
    const noRoom: Warning = ["TRUE", { formula: firstWarning(blocked.map(blockedWarning)) }];
    // Its rows outnumber the charts', so it stands past the last table, with room for that to widen.
    const workings = { row: 0, column: Math.max(edge, this.next.column) + SPARE_COLUMNS };
    this.banner.show(this, this.shownColumns, workings, [noRoom, ...this.lastWarnings]);
    return this.layout({ names, sizeCell: this.sizeCell });
  }

  private columnsFor(first: number, width: number): number {
    let count = 0;
    for (let covered = 0; covered < width; count++)
      covered += this.widths[columnLetters(first + count)] ?? AMOUNT_WIDTH;
    return count;
  }
}
