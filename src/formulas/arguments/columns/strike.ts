// Strikes in money, or as a share of the spot.
import { refusal, type Field } from "../../cells/field";
import { parseFigure, shifted } from "../../cells/figure";
import { readNumber, type NumberRule } from "../../cells/number";
import { headerOf } from "../../cells/headings";
import type { Records } from "../../cells/records";
import { hasWord } from "../../tables/terms";
import { STRIKE } from "../headers";
import { readStrike } from "../trade";

/** Headers of strikes that are not in money, for a table that has no other. */
export const RELATIVE_STRIKE =
  "moneyness relativestrike relstrike strikeofspot strikespot ks ks0 ofspot spotmoneyness strikemoneyness " +
  "strikepct strikepercent pctstrike percentstrike pctofspot logmoneyness logstrike " +
  "forwardmoneyness fwdmoneyness kf strikeofforward strikeoffwd";

const RELATIVE = "% pct percent moneyness relative rel ks ofspot strikespot";
const OF_FORWARD = "forward fwd atmf kf delta sk";
const SHARE: NumberRule = {
  allowed: 'the strike over the spot, such as 0.95 or "95%"',
  accepts: (value) => value > 0 && value < 2000,
  suffix: "ratio",
  likely: (value) => value < 400,
};
/** A bare share of the spot above this is in per cent. */
const LARGEST_RATIO = 5;

/** "money" also takes a cell that has its own per cent sign. */
export type StrikeForm = "money" | "share" | "log";

export type Strike = number | { readonly ofSpot: number };

/** What a header says of the strikes under it; undefined if they are relative to something other than the spot. */
export function strikeFormOf(header: unknown): StrikeForm | undefined {
  const words = headerOf(header);
  if (hasWord(words, OF_FORWARD)) return undefined;
  if (hasWord(words, "log ln")) return "log";
  return hasWord(words, RELATIVE) ? "share" : "money";
}

export const NOT_OF_SPOT = "whose strikes do not follow from the spot; give them in money or as strike over spot";

export function findStrikes(records: Records): { column: number; form: StrikeForm } | undefined {
  const formAt = (column: number): StrikeForm | undefined => strikeFormOf(records.grid[records.header][column]);
  const headed = records.findAll(STRIKE);
  const inMoney = headed.filter((column) => formAt(column) === "money");
  const column = records.only(inMoney.length > 0 ? inMoney : headed) ?? records.find(RELATIVE_STRIKE);
  if (column === undefined) return undefined;
  const form = formAt(column);
  if (form === undefined) throw records.unusable(column, NOT_OF_SPOT);
  return { column, form };
}

function isPercentage(cell: unknown): boolean {
  return typeof cell === "string" && /%|p/i.test(cell) && parseFigure(cell)?.suffix === "ratio";
}

/** `spot`, if it is known, tells whether "1,250" has thousands. */
export function readStrikeCell(cell: unknown, field: Field, form: StrikeForm, spot?: number): Strike {
  const plain = { name: field.name, column: field.column };
  if (form === "log") {
    return { ofSpot: Math.exp(readNumber(cell, plain, { allowed: "from -5 to 5", accepts: (x) => Math.abs(x) <= 5 })) };
  }
  if (form === "share" && /^\s*atm\s*$/i.test(String(cell))) return { ofSpot: 1 };
  if (isPercentage(cell)) return { ofSpot: readNumber(cell, plain, SHARE) };
  if (form === "money") return readStrike(cell, spot, field);
  const share = readNumber(cell, plain, SHARE);
  // Distances from the spot, such as 0.05, would pass for strikes far below it.
  if (share < 0.1) throw refusal(field, SHARE.allowed, cell);
  return { ofSpot: share > LARGEST_RATIO ? shifted(share, -2) : share };
}

/** Rounded, so that 95% of 4,000 is the very strike that typing 3,800 gives. */
export function inMoney(strike: Strike, spot: number): number {
  return typeof strike === "number" ? strike : Number((strike.ofSpot * spot).toPrecision(14));
}
