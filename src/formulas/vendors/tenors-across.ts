// A row for each day with the tenors across, as central banks publish rates and Markit publishes CDS spreads.
import { InvalidInput } from "../../engine/errors";
import { isUnfilled } from "../cells/asides";
import { isError, isVacant, tidy, type Grid } from "../cells/cells";
import { isoDate, readDate } from "../cells/date";
import { attempt } from "../cells/field";
import { labelOf } from "../cells/labels";
import { HEADER_SEARCH, Records } from "../cells/table";
import { isData, parseTenor, type Today } from "../cells/time";
import type { Reading } from "../tables/reading";

/** A pattern of headers, the tenor that it gives, and what its publisher says that the figures are. */
const PUBLISHERS: readonly (readonly [RegExp, (parts: string[]) => string, string])[] = [
  [/^spread(\d+[my])$/i, ([tenor]) => tenor, "CDS"],
  // The ECB's, the Federal Reserve's fitted curve, and the Bank of Canada's.
  [/\bSR_((?:\d+[YM])+)\b/, ([tenor]) => tenor, "Zero rate"],
  [/\b(?:PY|IF)_((?:\d+[YM])+)\b/, ([tenor]) => tenor, "Forward rate or continuous par yield"],
  [/^SVENY(\d\d)$/, ([years]) => `${years}Y`, "Zero rate"],
  [/^ZC(\d{3,4})YR$/, ([hundredths]) => `${Number(hundredths) / 100}Y`, "Zero rate"],
  // The US Treasury's own, and as the Federal Reserve's H.15 and FRED name them.
  [/^(?:BC_|CMT_?|DGS)(\d+)(M?)(?:O|ONTH|Y|YEAR)?$/i, ([count, unit]) => count + (unit || "Y"), "Treasury par yield"],
  [/^RIFLGFC([MY])(\d\d)_/, ([unit, count]) => count + unit, "Treasury par yield"],
  [/^([\d.]+ (?:Mo|Month|Yr))$/, ([tenor]) => tenor, "Treasury par yield"],
];
const TENOR =
  /(?<![\d.])(?:\d+(?:\.\d+)?[ -]?(?:d(?:ays?)?|w(?:k|eeks?)?|m(?:o|th|onths?)?|y(?:r|ears?)?)(?![a-z]))+|\bO\/?N\b/i;
const DATE_HEADER = /^$|date|^(time|timeperiod|period|day|asof|years|months|maturity|tenor|seriesid)$/;
/** A curve of this many days ago may still be the latest. */
const FRESH_DAYS = 7;

interface Heading {
  readonly column: number;
  readonly tenor: string;
  /** The rest of its header. */
  readonly says: string;
  /** The place of its publisher. */
  readonly rank: number;
}

/** The Bank of England writes bare numbers, after "years:". */
function headingsOf(cells: readonly unknown[]): Heading[] {
  const unit = cells.map((cell) => /^\s*(year|month)s\W*$/i.exec(String(cell))?.[1]).find(Boolean);
  return cells.flatMap((cell, column) => {
    const text = tidy(String(cell ?? "").slice(0, 400));
    const other = { column, rank: PUBLISHERS.length };
    if (unit && Number(text) > 0) return [{ ...other, tenor: `${Number(Number(text).toFixed(12))} ${unit}`, says: "" }];
    const rank = PUBLISHERS.findIndex(([pattern]) => pattern.test(text));
    const [pattern, tenorOf, says] = PUBLISHERS[rank] ?? [];
    if (pattern) return [{ column, rank, says, tenor: tenorOf(pattern.exec(text)!.slice(1)) }];
    const [tenor] = TENOR.exec(text) ?? [];
    const rest = text.replace(TENOR, " ").replace(/[\s_]+/g, " ");
    return tenor ? [{ ...other, tenor, says: rest.trim() }] : [];
  });
}

/** The headings of one curve: a known publisher's, or else the most that say the same. */
function curveAmong(headings: readonly Heading[], name: string): Heading[] {
  const groups = [...new Set(headings.map(({ says }) => says))].map((each) =>
    headings.filter(({ says }) => says === each),
  );
  const [first = [], second] = groups.sort((a, b) => a[0].rank - b[0].rank || b.length - a.length);
  if (first.length < 2 || second?.length !== first.length || second[0].rank !== first[0].rank) return first;
  throw new InvalidInput(
    `${name} has tenors across for both ${first[0].says} and ${second[0].says}; pass one of them.`,
  );
}

