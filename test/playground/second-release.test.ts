// The fixture was saved by the playground of the second release, commit 75652c2, with a spread of 135bp and each of
// its sheets but the paper's.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { usePlayground } from "./session";

/** What cells showed, and the share by which each may move: its tolerance, or five standard errors. */
const FIGURES: Record<string, Record<string, [number, number]>> = {
  "What-if": { E5: [18.709391, 1e-5], E6: [-0.15333842, 2e-3], B23: [-0.43368816, 1e-3] },
  Market: { F5: [72, 0], B20: [5891.2273, 1e-6] },
  "What-if on market": { E5: [8971524.4, 1e-3], E10: [-81198.47, 3e-3] },
  Calibration: { E12: [27, 0], B15: [0.83482833, 1e-2] },
  "What-if on fit": { E5: [7.4178612, 1e-3], E10: [-0.077717406, 3e-3] },
  Book: { E5: [-5693.6982, 1e-3], E10: [-2421.309, 0.1] },
  Portfolio: {
    B19: [36809743, 1e-3],
    C19: [-2583298.6, 0.05],
    C20: [-285528.92, 0.1],
    D20: [-98070.573, 0.1],
    E20: [30543122, 0.1],
    F19: [120771500, 1e-3],
    K23: [-1351.5358, 0.06],
  },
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
      for (const [address, [shown, share]] of Object.entries(figures))
        await trader.shows(name, address, shown, share * Math.abs(shown));
    }
    const opened = await trader.page.evaluate(() => playground.univer.getActiveWorkbook()!.save());
    assert.deepEqual(formulasOf(opened), formulasOf(saved));
  });
});
