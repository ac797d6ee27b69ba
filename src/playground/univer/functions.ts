import { BooleanNumber } from "@univerjs/presets";
import {
  ArrayValueObject,
  BaseFunction,
  ErrorType,
  ErrorValueObject,
  FunctionType,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
  type IFunctionInfo,
} from "@univerjs/preset-sheets-core";
import type { Cell } from "../../formulas/formula";
import { signature, type Declaration } from "../../functions/declaration";
import type { Update } from "../../jobs/runtime";
import type { Caller, Calls } from "../calls";

type Matrix = BaseValueObject[][];

export function callerOf(sheetId: string, row: number, column: number): Caller {
  return JSON.stringify([sheetId, row, column]);
}

export function cellOf(caller: Caller): [sheetId: string, row: number, column: number] {
  return JSON.parse(caller);
}

function matrixOf(value: BaseValueObject): Matrix {
  if (!value.isArray()) return [[value]];
  const array = value as ArrayValueObject;
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (_, column) => array.get(row, column)!),
  );
}

function arrayOf(matrix: Matrix): BaseValueObject {
  const [rowCount, columnCount] = [matrix.length, matrix[0].length];
  if (rowCount * columnCount === 1) return matrix[0][0];
  const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList: matrix, rowCount, columnCount, ...nowhere });
}

/** An error in a table goes to the function, as in Excel, which names its row or has no use for its column. */
function plain(value: BaseValueObject | undefined): unknown {
  if (value?.isError()) return { type: "Error", basicValue: value.getValue() };
  return !value || value.isNull() ? null : value.getValue();
}

/** The error that is passed on without a call: a whole argument, or any cell that is still being calculated. */
function blockingError(argument: Matrix): BaseValueObject | undefined {
  const cells = argument.flat();
  return cells.find((cell) => cell?.isError() && (cells.length === 1 || cell.getValue() === ErrorType.CONNECT));
}

/** Text is never parsed, so a trade named "007" or "TRUE" keeps its name. */
function valueOf(cell: Cell): BaseValueObject {
  return typeof cell === "number" ? NumberValueObject.create(cell) : StringValueObject.create(cell);
}

function shown(update: Update | undefined): Matrix {
  if (!update) return [[ErrorValueObject.create(ErrorType.CONNECT)]];
  if (update.kind === "error") return [[ErrorValueObject.create(update.code as ErrorType)]];
  return (Array.isArray(update.value) ? update.value : [[update.value]]).map((row) => row.map(valueOf));
}

/** One of our functions, given its arguments as Excel would give them. */
export class AddInFunction extends BaseFunction {
  constructor(
    private readonly declaration: Declaration,
    private readonly calls: Calls,
  ) {
    super(declaration.name);
  }

  override calculate(...given: BaseValueObject[]): BaseValueObject {
    const caller = callerOf(this.subUnitId ?? "", this.row, this.column);
    this.calls.visit(caller);
    const { name, parameters } = this.declaration;
    if (given.length > parameters.length) {
      // Excel would not let the formula be entered.
      const message = `${name} was given ${given.length} arguments, and takes ${parameters.length}: ${signature(this.declaration)}.`;
      return arrayOf(shown(this.calls.refuse(caller, message)));
    }
    const matrices = given.map(matrixOf);
    const isScalar = (index: number): boolean => parameters[index].shape === "scalar";
    const scalars = matrices.filter((_, index) => isScalar(index));
    const rows = Math.max(1, ...scalars.map((matrix) => matrix.length));
    const columns = Math.max(1, ...scalars.map((matrix) => matrix[0].length));

    const callAt = (row: number, column: number): Matrix => {
      const args = matrices.map((matrix, index): Matrix => {
        if (!isScalar(index)) return matrix;
        const line = matrix[matrix.length > 1 ? row : 0];
        return [[line?.[line.length > 1 ? column : 0] ?? ErrorValueObject.create(ErrorType.NA)]];
      });
      const error = args.map(blockingError).find(Boolean);
      if (error) return [[error]];
      const values = args.map((matrix, index) =>
        isScalar(index) || given[index].isNull() ? plain(matrix[0][0]) : matrix.map((line) => line.map(plain)),
      );
      return shown(this.calls.ask(caller, name, values));
    };
    if (rows * columns === 1) return arrayOf(callAt(0, 0));
    // Given a range for a single value, Excel repeats the call and keeps the first cell of each result.
    return arrayOf(
      Array.from({ length: rows }, (_, row) =>
        Array.from({ length: columns }, (_, column) => callAt(row, column)[0][0]),
      ),
    );
  }
}

/** What the editor shows as the function is typed. */
export function describe({ name, description, parameters }: Declaration): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.User,
    description,
    abstract: description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description,
      example: parameter.name,
      require: parameter.optional ? BooleanNumber.FALSE : BooleanNumber.TRUE,
      repeat: BooleanNumber.FALSE,
    })),
  };
}
