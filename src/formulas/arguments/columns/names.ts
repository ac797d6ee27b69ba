// Columns that say whose, on what or in which money a row is.
import { isUnfilled } from "../../cells/asides";
import { tidy } from "../../cells/cells";
import { shown } from "../../cells/field";
import type { Records } from "../../cells/records";

export const COUNTERPARTY =
  "counterparty counterpartyname counterpartyid counterpartycode counterparties cpty cptyname cptyid cptycode ctpy " +
  "cparty party client clientname clientid customer customername dealer obligor legalentity lei counterpartylei " +
  "counterpart cpname cpid cpcode facing gegenpartei kontrahent contrepartie contraparte";
export const NETTING_SET =
  "nettingset nettingsetid nettingsetname nettingid netting nettinggroup nettingagreement nettingnode netset " +
  "masteragreement isda isdaid agreement agreementid csaid marginagreement collateralagreement ns";

const CURRENCIES = new Set(
  "USD EUR GBP JPY CHF CAD AUD NZD HKD SGD CNY CNH INR KRW TWD SEK NOK DKK PLN CZK HUF ZAR BRL MXN ILS TRY".split(" "),
);
const CURRENCY_HEADER = /\b(currency|ccy|curr?|crncy|fx|denomination|devise|w[aä]hrung)\b/;
/** Fees and the owner's own accounts may be in any currency. */
const OTHER_MONEY = /\b(commission|comm|fees?|tax|base|reporting|rate)\b/;

/** With one of these, a header that speaks of the counterparty does not name it. */
const OTHER_FACTS =
  /\b(ref|reference|trade|deal|contact|trader|rating|side|type|sector|country|spread|price|value|mtm)\b/;

function filledAmong(records: Records, synonyms: string, mention: RegExp): number[] {
  const mentions = records.where(
    (column) => mention.test(records.phrases[column]) && !OTHER_FACTS.test(records.phrases[column]),
  );
  return [...new Set([...records.findEach(synonyms), ...mentions])].filter((column) =>
    records.values(column).some(nameOf),
  );
}

/** The columns that name counterparties, the surest first. CP does unless it says call or put. */
export function findCounterparties(records: Records): number[] {
  const isCallOrPut = (column: number): boolean =>
    records.labels[column].word === "cp" &&
    records.values(column).some((cell) => /^\s*(-?1|[cp][ea]?|call|put)s?\s*$/i.test(String(cell)));
  return filledAmong(records, `${COUNTERPARTY} bank cp`, /\b(counter ?part(y|ies)|cpty)\b/).filter(
    (column) => !isCallOrPut(column),
  );
}

export function findNettingSets(records: Records): number[] {
  return filledAmong(records, NETTING_SET, /\bnetting\b/);
}

/** A name as it is shown. */
export function nameOf(cell: unknown): string | undefined {
  return isUnfilled(cell) || typeof cell === "object" ? undefined : String(cell).trim();
}

/** A name as it is matched: whatever its case, and whatever odd spaces or dashes it has. */
export function keyOf(name: string): string {
  return tidy(name).toLowerCase();
}

export function differentNames(cells: readonly unknown[]): string[] {
  const names = new Map<string, string>();
  for (const cell of cells) {
    const name = nameOf(cell);
    if (name !== undefined && !names.has(keyOf(name))) names.set(keyOf(name), name);
  }
  return [...names.values()];
}

/** Refuses a column that names more than one of some `things`. */
export function checkOne(
  records: Records,
  column: number,
  things: string,
  advice: string,
  cells = records.values(column),
): void {
  const [first, second, ...more] = differentNames(cells);
  if (second === undefined) return;
  const listed = `${shown(first)}${more.length > 0 ? "," : " and"} ${shown(second)}`;
  const rest = more.length > 0 ? ` and ${more.length} more` : "";
  throw records.unusable(column, `which holds several ${things} (${listed}${rest}); ${advice}`);
}

/** There are no exchange rates, so amounts in two currencies cannot be added. */
export function checkOneCurrency(records: Records, amounts: readonly number[] = []): void {
  const advice = "all amounts must be in one currency";
  const isCode = (cell: unknown): boolean => typeof cell === "string" && CURRENCIES.has(tidy(cell));
  records.phrases.forEach((phrase, column) => {
    const rates = /^(fx|exchange rate|fx rate.*)$/.test(phrase) ? records.values(column).map(Number) : [];
    if (rates.includes(1) && rates.some((rate) => rate > 0 && rate !== 1)) {
      throw records.unusable(column, `which shows several currencies; ${advice}`);
    }
    if (OTHER_MONEY.test(phrase)) return;
    if (CURRENCY_HEADER.test(phrase) || (isCode(records.first(column)) && records.values(column).every(isCode))) {
      const words = records.values(column).filter((cell) => typeof cell === "string" && !/\d/.test(cell));
      checkOne(records, column, "currencies", advice, words);
    }
  });
  for (const column of amounts) {
    const signs = records.values(column).map((cell) => typeof cell === "string" && /\p{Sc}/u.exec(cell)?.[0]);
    checkOne(records, column, "currency signs", advice, signs.filter(Boolean));
  }
}
