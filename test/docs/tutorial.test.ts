import assert from "node:assert/strict";
import type { CellValue } from "../../src/workbook/workbook";
import type { FormulaName } from "../../src/formulas";
import { Host } from "../formulas/harness";
import { assertClose } from "../support/reference";
import { CalculatingSpreadsheet } from "../workbook/templates/calculating-spreadsheet";
import { assertShown, figureOf } from "./shown";
import { readTutorial } from "./tutorial-page";

const SHEET = "Sheet1";
/** The put's strike times its quantity, against which method=fast states the error of a PFE. */
const NOTIONAL = 5600 * 25_000;

/** How far a figure may be from the page's, beyond rounding: the method's stated accuracy, or sampling error. */
function allowance(name: string, label: string, row: Record<string, string>): number {
  const size = Math.abs(figureOf(row[label])?.value ?? 0);
  if (name.startsWith("CGMY.PORTFOLIO")) {
    // A standard error comes from a few batches, and a peak PFE from the few paths in the tail.
    const shares = { Value: 1e-4, Loss: 1e-4, Solution: 5e-4, StdError: 0.6, PeakPFE: 0.1 };
    // A solution's Value offsets its XVA, and so has the same error.
    const share = row.Solution && label === "Value" ? undefined : shares[label as keyof typeof shares];
    if (name.endsWith("CHECK")) return 0.02;
    return share === undefined ? 4 * figureOf(row.StdError)!.value : share * size;
  }
  if (!name.startsWith("CGMY.BERMUDAN") || label === "Time") return 0;
  return 1e-3 * (label.includes("PFE") ? NOTIONAL : size);
}

/** The page may leave out columns, and rows where it has "…". */
function assertTable(name: string, [headers, ...body]: CellValue[][], [labels, ...shown]: string[][]): void {
  for (const label of labels) assert.ok(headers.includes(label), `there is no column ${label}`);
  const check = (cells: string[], place: number): void => {
    const row = Object.fromEntries(labels.map((label, column) => [label, cells[column]]));
    for (const label of labels) {
      const actual = body[place]?.[headers.indexOf(label)];
      assertShown(actual, row[label], `${label} in row ${place + 1}`, allowance(name, label, row));
    }
  };
  const fits = (cells: string[], place: number): boolean => {
    try {
      check(cells, place);
      return true;
    } catch {
      return false;
    }
  };
  let [next, skips] = [0, false];
  for (const cells of shown) {
    if (cells[0] !== "…") {
      if (skips) next = body.findIndex((_, place) => place >= next && fits(cells, place));
      assert.ok(next >= 0, `no row is ${cells.join(" | ")}`);
      check(cells, next++);
    }
    skips = cells[0] === "…";
  }
  if (!skips) assert.equal(body.length, next, "rows");
}

function assertLabelled(name: string, actual: CellValue[][], shown: string[][]): void {
  const [turned, turnedShown] = [actual, shown].map((rows) => [0, 1].map((column) => rows.map((row) => row[column])));
  assertTable(name, turned, turnedShown as string[][]);
}

describe("the tutorial", () => {
  const { settings, pasted, steps } = readTutorial();
  const host = new Host(settings);
  const book = new CalculatingSpreadsheet((name, args) => host.call(name as FormulaName, ...args));
  const resultOf = (name: string) => book.spilled(SHEET, book.find(SHEET, name));
  let errors: string[];

  before(async () => {
    const typed = steps.map(({ cell, formula }) => ({ at: cell, rows: [[{ formula }]] }));
    await book.draw(SHEET, { blocks: [...pasted, ...typed] });
    errors = await book.calculate();
  });

  it("leaves no error and no blocked spill", () => assert.deepEqual(errors, []));

  for (const { cell, formula, shown } of steps) {
    if (shown === undefined) continue;
    const name = formula.slice(1, formula.indexOf("("));
    it(`shows what ${name} gives in ${cell}`, () => {
      const actual = book.spilled(SHEET, cell);
      if (typeof shown === "string") assertShown(actual[0][0], shown, cell);
      else (typeof actual[0][1] === "number" ? assertLabelled : assertTable)(name, actual, shown);
    });
  }

  it("draws the right conclusions from the quote", () => {
    const alone = Object.fromEntries(resultOf("CGMY.BERMUDAN.XVA"));
    const [headers, ...rows] = resultOf("CGMY.PORTFOLIO.QUOTE");
    const [alder, birch, cedar] = rows.map((row) => row[headers.indexOf("XVA")] as number);
    assertClose(alone.XVA / alone.Value, -0.04, 0.005, "the share of the premium");
    assertClose(alder / alone.Value, 0, 1e-3, "Alder Bank's share of the premium");
    assert.ok(birch < 0 && birch > alone.XVA / 4, `Birch Fund costs ${birch}`);
    assertClose(cedar / birch, 3, 0.3, "Cedar Pension over Birch Fund");
  });
});
