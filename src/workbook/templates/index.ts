// Each builder adds sheets under names that are free, so it overwrites nothing, and gives the name of the main one.
import { cellAddress } from "../address";
import type { ConfirmOverwrite, Workbook } from "../workbook";
import { BOOK_TRADES, bookLayout, MADE_UP_BOOK } from "./book";
import { addTable, found, prepare } from "./building";
import { calibrationLayout, MADE_UP_QUOTES } from "./calibration";
import { freeRows } from "./free-cells";
import { belowInsertedTrade, insertedTradeLayout } from "./inserted-trade";
import { linksToFit, linksToMarket, whatIfOnMarket } from "./links";
import { marketLayout } from "./market";
import { CASH_DIVIDENDS, MADE_UP_CURVE, MADE_UP_DIVIDENDS, madeUpChain, QUOTES, RATE_CURVE } from "./market-data";
import { paperLayout } from "./paper";
import { EXAMPLE_INPUTS, type TradeInputs } from "./trade-parts";
import { whatIfLayout, type WhatIf } from "./what-if";
import type { LadderKey } from "./what-if-ladder";

export { chartSelection } from "./chart-selection";
export { buildExplain, buildPortfolio, buildStress, keepTables } from "./desk-sheets";

async function addWhatIf(workbook: Workbook, name: string, whatIf: Omit<WhatIf, "pfeHeaders">): Promise<string> {
  return workbook.addSheet(name, whatIfLayout({ ...whatIf, pfeHeaders: await prepare(workbook) }));
}

export function buildWhatIf(
  workbook: Workbook,
  trade: TradeInputs = EXAMPLE_INPUTS,
  vary: LadderKey = "strike",
): Promise<string> {
  return addWhatIf(workbook, "What-if", { trade, vary });
}

export function buildPaper(workbook: Workbook): Promise<string> {
  return workbook.addSheet("Paper", paperLayout());
}

export async function buildMarket(workbook: Workbook): Promise<string> {
  await prepare(workbook);
  const curve = await addTable(workbook, "Rate curve", RATE_CURVE, MADE_UP_CURVE);
  const dividends = await addTable(workbook, "Dividends", CASH_DIVIDENDS, MADE_UP_DIVIDENDS);
  const chain = await addTable(workbook, "Chain", QUOTES, madeUpChain());
  return workbook.addSheet("Market", marketLayout({ curve, dividends, chain }));
}

/** A what-if sheet that follows the latest market sheet. */
export async function buildWhatIfOnMarket(workbook: Workbook, vary: LadderKey = "strike"): Promise<string> {
  const market = await found(
    () => linksToMarket(workbook),
    () => buildMarket(workbook),
  );
  return addWhatIf(workbook, "What-if on market", { ...whatIfOnMarket(market), vary });
}

export async function buildCalibration(workbook: Workbook): Promise<string> {
  await prepare(workbook);
  const quotes = await addTable(workbook, "Quotes", QUOTES, MADE_UP_QUOTES);
  return workbook.addSheet("Calibration", calibrationLayout(quotes));
}

/** A what-if sheet that follows the latest calibration sheet. */
export async function buildWhatIfOnFit(workbook: Workbook, vary: LadderKey = "strike"): Promise<string> {
  const links = await found(
    () => linksToFit(workbook),
    () => buildCalibration(workbook),
  );
  return addWhatIf(workbook, "What-if on fit", { ...links, vary });
}

export async function buildBook(workbook: Workbook): Promise<string> {
  const pfeHeaders = await prepare(workbook);
  const trades = await addTable(workbook, "Book trades", BOOK_TRADES, MADE_UP_BOOK);
  return workbook.addSheet("Book", bookLayout(trades, pfeHeaders));
}

/** Writes a trade from the active cell on. Gives false if cells were in the way and the user kept them. */
export async function insertTrade(
  workbook: Workbook,
  values: TradeInputs,
  profileRows: number,
  confirm: ConfirmOverwrite,
): Promise<boolean> {
  const corner = await workbook.selection();
  const inserted = { corner, values, profileRows, pfeHeaders: await prepare(workbook) };
  const spare = await freeRows(workbook, { ...corner, ...belowInsertedTrade(inserted) });
  return workbook.write(corner.sheet, insertedTradeLayout(inserted, spare), confirm);
}

/** Writes one formula, with its leading "=", in the active cell. Gives false if the user kept what was there. */
export async function insertFormula(workbook: Workbook, formula: string, confirm: ConfirmOverwrite): Promise<boolean> {
  const cell = await workbook.selection();
  return workbook.write(cell.sheet, { blocks: [{ at: cellAddress(cell), rows: [[{ formula }]] }] }, confirm);
}
