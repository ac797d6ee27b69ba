import { readFileSync } from "node:fs";
import Papa from "papaparse";
import type { Grid } from "../formulas/cells/cells";
import { tableGrid } from "../formulas/cells/delimited";
import type { Result } from "../formulas/formula";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** The first bytes of a workbook: a zip archive, or the older compound file. */
const WORKBOOKS = ["504b0304", "d0cf11e0"];

/** Excel saves "Unicode text" as UTF-16, and a plain CSV in the Windows code page. */
function decode(bytes: Buffer): string {
  const start = bytes.subarray(0, 2).toString("hex");
  if (start === "fffe" || bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (start === "feff" || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function readText(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file === "-" ? 0 : file);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`${file} cannot be read: ${CAUSES[code] ?? message}.`, { cause: error });
  }
  if (WORKBOOKS.includes(bytes.subarray(0, 4).toString("hex"))) {
    throw new Error(`${file} is a workbook or an archive. Save the sheet as CSV.`);
  }
  const text = decode(bytes);
  if (text.includes("\0")) throw new Error(`${file} is not text. Save the table as CSV.`);
  if (!/[^\s,;]/.test(text)) throw new Error(`${file} is empty.`);
  return text;
}

/**
 * The cells of a CSV or TSV file, or of standard input for "-". They stay text: the readers settle decimal marks and
 * dates by their columns, and a 0 is then never taken for a blank.
 */
export function readTableFile(file: string): Grid {
  // Old DOS programs end a file with Ctrl+Z.
  const text = readText(file)
    .replaceAll("\x1a", "")
    .replace(/\r+\n?/g, "\n")
    .trimEnd();
  const [stated, delimiter] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
  if (stated) return Papa.parse<string[]>(text.slice(stated.length), { delimiter }).data;
  const grid = tableGrid(text, file);
  if (grid.length > 1 || grid[0].length > 1) return grid;
  // One column, or one line. A line such as "C=1; G=25" or "1Y:4%, 2Y:5%" is one cell.
  const isRow = !text.includes("\n") && !/[=:]/.test(text);
  return Papa.parse<string[]>(text, { delimiter: (isRow && [..."\t;,"].find((mark) => text.includes(mark))) || "\0" })
    .data;
}

/** Numbers keep every digit. Text that a spreadsheet would take for a formula is led by an apostrophe. */
export function toCsv(result: Result): string {
  const rows = Array.isArray(result) ? result : [[result]];
  return `${Papa.unparse(rows, { newline: "\n", escapeFormulae: /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/ })}\n`;
}
