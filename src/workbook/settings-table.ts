import { optionKeyOf } from "../formulas/arguments/option-table";
import { rangeAddress } from "./address";
import type { CellValue } from "./cell-value";
import type { Layout } from "./layout";

/** Saved workbooks hold these names for ever. The sheet's own name is free to change. */
export const SETTINGS_NAMES = {
  /** What a formula passes as `options`: the table, with each blank as empty text so that it cannot arrive as 0. */
  options: "XVA_Settings",
  /** The two columns of keys and values. */
  table: "XVA_SettingsTable",
  spread: "XVA_Spread",
  lgd: "XVA_LGD",
  fundingSpread: "XVA_FundingSpread",
} as const;

/** The settings that formulas fail without. The others have a default, or are off. */
export const CREDIT_KEYS = ["spread", "lgd", "fundingSpread"] as const;

/**
 * The names that are formulas. They look a setting up by its key, so they stay right when the table is sorted, and
 * need no mending when it is rebuilt.
 */
export const DERIVED_NAMES: Readonly<Record<string, string>> = {
  [SETTINGS_NAMES.options]: `=IF(${SETTINGS_NAMES.table}="","",${SETTINGS_NAMES.table})`,
  ...Object.fromEntries(
    CREDIT_KEYS.map((key) => [SETTINGS_NAMES[key], `=VLOOKUP("${key}",${SETTINGS_NAMES.options},2,FALSE)`]),
  ),
};

export const SETTINGS_SHEET = "XVA Settings";

/** It stands in the table's last row. Rows are found by key, so adding one needs no new version. */
export const SETTINGS_VERSION = 1;

const MEANINGS = {
  spread: "The counterparty's credit spread: 100bp, or a curve such as 1Y:80bp 5Y:140bp",
  lgd: "The counterparty's loss given default",
  fundingSpread: "Our funding spread, flat or a curve",
  method: "fast, COS or FPDE without simulation; MC-COS or MC-FF with it",
  paths: "Simulated paths",
  seed: "The same seed gives the same digits",
  sampler: "inversion or time-change",
  levels: "PFE levels, such as 97.5% 2.5%",
  points: "The fewest periods in a profile",
  rule: "period or end: which exposure stands for a period",
  tolerance: "Price error as a fraction of the strike",
  valuationDate: "Needed where an expiry is a date. Type the date: TODAY() reruns the formulas at every edit",
  ownSpread: "Our own credit spread, for DVA",
  ownLgd: "Our own loss given default, for DVA",
  threshold: "Exposure above this is collateralised; empty for no collateral",
  minimumTransfer: "The smallest collateral call",
  marginPeriod: "The margin period of risk, such as 10 business days",
  wrongWay: "b in hazard = exp(a(t) + b ln(S/S0)); 0 is independence",
  costOfCapital: "The yearly cost of capital, for KVA",
  riskWeight: "The counterparty's risk weight",
  cvaRiskWeight: "The risk weight for CVA capital",
  firstToDefault: "yes: each side's loss counts only while the other survives",
  postThreshold: "We post collateral above this; empty for the threshold, never for a one-way agreement",
  independentAmount: "Collateral that we hold throughout",
  marginFlows: "settled, or paid: payments go on through the margin period",
} as const;

/** The recoveries have no row until a user inserts one: the pane stores 1 − recovery as the LGD. */
export type SettingKey = keyof typeof MEANINGS | "recovery" | "ownRecovery";

/** Empty text unsets a setting. */
export type SettingChanges = Readonly<Partial<Record<SettingKey, string | number>>>;

/** Key and value as they stand in the sheet, garbled or not. An unset value is "". */
export type SettingRows = readonly (readonly CellValue[])[];

/** What a workbook that has never had settings is given. */
export const PREFILLED_SETTINGS: SettingRows = [
  ["spread", "100bp"],
  ["lgd", "60%"],
  ["fundingSpread", "50bp"],
  ["method", "fast"],
  ["paths", 10000],
  ["seed", 1],
  ["marginPeriod", "10 business days"],
];

/** The row that holds the key, under any label that the formulas would take for it, or -1. */
export function settingRow(rows: SettingRows, key: string): number {
  return rows.findIndex(([label]) => (optionKeyOf(label) ?? String(label).trim().toLowerCase()) === key);
}

export function settingValue(rows: SettingRows, key: SettingKey): CellValue {
  return rows[settingRow(rows, key)]?.[1] ?? "";
}

export function checkVersion(rows: SettingRows): void {
  const version = rows[settingRow(rows, "version")]?.[1] ?? "";
  if (version !== "" && Number(version) !== SETTINGS_VERSION) {
    throw new Error(
      `The table has version "${version}", and this add-in reads version ${SETTINGS_VERSION}. ` +
        "Update the add-in, or undo the edit.",
    );
  }
}

const FIRST_ROW = 4;
const METHODS = ["fast", "COS", "FPDE", "MC-COS", "MC-FF"];

/** A whole settings sheet. `carried` are the rows of an earlier table, whose values and added keys are kept. */
export function settingsLayout(carried: SettingRows): Layout {
  const entry = (value: CellValue): string | number => (typeof value === "boolean" ? String(value) : value);
  const keys = Object.keys(MEANINGS) as (keyof typeof MEANINGS)[];
  const known = new Set([...keys, "version"].map((key) => settingRow(carried, key)));
  const rows = [
    ...keys.map((key) => [key, entry(settingValue(carried, key)), MEANINGS[key]]),
    ...carried.filter(([key], row) => key !== "" && !known.has(row)).map((row) => row.map(entry)),
    ["version", SETTINGS_VERSION, "The format of this table: leave it as it is"],
  ];
  const column = (index: number, count = rows.length): string =>
    rangeAddress({ row: FIRST_ROW, column: index, rows: count, columns: 1 });
  const valueCell = (key: keyof typeof MEANINGS): string => `B${FIRST_ROW + 1 + keys.indexOf(key)}`;
  return {
    blocks: [
      {
        at: "A1",
        rows: [
          ["XVA settings"],
          [
            "Edit them here or in the pane. An empty value is unset. For another option, insert a row inside the table.",
          ],
          [],
          ["Setting", "Value", "Meaning"],
          ...rows,
        ],
      },
    ],
    formats: [
      { range: "A1", style: "title" },
      { range: "A2", style: "note" },
      { range: "A4:C4", style: "header", align: "left" },
      { range: column(1), align: "left" },
      { range: column(1, rows.length - 1), style: "input" },
      { range: column(2), style: "note" },
      { range: valueCell("valuationDate"), numberFormat: "yyyy-mm-dd" },
    ],
    widths: { A: 18, B: 24, C: 80 },
    names: { [SETTINGS_NAMES.table]: rangeAddress({ row: FIRST_ROW, column: 0, rows: rows.length, columns: 2 }) },
    required: CREDIT_KEYS.map(valueCell),
    choices: {
      [valueCell("method")]: METHODS,
      [valueCell("firstToDefault")]: ["no", "yes"],
      [valueCell("marginFlows")]: ["settled", "paid"],
    },
  };
}
