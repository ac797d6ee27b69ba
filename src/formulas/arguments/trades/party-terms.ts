// A counterparty's terms, repeated on each trade as a join of two tables leaves them.
import { InvalidInput } from "../../../engine/errors";
import type { Counterparty } from "../../../engine/product/portfolio";
import type { SpreadCurve } from "../../../engine/market/credit";
import { isUnfilled } from "../../cells/asides";
import { attempt, shown } from "../../cells/field";
import { readNumber, type NumberRule } from "../../cells/number";
import { CREDIT_SPREAD } from "../curve/pillars";
import { AMOUNT } from "../option-readers";
import type { Options } from "../options";
import type { TradeTable } from "./table";

const SHARE: NumberRule = { allowed: "a share", accepts: () => true, suffix: "ratio" };
const COLUMNS = [
  ["lgd", "lgd lossgivendefault", SHARE],
  ["recovery", "recovery recoveryrate", SHARE],
  ["spread", "creditspread", CREDIT_SPREAD],
  ["threshold", "threshold", AMOUNT],
  ["postThreshold", "postthreshold", AMOUNT],
  ["minimumTransfer", "mta minimumtransfer", AMOUNT],
  ["independentAmount", "independentamount initialamount", AMOUNT],
] as const;

type Term = Exclude<(typeof COLUMNS)[number][0], "recovery">;
/** A term as it is priced: undefined if it plays no part, and null if it is no one number. */
export type PartyTerms = (term: Term) => number | null | undefined;

function flatSpread({ spreads }: SpreadCurve): number | null {
  return spreads.every((spread) => spread === spreads[0]) ? spreads[0] : null;
}

export function termsOfOptions(options: Options): PartyTerms {
  return (term) => {
    if (term === "lgd") return options.given(term);
    if (term === "spread") {
      const quotes = options.given(term);
      return quotes && (quotes.kind === "spread" ? flatSpread(quotes.curve) : null);
    }
    const amount = options.get(term) ?? options.get("threshold");
    return typeof amount === "number" ? amount : null;
  };
}

export function termsOfParty({ credit, margin }: Counterparty): PartyTerms {
  return (term) =>
    term === "lgd" ? credit.lgd : term === "spread" ? flatSpread(credit.spread) : (margin?.[term] ?? null);
}

/** Such a column is harmless while it agrees with what is priced. `source` says where that is given. */
export function checkPartyTerms(
  { records, rows }: TradeTable,
  termsAt: (row: number) => PartyTerms,
  source: string,
): void {
  for (const [key, synonyms, rule] of COLUMNS) {
    for (const column of records.findEach(synonyms)) {
      for (const row of rows) {
        const { cell, field } = records.item(row, column, records.heading(column));
        if (isUnfilled(cell) || /^(no|n|false|0)$/i.test(String(cell).trim())) continue;
        const priced = termsAt(row)(key === "recovery" ? "lgd" : key);
        if (priced === undefined) continue;
        const number = attempt(() => readNumber(cell, field, rule)) ?? NaN;
        const share = rule === SHARE && number > 1 ? number / 100 : number;
        const stated = key === "recovery" ? 1 - share : share;
        if (priced !== null && Math.abs(stated - priced) <= 1e-9 * priced) continue;
        throw new InvalidInput(`${field.name} ${shown(cell)} is not what ${source}; make them agree.`);
      }
    }
  }
}
