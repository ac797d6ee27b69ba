import assert from "node:assert/strict";
import { buildExplain, buildPortfolio, buildStress, keepTables } from "../../../src/workbook/templates";
import { assertAllClose, assertClose } from "../../support/reference";
import { assertSkipsNoArgument, assertSound, clear, paste, points } from "./checks";
import { FORWARD, ownDesk } from "./desks";

describe("the stress sheet", () => {
  const SHEET = "Stress";

  it("shows each scenario's total and one by name, and charts XVA against the spot", async () => {
    const { cells, workbook, shown } = await ownDesk();
    await buildStress(workbook);
    cells.type(SHEET, "B18", "Rally");
    await assertSound(cells, SHEET);
    assertSkipsNoArgument(cells);
    // 100 shares of 100 fall by 30% and rise by 15%, and LGD is 60%.
    assertAllClose([cells.value(SHEET, "E6"), cells.value(SHEET, "E9")] as number[], [-3000, 1500], 1e-6);
    assert.deepEqual(shown("A20:A99", SHEET), ["One", "Two"]);
    assertAllClose(points(cells, SHEET, /Loss/, "Loss").y, [0.6 * 2500, 0], 1e-6);
    const { x, y } = points(cells, SHEET, /spot/, "XVA");
    assert.deepEqual([x, y[3]], [[-30, -20, -10, 0, 10, 20, 30], 0]);
    assert.ok(y[0] > 0 && y[6] < y[5] && y[5] < 0);
  });

  it("takes the user's scenarios, and names the row of a bad one", async () => {
    const { cells, workbook, text } = await ownDesk();
    await buildStress(workbook);
    clear(cells, SHEET, "A6:D16");
    paste(cells, SHEET, "A6", [[1987, "Spot", "ABC", -0.2]]);
    assert.deepEqual(await cells.calculate(), []);
    assertAllClose([Number(text("E6", SHEET)), Number(text("B20", SHEET))], [-2000, -2000], 1e-6);
    cells.type(SHEET, "C6", "Nobody");
    await cells.calculate();
    assert.match(text("A3", SHEET), /^Scenarios: .*row 2.*Nobody/);
  });
});

describe("the explain sheet", () => {
  const SHEET = "Explain";
  const moves = (shown: (range: string, sheet: string) => number[], column: string) =>
    Object.fromEntries(
      shown("A9:A20", SHEET).map((cause, row) => [cause, shown(`${column}9:${column}20`, SHEET)[row]]),
    );

  it("shows the move since the tables were kept, as a waterfall, beside the hedges", async () => {
    const { cells, workbook, shown, text } = await ownDesk();
    await cells.calculate();
    await buildExplain(workbook);
    cells.type("Underlyings", "B2", 80);
    paste(cells, "Trades", "A3", [["forward", 20, "1M", 1, 200, "Two"]]);
    await assertSound(cells, SHEET);
    assertSkipsNoArgument(cells);
    const { Earlier, Spots, Trades, Now, Time } = moves(shown, "B");
    assertAllClose([Earlier, Time, Spots, Trades, Now], [1000, 0, -2000, 12_000, 11_000], 1e-6);
    assert.deepEqual(shown("F9:F99", SHEET), ["One", "Two"]);
    assert.match(text("C5", SHEET), /No time passes/);

    // The spot's bar rises from 0, and that of the trades falls from its top, through 0.
    const xva = moves(shown, "C");
    const bar = (place: number) =>
      ["Base", "Gain above 0", "Cost above 0", "Cost below 0"].map(
        (name) => points(cells, SHEET, /move/, name).y[place],
      );
    assertAllClose(bar(3), [0, xva.Spots, 0, 0], 1e-9);
    assertAllClose(bar(9), [0, 0, xva.Spots, xva.Spots + xva.Trades], 1e-9);
    assertAllClose(bar(10), [0, 0, 0, xva.Now - xva.Earlier], 1e-9);
  });

  it("keeps today's tables in one step, over longer ones too, with their date", async () => {
    const { cells, workbook, shown } = await ownDesk();
    paste(cells, "Trades", "A3", Array(5).fill(FORWARD));
    await cells.calculate();
    assert.equal(await keepTables(workbook), SHEET);
    clear(cells, "Trades", "A3:F9");
    cells.type("Trades", "C2", 46400);
    cells.type("Portfolio", "B7", 46374);
    await cells.calculate();
    assert.equal(await keepTables(workbook), SHEET);
    assert.deepEqual(shown("A23:F99", "Earlier"), []);
    cells.type("Portfolio", "B7", 46375);
    assert.deepEqual(await cells.calculate(), []);
    const { Earlier, Now, Time, ...others } = moves(shown, "C");
    assert.deepEqual(Object.values(others), Array(9).fill(0));
    assertClose(Time / Earlier, -1 / 26, 0.01);
    assertClose(Earlier + Time, Now, 1e-12);
  });

  it("keeps nothing of a market that is not ready, and leaves an older desk's tables alone", async () => {
    const { cells, workbook } = await ownDesk();
    await cells.calculate();
    await buildExplain(workbook);
    cells.type("Portfolio", "B6", { formula: "=NA()" });
    await cells.calculate();
    await assert.rejects(keepTables(workbook), /not ready, so nothing was kept/);
    await buildPortfolio(workbook);
    await cells.calculate();
    assert.equal(await keepTables(workbook), "Explain 2");
  });
});
