import { parseFormula } from "../../support/formula-text";

/** The part of Excel's formula language that the templates use. Every value is a grid, and null is a blank. */
export type Value = string | number | boolean | null;
export type Grid = Value[][];

export interface Scope {
  /** A cell, a range, a spill such as A1#, or a defined name. */
  lookUp(reference: string): Promise<Grid>;
  /** One of the add-in's functions. An omitted argument is null. */
  call(name: string, args: (Grid | null)[]): Promise<Grid>;
}

type Node = () => Promise<Grid>;

const TOKEN = /"[^"]*"|\{[^}]*\}|\d+(?:\.\d+)?%?|(?:'[^']*'!)?[$A-Za-z_][$\w.:]*#?|<>|\S/g;
const LEVELS = [
  ["=", "<>"],
  ["+", "-"],
  ["*", "/"],
];

function fail(code: string): never {
  throw new Error(code);
}

const number = (value: Value): number => (typeof value === "string" ? fail("#VALUE!") : Number(value));
const same = (a: Value, b: Value): boolean => String(a ?? "").toLowerCase() === String(b ?? "").toLowerCase();
const numbers = (grids: Grid[]): number[] => grids.flat(2).filter((value) => typeof value === "number");
const pick = (grid: Grid, row: number, column: number): Value => grid[row % grid.length][column % grid[0].length];

const OPERATORS: Record<string, (a: Value, b: Value) => Value> = {
  "=": same,
  "<>": (a, b) => !same(a, b),
  "+": (a, b) => number(a) + number(b),
  "-": (a, b) => number(a) - number(b),
  "*": (a, b) => number(a) * number(b),
  "/": (a, b) => number(a) / (number(b) || fail("#DIV/0!")),
};

const BUILT_IN: Record<string, (...args: Grid[]) => Grid> = {
  AND: (...args) => [[args.flat(2).every(Boolean)]],
  COUNTA: (grid) => [[grid.flat().filter((value) => value !== null).length]],
  FILTER: (grid, keep) => (keep.some(([flag]) => flag) ? grid.filter((_, row) => keep[row][0]) : fail("#CALC!")),
  INDEX: (grid, [[row]], [[column]] = [[1]]) =>
    (row ? [grid[number(row) - 1]] : grid).map((cells) => (column ? [cells[number(column) - 1]] : cells)),
  ISNUMBER: ([[value]]) => [[typeof value === "number"]],
  MATCH: ([[value]], grid) => [[grid.flat().findIndex((cell) => same(cell, value)) + 1 || fail("#N/A")]],
  MAX: (...args) => [[Math.max(...numbers(args))]],
  MIN: (...args) => [[Math.min(...numbers(args))]],
  ROUNDUP: ([[value]]) => [[Math.ceil(number(value))]],
  SORT: (grid) => [...grid].sort(([a], [b]) => number(a) - number(b)),
  SUM: (...args) => [[numbers(args).reduce((sum, value) => sum + value, 0)]],
  TRIM: ([[value]]) => [[String(value ?? "").trim()]],
  VLOOKUP: ([[key]], grid, [[column]]) => [
    [(grid.find(([cell]) => same(cell, key)) ?? fail("#N/A"))[number(column) - 1]],
  ],
};

async function choose([test, yes, no]: Node[]): Promise<Grid> {
  const flags = await test();
  if (flags.flat().length === 1) return flags[0][0] ? yes() : no();
  const [whenTrue, whenFalse] = [await yes(), await no()];
  return flags.map((cells, row) => cells.map((flag, column) => pick(flag ? whenTrue : whenFalse, row, column)));
}

/** Rejects where a cell would show an error. */
export function evaluate(formula: string, scope: Scope): Promise<Grid> {
  const tokens: string[] = formula.slice(1).match(TOKEN) ?? [];

  function binary(level: number): Node {
    if (level === LEVELS.length) return operand();
    let node = binary(level + 1);
    while (LEVELS[level].includes(tokens[0])) {
      const [left, operate, right] = [node, OPERATORS[tokens.shift()!], binary(level + 1)];
      node = async () => {
        const [a, b] = [await left(), await right()];
        return a.map((cells, row) => cells.map((value, column) => operate(value, pick(b, row, column))));
      };
    }
    return node;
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
      return async () => [[-number((await node())[0][0])]];
    }
    if (/^["{\d]/.test(token)) {
      const [constant] = parseFormula(`=CONSTANT(${token})`).args;
      return async () => (Array.isArray(constant) ? constant : [[constant]]) as Grid;
    }
    if (token === "FALSE") return async () => [[false]];
    if (tokens[0] !== "(") return () => scope.lookUp(token);
    tokens.shift();
    const nodes = list();
    if (token === "IF") return () => choose(nodes as Node[]);
    return async () => {
      const args = await Promise.all(nodes.map((node) => node?.() ?? null));
      return token in BUILT_IN ? BUILT_IN[token](...(args as Grid[])) : scope.call(token, args);
    };
  }

  const root = binary(0);
  return tokens.length > 0 ? Promise.reject(new Error(`Cannot parse ${formula}`)) : root();
}
