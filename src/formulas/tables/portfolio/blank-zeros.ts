// Some platforms send a blank cell as 0, and a Threshold of 0 is full collateral where a blank one is none.
import { InvalidInput } from "../../../engine/errors";
import type { Terms } from "./agreement";
import type { Parties, PartyColumn } from "./schemas";

/** A 0 that these would refuse is a blank. */
export const NEVER_ZERO: readonly PartyColumn[] = [
  "LGD",
  "MarginFlows",
  "CallFrequency",
  "Dynamics",
  "WrongWayOn",
  "PledgedOn",
];

/** These rows' blanks came as zeros if no cell came as a blank, and a 0 stands where none can. */
export function hasBlankZeros(table: Parties, rows: readonly number[]): boolean {
  const lines = rows.map((row) => table.grid[row]);
  const columns = [
    ...NEVER_ZERO.flatMap((key) => table.all(key)),
    ...table.findEach("rating sector country notes comment"),
  ];
  return lines.some((cells) => columns.some((at) => cells[at] === 0)) && !lines.some((cells) => cells.includes(null));
}

/** Where blanks came as zeros, refuses each 0 that would give another answer as a blank. */
export function checkZeros(table: Parties, row: number, term: Terms): void {
  const check = (key: PartyColumn, otherwise: string): void => {
    const column = table.at(key);
    if (column === undefined || table.grid[row][column] !== 0) return;
    throw new InvalidInput(
      `${table.rowName(row)}: ${table.heading(column)} 0 may be a blank, since this table's blanks arrive as 0; ` +
        `write the word zero, or ${otherwise}.`,
    );
  };
  // A minimum transfer or a margin period shows that there is an agreement.
  if (!term("minimumTransfer") && !term("marginPeriod")) check("Threshold", "none for no agreement");
  if (term("threshold") !== 0) check("PostThreshold", "never, or our threshold");
  if (typeof term("threshold") === "number") check("CollateralHeld", "auto");
  if (term("lgd") === undefined) check("Recovery", "the recovery");
  check("RiskWeight", "the weight");
  check("CvaRiskWeight", "the weight");
}
