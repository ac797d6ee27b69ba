// A chart takes whole ranges, so the two sides of each exercise are first laid into one column by formulas.
import { cellAddress, type Position } from "../address";
import type { Entry, Series } from "../layout";
import { AMOUNT, YEARS } from "../number-formats";
import { FORMATTED_ROWS, type Draft } from "./draft";
import { AMOUNT_WIDTH, WIDE, type Page, type PageChart } from "./page";
import { columnSeries, fixed, formula, placeOf, ROOM, shift, spillOf } from "./references";

export const SAWTOOTH_HEADING = "Exposure before and after each exercise";
/** More lines than this crowd a chart. */
const MOST_LEVELS = 4;
/** In every profile that has both, PFE follows Time and the three columns of EE. */
const FIRST_PFE_COLUMN = 4;

export type ProfileLine =
  | {
      readonly side: "EE" | "ENE";
      /** The cell of a flat rate, by which the line is undiscounted. */
      readonly rate?: string;
    }
  | { readonly side: "Limit" }
  | {
      /** The header as it is now. The line follows whichever level is in its column. */
      readonly name: string;
      readonly column: number;
    };

/** The lines of a full profile's PFE columns, given their headers. */
export function pfeLines(headers: readonly string[]): ProfileLine[] {
  return headers.slice(0, MOST_LEVELS).map((name, index) => ({ name, column: FIRST_PFE_COLUMN + index }));
}

export function exposureChart(title: string, series: PageChart["series"]): PageChart {
  return { title, xTitle: "Time (years)", yTitle: "Exposure", series };
}

/** A chart has a point for today, and two for each later row of a profile. */
export function sawtoothRows(profileRows: number): number {
  return 2 * profileRows - 1;
}

interface Extent {
  /** The rows that are formatted and kept free, and those that the chart takes in. */
  readonly filled: number;
  readonly charted: number;
}

const FULL_EXTENT: Extent = { filled: sawtoothRows(FORMATTED_ROWS), charted: sawtoothRows(ROOM) };

/** Writes a table of time and these lines of the profile that spills from `profile`, and gives their series. */
export function addSawtooth(
  draft: Draft,
  corner: Position,
  profile: Position,
  lines: readonly ProfileLine[],
  { filled, charted } = FULL_EXTENT,
): Series[] {
  const table = spillOf(profile);
  const point = `SEQUENCE(2*ROWS(${table})-3)`;
  const read = (column: string): string => `INDEX(${table},INT(${point}/2)+2,${column})`;
  const sides = (after: string, before: string): string => read(`IF(MOD(${point},2)=1,${after},${before})`);
  // A chart skips #N/A, where it would draw the empty text of a running table as 0.
  const plotted = (values: string): string => `IFERROR(1*${values},NA())`;
  const write = (column: number, header: Entry, values: string): void => {
    draft.put(shift(corner, 0, column), [[header]]);
    draft.spill(shift(corner, 1, column), formula(values), filled, 1);
  };

  write(0, "Time", plotted(read("1")));
  draft.header(corner, lines.length + 1);
  draft.formatColumns(shift(corner, 1), [YEARS, ...lines.map(() => AMOUNT)], filled);
  return lines.map((line, index): Series => {
    const header = shift(corner, 0, index + 1);
    const series = (name: string): Series => ({
      ...columnSeries(name, corner, index + 1, charted),
      nameCell: cellAddress(header),
    });
    if ("side" in line) {
      if (line.side === "Limit") {
        const limits = read(placeOf(table, '"Limit"'));
        write(index + 1, line.side, `IF(COUNT(${limits})=0,"",${plotted(limits)})`);
        return { ...series(line.side), look: "dashed" };
      }
      const { side, rate } = line;
      const name = rate ? side : `Discounted ${side}`;
      const discounted = sides(placeOf(table, `"Discounted${side}"`), placeOf(table, `"Period${side}"`));
      write(index + 1, name, plotted(rate ? `${discounted}*EXP(${rate}*${read("1")})` : discounted));
      return series(name);
    }
    const [found, own] = [`INDEX(${table},1,${line.column + 1})`, fixed(header)];
    const values = plotted(sides(placeOf(table, own), placeOf(table, `"Period"&${own}`)));
    write(
      index + 1,
      formula(`IFERROR(IF(LEFT(${found},4)="PFE ",${found},""),"${line.name}")`),
      `IF(${own}="","",${values})`,
    );
    return series(line.name);
  });
}

/** The widths of such a table. */
export function sawtoothWidths(lines: number): number[] {
  return [AMOUNT_WIDTH, ...Array<number>(lines).fill(WIDE - 2)];
}

/** The formats of a profile with `columns` after Time, of which the one at `chance` is a probability. */
export function profileFormats(columns: number, chance?: number): string[] {
  return [YEARS, ...Array.from({ length: columns }, (_, index) => (index + 1 === chance ? "0.0000" : AMOUNT))];
}

/** The whole profile. Its width follows the settings, so it must be the last table of the page. */
export function addProfileAside(page: Page, entry: Entry, numberFormats: readonly string[]): Position {
  const spare = 3 + 2 * MOST_LEVELS;
  const corner = page.resultAside("Exposure profile", entry, numberFormats);
  const more = shift(corner, 0, numberFormats.length);
  page.columns(more.column, Array<number>(spare).fill(WIDE - 2));
  page.formatColumns(shift(more, 1), Array<string>(spare).fill(AMOUNT), FORMATTED_ROWS);
  return corner;
}
