// Which netting set each row of counterparties is.
import { InvalidInput } from "../../../engine/errors";
import { keyOf, nameOf, NETTING_SET } from "../../arguments/columns/names";
import { answerOf } from "../../arguments/option-readers";
import { labelOf } from "../../cells/labels";
import { isData } from "../../cells/time";
import { isRemark, mentions } from "../terms";
import { nameRows, type Register } from "./register";
import type { Parties, PartyColumn } from "./schemas";

export interface SetName {
  /** "Counterparty / NettingSet" where a counterparty has several rows. */
  readonly name: string;
  readonly party: string;
  readonly set?: string;
}

export function nameSets(register: Register<PartyColumn>): SetName[] {
  const { table, rows, column } = register;
  const setAt = table.at("NettingSet") === column ? () => undefined : table.optional("NettingSet", nameOf);
  const keys = register.names.map(keyOf);
  const hasSeveral = (place: number): boolean => keys.indexOf(keys[place]) !== keys.lastIndexOf(keys[place]);
  const names = rows.map((row, place) => {
    const [party, set] = [register.names[keys.indexOf(keys[place])], setAt(row)];
    return { name: hasSeveral(place) && set !== undefined ? `${party} / ${set}` : register.names[place], party, set };
  });
  const shown = names.map(({ name }) => name);
  nameRows(register, "Counterparty", shown, "; a counterparty's rows need different names under NettingSet");
  const unnamed = names.findIndex(({ set }, place) => set === undefined && hasSeveral(place));
  if (unnamed < 0) return names;
  throw new InvalidInput(`${table.rowName(rows[unnamed])} needs a NettingSet, as its other rows have.`);
}

/** Each row is one netting set, so a column may say that its trades net, or name the agreement, but not say No. */
export function checkNetted(table: Parties, rows: readonly number[], zerosAreBlanks: boolean): void {
  const isFlag = (column: number): boolean =>
    mentions(table.labels[column], "netting nettable netted enforceable closeout agreementtype opinion nets") &&
    !isRemark(table.labels[column]);
  const advice = "each row is one netting set, so give each trade that does not net a row of its own";
  const named = table.findEach(NETTING_SET);
  const flags = table.findEach("net");
  for (const column of table.where(
    (each) =>
      (isFlag(each) || (flags.includes(each) && !table.values(each).some(isData)) || named.includes(each)) &&
      !table.isUsed(each),
  )) {
    const isName = named.includes(column) && table.labels[column].word !== "netting";
    const nets = (cell: unknown): boolean =>
      answerOf(cell) ??
      (isName || /^(isda|enforceable|net|netted|full|closeout|clean|positive)/.test(labelOf(cell).word));
    table.accept(column, rows, nets, advice);
    const isNone = (cell: unknown): boolean =>
      cell === 0
        ? !zerosAreBlanks && !isName
        : labelOf(cell).word === "none" && !mentions(table.labels[column], "set csa margin collateral");
    const off = rows.find((row) => isNone(table.grid[row][column]));
    if (off !== undefined) throw table.refusal(off, column, advice);
  }
}
