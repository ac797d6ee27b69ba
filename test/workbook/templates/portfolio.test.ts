import assert from "node:assert/strict";
import { assertAllClose, assertClose } from "../../support/reference";
import { assertSkipsNoArgument, assertSound, clear, paste, points, teeth } from "./checks";
import { FORWARD, madeUpDesk, ownDesk } from "./desks";

const SHEET = "Portfolio";
const NAMES = ["Alder Bank", "Birch Fund", "Cedar Pension", "Elm Insurance", "Fir Holdings"];
const TICKET = "A12:L15";

describe("the portfolio sheet", () => {
  it("shows each name's figures and use of its limit, charts one, and quotes the ticket with each", async () => {
    const { cells, of, shown, text } = await madeUpDesk();
    await assertSound(cells, SHEET);
    assertSkipsNoArgument(cells);
    assert.match(text("A2"), /made up: Trades, Underlyings, Counterparties, Correlation, the rate/);
    assert.match(text("A4"), /^Warnings: 0\./);
    assert.deepEqual(shown("A18:A99"), ["Total", ...NAMES]);
    const totalFirst = (figures: number[]) => [figures.at(-1), ...figures.slice(0, -1)];
    for (const [column, header] of Object.entries({ B: "CVA", C: "FVA", D: "KVA", E: "XVA", F: "LimitUsed" }))
      assert.deepEqual(shown(`${column}18:${column}99`), totalFirst(of("XVA", header)), header);
    assert.deepEqual([shown("G19:G99"), shown("H19:H99")], [of("QUOTE", "XVA"), of("QUOTE", "LimitUsed")]);
    assert.deepEqual(shown("L18:L99"), totalFirst(of("SACCR", "CCR").map((ccr, row) => ccr + of("SACCR", "CVA")[row])));

    const pfe = points(cells, SHEET, /limit/, "PFE 97.5%").y;
    assert.deepEqual(pfe, teeth(of("EXPOSURE", "PeriodPFE 97.5%"), of("EXPOSURE", "PFE 97.5%")));
    assert.deepEqual(
      points(cells, SHEET, /limit/, "Limit").y,
      pfe.map(() => 40e6),
    );
    assertClose(shown("F19")[0], Math.max(...pfe) / 40e6, 0.02);
  });

  it("takes a first paste with one message at a time, each naming its place", async () => {
    const { cells, text } = await madeUpDesk();
    const banner = async () => (await cells.calculate(), text("A3"));
    const replace = (sheet: string, rows: (string | number)[][]) => {
      clear(cells, sheet, "A1:P20");
      paste(cells, sheet, "A1", rows);
    };
    cells.type(SHEET, "B9", "Birch Fund");
    replace("Trades", [
      ["Counterparty", "Underlying", "Type", "Strike", "Expiry", "Exercises", "Quantity"],
      ["One", "ABC", "forward", 90, 46400, 1, 1],
      ["One", "XYZ", "forward", 40, 46400, 1, 1],
    ]);
    assert.match(await banner(), /Still made up, beside your own data: Underlyings, Counterparties/);
    replace("Underlyings", [
      ["Underlying", "Spot", "Vol"],
      ["ABC", 100, 0.2],
      ["XYZ", 50, 0.2],
    ]);
    replace("Counterparties", [
      ["Counterparty", "Spread", "LGD"],
      ["One", "100bp", 0.6],
    ]);
    cells.type(SHEET, "B6", "3%");
    assert.match(await banner(), /The valuation date is in B7\.$/);
    cells.type(SHEET, "B7", 46374);
    assert.match(await banner(), /One correlation goes in B8, or a matrix on the sheet "Correlation"\.$/);
    cells.type(SHEET, "B8", 0.5);
    assert.deepEqual([await cells.calculate(), text("A3")], [[], ""]);
    assert.doesNotMatch(text("A2"), /made up/);
  });

  it("puts the check's warnings first", async () => {
    const { cells, text } = await ownDesk();
    paste(cells, "Trades", "G1", [["Name"], ["Twice"], ["Twice"]]);
    paste(cells, "Trades", "A3", [FORWARD]);
    await cells.calculate();
    assert.match(text("A4"), /^Warnings: 1\./);
    assert.match(text("A5"), /Twice/);
  });

  it("names every breach, however its limit and its name are written", async () => {
    const { cells, text, shown } = await ownDesk();
    clear(cells, "Counterparties", "A1:D3");
    paste(cells, "Counterparties", "A1", [
      ["Credit limits"],
      ["Cpty", "Spread", "LGD", "Limit"],
      ["One ", "100bp", 0.6, "1k"],
      [2, "100bp", 0.6, 0],
      ["Three", "100bp", 0.6, "1m"],
    ]);
    paste(cells, "Trades", "A3", [FORWARD.with(5, 2), FORWARD.with(5, "Three")]);
    assert.deepEqual(await cells.calculate(), []);
    assert.equal(text("A3"), "Over the limit: One, 2.");
    assertClose(shown("F19")[0] / shown("F21")[0], 1000, 100);
  });

  it("solves a ticket that has a ?, and asks nothing of an empty one", async () => {
    const { cells, text } = await ownDesk();
    clear(cells, SHEET, TICKET);
    assert.deepEqual([await cells.calculate(), text("A3"), text("G19")], [[], "", ""]);

    paste(cells, SHEET, "A12", [
      ["ABC", "put", 90, "3M", "european", 1000],
      ["ABC", "call", "?", "3M", "european", -1000],
    ]);
    assert.deepEqual([await cells.calculate(), text("H17")], [[], "Solution"]);
    cells.type(SHEET, "C13", Number(text("H20")));
    await cells.calculate();
    const [headers, , quote] = cells.spilled(SHEET, cells.find(SHEET, "CGMY.PORTFOLIO.QUOTE"));
    assertClose(Number(quote[headers.indexOf("Value")]) + Number(text("G20")), 0, 1);

    cells.type(SHEET, "G12", 80);
    await cells.calculate();
    assert.match(text("A3"), /^Ticket at A11: .*row 2.*Barrier/);
  });

  it("reads every pasted trade, however far down", async () => {
    const { cells, shown } = await ownDesk();
    paste(cells, "Trades", "A3", Array(89).fill(FORWARD));
    paste(cells, "Trades", "A900", [FORWARD.with(5, "Two")]);
    assert.deepEqual(await cells.calculate(), []);
    assertAllClose(shown("I18:I99"), [91_000, 90_000, 1000], 1e-6);
  });

  it("does not take an empty threshold for full collateral, where blanks arrive as zeros", async () => {
    const { cells, of } = await ownDesk();
    // Its first two columns are empty, and so tell nothing of its length.
    clear(cells, "Trades", "A1:F2");
    paste(cells, "Trades", "C1", [
      ["Type", "Strike", "Expiry", "Exercises", "Quantity", "Counterparty"],
      ...Array(60).fill(["forward", 50, "6M", 1, 1, "One"]),
    ]);
    assert.deepEqual(await cells.calculate(), []);
    assertClose(of("XVA", "Value")[0], 3000, 1e-6);
    assertClose(of("XVA", "CVA")[0], -3000 * 0.6 * (1 - Math.exp(-0.005 / 0.6)), 0.5);
  });

  it("says when a table is wider than it reads, and which row is bad", async () => {
    const { cells, text } = await ownDesk();
    cells.type("Trades", "BI1", "Side");
    await cells.calculate();
    assert.match(text("A3"), /^Trades: the table is too large/);
    cells.type("Trades", "BI1", "");
    paste(cells, "Trades", "A3", [FORWARD.with(5, "Nobody")]);
    await cells.calculate();
    assert.match(text("A3"), /row 3.*Nobody/);
  });
});
