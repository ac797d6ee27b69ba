// A profile's column of discount factors, and columns that may be meant as one.
import { isUnfilled } from "../../cells/asides";
import { ratioRule, readNumber, type NumberRule } from "../../cells/number";
import type { Records } from "../../cells/records";
import { isData } from "../../cells/time";

const FACTOR = "df dfs discountfactor discountfactors discount discfactor disc pvfactor deflator zcb";
/** Beside undiscounted amounts, these ask for arithmetic that the header does not spell out. */
const UNAPPLIED =
  /^((discount|zero|interest|risk free|ois) )?(rate|yield)\b|^r$|\b(collateral|numeraire|discount\w*|df)\b/;

const DISCOUNT: NumberRule = {
  ...ratioRule(0, 2, Infinity, [0.02, 2]),
  allowed: "a discount factor, above 0 and at most 2",
  accepts: (value) => value > 0 && value <= 2,
};

/** Today's may be left blank. */
export function readDiscounts(
  records: Records,
  rows: readonly number[],
  times: readonly number[],
): number[] | undefined {
  const columns = [
    ...records.findAll(FACTOR),
    ...records.where((column) => /^[pdb] (0 )?t$|\b(df|discount factors?)\b/.test(records.phrases[column])),
  ];
  const column = columns.find((each) => !records.values(each).every(isUnfilled));
  if (column === undefined || records.labels.length <= 2) return undefined;
  const read = records.reader(column, records.heading(column), (cell, field) => readNumber(cell, field, DISCOUNT));
  return rows.map((row, index) => (times[index] === 0 && isUnfilled(records.grid[row][column]) ? 1 : read(row)));
}

/** As discount factors do, under whatever header. */
function fallsFromOne(records: Records, column: number): boolean {
  const numbers = records.values(column).map(Number);
  return (
    numbers.length > 1 &&
    numbers[0] === 1 &&
    numbers.every((number, at) => at === 0 || (number > 0 && number < numbers[at - 1]))
  );
}

/** For a table whose one amount would be taken as discounted. `used` are its times and that amount. */
export function checkNothingUnapplied(records: Records, used: readonly number[]): void {
  const isNamed = (column: number): boolean =>
    UNAPPLIED.test(records.phrases[column]) && records.values(column).some(isData);
  const [column] = records.where((each) => !used.includes(each) && (isNamed(each) || fallsFromOne(records, each)));
  if (column === undefined) return;
  throw records.unusable(column, "which is not applied; give DiscountedEE, or EE with a DF column");
}
