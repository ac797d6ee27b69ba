import { buildPortfolio } from "../../../src/workbook/templates";
import { clear, column, drawn, emptyWorkbook, paste } from "./checks";

const SHEET = "Portfolio";

/** It is worth 1,000. */
export const FORWARD = ["forward", 90, "1M", 1, 100, "One"];

export async function madeUpDesk() {
  const { cells, workbook } = emptyWorkbook();
  await workbook.writeSettings({ paths: 200 });
  await buildPortfolio(workbook);
  return {
    cells,
    workbook,
    of: (name: string, header: string, sheet = SHEET) => column(cells, sheet, `CGMY.PORTFOLIO.${name}`, header),
    shown: (range: string, sheet = SHEET) => drawn(cells, sheet, range) as number[],
    text: (address: string, sheet = SHEET) => String(cells.value(sheet, address)),
  };
}

/** One stock, two names and one forward at a rate of 0, in columns of another order, where blanks arrive as zeros. */
export async function ownDesk() {
  const desk = await madeUpDesk();
  const { cells } = desk;
  cells.blank = 0;
  for (const sheet of ["Trades", "Counterparties", "Underlyings"]) clear(cells, sheet, "A1:P20");
  paste(cells, "Underlyings", "A1", [
    ["Underlying", "Spot", "Vol"],
    ["ABC", 100, 0.2],
  ]);
  paste(cells, "Counterparties", "A1", [
    ["Spread", "LGD", "Counterparty", "Threshold"],
    ["100bp", 0.6, "One"],
    ["200bp", 0.6, "Two"],
  ]);
  paste(cells, "Trades", "A1", [["Type", "Strike", "Expiry", "Exercises", "Quantity", "Counterparty"], FORWARD]);
  paste(cells, SHEET, "A12", [["ABC", "forward", 90, "1M", 1, 10]]);
  cells.type(SHEET, "B6", 0);
  return desk;
}
