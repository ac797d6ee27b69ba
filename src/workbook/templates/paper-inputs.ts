import { SETTINGS_NAMES } from "../settings-table";
import { at, fixed, shift, span, type Draft } from "./draft";
import { EXAMPLE_INPUTS, JUMP_KEYS, labelledInputs } from "./trade-parts";

export const TYPES = ["call", "put"] as const;
export const METHODS = ["MC-FF", "MC-COS"] as const;
export const EXAMPLES = [1, 2, 3, 4] as const;

/** Named one by one, since the sheet's formulas use their options to choose a method. */
export const NAMED_CREDIT = [SETTINGS_NAMES.spread, SETTINGS_NAMES.lgd, SETTINGS_NAMES.fundingSpread] as const;

const MARKET = at("A5");
const TABLE = at("D5");

/** The paper's Table I, with the model in full so that a row's last four cells can be passed as one. */
const PARAMETERS = [
  [50, 1, 50, 1],
  [40, 1, 50, 1],
  [50, 0.5, 30, 0.5],
  [40, 0.5, 30, 0.5],
].map((row) => [...row, EXAMPLE_INPUTS.G, EXAMPLE_INPUTS.M, EXAMPLE_INPUTS.Y]);

export function addPaperInputs(draft: Draft): void {
  draft.section(shift(MARKET, -1), "Market", 2);
  draft.inputs(MARKET, labelledInputs(["spot", "rate", "dividend"], EXAMPLE_INPUTS));

  const headers = ["Example", "Strike", "Expiry", "Exercises", ...JUMP_KEYS];
  draft.section(shift(TABLE, -1), "Table I: the examples", headers.length);
  draft.put(TABLE, [headers, ...PARAMETERS.map((row, index) => [index + 1, ...row])]);
  draft.header(TABLE, headers.length);
  draft.editable(span(shift(TABLE, 1, 1), PARAMETERS.length, headers.length - 1));
}

/** The references to one example's inputs, in the order of TRADE after its type. */
export interface ExampleCells {
  readonly spot: string;
  readonly strike: string;
  readonly expiry: string;
  readonly exercises: string;
  readonly rate: string;
  readonly dividend: string;
  readonly model: string;
}

export function exampleCells(example: number): ExampleCells {
  const [spot, rate, dividend] = [0, 1, 2].map((row) => fixed(shift(MARKET, row, 1)));
  const [strike, expiry, exercises] = [1, 2, 3].map((column) => fixed(shift(TABLE, example, column)));
  return { spot, strike, expiry, exercises, rate, dividend, model: fixed(shift(TABLE, example, 4), 1, 4) };
}

/** One of an example's C, G, M and Y, by its place among them. */
export function parameterCell(example: number, parameter: number): string {
  return fixed(shift(TABLE, example, 4 + parameter));
}

export function tradeArguments(type: string, cells: ExampleCells): string[] {
  const { spot, strike, expiry, exercises, rate, dividend, model } = cells;
  return [`"${type}"`, spot, strike, expiry, exercises, rate, dividend, model];
}
