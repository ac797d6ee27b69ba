import type { Definition } from "../formulas/define";
import type { Cell, Context, Result, Table } from "../formulas/formula";
import { runTask } from "../formulas/task";
import { parseFormula } from "./formula-text";

const DIGITS = 5;
const MOST_ROWS = 13;
const ROWS_AT_EACH_END = 3;
/** Below this a number is rounding, and would differ from one machine to the next. */
const NEGLIGIBLE = 1e-9;

const THIS_THREAD: Context = { settings: [], run: async (task, input) => runTask(task, input), update: () => {} };

/** What a function's example gives in a workbook with no settings. */
export function runExample({ example, formula }: Definition): Promise<Result> {
  return formula(parseFormula(example).args, THIS_THREAD);
}

function rounded(cell: Cell): Cell {
  if (typeof cell === "string") return cell;
  return Math.abs(cell) < NEGLIGIBLE
    ? 0
    : Math.abs(cell) >= 10 ** DIGITS
      ? Math.round(cell)
      : Number(cell.toPrecision(DIGITS));
}

/** A result as the help shows it: rounded, and without the middle of a long table. */
export function excerpt(result: Result): Table {
  const table = Array.isArray(result) ? result : [[result]];
  const shown =
    table.length <= MOST_ROWS
      ? table
      : [...table.slice(0, 1 + ROWS_AT_EACH_END), table[0].map(() => "…"), ...table.slice(-ROWS_AT_EACH_END)];
  return shown.map((row) => row.map(rounded));
}
