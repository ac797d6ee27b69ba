import { cellAddress } from "../address";
import type { Layout } from "../layout";
import type { ConfirmOverwrite, SheetArea, Workbook } from "../workbook";
import { bookLayout } from "./book";
import { CALIBRATION_NAMES, calibrationLayout, whatIfOnFit } from "./calibration";
import { ROOM, span } from "./draft";
import { belowInsertedTrade, insertedTradeLayout } from "./inserted-trade";
import { paperLayout } from "./paper";
import { CHARTED_COLUMNS, NOT_OUR_SPILL, spillCharts } from "./spill-chart";
import { EXAMPLE_INPUTS, type TradeInputs } from "./trade-parts";
import { whatIfLayout, type LadderKey } from "./what-if";

const SHEET_ROWS = 1_048_576;

/** Each builder adds a sheet under a name that is free, so it overwrites nothing, and gives that name. */
async function build(workbook: Workbook, name: string, layout: Layout): Promise<string> {
  // The formulas refer to the settings' names, which this brings back if they are gone.
  await workbook.writeSettings({});
  return workbook.addSheet(name, layout);
}

export function buildWhatIf(
  workbook: Workbook,
  trade: TradeInputs = EXAMPLE_INPUTS,
  vary: LadderKey = "strike",
): Promise<string> {
  return build(workbook, "What-if", whatIfLayout({ trade, vary }));
}

export function buildPaper(workbook: Workbook): Promise<string> {
  return build(workbook, "Paper", paperLayout());
}

export function buildCalibration(workbook: Workbook): Promise<string> {
  return build(workbook, "Calibration", calibrationLayout());
}

/** A what-if sheet that follows the latest calibration sheet, which is built first if there is none. */
export async function buildWhatIfOnFit(workbook: Workbook, vary: LadderKey = "strike"): Promise<string> {
  const find = (): Promise<(SheetArea | undefined)[]> =>
    Promise.all([CALIBRATION_NAMES.market, CALIBRATION_NAMES.fit].map((name) => workbook.findName(name)));
  let [market, fit] = await find();
  if (!market || !fit) {
    await buildCalibration(workbook);
    [market, fit] = await find();
  }
  if (!market || !fit) throw new Error("The calibration sheet cannot be found. Build it, then try again.");
  return build(workbook, "What-if on fit", whatIfLayout({ ...whatIfOnFit(market, fit), vary }));
}

export function buildBook(workbook: Workbook): Promise<string> {
  return build(workbook, "Book", bookLayout());
}

/** How many rows are empty from the top of `area` down, across its columns: the room for a chart to follow a spill. */
async function freeRows(workbook: Workbook, area: Omit<SheetArea, "rows">): Promise<number> {
  const room = Math.min(ROOM, SHEET_ROWS - area.row);
  const rows = room > 0 ? await workbook.read(area.sheet, span(area, room, area.columns)) : [];
  const taken = rows.findIndex((row) => row.some((cell) => cell !== ""));
  return taken < 0 ? rows.length : taken;
}

/** Writes a trade from the active cell on. Gives false if cells were in the way and the user kept them. */
export async function insertTrade(
  workbook: Workbook,
  trade: TradeInputs,
  profileRows: number,
  confirm: ConfirmOverwrite,
): Promise<boolean> {
  const corner = await workbook.selection();
  await workbook.writeSettings({});
  const spare = await freeRows(workbook, { ...corner, ...belowInsertedTrade(corner, profileRows) });
  return workbook.write(corner.sheet, insertedTradeLayout(corner, trade, profileRows, spare), confirm);
}

/** Writes one formula, with its leading "=", in the active cell. Gives false if the user kept what was there. */
export async function insertFormula(workbook: Workbook, formula: string, confirm: ConfirmOverwrite): Promise<boolean> {
  const cell = await workbook.selection();
  return workbook.write(cell.sheet, { blocks: [{ at: cellAddress(cell), rows: [[{ formula }]] }] }, confirm);
}

/** Charts the spill that holds the active cell, and gives the charts' titles. */
export async function chartSelection(workbook: Workbook): Promise<string[]> {
  const spill = await workbook.selectedSpill();
  if (!spill) throw new Error(NOT_OUR_SPILL);

  const below = { ...spill, row: spill.row + spill.rows, columns: Math.min(spill.columns, CHARTED_COLUMNS) };
  const charts = spillCharts(spill, await freeRows(workbook, below));
  // Charts float above the cells, so there is nothing to ask about.
  await workbook.write(spill.sheet, { blocks: [], charts }, () => Promise.resolve(false));
  return charts.map(({ title }) => title);
}
