import { Call, type Argument } from "../../formulas/argument";
import { DIVIDEND, EXERCISES, EXPIRY, MODEL, RATE, SPOT, STRIKE, TRADE } from "../../formulas/arguments/common";
import { readParameter } from "../../formulas/arguments/model";
import { optionKeyOf, readOption } from "../../formulas/arguments/option-table";
import { readRate } from "../../formulas/arguments/trade";
import { attempt } from "../../formulas/cells/field";
import type { SettingRows } from "../../workbook/settings-table";
import {
  CONTRACT_KEYS,
  EXAMPLE_INPUTS,
  isPercentage,
  MODEL_KEYS,
  type TradeInputs,
  type TradeKey,
} from "../../workbook/templates/trade-parts";
import { messageOf } from "../action";
import { cellOf, textOf, type Unit } from "../units";

export type FormKey = TradeKey | "quantity" | "model";

/** Each field's text. While `inPieces`, the field `model` takes the place of C, G, M, Y and sigma. */
export type TradeForm = Readonly<Record<FormKey, string>> & { readonly inPieces: boolean };

export type TradeCells = TradeInputs<string | number>;
type Cells = { -readonly [Key in keyof TradeCells]: TradeCells[Key] };

export interface CheckedTrade {
  /** Clean values for cells, unless a field is at fault. */
  readonly inputs?: TradeCells;
  readonly problems: Readonly<Partial<Record<FormKey, string>>>;
}

export function unitOf(key: FormKey): Unit | undefined {
  return key !== "quantity" && key !== "model" && isPercentage(key) ? "%" : undefined;
}

const KEYS = [...CONTRACT_KEYS, ...MODEL_KEYS];

export const STARTING_FORM: TradeForm = {
  ...(Object.fromEntries(KEYS.map((key) => [key, textOf(EXAMPLE_INPUTS[key], unitOf(key))])) as Record<
    TradeKey,
    string
  >),
  quantity: "1",
  model: "",
  inPieces: false,
};

/** The form's one model as the first of two pieces, to be edited. */
export function startingPieces(form: TradeForm): string {
  const piece = MODEL_KEYS.filter((key) => Number(form[key]) !== 0 || key !== "sigma")
    .map((key) => `${key}=${cellOf(form[key], unitOf(key))}`)
    .join("; ");
  return `Until=0.5; ${piece} |\nUntil=1; ${piece}`;
}

/** TRADE, as a formula takes it. */
export function tradeArguments(inputs: TradeCells): unknown[] {
  return [...CONTRACT_KEYS.map((key) => inputs[key]), inputs.model ?? MODEL_KEYS.map((key) => [key, inputs[key]])];
}

/** Reads each field as a formula would read it from a cell. */
export function checkTrade(form: TradeForm, settings: SettingRows): CheckedTrade {
  const cell = (key: FormKey): string | number => cellOf(form[key], unitOf(key));
  const problems: Partial<Record<FormKey, string>> = {};
  const inputs = Object.fromEntries(KEYS.map((key) => [key, cell(key)])) as Cells;
  // A faulty table is reported on its own tab, and only its date matters here.
  const dated = settings.filter((row) => optionKeyOf(row[0]) === "valuationDate");
  const read = <Value>(argument: Argument<Value>): Value =>
    new Call(TRADE.parameters, tradeArguments(inputs), { settings: dated }).read(argument);
  const isSound = (...keys: readonly FormKey[]): boolean => keys.every((key) => !(key in problems));

  function check(key: FormKey, work: () => unknown): void {
    try {
      work();
    } catch (error) {
      problems[key] = messageOf(error);
    }
  }

  check("spot", () => (inputs.spot = read(SPOT)));
  if (isSound("spot")) check("strike", () => (inputs.strike = read(STRIKE)));
  check("quantity", () => (inputs.quantity = readOption("quantity", cell("quantity"))));
  // Dates and curves stay as typed, since "6M" and "monthly" say more than the times that they stand for.
  check("expiry", () => read(EXPIRY));
  if (isSound("expiry")) check("exercises", () => read(EXERCISES));
  check("rate", () => read(RATE));
  if (isSound("spot", "rate")) check("dividend", () => read(DIVIDEND));
  for (const key of ["rate", "dividend"] as const)
    inputs[key] = attempt(() => readRate(inputs[key], key)) ?? inputs[key];
  if (form.inPieces) inputs.model = form.model.replace(/\s+/g, " ").trim();
  else {
    for (const key of MODEL_KEYS) {
      check(key, () => (inputs[key] = key === "sigma" && cell(key) === "" ? 0 : readParameter(cell(key), key)));
    }
  }
  if (isSound(...MODEL_KEYS)) check(form.inPieces ? "model" : "C", () => read(MODEL));
  // What is left is the market as a whole, such as dividends that are worth the stock.
  if (Object.keys(problems).length === 0) check("dividend", () => read(TRADE));
  return Object.keys(problems).length > 0 ? { problems } : { inputs, problems };
}
