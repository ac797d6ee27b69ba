// The compounding and the day count that a table of rates states: in a column, in their header, or in a title.
import { isUnfilled } from "../../cells/asides";
import { phraseOf } from "../../cells/headings";
import { parseTenor } from "../../cells/time";
import { wordColumns, type Series } from "../../tables/series";
import { mentions } from "../../tables/terms";

export interface Convention {
  /** Years between payments of interest: 0 if it is continuous, and Infinity if it is simple. */
  readonly period?: number;
  /** The interest of 365 days at a rate of 1. Act/Act and 30/360 give 1 only over whole months. */
  readonly accrual?: number | "calendar";
}

const PERIODS: readonly (readonly [RegExp, number])[] = [
  [/\bcont|\b(cc|nacc)\b/, 0],
  [/semi|\bs a\b|\bsa\b|half year|(bond|coupon) equivalent|\b(bey|nacs)\b/, 1 / 2],
  [/quarterly|\bnacq\b/, 1 / 4],
  [/monthly|\bnacm\b/, 1 / 12],
  [/annual(?!i[sz])|yearly|\bann comp|\b(naca|apy|aer)\b/, 1],
  [/simple|money market/, Infinity],
];
const ACCRUALS: readonly (readonly [RegExp, Convention["accrual"]])[] = [
  [/\ba(ct(ual)?)? ?360|^360$/, 365 / 360],
  [/\ba(ct(ual)?)? ?365(?! 25)|^365$/, 1],
  [/\b(30 ?[eu]?|thirty) ?360|\bact(ual)? ?act|\ba a\b|\bbus\w* ?252/, "calendar"],
];

/** Cells that are a convention under any header. */
const CONVENTION = /^((act|a|30).{0,6}36[05]|(semi.?)?annual(ly)?$|continuous(ly)?$|simple$)/i;

function conventionOf(text: unknown): Convention {
  const phrase = phraseOf(String(text));
  const [[, period] = [], [, accrual] = []] = [
    PERIODS.find(([each]) => each.test(phrase)),
    ACCRUALS.find(([each]) => each.test(phrase)),
  ];
  return { period, accrual };
}

/** Each row's convention: that of its own cells, else of the rates' header, else of a title. */
export function conventionsOf(
  series: Series<string>,
  titles: readonly string[],
  isQuoted: boolean,
): (row?: number) => Convention {
  const { table, value } = series;
  const isAbout = (column: number, words: string): boolean => mentions(table.labels[column], words);
  // "Monthly" in a title is how often it comes out, unless it speaks of compounding. So may "annual" be.
  const parts = titles.flatMap((title) => title.split(/[,;()]| - /));
  const titled = parts.map((part) => ({
    ...conventionOf(part),
    ...(!/compound|simple|semi|annual (zero|spot)|^\s*annual(ly)?\s*$/i.test(part) && { period: undefined }),
  }));
  const columns = wordColumns(series).filter(
    (column) =>
      !isAbout(column, "float floating business roll") &&
      (isAbout(column, `daycount dcc dcf dc basis compounding comp convention ${isQuoted ? "frequency freq" : ""}`) ||
        /^freq(uency)?$/.test(table.labels[column].word) ||
        CONVENTION.test(String(table.first(column)))),
  );
  // Beside Continuous or Simple, a frequency says nothing.
  columns.sort((a, b) => Number(isAbout(a, "frequency freq")) - Number(isAbout(b, "frequency freq")));
  const ofCell = (cell: unknown): Convention => {
    const period = [1, 2, 4, 12].includes(Number(cell)) ? 1 / Number(cell) : parseTenor(String(cell));
    return period ? { period } : conventionOf(cell);
  };
  const isKnown = (cell: unknown): boolean =>
    Object.values(ofCell(cell)).some((each) => each !== undefined) || /^compounded$|following/i.test(String(cell));
  const advice =
    "the day count must be Act/365F or Act/360, and the compounding continuous, annual, semi-annual, quarterly, monthly or simple";
  for (const column of columns) table.accept(column, table.rows([value]), isKnown, advice);
  return (row = 0) => {
    const cells = columns.map((column) => table.grid[row][column]).filter((cell) => !isUnfilled(cell));
    const all = [...cells.map(ofCell), conventionOf(table.heading(value)), ...titled];
    return {
      period: all.find(({ period }) => period !== undefined)?.period,
      accrual: all.find(({ accrual }) => accrual)?.accrual,
    };
  };
}
