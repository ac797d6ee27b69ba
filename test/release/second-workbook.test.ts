// The fixture was saved by the playground of the second release, commit 75652c2, with a spread of 135bp and each of
// its sheets but the paper's.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { parseRange } from "../../src/workbook/address";
import { usePlayground } from "../playground/session";

/** Cells, and the share by which each may move: its tolerance, or five standard errors. */
const FIGURES: Record<string, Record<string, number>> = {
  "What-if": { E5: 1e-5, E6: 2e-3, B23: 1e-3 },
  Market: { F5: 0, B20: 1e-6 },
  "What-if on market": { E5: 1e-3, E10: 3e-3 },
  Calibration: { E12: 0, B15: 1e-2 },
  "What-if on fit": { E5: 1e-3, E10: 3e-3 },
  Book: { E5: 1e-3, E10: 0.1 },
  Portfolio: { B19: 1e-3, C19: 0.05, C20: 0.1, D20: 0.1, E20: 0.1, F19: 1e-3, K23: 0.06 },
};

const cellsOf = ({ cellData }: any): any[] => Object.values(cellData).flatMap((row: any) => Object.values(row));
const formulasOf = ({ sheetOrder, sheets }: any) =>
  sheetOrder.map((id: string) => [sheets[id].name, sheets[id].custom, cellsOf(sheets[id]).flatMap(({ f }) => f ?? [])]);

describe("a workbook saved by the second release", () => {
  const trader = usePlayground();

  it("opens whole, and works out the figures that it showed", async function () {
    this.timeout(240_000);
    const text = gunzipSync(readFileSync(`${__dirname}/../fixtures/release/second-workbook.json.gz`)).toString();
    const [{ workbook: saved }, file] = [JSON.parse(text), JSON.parse(text)];
    // The stored results must not be what passes.
    for (const cell of Object.values(file.workbook.sheets).flatMap(cellsOf)) if (cell.f) cell.v = "#stored";
    const reloaded = trader.page.waitForEvent("load");
    const buffer = Buffer.from(JSON.stringify(file));
    await trader.page.locator("#file").setInputFiles({ name: "saved.json", mimeType: "application/json", buffer });
    await reloaded;
    await trader.started();

    for (const [name, figures] of Object.entries(FIGURES)) {
      await trader.page.evaluate(
        (name) => void playground.univer.getActiveWorkbook()!.getSheetByName(name)!.activate(),
        name,
      );
      await trader.settled(name);
      const { cellData }: any = Object.values(saved.sheets).find((sheet: any) => sheet.name === name);
      for (const [address, share] of Object.entries(figures)) {
        const { row, column } = parseRange(address);
        const shown = cellData[row][column].v;
        await trader.shows(name, address, shown, share * Math.abs(shown));
      }
    }
    const opened = await trader.page.evaluate(() => playground.univer.getActiveWorkbook()!.save());
    assert.deepEqual(formulasOf(opened), formulasOf(saved));
  });
});
