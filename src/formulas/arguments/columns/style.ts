// American, European or Bermudan.
import { isUnfilled } from "../../cells/asides";
import { phraseOf } from "../../cells/headings";
import type { Records } from "../../cells/records";
import { hasWord } from "../../tables/terms";
import { meaningsOf } from "../../tables/trades/words";

export const STYLES = ["american", "european", "bermudan"] as const;
export type Style = (typeof STYLES)[number];

/** Under these a first letter is enough. */
const SURE = "style exercise exer amereuro ae";
/** Under Region or Desk, "European" means something else. */
const LIKELY = "type kind product class payoff instrument structure option";

function spelt(cell: unknown): Style | undefined {
  const meanings = meaningsOf(cell);
  return STYLES.find((style) => meanings?.includes(style));
}

export function styleOf(cell: unknown): Style | undefined {
  const word = phraseOf(cell);
  return spelt(cell) ?? STYLES.find((style) => word !== "" && word.length !== 2 && style.startsWith(word));
}

/** The column that gives each row's style, apart from `except`. */
export function findStyles(records: Records, except?: number): number | undefined {
  const isStyles = (column: number): boolean => {
    const isSure = hasWord(records.labels[column], SURE);
    if (column === except || !(isSure || hasWord(records.labels[column], LIKELY))) return false;
    const filled = records.values(column).filter((cell) => !isUnfilled(cell));
    return filled.some(spelt) || (isSure && filled.length > 0 && filled.every(styleOf));
  };
  return records.where(isStyles)[0];
}
