import { rangeAddress } from "./address";
import type { Layout } from "./layout";
import type { CellValue } from "./workbook";

/** Saved workbooks hold these names for ever. The sheet's own name is free to change. */
export const SETTINGS_NAMES = {
  /** What a formula passes as `options`: the table, with each blank as empty text so that it cannot arrive as 0. */
  options: "XVA_Settings",
  /** The two columns of keys and values. */
  table: "XVA_SettingsTable",
  version: "XVA_SettingsVersion",
  spread: "XVA_Spread",
  lgd: "XVA_LGD",
  fundingSpread: "XVA_FundingSpread",
} as const;

export const SETTINGS_SHEET = "XVA Settings";

/** Rows are found by key, so adding one needs no new version. */
export const SETTINGS_VERSION = 1;

const MEANINGS = {
  spread: "The counterparty's credit spread: 100bp, or a curve such as 1Y:80bp 5Y:140bp",
  lgd: "The counterparty's loss given default",
  fundingSpread: "Our funding spread, flat or a curve",
  method: "COS or FPDE without simulation; MC-COS or MC-FF with it",
  paths: "Simulated paths",
  seed: "The same seed gives the same digits",
  sampler: "inversion or time-change",
  levels: "PFE levels, such as 97.5% 2.5%",
  points: "The fewest periods in a profile",
  rule: "period or end: which exposure stands for a period",
  tolerance: "Price error as a fraction of the strike",
  valuationDate: "Needed where an expiry is given as a date",
  ownSpread: "Our own credit spread, for DVA",
  ownLgd: "Our own loss given default, for DVA",
  threshold: "Exposure above this is collateralised; empty for no collateral",
  minimumTransfer: "The smallest collateral call",
  marginPeriod: "The margin period of risk, such as 10 days",
  wrongWay: "b in hazard = exp(a(t) + b ln(S/S0)); 0 is independence",
  costOfCapital: "The yearly cost of capital, for KVA",
  riskWeight: "The counterparty's risk weight",
  cvaRiskWeight: "The risk weight for CVA capital",
} as const;

export type SettingKey = keyof typeof MEANINGS;

/** Empty text unsets a setting. */
export type SettingChanges = Readonly<Partial<Record<SettingKey, string | number>>>;

/** Key and value as they stand in the sheet, garbled or not. An unset value is "". */
export type SettingRows = readonly (readonly CellValue[])[];

export const PREFILLED_SETTINGS: SettingChanges = {
  spread: "100bp",
  lgd: "60%",
  fundingSpread: "50bp",
  method: "COS",
  paths: 10000,
  seed: 1,
};

/** The row that holds the key, or -1. */
export function settingRow(rows: SettingRows, key: string): number {
  return rows.findIndex(
    ([label]) =>
      String(label)
        .replace(/[^a-z]/gi, "")
        .toLowerCase() === key.toLowerCase(),
  );
}

export function settingValue(rows: SettingRows, key: SettingKey): CellValue {
  return rows[settingRow(rows, key)]?.[1] ?? "";
}
