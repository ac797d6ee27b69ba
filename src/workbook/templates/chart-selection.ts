import type { ChartView } from "../../formulas/result";
import { cellAddress, type Position } from "../address";
import { sawtoothLines, type SawtoothLine } from "../sawtooth";
import type { Spill, Workbook } from "../workbook";
import { addLabelled, labelsSize, type LiveChart, type LiveSeries } from "./chart-labels";
import { Draft } from "./draft";
import { freeRows } from "./free-cells";
import { addSawtooth, exposureChart, sawtoothRows, sawtoothWidths, type ProfileLine } from "./profile-lines";
import { columnSeries, ROOM, shift } from "./references";
import { CHART_COLUMNS, CHARTED_COLUMNS, chartPlace, NOT_OUR_SPILL, spillCharts, viewsOf } from "./spill-chart";

/** How many places to the right are tried for the cells that a chart needs. */
const TRIES = 20;

/** Hands out empty columns to the right of a spill's charts. */
class Margin {
  private corner: Position;

  constructor(
    private readonly workbook: Workbook,
    private readonly spill: Spill,
  ) {
    this.corner = shift(spill, 0, spill.columns + CHART_COLUMNS + 2);
  }

  /** The next place with room for so many cells, and its number of empty rows, up to `most`. */
  async take(rows: number, columns: number, most = rows): Promise<{ corner: Position; free: number }> {
    for (let tries = 0; tries < TRIES; tries++) {
      const { corner } = this;
      this.corner = shift(corner, 0, columns + 1);
      const free = await freeRows(this.workbook, { sheet: this.spill.sheet, ...corner, columns }, most);
      if (free >= rows) return { corner, free };
    }
    throw noRoom();
  }
}

function noRoom(): Error {
  return new Error("There are no empty cells for the chart's labels and table to the right of this result.");
}

/** Charts the spill that holds the active cell as its function's definition says, and gives the charts' titles. */
export async function chartSelection(workbook: Workbook): Promise<string[]> {
  const spill = await workbook.selectedSpill();
  if (!spill) throw new Error(NOT_OUR_SPILL);

  const views = viewsOf(spill);
  const below = { ...spill, row: spill.row + spill.rows, columns: Math.min(spill.columns, CHARTED_COLUMNS) };
  const spare = await freeRows(workbook, below);
  const lines = sawtoothLines(spill.values[0], views[0].shows);
  const [draft, margin] = [new Draft(), new Margin(workbook, spill)];
  const charts =
    lines.length > 0
      ? [await profileChart(draft, margin, spill, views[0], lines, spare)]
      : spillCharts(spill, views, spare);
  const { rows, columns } = labelsSize(charts);
  addLabelled(draft, (await margin.take(rows, columns)).corner, spill, charts);

  const before = await workbook.readCharts(spill.sheet);
  // Charts float above the cells, and what they need goes where the cells are empty.
  if (!(await workbook.write(spill.sheet, draft.layout({ widensOnly: true }), () => Promise.resolve(false))))
    throw noRoom();
  if ((await workbook.readCharts(spill.sheet)).length === before.length) throw new Error("The chart was refused.");
  return charts.map(({ title }) => title);
}

function profileLine({ name, after }: SawtoothLine): ProfileLine {
  return name.startsWith("PFE") ? { name, column: after } : { side: name.endsWith("ENE") ? "ENE" : "EE" };
}

/** Lines through both sides of each exercise. A PFE that is known only after it is drawn as points, and named so. */
async function profileChart(
  draft: Draft,
  margin: Margin,
  spill: Spill,
  { title }: ChartView,
  lines: readonly SawtoothLine[],
  spare: number,
): Promise<LiveChart> {
  const whole = lines.filter(({ before }) => before !== undefined).map(profileLine);
  const troughs = lines
    .filter(({ before }) => before === undefined)
    .map(({ name, after }): LiveSeries => {
      const header = cellAddress(shift(spill, 0, after));
      const label = `${header}&IF(LEFT(${header},4)="PFE ",", after exercise","")`;
      return {
        ...columnSeries(`${name}, after exercise`, spill, after, spill.rows - 1 + spare),
        look: "points",
        label,
      };
    });
  const series = whole.length > 0 ? await addChartedTable(draft, margin, spill, whole) : [];
  const full = troughs.length > 0 ? `${title} (pass detail=full for PFE's peaks)` : title;
  return { ...exposureChart(full, []), series: [...series, ...troughs], over: chartPlace(spill, 0) };
}

async function addChartedTable(
  draft: Draft,
  margin: Margin,
  spill: Spill,
  lines: ProfileLine[],
): Promise<LiveSeries[]> {
  const filled = sawtoothRows(spill.rows - 1);
  const { corner, free } = await margin.take(filled + 1, lines.length + 1, Math.max(filled, sawtoothRows(ROOM)) + 1);
  draft.columns(corner.column, sawtoothWidths(lines.length));
  const series = addSawtooth(draft, corner, spill, lines, { filled, charted: free - 1 });
  return series.map((each) => ({ ...each, label: each.nameCell }));
}
