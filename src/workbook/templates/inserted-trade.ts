import type { Area, Position } from "../address";
import type { Layout } from "../layout";
import { firstWarning } from "./banner";
import { CREDIT_INPUTS, creditWarnings } from "./credit-inputs";
import { Draft } from "./draft";
import { addOptions } from "./options-range";
import { AMOUNT_WIDTH } from "./page";
import {
  addSawtooth,
  exposureChart,
  pfeLines,
  profileFormats,
  SAWTOOTH_HEADING,
  sawtoothRows,
  type ProfileLine,
} from "./profile-lines";
import { call, fixed, formula, shift, span } from "./references";
import {
  addPremiumShares,
  addSummary,
  CONTRACT_KEYS,
  labelledInputs,
  MODEL_KEYS,
  quantityInput,
  SUMMARY_ROWS,
  type TradeInputs,
} from "./trade-parts";

/** A heading, the contract with its quantity, the credit, and the model. */
const INPUT_ROWS = 1 + CONTRACT_KEYS.length + 1 + CREDIT_INPUTS.length + MODEL_KEYS.length;
/** The tables' headers stand under a gap and a heading. */
const TABLES = INPUT_ROWS + 2;
const CHART_COLUMNS = 5;

export interface InsertedTrade {
  readonly corner: Position;
  readonly values: TradeInputs;
  /** Under today's settings: the profile's rows, and the headers of its PFE columns. */
  readonly profileRows: number;
  readonly pfeHeaders: readonly string[];
}

function linesOf({ pfeHeaders }: InsertedTrade): ProfileLine[] {
  return [{ side: "EE" }, ...pfeLines(pfeHeaders)];
}

/** Where the cells under the charted table begin. */
export function belowInsertedTrade(inserted: InsertedTrade): Omit<Area, "rows"> {
  const { corner, profileRows } = inserted;
  return { ...shift(corner, TABLES + 1 + sawtoothRows(profileRows)), columns: linesOf(inserted).length + 1 };
}

/**
 * A trade's inputs, its XVA, its profile and their chart, on a sheet of the user's own. The chart takes in the
 * `freeRows` under its table, and no more.
 */
export function insertedTradeLayout(inserted: InsertedTrade, freeRows: number): Layout {
  const { corner, values, profileRows, pfeHeaders } = inserted;
  const draft = new Draft();
  const lines = linesOf(inserted);
  const sawtooth = shift(corner, TABLES);
  const own = shift(sawtooth, 0, lines.length + 2);
  const profile = shift(own, 0, 3);

  draft.section(corner, "Trade");
  // Curves come last, where no summary stands beside them.
  const [type, spot, strike, expiry, exercises, quantity] = draft.inputs(shift(corner, 1), [
    ...labelledInputs(["type", "spot", "strike", "expiry", "exercises"], values),
    quantityInput(values),
  ]);
  const modelRows = values.model === undefined ? labelledInputs(MODEL_KEYS, values) : [];
  draft.inputs(shift(corner, 7), modelRows);
  const [rate, dividend, spread, lgd, funding, model = fixed(shift(corner, 7), MODEL_KEYS.length, 2)] = draft.inputs(
    shift(corner, values.model === undefined ? 7 + MODEL_KEYS.length : SUMMARY_ROWS + 3),
    [
      ...labelledInputs(["rate", "dividend"], values),
      ...CREDIT_INPUTS,
      ...(values.model === undefined ? [] : [{ label: "Model", value: values.model }]),
    ],
  );
  const trade = [type, spot, strike, expiry, exercises, rate, dividend, model];
  const credit = [spread, lgd, funding];
  draft.section(shift(own, -1), "Options");
  const options = addOptions(draft, own, { quantity: formula(quantity), detail: "full" });

  const summary = shift(corner, 0, 3);
  addSummary(draft, summary, call("CGMY.BERMUDAN.XVA", ...trade, ...credit, options));
  addPremiumShares(draft, summary);
  draft.cell(shift(corner, INPUT_ROWS), formula(firstWarning(creditWarnings(credit))), { style: "warning" });

  const formats = profileFormats(5 + 2 * pfeHeaders.length, 4 + pfeHeaders.length);
  draft.section(shift(profile, -1), "Exposure profile");
  draft.table(profile, call("CGMY.BERMUDAN.EXPOSURE", ...trade, options), formats, profileRows);
  draft.section(shift(sawtooth, -1), SAWTOOTH_HEADING);
  const filled = sawtoothRows(profileRows);
  const series = addSawtooth(draft, sawtooth, profile, lines, { filled, charted: filled + freeRows });
  draft.chart({
    ...exposureChart("Exposure profile", series),
    over: span(shift(corner, 0, 7), INPUT_ROWS, CHART_COLUMNS),
  });

  draft.columns(corner.column, Array<number>(profile.column - corner.column + formats.length).fill(AMOUNT_WIDTH + 3));
  return draft.layout({ widensOnly: true });
}
