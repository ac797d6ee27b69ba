// The columns of a table of trades that say which of them net.
import { findNettingSets } from "../../arguments/columns/names";
import { answerOf } from "../../arguments/option-readers";
import { isRemark, mentions } from "../terms";
import type { TradeTable } from "./table";

const ENTITIES =
  "entity le lei mna bookingcentre bookingcenter bookinglocation bookingunit bookedin bookedto branch subsidiary affiliate " +
  "ownparty processingorg clearinghouse isda agreement nettable netted enforceable";

/**
 * Those that must be alike within a netting set: its agreements, and the entities on either side.
 * A trade that is marked as not netting is refused.
 */
export function findSetColumns({ table, rows }: TradeTable): number[] {
  const isAbout = (column: number, words: string): boolean =>
    mentions(table.labels[column], words) && !isRemark(table.labels[column]);
  for (const column of table.where((each) => isAbout(each, "netting nettable netted nets enforceable isda"))) {
    // Among the names of netting sets, a 0 is a blank.
    const isFlag = !isAbout(column, "set id ref date") && table.values(column).every((cell) => cell === 1);
    const row = rows.find((each) => {
      const cell = table.grid[each][column];
      return cell === 0 ? isFlag : answerOf(cell) === false;
    });
    if (row !== undefined) throw table.refusal(row, column, "give a trade that does not net a netting set of its own");
  }
  const isEntity = (column: number): boolean => isAbout(column, ENTITIES) && !isAbout(column, "referenceentity date");
  const entities = [...table.where(isEntity), ...table.findEach("booking master")];
  return [...new Set([...findNettingSets(table), ...table.findEach("csa collateralised collateralized"), ...entities])];
}
