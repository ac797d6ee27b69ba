// Currencies as codes, names and signs.
import { tidy } from "./cells";

const CODES = new Set(
  (
    "USD EUR GBP JPY CHF CAD AUD NZD HKD SGD CNY CNH INR KRW TWD SEK NOK DKK PLN CZK HUF ZAR BRL MXN ILS TRY " +
    "THB IDR MYR PHP VND AED SAR QAR KWD RUB RON CLP COP ARS EGP NGN ISK"
  ).split(" "),
);
/** Exchanges quote some shares in hundredths, and only the case of a letter may say so. */
const HUNDREDTHS: Readonly<Record<string, string>> = { GBp: "GBp", ZAc: "ZAc", ILa: "ILa", ILs: "ILa", USd: "USc" };
const WHOLES: Readonly<Record<string, string>> = { GBp: "GBP", ZAc: "ZAR", ILa: "ILS", USc: "USD" };
/** Signs that several currencies share. */
const SIGNS = new Map([
  ["$", "USD CAD AUD NZD HKD SGD TWD MXN BRL CLP COP ARS".split(" ")],
  ["¥", ["JPY", "CNY", "CNH"]],
]);
const NAMES = new Map(
  Object.entries({
    GBp: "gbx pence penny gbpence",
    ZAc: "zac zax",
    ILa: "ila agorot",
    USc: "usc usx",
    USD: "us$ usdollar usdollars",
    EUR: "€ euro euros",
    GBP: "£ sterling stg pound pounds",
    JPY: "yen",
    INR: "₹",
    KRW: "₩",
  }).flatMap(([code, names]) => names.split(" ").map((name) => [name, code] as const)),
);

/** The code of the currency that a cell names. GBp is not GBP, and $ and ¥ stay as they are. */
export function currencyOf(cell: unknown): string | undefined {
  if (typeof cell !== "string" || cell.length > 16) return undefined;
  const text = tidy(cell).replace(/[ .]/g, "");
  if (Object.hasOwn(HUNDREDTHS, text)) return HUNDREDTHS[text];
  if (SIGNS.has(text)) return text;
  return CODES.has(text.toUpperCase()) ? text.toUpperCase() : NAMES.get(text.toLowerCase());
}

/** A currency's whole unit, and the share of it that a code names. */
export function wholeCurrencyOf(code: string): [code: string, share: number] {
  return Object.hasOwn(WHOLES, code) ? [WHOLES[code], 0.01] : [code, 1];
}

export function isSameCurrency(one: string, other: string): boolean {
  const isSignOf = (sign: string, code: string): boolean => SIGNS.get(sign)?.includes(code) ?? false;
  return one === other || isSignOf(one, other) || isSignOf(other, one);
}

/** The currency that is written beside a number, as in "€95" or "95 USD". */
export function currencyBeside(cell: unknown): string | undefined {
  if (typeof cell !== "string") return undefined;
  return cell
    .match(/[a-z]*\p{Sc}|[a-z]{3,}/giu)
    ?.map(currencyOf)
    .find(Boolean);
}
