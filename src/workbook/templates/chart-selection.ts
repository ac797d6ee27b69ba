import type { ChartView } from "../../formulas/result";
import type { Layout, Series } from "../layout";
import { sawtoothLines, type SawtoothLine } from "../sawtooth";
import type { Spill, Workbook } from "../workbook";
import { Draft } from "./draft";
import { freeRows } from "./free-cells";
import { addSawtooth, exposureChart, sawtoothRows, sawtoothWidths, type ProfileLine } from "./profile-lines";
import { columnSeries, ROOM, shift } from "./references";
import { CHART_COLUMNS, CHARTED_COLUMNS, chartPlace, NOT_OUR_SPILL, spillCharts, viewsOf } from "./spill-chart";

/** How many places to its right are tried for a profile's charted table. */
const TRIES = 20;

/** Charts the spill that holds the active cell as its function's definition says, and gives the charts' titles. */
export async function chartSelection(workbook: Workbook): Promise<string[]> {
  const spill = await workbook.selectedSpill();
  if (!spill) throw new Error(NOT_OUR_SPILL);

  const views = viewsOf(spill);
  const below = { ...spill, row: spill.row + spill.rows, columns: Math.min(spill.columns, CHARTED_COLUMNS) };
  const spare = await freeRows(workbook, below);
  const lines = sawtoothLines(spill.values[0], views[0].shows);
  const layout =
    lines.length > 0
      ? await profileLayout(workbook, spill, views[0], lines, spare)
      : { blocks: [], charts: spillCharts(spill, views, spare) };
  // Charts float above the cells, and a charted table goes where the cells are empty.
  const isWritten = await workbook.write(spill.sheet, layout, () => Promise.resolve(false));
  if (!isWritten) throw new Error("There are no empty cells for the chart's table to the right of this result.");
  return (layout.charts ?? []).map(({ title }) => title);
}

function profileLine({ name, after }: SawtoothLine): ProfileLine {
  return name.startsWith("PFE") ? { name, column: after } : { side: name.endsWith("ENE") ? "ENE" : "EE" };
}

/** Lines through both sides of each exercise. A PFE that is known only after it is drawn as points, and named so. */
async function profileLayout(
  workbook: Workbook,
  spill: Spill,
  { title }: ChartView,
  lines: readonly SawtoothLine[],
  spare: number,
): Promise<Layout> {
  const draft = new Draft();
  const whole = lines.filter(({ before }) => before !== undefined).map(profileLine);
  const troughs = lines
    .filter(({ before }) => before === undefined)
    .map(({ name, after }): Series => {
      return { ...columnSeries(`${name}, after exercise`, spill, after, spill.rows - 1 + spare), look: "points" };
    });
  const series = whole.length > 0 ? await addChartedTable(workbook, draft, spill, whole) : [];
  const full = troughs.length > 0 ? `${title} (pass detail=full for PFE's peaks)` : title;
  draft.chart({ ...exposureChart(full, [...series, ...troughs]), over: chartPlace(spill, 0) });
  return draft.layout({ widensOnly: true });
}

/** Puts the table in the first empty columns past the chart. */
async function addChartedTable(
  workbook: Workbook,
  draft: Draft,
  spill: Spill,
  lines: ProfileLine[],
): Promise<Series[]> {
  const [columns, filled] = [lines.length + 1, sawtoothRows(spill.rows - 1)];
  let corner = shift(spill, 0, spill.columns + CHART_COLUMNS + 2);
  let free = 0;
  for (let tries = 0; tries < TRIES; tries++, corner = shift(corner, 0, columns + 1)) {
    free = await freeRows(workbook, { sheet: spill.sheet, ...corner, columns }, sawtoothRows(ROOM) + 1);
    if (free > filled) break;
  }
  draft.columns(corner.column, sawtoothWidths(lines.length));
  return addSawtooth(draft, corner, spill, lines, { filled, charted: Math.max(filled, free - 1) });
}
