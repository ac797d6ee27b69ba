// A counterparty's terms, repeated on each trade as a join of two tables leaves them.
import { InvalidInput } from "../../../engine/errors";
import type { Credit, SpreadCurve } from "../../../engine/market/credit";
import type { MarginAgreement } from "../../../engine/product/margin";
import { CREDIT_SPREAD } from "../../arguments/curve/pillars";
import { AMOUNT, readMarginPeriod } from "../../arguments/option-readers";
import type { Options } from "../../arguments/options";
import { attempt, shown, type Field } from "../../cells/field";
import { readNumber } from "../../cells/number";
import type { Records } from "../../cells/records";
import { AGREEMENT_HEADERS, agreementOf, checkAgreement } from "../portfolio/agreement";
import { COUNTERPARTIES } from "../portfolio/schemas";
import { synonymsOf } from "../reader";
import { isAbsent } from "../terms";
import type { TradeTable } from "./table";

/** What a trade is priced on. A term is undefined if it plays no part, and null if it is no one number. */
export interface PartyTerms {
  readonly lgd?: number | null;
  readonly spread?: number | null;
  readonly margin?: MarginAgreement;
}

function flatSpread({ spreads }: SpreadCurve): number | null {
  return spreads.every((spread) => spread === spreads[0]) ? spreads[0] : null;
}

function share(cell: unknown, field: Field): number {
  const number = readNumber(cell, field, { allowed: "a share", accepts: () => true, suffix: "ratio" });
  return number > 1 ? number / 100 : number;
}

function amount(cell: unknown, field: Field): number {
  return readNumber(cell, field, AMOUNT);
}

function headers(key: keyof typeof COUNTERPARTIES.columns): string {
  return synonymsOf(COUNTERPARTIES, key);
}

type Comparison = readonly [string, (cell: unknown, field: Field) => number, (terms: PartyTerms) => unknown];

const COLUMNS: readonly Comparison[] = [
  [headers("LGD"), share, ({ lgd }) => lgd],
  [headers("Recovery"), (cell, field) => 1 - share(cell, field), ({ lgd }) => lgd],
  ["creditspread", (cell, field) => readNumber(cell, field, CREDIT_SPREAD), ({ spread }) => spread],
  [headers("Threshold"), amount, ({ margin }) => margin?.threshold ?? null],
  [headers("PostThreshold"), amount, ({ margin }) => margin?.postThreshold ?? null],
  [headers("MinimumTransfer"), amount, ({ margin }) => margin?.minimumTransfer ?? null],
  [`${headers("IndependentAmount")} initialamount`, amount, ({ margin }) => margin?.independentAmount ?? null],
  [headers("MarginPeriod"), readMarginPeriod, ({ margin }) => margin?.marginPeriod],
];

export function termsOfOptions(options: Options): PartyTerms {
  return {
    get lgd() {
      return options.given("lgd");
    },
    get spread() {
      const quotes = options.given("spread");
      return quotes && (quotes.kind === "spread" ? flatSpread(quotes.curve) : null);
    },
    get margin() {
      return agreementOf((key) => options.get(key));
    },
  };
}

export function termsOfParty({ credit, margin }: { credit: Credit; margin?: MarginAgreement }): PartyTerms {
  return { lgd: credit.lgd, spread: flatSpread(credit.spread), margin };
}

export function findPartyTerms(records: Records): number[] {
  return records.findEach([...COLUMNS.map(([synonyms]) => synonyms), AGREEMENT_HEADERS].join(" "));
}

/** Such a column is harmless while it agrees with what is priced. `source` says where that is given. */
export function checkPartyTerms(
  { table, rows }: TradeTable,
  termsAt: (row: number) => PartyTerms,
  source: string,
): void {
  for (const [synonyms, read, pricedOf] of COLUMNS) {
    for (const column of table.findEach(synonyms)) {
      for (const row of rows) {
        const { cell, field } = table.item(row, column, table.heading(column));
        const priced = isAbsent(cell) ? undefined : pricedOf(termsAt(row));
        if (priced === undefined) continue;
        const stated = attempt(() => read(cell, field)) ?? NaN;
        if (typeof priced === "number" && Math.abs(stated - priced) <= 1e-9 * priced) continue;
        throw new InvalidInput(`${field.name} ${shown(cell)} is not what ${source}; make them agree.`);
      }
    }
  }
  checkAgreement(table, rows, (row) => termsAt(row).margin, source);
}
