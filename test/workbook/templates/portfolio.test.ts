import assert from "node:assert/strict";
import { buildPortfolio } from "../../../src/workbook/templates";
import { assertAllClose, assertClose } from "../../support/reference";
import {
  assertSkipsNoArgument,
  assertSound,
  clear,
  column,
  drawn,
  emptyWorkbook,
  paste,
  points,
  teeth,
} from "./checks";

const SHEET = "Portfolio";
const NAMES = ["Alder Bank", "Birch Fund", "Cedar Pension", "Elm Insurance"];

async function portfolio() {
  const { cells, workbook } = emptyWorkbook();
  await workbook.writeSettings({ paths: 200 });
  await buildPortfolio(workbook);
  const of = (name: string, header: string) => column(cells, SHEET, `CGMY.PORTFOLIO.${name}`, header);
  return { cells, of, shown: (range: string) => drawn(cells, SHEET, range) as number[] };
}

/** One stock and two names, in columns of another order. */
async function pasted() {
  const built = await portfolio();
  const { cells } = built;
  cells.blank = 0;
  for (const sheet of ["Trades", "Counterparties", "Underlyings"]) clear(cells, sheet, "A1:P20");
  paste(cells, "Underlyings", "B1", [
    ["Underlying", "Spot", "Vol"],
    ["ABC", 100, 0.2],
  ]);
  paste(cells, "Counterparties", "B1", [
    ["Spread", "LGD", "Counterparty", "Threshold"],
    ["100bp", 0.6, "One"],
    ["200bp", 0.6, "Two"],
  ]);
  paste(cells, "Trades", "B1", [["Type", "Strike", "Expiry", "Exercises", "Quantity", "Counterparty"]]);
  paste(cells, SHEET, "A11", [["ABC", "forward", 90, "1M", 1, 10]]);
  paste(cells, SHEET, "B4", [[0]]);
  cells.type(SHEET, "A15", "Two");
  return built;
}

describe("the portfolio sheet", () => {
  it("shows each name's figures, charts one against its limit, and quotes the ticket with each", async () => {
    const { cells, of, shown } = await portfolio();
    await assertSound(cells, SHEET);
    assertSkipsNoArgument(cells);
    assert.match(String(cells.value(SHEET, "A2")), /made up/);
    assert.deepEqual(shown("A19:A99"), ["Total", ...NAMES]);
    const totalFirst = (figures: number[]) => [figures[4], ...figures.slice(0, 4)];
    assert.deepEqual(shown("C19:C99"), totalFirst(of("XVA", "XVA")));
    assert.deepEqual(shown("D20:D99"), of("QUOTE", "XVA"));
    assert.deepEqual(shown("G19:G99"), totalFirst(of("SACCR", "CCR").map((ccr, row) => ccr + of("SACCR", "CVA")[row])));
    assert.ok(of("XVA", "KVA").every((kva) => kva < 0));

    const pfe = points(cells, SHEET, /limit/, "PFE 97.5%").y;
    assert.deepEqual(pfe, teeth(of("EXPOSURE", "PeriodPFE 97.5%"), of("EXPOSURE", "PFE 97.5%")));
    assert.deepEqual(
      points(cells, SHEET, /limit/, "Limit").y,
      pfe.map(() => 40e6),
    );
    const [peak, limit, headroom, used, withTicket] = shown("B15:F15");
    assertClose(peak / Math.max(...pfe), 1, 0.02);
    assertAllClose(
      [headroom, used, withTicket],
      [limit - peak, peak / limit, (peak + of("QUOTE", "PeakPFE")[0]) / limit],
      1e-6,
    );
    assert.match(String(cells.value(SHEET, "A16")), /ticket would take this name over its limit/);

    const [delta, vega] = of("GREEKS", "XVA");
    assert.deepEqual(shown("M23:N24"), ["1 in the spot", delta, "1 vol point", vega / 100]);
  });

  it("reads every pasted trade, however far down", async () => {
    const { cells, shown } = await pasted();
    paste(
      cells,
      "Trades",
      "B2",
      Array.from({ length: 90 }, () => ["forward", 90, "1M", 1, 1, "One"]),
    );
    assert.deepEqual(await cells.calculate(), []);
    assertAllClose(shown("B19:B99"), [900, 900, 0], 1e-6);
    assert.match(String(cells.value(SHEET, "A16")), /no Limit/);
    paste(cells, "Trades", "B900", [["forward", 90, "1M", 1, 7, "Two"]]);
    assert.deepEqual(await cells.calculate(), []);
    assertAllClose(shown("B19:B99"), [970, 900, 70], 1e-6);
  });

  it("does not take an empty threshold for full collateral, where blanks arrive as zeros", async () => {
    const { cells, of } = await pasted();
    // Its first two columns are empty, and so tell nothing of its length.
    paste(cells, "Trades", "B1", [[null, null, "Type", "Strike", "Expiry", "Exercises", "Quantity", "Counterparty"]]);
    paste(
      cells,
      "Trades",
      "D2",
      Array.from({ length: 60 }, () => ["forward", 50, "6M", 1, 1, "One"]),
    );
    assert.deepEqual(await cells.calculate(), []);
    assertClose(of("XVA", "Value")[0], 3000, 1e-6);
    assertClose(of("XVA", "CVA")[0], -3000 * 0.6 * (1 - Math.exp(-0.005 / 0.6)), 0.5);
  });

  it("says when a table is wider than it reads, and which row is bad", async () => {
    const { cells } = await pasted();
    paste(cells, "Trades", "B2", [["forward", 90, "1M", 1, 1, "One"]]);
    cells.type("Trades", "BI1", "Side");
    await cells.calculate();
    assert.match(String(cells.value(SHEET, "A3")), /^Trades: the table is too large/);
    cells.type("Trades", "BI1", "");
    paste(cells, "Trades", "B3", [["put", 90, 1, 1, 1, "Nobody"]]);
    await cells.calculate();
    assert.match(String(cells.value(SHEET, "A3")), /row 3.*Nobody/);
  });
});
