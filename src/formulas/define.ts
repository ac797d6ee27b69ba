import { Unavailable } from "../engine/errors";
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
}

/** Excel would show NaN or Infinity as 0. Adding 0 clears the sign of a negative zero. */
function finite(cell: Cell): Cell {
  if (typeof cell === "string") return cell;
  if (Number.isFinite(cell)) return cell + 0;
  throw new Unavailable("These inputs are too extreme: the result is not a finite number.");
}

export function define<Parts extends Arguments>({ arguments: parts, body, ...help }: Source<Parts>): Definition {
  const { parameters, read } = group(parts);
  const formula: Formula = async (cells, context) => {
    const result = await body(read(new Call(parameters, cells, context)), context);
    return Array.isArray(result) ? result.map((row) => row.map(finite)) : finite(result);
  };
  return { ...help, parameters, returns: help.result.description, shape: help.result.shape, formula };
}
