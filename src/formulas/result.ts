/** What a function gives. */
export interface ResultForm {
  readonly shape: "scalar" | "matrix";
  readonly description: string;
  /** A table's headers, as its example gives them. */
  readonly columns?: readonly string[];
  /** The labels down its first column, likewise. */
  readonly rows?: readonly string[];
}

/** One chart of a result: its titles, and which columns, or which labelled rows, share its scale. */
export interface ChartView {
  readonly title: string;
  readonly yTitle: string;
  /** Matches their labels. Without it all are shown. */
  readonly shows?: RegExp;
}

/** One number or text. */
export function oneValue(description: string): ResultForm {
  return { shape: "scalar", description };
}

/** Cells without fixed labels. */
export function cellRange(description: string): ResultForm {
  return { shape: "matrix", description };
}

export function tableOf(columns: readonly string[], note = ""): ResultForm {
  return { shape: "matrix", columns, description: `A table: ${columns.join(", ")}. ${note}`.trim() };
}

export function rowsOf(rows: readonly string[], note = ""): ResultForm {
  return { shape: "matrix", rows, description: `Labelled rows: ${rows.join(", ")}. ${note}`.trim() };
}
