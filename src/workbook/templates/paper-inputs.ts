import { OPTION_KEYS } from "../../formulas/arguments/option-table";
import type { Position } from "../address";
import { COUNT, PERCENT } from "../number-formats";
import { CREDIT_KEYS } from "../settings-table";
import { CREDIT_LABELS } from "./credit-inputs";
import type { Draft } from "./draft";
import { at, fixed, formula, shift, span } from "./references";
import { EXAMPLE_INPUTS, JUMP_KEYS, labelledInputs } from "./trade-parts";

export const TYPES = ["call", "put"] as const;
export const METHODS = ["MC-FF", "MC-COS"] as const;
export const EXAMPLES = [1, 2, 3, 4] as const;
export const LEVELS = ["97.5%", "2.5%"];

const MARKET = at("A5");
const TABLE = at("D5");
const OPTIONS = at("A90");
const OPTION_METHODS = [...METHODS, "COS"] as const;

const inputCell = (row: number): string => fixed(shift(MARKET, row, 1));

/** The references that stand for CREDIT. */
export const PAPER_CREDIT = [3, 4, 5].map(inputCell);

/** The cell to pass as `options`. It gives every option a value, so that none comes from the workbook's settings. */
export function paperOptions(method: (typeof OPTION_METHODS)[number]): string {
  return fixed(shift(OPTIONS, 1 + OPTION_METHODS.indexOf(method)));
}

function addOptionTexts(draft: Draft, corner: Position, paths: string, seed: string): void {
  const given: readonly string[] = ["method", "paths", "seed", "levels", "detail", ...CREDIT_KEYS];
  const others = OPTION_KEYS.filter((key) => !given.includes(key)).map((key) => `${key}=default`);
  const rest = shift(corner, 1 + OPTION_METHODS.length);
  draft.section(corner, "The options of this sheet's formulas");
  draft.note(rest, [`levels=${LEVELS.join(" ")}`, "detail=full", ...others].join("; "));
  OPTION_METHODS.forEach((method, row) =>
    draft.note(
      shift(corner, 1 + row),
      formula(`"method=${method}; paths="&1*${paths}&"; seed="&1*${seed}&"; "&${fixed(rest)}`),
    ),
  );
}

/** The paper's Table I, with the model in full so that a row's last four cells can be passed as one. */
const PARAMETERS = [
  [50, 1, 50, 1],
  [40, 1, 50, 1],
  [50, 0.5, 30, 0.5],
  [40, 0.5, 30, 0.5],
].map((row) => [...row, EXAMPLE_INPUTS.G, EXAMPLE_INPUTS.M, EXAMPLE_INPUTS.Y]);

export function addPaperInputs(draft: Draft): void {
  draft.section(shift(MARKET, -1), "Inputs");
  const [paths, seed] = draft
    .inputs(MARKET, [
      ...labelledInputs(["spot"], EXAMPLE_INPUTS),
      // The figures compound it, so it is a number.
      { label: "Rate", value: EXAMPLE_INPUTS.rate, numberFormat: PERCENT },
      ...labelledInputs(["dividend"], EXAMPLE_INPUTS),
      { label: CREDIT_LABELS.spread, value: "100bp" },
      { label: CREDIT_LABELS.lgd, value: 0.6, numberFormat: PERCENT },
      { label: CREDIT_LABELS.fundingSpread, value: "50bp" },
      { label: "Paths", value: 10_000, numberFormat: COUNT },
      { label: "Seed", value: 1 },
    ])
    .slice(-2);
  draft.note(shift(TABLE, 6), "This sheet takes nothing from the pane's settings.");
  addOptionTexts(draft, OPTIONS, paths, seed);

  const headers = ["Example", "Strike", "Expiry", "Exercises", ...JUMP_KEYS];
  draft.section(shift(TABLE, -1), "Table I: the examples");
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
  const [spot, rate, dividend] = [0, 1, 2].map(inputCell);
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
