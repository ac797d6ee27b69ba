import Papa from "papaparse";
import { isVacant, toGrid, type Grid } from "./cells";

/** From the surest to the one that may also sit inside a number. */
const DELIMITERS = ["\t", ";", "|", ","];
/** Enough lines to reach past any title. */
const SAMPLE = 200;

/** One that most lines hold. A cell may hold another, as in "0.5; 1", so the header has the last word. */
function delimiterOf(lines: readonly string[]): string | undefined {
  const filled = lines.filter((line) => line.trim() !== "").slice(0, SAMPLE);
  if (filled.length < 2) return undefined;
  const holding = (mark: string): string[] => filled.filter((line) => line.includes(mark));
  // Titles above the table do not count against it.
  const fromFirst = (mark: string): number => filled.length - filled.findIndex((line) => line.includes(mark));
  const shared = DELIMITERS.filter((mark) => holding(mark).length > 1 && 2 * holding(mark).length > fromFirst(mark));
  const headerWidth = (mark: string): number =>
    Math.max(...holding(mark).map((line) => line.split(mark).filter((part) => /^\W*\p{L}\D*$/u.test(part)).length), 0);
  const widest = Math.max(...shared.map(headerWidth));
  return shared.find((mark) => 2 * headerWidth(mark) >= widest);
}

function split(lines: readonly string[], delimiter: string): string[][] {
  const parse = (text: string): Papa.ParseResult<string[]> =>
    Papa.parse<string[]>(text.replace(new RegExp(`(^|[\n${delimiter}]) +"`, "g"), '$1"'), { delimiter, newline: "\n" });
  const { data, errors } = parse(lines.join("\n"));
  // A stray quote would swallow the lines after it.
  return errors.length === 0 ? data : lines.map((line) => parse(line).data[0] ?? []);
}

/** A table as a grid. Delimited text pasted into one column, or into one cell, is split into its cells. */
export function tableGrid(value: unknown, name: string): Grid {
  const grid = toGrid(value, name, true);
  const isText = grid.every((row) => row.every((cell, at) => isVacant(cell) || (at === 0 && typeof cell === "string")));
  if (!isText) return grid;
  const lines = grid.flatMap(([first]) => (typeof first === "string" ? first.split(/\r\n?|\n/) : [""]));
  const delimiter = delimiterOf(lines);
  return delimiter ? toGrid(split(lines, delimiter), name) : grid;
}
