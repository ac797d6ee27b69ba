/**
 * What to put on a sheet, as plain data. Cells and ranges are A1 addresses on that sheet, with no sheet name.
 * Formulas are in English syntax and may refer to a spill as `A1#`, in Excel and in the playground alike.
 */
export interface Layout {
  readonly blocks: readonly Block[];
  /** The ranges that the formulas will spill into, so that a user's cells there are not overlooked. */
  readonly spills?: readonly string[];
  /** Applied in order, so a later format overrides an earlier one. */
  readonly formats?: readonly Format[];
  /** Column letter to width, in characters. */
  readonly widths?: Readonly<Record<string, number>>;
  /** On a user's own sheet: a column that is already wider is left as it is. */
  readonly widensOnly?: boolean;
  /** A cell that holds the size of the sheet's amounts, by which all of them show the same decimals. */
  readonly sizeCell?: string;
  /** Workbook-wide name to the range that it stands for. A name that exists already is pointed here. */
  readonly names?: Readonly<Record<string, string>>;
  /** Inputs that turn red while empty, since a blank cell can reach a formula as a legal 0. */
  readonly required?: readonly string[];
  /** Input range to its drop-down list. Anything else may still be typed. */
  readonly choices?: Readonly<Record<string, Choices>>;
  readonly charts?: readonly Chart[];
}

/** The entries, which hold no commas, or the range that holds them. */
export type Choices = readonly string[] | { readonly range: string };

/** A string is always text, even "=1+1" or "5%". Null leaves the cell alone, and "" empties it. */
export type Entry = string | number | null | { readonly formula: string };

export interface Block {
  /** The top left cell. */
  readonly at: string;
  /** Rows may differ in length. */
  readonly rows: readonly (readonly Entry[])[];
}

export type StyleName = "title" | "note" | "warning" | "section" | "header" | "input" | "result";

export interface Format {
  readonly range: string;
  readonly style?: StyleName;
  /** An Excel number format, such as "0.0000" or "0.00%". */
  readonly numberFormat?: string;
  readonly align?: "left" | "center" | "right";
  /** Joins the range, which is one row, into a cell that wraps its text over this many lines. */
  readonly lines?: number;
}

export interface Chart {
  /**
   * An XY scatter unless stated. Bars are clustered columns, over the labels in the series' `x`. A waterfall stacks
   * them, and draws neither its first series nor a legend.
   */
  readonly kind?: "xy" | "bars" | "waterfall";
  readonly title: string;
  /** A cell whose text takes the place of `title`, and is followed as it changes. */
  readonly titleCell?: string;
  readonly xTitle: string;
  /** Likewise for `xTitle`. */
  readonly xTitleCell?: string;
  readonly yTitle: string;
  /** Whether the vertical axis is in per cent. */
  readonly percent?: boolean;
  readonly series: readonly Series[];
  /** The cells that it covers in Excel. The playground draws it beside the grid. */
  readonly over: string;
}

/**
 * Two columns or rows of one length, without their headers. They may run past the end of a spill, to leave it room
 * to grow: empty cells are not drawn. Excel plots text as zero.
 */
export interface Series {
  readonly name: string;
  /**
   * A cell whose text takes the place of `name`. Excel follows such cells only if each series of the chart has one,
   * and they stand side by side, in order, above a row that is not text.
   */
  readonly nameCell?: string;
  /** 1, 2, 3 and so on, if left out. */
  readonly x?: string;
  readonly y: string;
  /** A line unless stated. */
  readonly look?: "line" | "dashed" | "points";
  /** A place in the palette, for series that should share a colour; by default its place in the chart. */
  readonly color?: number;
}
