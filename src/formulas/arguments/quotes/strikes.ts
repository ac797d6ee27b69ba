// The scale of a chain's strikes.
import type { Field } from "../../cells/field";
import { inMoney, readStrikeCell, type StrikeForm } from "../columns/strike";
import { sampleOf } from "../columns/volatility";

export interface StrikeScale {
  readonly form: StrikeForm;
  readonly spot: number;
  /** Whether the header or the symbols are those of OptionMetrics, whose strikes are in thousandths. */
  readonly mayBeThousandths: boolean;
  readonly inVolatility: boolean;
}

/** Reads strikes in money. `cells` are the different ones in the table. */
export function strikeReader(
  cells: readonly unknown[],
  { form: headed, spot, mayBeThousandths, inVolatility }: StrikeScale,
  notes: Set<string>,
): (cell: unknown, field: Field) => number {
  const sample = sampleOf(cells);
  const [least, median, most] = [sample[0], sample[sample.length >> 1], sample[sample.length - 1]];
  // Excel turns "90%" into 0.9.
  const areShares = inVolatility && least >= 0.1 && least <= 1 && most >= 1 && most <= 3 && spot > 10;
  const form = headed === "money" && areShares ? "share" : headed;
  const inThousandths = form === "money" && mayBeThousandths && median > 300 * spot && median < 3000 * spot;
  if (inThousandths) notes.add("strikes are read as thousandths");
  return (cell, field) => {
    const strike = readStrikeCell(cell, field, form, inThousandths ? 1000 * spot : spot);
    if (typeof strike !== "number") notes.add("strikes are read as shares of the spot");
    return inMoney(strike, spot) / (inThousandths ? 1000 : 1);
  };
}
