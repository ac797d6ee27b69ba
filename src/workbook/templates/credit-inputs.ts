import { CREDIT_KEYS, SETTINGS_NAMES } from "../settings-table";
import type { Input } from "./draft";
import type { Warning } from "./banner";
import { formula } from "./references";

export const CREDIT_LABELS = { spread: "Spread", lgd: "LGD", fundingSpread: "Funding spread" } as const;

/** It follows the pane until it is typed over. */
export function creditInput(key: keyof typeof CREDIT_LABELS): Input {
  return { label: CREDIT_LABELS[key], value: formula(SETTINGS_NAMES[key]) };
}

/** In the order of CREDIT. */
export const CREDIT_INPUTS = CREDIT_KEYS.map(creditInput);

/** An empty cell can reach a formula as 0, which is a legal spread. */
export function zeroSpreadWarning(cell: string, name: string, adjustment: string): Warning {
  const isZero = `OR(${cell}="",IFERROR(1*SUBSTITUTE(LOWER(${cell}),"bp",""),1)=0)`;
  return [isZero, `The ${name} is empty or zero, so do not rely on ${adjustment}.`];
}

/** For the references that stand for CREDIT. */
export function creditWarnings([spread, , funding]: readonly string[]): Warning[] {
  return [zeroSpreadWarning(spread, "spread", "CVA"), zeroSpreadWarning(funding, "funding spread", "FVA")];
}
