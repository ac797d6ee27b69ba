// How a table's header is matched.
import { tidy } from "./cells";
import { currencyOf } from "./currency";
import { suffixOf } from "./figure";
import { labelOf, type Label } from "./labels";
import { isTimeUnit } from "./time";

export const LONGEST_HEADING = 80;

export interface Header extends Label {
  /** In lower case, its unit included. */
  readonly words: readonly string[];
  /** `word` less a currency, and less a unit at its end: "mpor" for MPOR_Days, and "collateral" for collateral_usd. */
  readonly bare: string;
  readonly currency?: string;
}

/** The words of a cell as typed, parted at punctuation and where their case changes. */
function typedWords(cell: unknown): string[] {
  if (typeof cell !== "string") return [];
  const parted = tidy(cell.slice(0, LONGEST_HEADING)).replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, " ");
  return parted.match(/[\p{L}\p{N}]+|%/gu) ?? [];
}

/** The words of a header in lower case with one space between them, its unit included: "knock in level %". */
export function phraseOf(cell: unknown): string {
  return typedWords(cell).join(" ").toLowerCase();
}

/** How many of the last words are a unit, as in "Margin period business days". One letter may mean anything. */
function unitLength(words: readonly string[]): number {
  const isUnit = (text: string): boolean => text.length > 1 && (isTimeUnit(text) || suffixOf(text) !== undefined);
  const isCounted = (length: number): boolean => /^\d/.test(words[words.length - length - 1]);
  return [2, 1].find((each) => words.length > each && !isCounted(each) && isUnit(words.slice(-each).join(" "))) ?? 0;
}

export function headerOf(cell: unknown): Header {
  if (typeof cell !== "string") return { word: "", bare: "", words: [] };
  if (/^[A-Z]?[a-z]+$/.test(cell) && !currencyOf(cell)) {
    const word = cell.toLowerCase();
    return { word, bare: word, words: [word] };
  }
  // Some vendors put the whole header in brackets, as in [STRIKE], where it is no unit.
  const text = labelOf(cell).word === "" ? cell.replace(/[[\]]/g, "") : cell.slice(0, LONGEST_HEADING);
  const label = labelOf(text);
  const words = typedWords(text);
  const currency = [...words, ...(text.match(/\p{Sc}/gu) ?? [])].map(currencyOf).find(Boolean);
  const plain = (part: string): string[] =>
    typedWords(part)
      .filter((word) => !currencyOf(word))
      .map((word) => word.toLowerCase());
  const named = plain(label.unit === undefined ? text : text.replace(/[([].*/, ""));
  const length = label.unit === undefined ? unitLength(named) : 0;
  // In "(USD m)" the unit is millions.
  const scale = plain(label.unit ?? "").join(" ");
  const unit = length > 0 ? named.slice(-length).join(" ") : suffixOf(scale) ? scale : label.unit;
  const bare = named.slice(0, named.length - length).join("");
  const isStripped = length > 0 || (currency !== undefined && !/[)\]]\s*\S/.test(text));
  return {
    word: label.word,
    bare: isStripped && bare !== "" ? bare : label.word,
    words: words.map((word) => word.toLowerCase()),
    ...(unit !== undefined && { unit }),
    ...(currency && { currency }),
  };
}
