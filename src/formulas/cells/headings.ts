// How a table's header is matched.
import { tidy } from "./cells";
import { labelOf, type Label } from "./labels";

export const LONGEST_HEADING = 80;

/** Some vendors put the whole header in brackets, as in [STRIKE], where it is no unit. */
export function headerLabel(cell: unknown): Label {
  const label = labelOf(cell);
  return label.word === "" && typeof cell === "string" ? labelOf(cell.replace(/[[\]]/g, "")) : label;
}

/** The words of a header in lower case with one space between them, its unit included: "knock in level %". */
export function phraseOf(cell: unknown): string {
  if (typeof cell !== "string") return "";
  const parted = tidy(cell.slice(0, LONGEST_HEADING)).replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, " ");
  return (parted.toLowerCase().match(/[\p{L}\p{N}]+|%/gu) ?? []).join(" ");
}
