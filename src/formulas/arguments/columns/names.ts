// Columns that say whose, on what or in which money a row is.
import { isUnfilled } from "../../cells/asides";
import { tidy } from "../../cells/cells";
import { shown } from "../../cells/field";
import type { Records } from "../../cells/records";
import { hasWord } from "../../tables/terms";

export const COUNTERPARTY =
  "counterparty counterpartyname counterpartyid counterpartycode counterparties cpty cptyname cptyid cptycode ctpy " +
  "cparty party client clientname clientid customer customername dealer obligor legalentity lei counterpartylei " +
  "counterpart cpname cpid cpcode facing gegenpartei kontrahent contrepartie contraparte";
export const NETTING_SET =
  "nettingset nettingsetid nettingsetname nettingid netting nettinggroup nettingagreement nettingnode netset " +
  "masteragreement isda isdaid agreement agreementid csaid marginagreement collateralagreement ns";

/** With one of these, a header that speaks of the counterparty does not name it. */
const OTHER_FACTS = "ref reference trade deal contact trader rating side type sector country spread price value mtm";

function filledAmong(records: Records, synonyms: string, words: string): number[] {
  const mentions = records.where(
    (column) => hasWord(records.labels[column], words) && !hasWord(records.labels[column], OTHER_FACTS),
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
  return filledAmong(records, `${COUNTERPARTY} bank cp`, "counterparty counterparties cpty").filter(
    (column) => !isCallOrPut(column),
  );
}

export function findNettingSets(records: Records): number[] {
  return filledAmong(records, NETTING_SET, "netting");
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
