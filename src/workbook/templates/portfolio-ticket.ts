// The portfolio sheet's ticket: a new trade of any product, quoted or solved with every name.
import type { Position } from "../address";
import { COUNT, PRICE } from "../number-formats";
import type { Input } from "./draft";
import type { Page } from "./page";
import { between, type PlacedTable } from "./pasted-tables";
import { fixed, formula, shift, span } from "./references";

const LEGS = 4;
const TYPES = ["call", "put", "forward", "swap", "cash", "digital call", "digital put", "accumulator", "decumulator"];
const BARRIER_TYPES = ["up-and-out", "up-and-in", "down-and-out", "down-and-in"];
/** The first have columns. The last few headers are drop-down lists, which offer the rest. */
const TERMS = ["Barrier", "BarrierType", "Observed", "Leverage", "Resets", "Payout", "Financing", "Rebate", "Break"];
const TERM_COLUMNS = 6;
const CHOSEN_TERMS = 3;

export interface Ticket {
  readonly table: string;
  readonly target: string;
  /** Conditions, of which at most one holds. */
  readonly isQuoted: string;
  readonly isSolved: string;
}

/** It follows the table of underlyings, so that the user's own leave no made-up stock or strike behind. */
function firstLeg(underlyings: PlacedTable): Input[] {
  const row = between(underlyings, "2,1", "2,20");
  const spot = `HLOOKUP("Spot",${between(underlyings, "1,1", "2,20")},2,FALSE)`;
  return [
    { label: "Underlying", value: formula(`IFERROR(INDEX(${row},1,MATCH(1,1*ISTEXT(${row}),0)),"")`) },
    { label: "Type", value: "put", choices: TYPES },
    { label: "Strike", value: formula(`IFERROR(${spot},"")`), numberFormat: PRICE },
    { label: "Expiry", value: "1Y" },
    { label: "Exercises", value: "quarterly" },
    { label: "Quantity", value: 25_000, numberFormat: COUNT },
  ];
}

/** Its heading goes in the row above `corner`. */
export function addTicket(page: Page, corner: Position, underlyings: PlacedTable): Ticket {
  const leg = firstLeg(underlyings);
  const terms = TERMS.slice(0, TERM_COLUMNS).map((label): Input => ({ label, value: null }));
  const columns = [...leg, ...terms];
  page.section(shift(corner, -1), "Ticket");
  page.note(shift(corner, -1, 1), "Up to four legs. Type ? in one cell to solve for it.");
  const [target] = page.inputs(shift(corner, -1, 6), [{ label: "Solve to", value: 0, numberFormat: COUNT }]);
  page.headings(
    corner,
    columns.map(({ label }) => label),
  );
  page.put(shift(corner, 1), [leg.map(({ value }) => value)]);
  page.offer(
    span(shift(corner, 0, columns.length - CHOSEN_TERMS), 1, CHOSEN_TERMS),
    TERMS.slice(TERM_COLUMNS - CHOSEN_TERMS),
  );
  columns.forEach((input, column) => {
    const choices = input.label === "BarrierType" ? BARRIER_TYPES : input.choices;
    page.editable(span(shift(corner, 1, column), LEGS), { ...input, choices, optional: true });
  });

  const [all, legs] = [fixed(corner, LEGS + 1, columns.length), fixed(shift(corner, 1), LEGS, columns.length)];
  const state = page.aside("The ticket is", [12]);
  const count = (test: string): string => `SUM(1*IFERROR(TRIM(${legs})${test},FALSE))`;
  const mode = page.cell(state, formula(`IF(${count('="?"')}>0,"solved",IF(${count('<>""')}>0,"quoted","empty"))`));
  return { table: `IF(${all}="","",${all})`, target, isQuoted: `${mode}="quoted"`, isSolved: `${mode}="solved"` };
}
