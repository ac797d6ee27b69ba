import { InvalidInput, Unavailable } from "../engine/errors";
import { Call, group, type Arguments, type Parameter, type ValuesOf } from "./argument";
import type { Cell, Context, Formula, Result } from "./formula";
import type { ChartView, ResultForm } from "./result";

interface Help {
  /** As typed in a cell: CGMY.BERMUDAN.EE. */
  readonly name: string;
  /** One or two sentences, which Excel shows beside the name. */
  readonly description: string;
  /** Other words by which a user may search for it. */
  readonly keywords?: string;
  readonly result: ResultForm;
  /** A quick function answers at once, a cancelable one takes time, and a streaming one also refines its result. */
  readonly pace: "quick" | "cancelable" | "streaming";
  /** A whole formula that needs no other cell and no settings, with its leading "=". The docs and the tests run it. */
  readonly example: string;
  readonly charts?: readonly ChartView[];
}

interface Source<Parts extends Arguments> extends Help {
  /** In the formula's order. The body gets their values under these keys. */
  readonly arguments: Parts;
  body(values: ValuesOf<Parts>, context: Context): Result | Promise<Result>;
}

/** All that Excel, the help pages, the pane and the charts know of a function, and the function itself. */
export interface Definition extends Help {
  readonly parameters: readonly Parameter[];
  /** The result's description and shape. */
  readonly returns: string;
  readonly shape: ResultForm["shape"];
  readonly formula: Formula;
  /** The values that its arguments stand for, in order. */
  read(call: Call): unknown[];
}

/** Excel would show NaN or Infinity as 0. Adding 0 clears the sign of a negative zero. */
function finite(cell: Cell): Cell {
  if (typeof cell === "string") return cell;
  if (Number.isFinite(cell)) return cell + 0;
  throw new Unavailable("These inputs are too extreme: the result is not a finite number.");
}

/** The first cells of our results that other functions take whole. */
const SPILL_CORNER = /^(Time|C|Cdown|Until|Name|Type|Expiry)$/;

/** A reference to a spill without its # passes the first header alone, and the reader's refusal would not say so. */
function explained(error: unknown, parameters: readonly Parameter[], cells: readonly unknown[]): unknown {
  if (!(error instanceof InvalidInput)) return error;
  for (const [index, { name, shape }] of parameters.entries()) {
    const given = cells[index];
    const isLone = !Array.isArray(given) || (given.length === 1 && [given[0]].flat().length === 1);
    const [cell] = isLone ? [given].flat(2) : [];
    if (shape === "matrix" && typeof cell === "string" && SPILL_CORNER.test(cell)) {
      return new InvalidInput(
        `${name} is the one cell "${cell}". To pass a whole result, put # after its first cell, as in A1#.`,
      );
    }
  }
  return error;
}

export function define<Parts extends Arguments>({ arguments: parts, body, ...help }: Source<Parts>): Definition {
  const { parameters, read } = group(parts);
  const formula: Formula = async (cells, context) => {
    try {
      const result = await body(read(new Call(parameters, cells, context)), context);
      return Array.isArray(result) ? result.map((row) => row.map(finite)) : finite(result);
    } catch (error) {
      throw explained(error, parameters, cells);
    }
  };
  return {
    ...help,
    parameters,
    returns: help.result.description,
    shape: help.result.shape,
    formula,
    read: (call) => Object.values(read(call)),
  };
}
