// What typed or pasted text becomes in a cell. There is one rule for both, and it never looks at what the cell held.
import { dateOfText, isDateText } from "../formulas/cells/date";
import { parseFigure, type DecimalMark } from "../formulas/cells/figure";
import { DATE } from "../workbook/number-formats";

export interface Conventions {
  readonly decimalMark: DecimalMark;
  /** Which part of 09/03/2027 comes first. Where the year does, such a date is left as text. */
  readonly first: "day" | "month" | "year";
}

export interface Entered {
  readonly value: string | number | boolean;
  /** The number format that the text asks for. */
  readonly pattern?: string;
}

/** A space or an apostrophe may also stand between the items of a list, so such figures are left as text. */
const FIGURE = /^[-+−(]?([$€£]?)[-+]?[\d.,]+(?:e[-+]?\d+)? ?(%?)\)?$/i;
/** A double would change the last digits of a longer identifier. */
const LONG_INTEGER = /^\d{16,}$/;
const NUMERIC_DATE = /^(\d\d?)([-/.])(\d\d?)\2(\d\d|\d{4})$/;
/** Its year comes first or its month has a name, and it has no time of day. */
const CERTAIN_DATE = /^(\d{4}[-/.]|.*[a-z]{3})[^:]*$/i;

export function conventionsOf(locale: string): Conventions {
  const parts = new Intl.DateTimeFormat(locale).formatToParts().map(({ type }) => type);
  return {
    decimalMark: new Intl.NumberFormat(locale).format(0.5).includes(",") ? "," : ".",
    first: parts.find((part) => part === "day" || part === "month" || part === "year")!,
  };
}

function numberOf(text: string, { decimalMark }: Conventions): Entered | undefined {
  const [shape, currency, percent] = FIGURE.exec(text) ?? [];
  const { ".": point, ",": comma } = (shape && !LONG_INTEGER.test(text) && parseFigure(text)?.readings) || {};
  // The grid shows a decimal point everywhere, so where people write a comma, 1.234 and 1,234 could be either.
  const isAmbiguous = point !== undefined && comma !== undefined && point !== comma;
  const value = decimalMark === "." ? point : isAmbiguous ? undefined : (point ?? comma);
  if (value === undefined) return undefined;
  if (percent) return { value, pattern: "0.00%" };
  return currency ? { value, pattern: `${currency}#,##0.00` } : { value };
}

function serialOf(text: string): number | undefined {
  return isDateText(text) ? dateOfText(text, { name: "date" }) : undefined;
}

function numericDate(text: string, first: Conventions["first"]): number | undefined {
  const [, one, separator, two, year] = NUMERIC_DATE.exec(text) ?? [];
  if (!year || first === "year") return undefined;
  // Wherever dates are written with points, the day comes first.
  const [day, month] = first === "day" || separator === "." ? [one, two] : [two, one];
  return serialOf(`${year.padStart(4, "20")}-${month}-${day}`);
}

/** Anything but a plain number, a whole date, TRUE and FALSE stays text, for the formulas to read or refuse. */
export function entered(raw: string, conventions: Conventions): Entered {
  const text = raw.trim();
  if (/^(true|false)$/i.test(text)) return { value: text.toLowerCase() === "true" };
  const number = numberOf(text, conventions);
  if (number) return number;
  const date = CERTAIN_DATE.test(text) ? serialOf(text) : numericDate(text, conventions.first);
  return date === undefined ? { value: raw } : { value: date, pattern: DATE };
}

/** A table whose dates cannot all be in the browser's order keeps them as text, where half would be turned round. */
export function conventionsFor(texts: readonly string[], own: Conventions): Conventions {
  const other = own.first === "day" ? "month" : "day";
  const isForeign = (text: string): boolean =>
    numericDate(text, own.first) === undefined && numericDate(text, other) !== undefined;
  return texts.some((text) => isForeign(text.trim())) ? { ...own, first: "year" } : own;
}