/** The only row, or in a history the valuation date's. */
function rowOfDay(records: Records, rows: readonly number[], column: number | undefined, today: Today): number {
  const dateAt = (row: number): number => {
    const { cell, field } = records.item(row, column as number, "the date");
    return (rows.length > 1 ? readDate(cell, field) : attempt(() => readDate(cell, field))) ?? NaN;
  };
  const [dates, day] = [rows.map((row) => (column === undefined ? NaN : dateAt(row))), today() ?? NaN];
  const latest = dates.reduce((best, date) => (date > best && !(date > day) ? date : best), 0);
  const left = rows.length > 1 && day > 0 && latest > 0 ? rows.filter((_, at) => dates[at] === latest) : rows;
  if (left.length > 1) {
    const advice = new Set(dates).size > 1 && left === rows ? ", or set valuationDate to one of its days" : "";
    throw new InvalidInput(`${records.name} has ${left.length} rows of curves; pass the header with one row${advice}.`);
  }
  const date = dates[rows.indexOf(left[0])];
  if (!(Math.abs(date - day) > FRESH_DAYS)) return left[0];
  throw new InvalidInput(
    `${records.rowName(left[0])} is the curve of ${isoDate(date)}, but valuationDate is ${isoDate(day)}. ` +
      `Pass that day's curve, or add the option ignore=${records.heading(column as number)}.`,
  );
}

/**
 * One day's row as a table of Tenor and its figure, under the same titles, with the row's other cells repeated beside
 * them. Undefined if the grid has another layout.
 */
export function tenorsAcross(grid: Grid, name: string, { today, ignore }: Reading): Records | undefined {
  const isIgnored = (cell: unknown): boolean => ignore.some((each) => labelOf(each).word === labelOf(cell).word);
  for (let header = 0; header < Math.min(grid.length - 1, HEADER_SEARCH); header++) {
    const headings = curveAmong(headingsOf(grid[header].map((cell) => (isIgnored(cell) ? null : cell))), name);
    if (headings.length < (headings[0]?.rank === 0 ? 1 : 2)) continue;
    const records = new Records(name, grid, header, false);
    const under = (row: number): unknown[] => headings.map(({ column }) => grid[row][column]);
    const isFigure = (cell: unknown): boolean => cell !== 0 && isData(cell) && parseTenor(String(cell)) === undefined;
    const filled = records.rows(headings.map(({ column }) => column));
    if (filled.length === 0 || !under(filled[0]).some((cell) => isFigure(cell) || isUnfilled(cell))) continue;

    const others = records.where((column) => !headings.some((each) => each.column === column));
    const isDate = (cell: unknown): boolean => typeof cell !== "boolean" && isData(cell) && !(Number(cell) < 10_000);
    const date = others.find((at) => DATE_HEADER.test(records.labels[at].word) && records.values(at).some(isDate));
    const rows = filled.filter((row) => under(row).some(isFigure) && (date === undefined || isDate(grid[row][date])));
    const beside = others.filter((column) => column !== date && records.first(column) !== undefined);
    // Plain tenors beside one label are a table on its side.
    const isPlain = headings.every(
      ({ column, says }) => !says || parseTenor(String(grid[header][column])) !== undefined,
    );
    const labels = new Set(beside.map((column) => records.labels[column].word).filter(Boolean));
    if (rows.length === 0 || (date === undefined && isPlain && labels.size < 2)) continue;

    const cells = grid[rowOfDay(records, rows, isIgnored(grid[header][date ?? -1]) ? undefined : date, today)];
    const titles = grid.slice(0, header).flatMap((line) => line.filter((cell) => !isVacant(cell)).join(" ") || []);
    const lines = [
      ...titles.map((title) => [title]),
      ["Tenor", headings[0].says || "Figure", ...beside.map((column) => grid[header][column])],
      // A tenor that was not quoted is blank, and a blank may arrive as 0.
      ...headings
        .filter(
          ({ column }) =>
            isError(cells[column]) ||
            !(isUnfilled(cells[column]) || /^(nd|0\.?0*)$/i.test(String(cells[column]).trim())),
        )
        .map(({ column, tenor }) => [tenor, cells[column], ...beside.map((at) => cells[at])]),
    ];
    const even = lines.map((line) => [null, null, ...beside].map((_, at) => line[at] ?? null));
    return new Records(name, even, titles.length, false);
  }
  return undefined;
}

/** The ECB's file has a row for each series and day. This is the same with a row for each day; any other grid is kept. */
export function ecbByDay(grid: Grid): Grid {
  const header = grid.slice(0, HEADER_SEARCH).findIndex((row) => row.some((cell) => labelOf(cell).word === "obsvalue"));
  if (header < 0) return grid;
  const records = new Records("", grid, header, false);
  const [key, day, value] = ["key serieskey datatypefm", "timeperiod date", "obsvalue"].map((each) =>
    records.find(each),
  );
  if (key === undefined || day === undefined || value === undefined) return grid;
  const [series, days] = [records.values(key), records.values(day)];
  const byDay = new Map(days.map((date) => [date, [date, ...series.map(() => null)]]));
  for (const row of records.rows([day]))
    byDay.get(grid[row][day])![1 + series.indexOf(grid[row][key])] = grid[row][value];
  return [["Date", ...series], ...byDay.values()];
}
