// Each builder adds sheets under names that are free, so it overwrites nothing, and gives the name of the main one.
import { Options } from "../../formulas/arguments/options";
import { attempt } from "../../formulas/cells/field";
import { optionDefault } from "../../formulas/arguments/option-table";
import { shifted } from "../../formulas/cells/figure";
import { cellAddress, rangeAddress } from "../address";
import { SETTINGS_NAMES } from "../settings-table";
import type { ConfirmOverwrite, Workbook } from "../workbook";
import { BOOK_TRADES, bookLayout, MADE_UP_BOOK } from "./book";
import { calibrationLayout, MADE_UP_QUOTES } from "./calibration";
import { DESK_TABLES, type DeskTable } from "./desk";
import { freeRows } from "./free-cells";
import { belowInsertedTrade, insertedTradeLayout } from "./inserted-trade";
import { linksToFit, linksToMarket, whatIfOnMarket } from "./links";
import { marketLayout } from "./market";
import { CASH_DIVIDENDS, MADE_UP_CURVE, MADE_UP_DIVIDENDS, madeUpChain, QUOTES, RATE_CURVE } from "./market-data";
import { paperLayout } from "./paper";
import { pastedTableLayout, type PastedTable, type PlacedTable, type TableKind } from "./pasted-tables";
import { portfolioLayout } from "./portfolio";
import { CORRELATION, COUNTERPARTIES, MADE_UP_MARKET, madeUpTrades, madeUpUnderlyings } from "./portfolio-data";
import { EXAMPLE_INPUTS, type TradeInputs } from "./trade-parts";
import { whatIfLayout, type WhatIf } from "./what-if";
import type { LadderKey } from "./what-if-ladder";

export { chartSelection } from "./chart-selection";

/** Brings back the settings' names if they are gone, and gives the headers of the PFE columns that they ask for. */
async function prepare(workbook: Workbook): Promise<string[]> {
  await workbook.writeSettings({});
  const table = await workbook.findName(SETTINGS_NAMES.table);
  const rows = table ? await workbook.read(table.sheet, rangeAddress(table)) : [];
  const levels = attempt(() => Options.read(null, rows).get("levels")) ?? optionDefault("levels");
  return levels.map((level) => `PFE ${Number(shifted(level, 2).toPrecision(12))}%`);
}

async function addTable(workbook: Workbook, name: string, kind: TableKind, table: PastedTable): Promise<PlacedTable> {
  return { ...kind, sheet: await workbook.addSheet(name, pastedTableLayout(table)) };
}

async function addWhatIf(workbook: Workbook, name: string, whatIf: Omit<WhatIf, "pfeHeaders">): Promise<string> {
  return workbook.addSheet(name, whatIfLayout({ ...whatIf, pfeHeaders: await prepare(workbook) }));
}

/** Finds what another sheet offers, and builds that sheet first if there is none. */
async function found<Links>(find: () => Promise<Links | undefined>, build: () => Promise<string>): Promise<Links> {
  const links = await find();
  if (links) return links;
  const sheet = await build();
  return (await find()) ?? Promise.reject(new Error(`The sheet "${sheet}" cannot be found. Build it, then try again.`));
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

/** Its rate and its first underlying follow the latest market sheet, if there is one. */
export async function buildPortfolio(workbook: Workbook): Promise<string> {
  await prepare(workbook);
  const market = (await linksToMarket(workbook)) ?? MADE_UP_MARKET;
  const table = (key: DeskTable, name: string, madeUp: PastedTable): Promise<PlacedTable> =>
    addTable(workbook, name, DESK_TABLES[key], madeUp);
  const tables = {
    correlation: await table("correlation", "Correlation", CORRELATION),
    underlyings: await table("underlyings", "Underlyings", madeUpUnderlyings(market)),
    counterparties: await table("counterparties", "Counterparties", COUNTERPARTIES),
    trades: await table("trades", "Trades", madeUpTrades(market)),
  };
  return workbook.addSheet("Portfolio", portfolioLayout(tables, market));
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
