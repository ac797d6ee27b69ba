import { labelOf } from "../cells/labels";
import type { Records } from "../cells/records";

// Synonyms of the headers that quotes and trades share: lower-case words between spaces, the most trusted first.

export const TYPE =
  "optiontype callput putcall cp pc cpflag type right callorput putorcall opttype kind flag payoff iscall tradetype";
export const STRIKE = "strike strikeprice strikes strikepx k exerciseprice";
export const EXPIRY =
  "expiry expirydate expiration expirationdate maturity maturitydate expiries exp expdate exdate enddate " +
  "t ttm tte timetoexpiry timetomaturity tenor term mat years days dte daystoexpiry daystoexpiration daystomaturity months time";

/** A column that, whatever its header, holds only words that match. */
export function holding(records: Records, words: RegExp): number | undefined {
  const matches = (cell: unknown): boolean => words.test(labelOf(cell).word);
  return records.where((column) => matches(records.first(column)) && records.values(column).every(matches))[0];
}
