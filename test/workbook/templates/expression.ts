// The part of Excel's formula language that the templates use.
import type { SheetArea } from "../../../src/workbook/workbook";
import { parseFormula } from "../../../src/help/formula-text";
import { BUILT_IN, caught, Fault, lifted, number, OPERATORS, type Grid } from "./built-ins";

/** A range stays one for as long as it can, since a table's whole room has a million cells. */
export type Operand = Grid | SheetArea;

export interface Scope {
  /** A cell, a range, a spill such as A1#, or a defined name. */
  lookUp(reference: string): Promise<Operand>;
  read(area: SheetArea): Promise<Grid>;
  countFilled(area: SheetArea): number;
  /** One of the add-in's functions. An omitted argument is null. */
  call(name: string, args: (Grid | null)[]): Promise<Grid>;
}

type Node = () => Promise<Operand>;

const TOKEN =
  /"(?:[^"]|"")*"|\{[^}]*\}|'[^']*'!\$1:\$1048576|\d+(?:\.\d+)?%?|(?:'[^']*'!)?[$A-Za-z_][$\w.]*(?::\$?[A-Z]+\$?\d+)?#?|<>|\S/g;
const LEVELS = [["=", "<>", "<", ">"], ["&"], ["+", "-"], ["*", "/"], ["^"]];

export async function evaluate(formula: string, scope: Scope): Promise<Grid> {
  const tokens: string[] = formula.slice(1).match(TOKEN) ?? [];
  const gridOf = async (operand: Operand) => (Array.isArray(operand) ? operand : scope.read(operand));
  const values = async (node: Node) => gridOf(await node());
  const orFault = (work: () => Grid): Grid => {
    const result = caught(work);
    return result instanceof Fault ? [[result]] : result;
  };

  async function index([source, down, right]: Node[]): Promise<Operand> {
    const [table, rows, columns] = [await source(), await values(down), await values(right)];
    const [row, column] = [rows[0][0], columns[0][0]];
    const isOne = rows.length + columns.length === 2 && typeof row === "number" && typeof column === "number";
    if (isOne && !Array.isArray(table)) {
      if (row > table.rows || column > table.columns) return [[new Fault("#REF!")]];
      const across = column ? { column: table.column + column - 1, columns: 1 } : {};
      return { ...table, ...(row ? { row: table.row + row - 1, rows: 1 } : {}), ...across };
    }
    const grid = await gridOf(table);
    if (grid[0][0] instanceof Fault && grid.length === 1) return grid;
    if (isOne && row * column === 0) return row ? [grid[row - 1]] : grid.map((cells) => [cells[column - 1]]);
    return lifted((i, j) => grid[number(i) - 1]?.[number(j) - 1] ?? new Fault("#REF!"))(rows, columns);
  }

  async function apply(name: string, nodes: (Node | null)[]): Promise<Operand> {
    const given = nodes as Node[];
    if (name === "INDEX") return index(given);
    if (name === "COUNTA") return [[scope.countFilled((await given[0]()) as SheetArea)]];
    if (name === "ROWS" || name === "COLUMNS") {
      const table = await given[0]();
      if (!Array.isArray(table)) return [[name === "ROWS" ? table.rows : table.columns]];
    }
    if (name === "IF") {
      const test = await values(given[0]);
      if (test.flat().length === 1 && !(test[0][0] instanceof Fault)) return given[test[0][0] ? 1 : 2]();
    }
    const args: (Grid | null)[] = [];
    for (const node of nodes) args.push(node && (await values(node)));
    if (name in BUILT_IN) return orFault(() => BUILT_IN[name](...(args as Grid[])));
    return args.find((grid) => grid?.flat().length === 1 && grid[0][0] instanceof Fault) ?? scope.call(name, args);
  }

  function binary(level: number): Node {
    if (level === LEVELS.length) return range();
    let node = binary(level + 1);
    while (LEVELS[level].includes(tokens[0])) {
      const [left, operate, right] = [node, OPERATORS[tokens.shift()!], binary(level + 1)];
      node = async () => lifted(operate)(await values(left), await values(right));
    }
    return node;
  }

  function range(): Node {
    const first = operand();
    if (tokens[0] !== ":") return first;
    tokens.shift();
    const last = operand();
    return async () => {
      const [from, to] = [(await first()) as SheetArea, (await last()) as SheetArea];
      return { ...from, rows: to.row - from.row + 1, columns: to.column - from.column + 1 };
    };
  }

  function list(): (Node | null)[] {
    const items: (Node | null)[] = [];
    do items.push(",)".includes(tokens[0]) ? null : binary(0));
    while (tokens.shift() === ",");
    return items;
  }

  function operand(): Node {
    const token = tokens.shift()!;
    if (token === "(") return list()[0]!;
    if (token === "-") {
      const node = operand();
      return async () => lifted((value) => -number(value))(await values(node));
    }
    if (/^["{\d]/.test(token)) {
      const [constant] = parseFormula(`=CONSTANT(${token})`).args;
      return async () => (Array.isArray(constant) ? constant : [[constant]]) as Grid;
    }
    if (token === "FALSE" || token === "TRUE") return async () => [[token === "TRUE"]];
    if (tokens[0] !== "(") return () => scope.lookUp(token);
    tokens.shift();
    const nodes = list();
    return () => apply(token, nodes);
  }

  const root = binary(0);
  if (tokens.length > 0) throw new Error(`Cannot parse ${formula}`);
  return values(root);
}
