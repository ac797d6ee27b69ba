import assert from "node:assert/strict";
import { buildMarket, buildPortfolio, buildWhatIfOnMarket } from "../../../src/workbook/templates";
import { blackScholesPrice } from "../../support/black-scholes";
import { assertAllClose, assertClose } from "../../support/reference";
import { assertSkipsNoArgument, assertSound, clear, column, drawn, emptyWorkbook, paste, points } from "./checks";

const SHEET = "Market";

async function market() {
  const { cells, workbook } = emptyWorkbook();
  await buildMarket(workbook);
  return { cells, workbook, text: (address: string) => String(cells.value(SHEET, address)) };
}

describe("the market sheet", () => {
  it("implies its made-up forwards, fits the smiles, and lists the bad quotes by their rows on the sheet", async () => {
    const { cells, text } = await market();
    await assertSound(cells, SHEET);
    assertSkipsNoArgument(cells);
    assert.match(text("A2"), /made up/);
    assert.deepEqual([text("A3"), text("B14")], ["", "3M:4.2% 6M:4.1% 1Y:3.9% 2Y:3.7% 5Y:3.8%"]);
    // The spot less one dividend of 19, grown for a quarter at 4.2%.
    assertClose(
      points(cells, SHEET, /forwards/, "Forward").y[0],
      (5850 - 19 * Math.exp(-0.042 / 6)) * Math.exp(0.042 / 4),
      0.1,
    );
    for (const expiry of ["0.25y", "0.5y", "2y"]) {
      const [quotes, model] = ["quotes", "model"].map((side) => points(cells, SHEET, /smiles/, `${expiry} ${side}`));
      assert.equal(quotes.x.length, 18);
      assertAllClose(model.y, quotes.y, 0.003, expiry);
    }
    const dropped = drawn(cells, SHEET, "E21:E99");
    assert.deepEqual(
      dropped.map((row) => cells.value("Chain", `B${row}`)),
      [7500, 4000],
    );
    assert.deepEqual(drawn(cells, SHEET, "F5:F6"), [72, 2]);
  });

  it("takes a longer chain of another shape with dates, where blanks arrive as zeros", async () => {
    const { cells, text } = await market();
    cells.blank = 0;
    clear(cells, "Chain", "A1:F80");
    clear(cells, "Rate curve", "A1:C20");
    const quotes = [73, 365].flatMap((days) =>
      Array.from({ length: 120 }, (_, index) => {
        const [strike, expiry] = [85 + index / 4, days / 365];
        const price = (type: "call" | "put") =>
          blackScholesPrice({ type, spot: 100, strike, expiry, rate: 0.03, dividend: 0.02 }, 0.25);
        return [46374 + days, strike, price("call"), price("put")];
      }),
    );
    paste(cells, "Chain", "B1", [["Expiry", "Strike", "Call", "Put"], ...quotes]);
    paste(cells, "Rate curve", "B1", [
      ["Date", "Discount factor"],
      [46374 + 365, Math.exp(-0.03)],
    ]);
    paste(cells, SHEET, "B5", [[100], [46374], ["european"], [""], ["forwards"]]);
    await assertSound(cells, SHEET);
    assertAllClose(column(cells, SHEET, "CGMY.FORWARDS", "Yield"), [0.02, 0.02], 1e-6);
    assert.equal(cells.value(SHEET, "F5"), 480);
    assertAllClose(points(cells, SHEET, /smiles/, "1y model").y, Array(240).fill(0.25), 0.002);
    assert.equal(text("H21"), "None");
  });

  it("takes a yield alone, and warns of a fit to quotes that are not this spot's", async () => {
    const { cells, text } = await market();
    clear(cells, "Dividends", "A2:C20");
    clear(cells, "Chain", "A20:F80");
    paste(cells, SHEET, "B10", [[0.014]]);
    assert.deepEqual(await cells.calculate(), []);
    assert.deepEqual([text("B15"), text("A3")], ["1.4%", "Still made up, beside your own data: Rate curve, Chain."]);
    cells.type(SHEET, "B5", 5400);
    await cells.calculate();
    assert.match(text("A3"), /Do not rely on this fit/);
  });

  it("takes swap quotes once it is told that they are, and repeats a history of dividends", async () => {
    const { cells, text } = await market();
    for (const sheet of ["Rate curve", "Dividends"]) clear(cells, sheet, "A1:C20");
    clear(cells, "Chain", "A20:F80");
    paste(cells, "Rate curve", "A1", [
      ["Tenor", "OIS swap rate"],
      ["1Y", 0.04],
    ]);
    const history = ["2026-02-16", "2026-05-15", "2026-08-14", "2026-11-16"].map((date) => [date, 19]);
    paste(cells, "Dividends", "A1", [["Ex-date", "Amount"], ...history]);
    cells.type(SHEET, "B6", "2026-12-18");
    await cells.calculate();
    assert.match(text("A3"), /^Rate: .*curve=ois.* Choose it in B12\./);
    paste(cells, SHEET, "B11", [["2Y"], ["ois"]]);
    assert.deepEqual(await cells.calculate(), []);
    // One payment, on Act/360.
    assertClose(parseFloat(text("B14").split(":").at(-1)!) / 100, Math.log(1 + (0.04 * 365) / 360), 1e-6);
    assert.equal(text("B15").match(/:19\b/g)!.length, 8);
  });

  it("feeds a what-if sheet and a portfolio, which follow a change of the curve", async () => {
    const { cells, workbook, text } = await market();
    await workbook.writeSettings({ paths: 200 });
    const whatIf = await buildWhatIfOnMarket(workbook);
    await buildPortfolio(workbook);
    cells.type(whatIf, "B9", 1);
    clear(cells, "Trades", "A2:P20");
    paste(cells, "Trades", "A2", [["T1", "Alder Bank", "Index", "forward", 5000, "1M", 1, 1]]);
    paste(cells, "Portfolio", "B12", [["forward", 5000, "1M", 1]]);
    cells.type("Rate curve", "B6", 0.045);
    await assertSound(cells, whatIf);
    assert.match(text("B14"), /5Y:4.5%/);
    assert.deepEqual(
      ["B13", "B14", "B18"].map((cell) => cells.value(whatIf, cell)),
      ["B14", "B15", "B16"].map(text),
    );
    assert.deepEqual([cells.value("Portfolio", "B6"), cells.value("Underlyings", "J2")], ["B14", "B16"].map(text));
    assertClose(cells.value(whatIf, "B19") as number, 0.172, 0.002);
    assert.equal([...cells.sheets.keys()].filter((name) => name.startsWith(SHEET)).length, 1);
  });
});
