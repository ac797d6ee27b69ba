// The words in which people describe a trade, such as "Short American put" or "DownAndIn".
import { phraseOf } from "../../cells/headings";
import { parted } from "../terms";
import { KINDS, PRODUCTS, type Kind } from "./products";

const WORDS = {
  digital: "digitals binary cashornothing",
  barrier: "barriers knock",
  up: "",
  down: "",
  in: "ki",
  out: "ko",
  buy: "buys bought bot purchase purchased long bto btc buyer holder cover kauf achat compra",
  sell: "sells sold sld sale short sshort sto stc seller write writer written wrote verkauf vente venta",
  american: "amer",
  european: "euro",
  bermudan: "berm",
  /** A package whose legs are plain trades. */
  package: "collar spread straddle strangle butterfly fly condor iron risk reversal vertical calendar diagonal",
  /** These change nothing: the class of asset, the venue, the account and the filling between the other words. */
  plain:
    "vanilla option options opt equity equities eq index indices stock stocks share shares single name etf etfs " +
    "derivative derivatives otc listed flex exchange traded standard regular weekly monthly quarterly leaps optidx " +
    "optstk ido total return settled physical physically style exercise contract trade trades trading new hedge " +
    "eqd eqo optn default flow outright leg internal external client block margin nrml mis intraday and to we you open opening close closing transaction position exempt",
};

export type Meaning = Kind | keyof typeof WORDS;

const NAMES = KINDS.map((kind) => [kind, `${kind}s ${PRODUCTS[kind].names ?? ""}`]);

const MEANINGS = new Map<string, readonly Meaning[]>([
  ...([...NAMES, ...Object.entries(WORDS)] as [Meaning, string][]).flatMap(([meaning, words]) =>
    `${meaning} ${words}`
      .trim()
      .split(" ")
      .map((word) => [word, [meaning]] as const),
  ),
  ["uo", ["up", "out"]],
  ["ui", ["up", "in"]],
  ["do", ["down", "out"]],
  ["di", ["down", "in"]],
  ["selllong", ["sell"]],
]);

/** A code of one or two letters is a word only where it stands alone: "cap" is not CA and P. */
const JOINABLE = new Set([...[...MEANINGS.keys()].filter((word) => word.length > 2), "up", "in", "to", "eq"]);

/** What each word of a cell means, less the plain ones; undefined if a word is neither known nor `isPlain`. */
export function meaningsOf(cell: unknown, isPlain: (word: string) => boolean = () => false): Meaning[] | undefined {
  if (typeof cell !== "string") return undefined;
  const phrase = phraseOf(cell);
  const whole = phrase.replaceAll(" ", "");
  const words = MEANINGS.has(whole) ? [whole] : phrase.replace("cash or nothing", "digital").split(" ");
  const meanings: Meaning[] = [];
  for (const word of words) {
    const parts = MEANINGS.has(word) ? [word] : (parted(word, JOINABLE) ?? (isPlain(word) ? [] : undefined));
    if (!parts) return undefined;
    meanings.push(...parts.flatMap((part) => MEANINGS.get(part) ?? []));
  }
  return [...new Set(meanings)].filter((meaning) => meaning !== "plain");
}

/** In free text, these name a product that needs terms of its own, or that is not priced. */
const EXOTIC =
  /\b(knock|autocall|barrier|quanto|lookback|cliquet|(worst|best) ?of|basket|variance swap|swaption|convertible|[ad]e?c+umulator|capped|(one|no) touch|(up|down) ?(and )?(in|out)\b|(asian|average|digital|binary) (call|put|option|tail))/;

export function namesExotic(cell: unknown): boolean {
  return typeof cell === "string" && EXOTIC.test(phraseOf(cell));
}
