import type { Position } from "../address";
import type { Entry, Series } from "../layout";
import type { Draft } from "./draft";
import type { PageChart } from "./page";
import { addSawtooth, sawtoothRows, type ProfileLine } from "./profile-lines";
import { ROOM, shift, span } from "./references";

const CHART_ROWS = 17;
const CHART_COLUMNS = 5;
const COLUMN_WIDTH = 16;
/** The paper's profiles have at most 50 dates. */
const FORMATTED_ROWS = 51;

/** Sets charts two abreast, and to their right the tables side by side, where each may grow downward. */
export class Gallery {
  private next: Position;
  private charts = 0;

  constructor(
    readonly draft: Draft,
    private readonly firstChart: Position,
  ) {
    this.next = firstChart;
    this.take(2 * CHART_COLUMNS);
  }

  /** Gives the corner of the table's header. */
  table(heading: string, entry: Entry, numberFormats: readonly string[], rows: number, spare = 0): Position {
    const corner = this.take(numberFormats.length + spare);
    this.draft.section(shift(corner, -1), heading);
    this.draft.table(corner, entry, numberFormats, rows);
    return corner;
  }

  /** A profile, and beside it these lines of it, under fixed names. `rows` is its length, if that cannot change. */
  profile(
    heading: string,
    entry: Entry,
    formats: readonly string[],
    lines: readonly ProfileLine[],
    rows?: number,
  ): Series[] {
    const profile = this.table(heading, entry, formats, rows ?? FORMATTED_ROWS);
    const corner = this.take(lines.length + 1);
    const extent = { filled: sawtoothRows(rows ?? FORMATTED_ROWS), charted: sawtoothRows(rows ?? ROOM) };
    this.draft.section(shift(corner, -1), "As charted");
    return addSawtooth(this.draft, corner, profile, lines, extent).map(({ name, x, y }) => ({ name, x, y }));
  }

  chart(chart: PageChart): void {
    const index = this.charts++;
    const corner = shift(this.firstChart, Math.floor(index / 2) * (CHART_ROWS + 1), (index % 2) * CHART_COLUMNS);
    this.draft.chart({ ...chart, over: span(corner, CHART_ROWS, CHART_COLUMNS) });
  }

  /** The cell under the heading of the next columns. */
  private take(columns: number): Position {
    const corner = shift(this.next, 1);
    this.draft.columns(corner.column, [...Array<number>(columns).fill(COLUMN_WIDTH), 3]);
    this.next = shift(this.next, 0, columns + 1);
    return corner;
  }
}
