/** That pattern, but whole numbers from `large` up, where its decimals would not fit a column. */
function wholeFrom(large: number, pattern: string): string {
  return `[>=${large}]#,##0;[<=-${large}]-#,##0;${pattern}`;
}

/** Money, from a unit option's CVA to a book of billions, in 14 characters at most. */
export const AMOUNT = wholeFrom(100_000, "#,##0.0000");
/** A sensitivity of such an amount. */
export const FINE_AMOUNT = wholeFrom(1000, "0.000000");
/** A quantity as it was typed, with thousands set apart. */
export const COUNT = wholeFrom(1000, "General");
export const PRICE = "#,##0.00##";
export const YEARS = "0.000";
export const PERCENT = "0.00%";
export const PARAMETER = "0.0000";
export const DATE = "yyyy-mm-dd";

export interface SizedFormat {
  readonly from: number;
  readonly below?: number;
  readonly pattern: string;
}

/** What takes an amount's format's place on a sheet whose size is in that range, so that decimals line up. */
export const SIZED_FORMATS: Readonly<Partial<Record<string, readonly SizedFormat[]>>> = {
  [AMOUNT]: [
    { from: 1000, below: 100_000, pattern: wholeFrom(1_000_000, "#,##0.00") },
    { from: 100_000, pattern: "#,##0" },
  ],
  [FINE_AMOUNT]: [
    { from: 1000, below: 100_000, pattern: AMOUNT },
    { from: 100_000, pattern: wholeFrom(1_000_000, "#,##0.00") },
  ],
};

export function sizedFormat(pattern: string, size: number): string | undefined {
  return SIZED_FORMATS[pattern]?.find(({ from, below = Infinity }) => size >= from && size < below)?.pattern;
}

/** The labels of an axis that we draw ourselves: 0.0005, 5,850 or 12.5M, and never an exponent. */
export function tickLabels(ticks: readonly number[], percent = false): string[] {
  const isLarge = ticks.some((tick) => Math.abs(tick) >= 100_000);
  const format = new Intl.NumberFormat("en-US", {
    maximumSignificantDigits: 8,
    style: percent ? "percent" : "decimal",
    notation: isLarge ? "compact" : "standard",
  });
  return ticks.map((tick) => format.format(tick + 0));
}
