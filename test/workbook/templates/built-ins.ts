// Those of Excel's functions and operators that the templates use. Every value is a grid, and null is a blank.

/** What an error cell holds. It keeps its message, which Excel shows only at the first cell. */
export class Fault {
  constructor(
    readonly code: string,
    readonly message = code,
  ) {}
}

export type Value = string | number | boolean | null | Fault;
export type Grid = Value[][];

export const NA = new Fault("#N/A");
const VALUE = new Fault("#VALUE!");

const ERROR_TYPES = "#NULL! #DIV/0! #VALUE! #REF! #NAME? #NUM! #N/A #BUSY! #SPILL! - - - - #CALC!".split(" ");

function fail(fault: Fault): never {
  throw fault;
}

export function caught<Result>(work: () => Result): Result | Fault {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

const sound = (value: Value) => (value instanceof Fault ? fail(value) : value);
const text = (value: Value) => String(sound(value) ?? "");

export function number(value: Value): number {
  if (typeof value !== "string") return Number(sound(value));
  const read = value.endsWith("%") ? Number(value.slice(0, -1)) / 100 : Number(value);
  return value.trim() === "" || Number.isNaN(read) ? fail(VALUE) : read;
}

/** Numbers come before text, and a blank is 0 or empty text as the other side asks. */
function compare(a: Value, b: Value): number {
  const [x, y] = [
    [a, b],
    [b, a],
  ].map(([own, other]) => sound(own) ?? (typeof other === "string" ? "" : 0));
  if (typeof x !== typeof y) return typeof x === "number" ? -1 : 1;
  return typeof x === "string" ? x.toLowerCase().localeCompare(text(y).toLowerCase()) : Number(x) - Number(y);
}

/** Applies a function of single values to grids, repeating a lone row or column as Excel does. */
export function lifted(apply: (...values: Value[]) => Value): (...grids: Grid[]) => Grid {
  return (...grids) => {
    const [rows, columns] = [grids.map((grid) => grid.length), grids.map((grid) => grid[0].length)];
    const pick = (grid: Grid, row: number, column: number) => {
      const value = grid[grid.length > 1 ? row : 0]?.[grid[0].length > 1 ? column : 0];
      return value === undefined ? NA : value;
    };
    return Array.from({ length: Math.max(...rows) }, (_, row) =>
      Array.from({ length: Math.max(...columns) }, (_, column) =>
        caught(() => apply(...grids.map((grid) => pick(grid, row, column)))),
      ),
    );
  };
}

const numbers = (grids: Grid[]) =>
  grids
    .flat(2)
    .map(sound)
    .filter((value) => typeof value === "number");
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const one = (value: Value): Grid => [[value]];

function match(key: Value, list: Value[]): number {
  sound(key);
  const found = list.findIndex((cell) => cell !== null && !(cell instanceof Fault) && compare(cell, key) === 0);
  return found + 1 || fail(list.length === 1 && list[0] instanceof Fault ? list[0] : NA);
}

export const OPERATORS: Record<string, (a: Value, b: Value) => Value> = {
  "=": (a, b) => compare(a, b) === 0,
  "<>": (a, b) => compare(a, b) !== 0,
  "<": (a, b) => compare(a, b) < 0,
  ">": (a, b) => compare(a, b) > 0,
  "&": (a, b) => text(a) + text(b),
  "+": (a, b) => number(a) + number(b),
  "-": (a, b) => number(a) - number(b),
  "*": (a, b) => number(a) * number(b),
  "/": (a, b) => number(a) / (number(b) || fail(new Fault("#DIV/0!"))),
  "^": (a, b) => number(a) ** number(b),
};

export const BUILT_IN: Record<string, (...args: Grid[]) => Grid> = {
  ABS: lifted((x) => Math.abs(number(x))),
  AND: (...args) => one(args.flat(2).map(sound).every(Boolean)),
  COUNT: (grid) => one(grid.flat().filter((value) => typeof value === "number").length),
  COUNTIF: (grid, [[start]]) =>
    one(grid.flat().filter((value) => typeof value === "string" && value.startsWith(text(start).slice(0, -1))).length),
  "ERROR.TYPE": lifted((x) => (x instanceof Fault ? ERROR_TYPES.indexOf(x.code) + 1 : NA)),
  EXP: lifted((x) => Math.exp(number(x))),
  FILTER(grid, keep, otherwise = one(new Fault("#CALC!"))) {
    const kept = grid.filter((_, row) => sound(keep[row][0]));
    return kept.length > 0 ? kept : otherwise;
  },
  FIND: lifted((part, whole) => text(whole).indexOf(text(part)) + 1 || VALUE),
  HLOOKUP: (key, grid, row) => lifted((each, at) => grid[number(at) - 1]?.[match(each, grid[0]) - 1] ?? NA)(key, row),
  IF: lifted((test, yes, no) => (sound(test) ? yes : no) ?? 0),
  IFERROR: lifted((value, otherwise) => (value instanceof Fault ? otherwise : value)),
  INT: lifted((x) => Math.floor(number(x))),
  ISERROR: lifted((x) => x instanceof Fault),
  ISNA: lifted((x) => x instanceof Fault && x.code === NA.code),
  ISNUMBER: lifted((x) => typeof x === "number"),
  ISTEXT: lifted((x) => typeof x === "string"),
  LEFT: lifted((x, count) => text(x).slice(0, number(count))),
  LOWER: lifted((x) => text(x).toLowerCase()),
  MATCH: (key, grid) => lifted((each) => match(each, grid.flat()))(key),
  MAX: (...args) => one(numbers(args).length > 0 ? Math.max(...numbers(args)) : 0),
  MID: lifted((x, from, count) => text(x).slice(number(from) - 1, number(from) - 1 + number(count))),
  MIN: (...args) => one(numbers(args).length > 0 ? Math.min(...numbers(args)) : 0),
  MOD: lifted((x, by) => number(x) % number(by)),
  N: lifted((x) => (typeof sound(x) === "number" ? x : 0)),
  NA: () => one(NA),
  NOT: lifted((x) => !sound(x)),
  OR: (...args) => one(args.flat(2).map(sound).some(Boolean)),
  ROUND: lifted((x, digits) => Number(number(x).toFixed(number(digits)))),
  ROUNDUP: lifted((x) => Math.ceil(number(x))),
  ROWS: (grid) => one(grid.length === 1 && grid[0][0] instanceof Fault ? grid[0][0] : grid.length),
  SEARCH: lifted((part, whole) => text(whole).toLowerCase().indexOf(text(part).toLowerCase()) + 1 || VALUE),
  SEQUENCE: ([[rows]], [[columns]] = [[1]]) =>
    number(rows) < 1
      ? one(VALUE)
      : Array.from({ length: number(rows) }, (_, row) =>
          Array.from({ length: number(columns) }, (_, column) => row * number(columns) + column + 1),
        ),
  SQRT: lifted((x) => Math.sqrt(number(x))),
  SUBSTITUTE: lifted((x, from, to) => text(x).replaceAll(text(from), text(to))),
  SUM: (...args) => one(sum(numbers(args))),
  TEXTJOIN: ([[glue]], _, ...args) => one(args.flat(2).map(text).filter(Boolean).join(text(glue))),
  TRIM: lifted((x) => text(x).trim()),
  UNIQUE: (grid) => [...new Set(grid.flat())].map((value) => [value]),
  VLOOKUP(key, grid, column) {
    const keys = grid.map(([first]) => first);
    return lifted((each, at) => grid[match(each, keys) - 1][number(at) - 1])(key, column);
  },
};
