import assert from "node:assert/strict";
import Papa from "papaparse";
import { transpose } from "../../../src/formulas/cells/cells";
import { grid, refusal } from "../harness";

export const june10 = () => 44722;

/** The table as it may arrive: under a title, in a margin of blanks of each kind, on its side, or as lines of text. */
function arrivals(table: unknown[][]): unknown[] {
  const framed = [null, "", 0].map((blank) => {
    const line = (cells: unknown[]) => [blank, ...table[0].map((_, index) => cells[index] ?? blank), blank];
    return [["Made-up data"], [], ...table.slice(0, -1), [], ...table.slice(-1), [], []].map(line);
  });
  const asText = table.map((row) => row.map((cell) => ` ${cell}\u00a0`));
  const lines = [",", ";", "\t"].map((mark) => table.map((row) => row.map((cell) => `"${cell}"`).join(mark)));
  const pasted = lines.flatMap((text) => [text.map((line) => [line]), text.join("\r\n")]);
  return [table, asText, ...framed, ...[table, ...framed].map(transpose), ...pasted];
}

export function readsAlike(read: (value: unknown) => unknown, expected: unknown, ...tables: string[]) {
  for (const value of tables.map(grid).flatMap(arrivals))
    assert.deepEqual(read(value), expected, JSON.stringify(value));
}

export function refusesEach(read: (value: unknown) => unknown, faults: Record<string, RegExp>) {
  for (const [table, message] of Object.entries(faults))
    assert.throws(() => read(grid(table)), refusal(message), table);
}

/** Delimited text as its raw lines in one column, as text cells, and as the cells that Excel makes of it. */
export function pastes(text: string): unknown[][][] {
  const cells = Papa.parse<string[]>(text, { delimiter: "," }).data;
  const parsed = (cell: string): unknown => {
    if (/^[-+]?\$?(\d{1,3}(,\d{3})+|\d*)\.?\d+(e[-+]?\d+)?%?$/i.test(cell)) {
      return Number(cell.replace(/[$,%]/g, "") + (cell.endsWith("%") ? "e-2" : ""));
    }
    const isDate = /^(\d+\/\d+\/\d+|\d{4}-\d\d-\d\d|\d+-\w{3}-\d+|\w+ \d+, \d{4})$/.test(cell);
    return isDate ? Date.parse(`${cell} UTC`) / 86_400_000 + 25_569 : cell;
  };
  const inExcel = cells.map((row) => row.map(parsed));
  return [text.split(/\r?\n/).map((line) => [line]), cells, inExcel];
}

/** Each of these exports, written with " / " between its lines, gives `expected` however it is pasted. */
export function exportsAlike(read: (value: unknown) => unknown, expected: unknown, exports: Record<string, string>) {
  for (const [source, text] of Object.entries(exports)) {
    it(`reads the layout of ${source}`, () => {
      for (const value of pastes(text.replace(/ \/ /g, "\n")))
        assert.deepEqual(read(value), expected, JSON.stringify(value));
    });
  }
}
