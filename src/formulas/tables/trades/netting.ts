// The columns of a table of trades that say which of them net.
import { findNettingSets } from "../../arguments/columns/names";
import { answerOf } from "../../arguments/option-readers";
import { isData } from "../../cells/time";
import { isRemark, mentions } from "../terms";
import type { TradeTable } from "./table";

/**
 * Those that must be alike within a netting set: its agreements, and the entities on either side.
 * A trade that is marked as not netting is refused.
 */
export function findSetColumns({ table, rows }: TradeTable): number[] {
  const isAbout = (column: number, words: string): boolean =>
    mentions(table.labels[column], words) && !isRemark(table.labels[column]);
  for (const column of table.where((each) => isAbout(each, "netting nettable netted enforceable"))) {
    // Among the names of netting sets, a 0 is a blank.
    const isFlag = !isAbout(column, "set id") && table.values(column).every((cell) => cell === 1);
    const row = rows.find((each) => {
      const cell = table.grid[each][column];
      return cell === 0 ? isFlag : answerOf(cell) === false;
    });
    if (row !== undefined) throw table.refusal(row, column, "give a trade that does not net a netting set of its own");
  }
  const isEntity = (column: number): boolean =>
    isAbout(column, "entity lei bookingcentre bookingcenter bookinglocation bookingunit branch nettable netted") ||
    (isAbout(column, "booking booked") && !table.values(column).some(isData) && !isAbout(column, "status system by"));
  const isReference = (column: number): boolean => isAbout(column, "referenceentity");
  const entities = table.where((column) => isEntity(column) && !isReference(column));
  return [...new Set([...findNettingSets(table), ...table.findEach("csa collateralised collateralized"), ...entities])];
}
