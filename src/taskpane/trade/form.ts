import { readModel, readParameter } from "../../formulas/arguments/model";
import { readExercises } from "../../formulas/arguments/schedule";
import { readExpiry } from "../../formulas/cells/time";
import { readRate, readSpot, readStrike } from "../../formulas/arguments/trade";
import type { SettingRows } from "../../workbook/settings-table";
import {
  EXAMPLE_INPUTS,
  isPercentage,
  MODEL_KEYS,
  type TradeInputs,
  type TradeKey,
} from "../../workbook/templates/trade-parts";
import { messageOf } from "../action";
import { todayOf } from "../settings/checks";
import { cellOf, textOf, type Unit } from "../units";

/** Each field's text. */
export type TradeForm = TradeInputs<string>;

export interface CheckedTrade {
  /** Clean values for cells, unless a field is at fault. */
  readonly inputs?: TradeInputs<string | number>;
  readonly problems: Readonly<Partial<Record<TradeKey, string>>>;
}

export function unitOf(key: TradeKey): Unit | undefined {
  return isPercentage(key) ? "%" : undefined;
}

export const STARTING_FORM = Object.fromEntries(
  Object.entries(EXAMPLE_INPUTS).map(([key, value]) => [key, textOf(value, unitOf(key as TradeKey))]),
) as TradeForm;

/** Reads each field as a formula would read it from a cell. */
export function checkTrade(form: TradeForm, settings: SettingRows): CheckedTrade {
  const today = todayOf(settings);
  const cell = (key: TradeKey): string | number => cellOf(form[key], unitOf(key));
  const problems: Partial<Record<TradeKey, string>> = {};
  const inputs: Record<TradeKey, string | number> = { ...form, expiry: cell("expiry"), exercises: cell("exercises") };

  function check<Value>(key: TradeKey, read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      problems[key] = messageOf(error);
      return undefined;
    }
  }

  const spot = check("spot", () => (inputs.spot = readSpot(cell("spot"), cell("strike"))));
  check("strike", () => (inputs.strike = readStrike(cell("strike"), spot)));
  // An expiry and its exercises stay as typed, since "6M" and "monthly" say more than the times that they stand for.
  const expiry = check("expiry", () => readExpiry(inputs.expiry, today));
  if (expiry !== undefined) check("exercises", () => readExercises(inputs.exercises, expiry, today));
  for (const key of ["rate", "dividend"] as const) check(key, () => (inputs[key] = readRate(cell(key), key)));
  for (const key of MODEL_KEYS) {
    check(key, () => (inputs[key] = key === "sigma" && cell(key) === "" ? 0 : readParameter(cell(key), key)));
  }
  if (!MODEL_KEYS.some((key) => key in problems)) check("C", () => readModel(modelRows(inputs)));
  return Object.keys(problems).length > 0 ? { problems } : { inputs, problems };
}

/** The model as a labelled table. */
export function modelRows(inputs: TradeInputs<string | number>): (string | number)[][] {
  return MODEL_KEYS.map((key) => [key, inputs[key]]);
}
