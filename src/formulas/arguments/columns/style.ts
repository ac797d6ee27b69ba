// American, European or Bermudan.
import { isUnfilled } from "../../cells/asides";
import { phraseOf } from "../../cells/headings";
import type { Records } from "../../cells/records";

export type Style = "american" | "european" | "bermudan";

const STYLES: readonly Style[] = ["american", "european", "bermudan"];
/** Under these a first letter is enough. */
const SURE_HEADER = /\b(style|exercises?|exer|amer euro|a e)\b/;
/** Under Region or Desk, "European" means something else. */
const LIKELY_HEADER = /\b(type|kind|product|class|payoff|instrument|structure|option)\b/;

export function styleOf(cell: unknown): Style | undefined {
  if (typeof cell !== "string") return undefined;
  const word = phraseOf(cell.toLowerCase()).replace(/\b(calls?|puts?|options?|style|vanilla|long|short)\b| /g, "");
  return STYLES.find((style) => word !== "" && (word.length === 1 || word.length > 2) && style.startsWith(word));
}

/** The column that gives each row's style, apart from `except`. */
export function findStyles(records: Records, except?: number): number | undefined {
  const isStyles = (column: number): boolean => {
    const phrase = records.phrases[column];
    const isSure = SURE_HEADER.test(phrase);
    if (column === except || !(isSure || LIKELY_HEADER.test(phrase))) return false;
    const filled = records.values(column).filter((cell) => !isUnfilled(cell));
    return filled.some(
      (cell) => styleOf(cell) && (/\b(amer|eur|ber)/i.test(String(cell)) || (isSure && filled.every(styleOf))),
    );
  };
  return records.where(isStyles)[0];
}
