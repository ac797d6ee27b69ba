// The red line of a sheet, which gives the first thing that is wrong with it.
import { cellAddress, type Position } from "../address";
import type { Entry } from "../layout";
import { callOf, type Draft } from "./draft";
import { at, fixed, formula, quoted, shift, span } from "./references";

export const BANNER = at("A3");

/** A condition in a formula, and what the sheet says while it holds. */
export type Warning = readonly [condition: string, text: string | { readonly formula: string }];

/** The result of one of our functions. */
export interface Watched {
  readonly heading: string;
  readonly corner: Position;
  /** The function and its arguments, if the cell's formula is more than that. */
  readonly call?: Entry;
  /** The condition under which the sheet needs it, if not always. */
  readonly when?: string;
}

/** The values of ERROR.TYPE. Excel gives its #BUSY! the number of #GETTING_DATA. */
const ERROR_TYPES = { ref: 4, name: 5, busy: 8, spill: 9, calc: 14 };

/** The formula of the first of the warnings that holds, or of empty text. */
export function firstWarning(warnings: readonly Warning[]): string {
  return warnings.reduceRight(
    (rest, [when, text]) => `IF(${when},${typeof text === "string" ? quoted(text) : text.formula},${rest})`,
    '""',
  );
}

function errorType(cell: string): string {
  return `IFERROR(ERROR.TYPE(${cell}),0)`;
}

/** Whether a cell shows an error, other than that of waiting for a result. */
export function hasFailed(cell: string): string {
  return `AND(${errorType(cell)}>0,${errorType(cell)}<>${ERROR_TYPES.busy})`;
}

export function contains(text: string, part: string): string {
  return `ISNUMBER(SEARCH(${quoted(part)},${text}))`;
}

/** Gives the formula of a watched cell's message. It asks only once the cell has failed. */
function messageOf(cell: string, call: Entry): string {
  const [name, args] = callOf(call) ?? [];
  return name ? `IF(${hasFailed(cell)},IFERROR(CGMY.MESSAGE("${name}",${args}),""),"")` : '""';
}

export function blockedWarning(corner: Position): Warning {
  const advice = `The table at ${cellAddress(corner)} has no room. Clear the cells below it and to its right.`;
  return [`${errorType(fixed(corner))}=${ERROR_TYPES.spill}`, advice];
}

function statesOf({ heading, corner }: Watched, message: string, hints: string): Warning[] {
  const [cell, address] = [fixed(corner), cellAddress(corner)];
  const is = (type: keyof typeof ERROR_TYPES): string => `${errorType(cell)}=${ERROR_TYPES[type]}`;
  return [
    [contains(cell, "(running"), "Not finished: some figures are estimates. The Runs tab shows the progress."],
    [contains(cell, "(stopped"), `${heading}: stopped, so its figures are estimates. The Runs tab can run it again.`],
    [`${errorType(cell)}=0`, ""],
    [is("busy"), "Calculating. Cells show errors until their figures arrive."],
    [is("name"), `${heading}: ${address} holds an unknown name. Press Repair on the pane's Runs tab.`],
    [is("ref"), `${heading}: ${address} refers to cells or a sheet that were deleted. Undo, or build the sheet again.`],
    [
      is("calc"),
      `${heading}: Excel would not calculate ${address}. A table may be too large for the web: use desktop Excel, or cgmy-xva run.`,
    ],
    blockedWarning(corner),
    [`${message}<>""`, { formula: `${quoted(`${heading}: `)}&${message}${hints}` }],
    ["TRUE", `${heading}: no result. Select ${address} to read why.`],
  ];
}

/** Works out the banner in two columns of cells, a row for each thing that can go wrong. */
export class Banner {
  private readonly checks: (Watched | Warning)[] = [];
  private readonly hints: (readonly [part: string, advice: string])[] = [];
  private postscript = '""';

  /** The first that has something to say is shown, so a cause must come before its effects. */
  add(...checks: readonly (Watched | Warning)[]): void {
    this.checks.push(...checks);
  }

  /** Adds the advice to any message that holds `part`: a function cannot know which cell an argument is in. */
  hint(part: string, advice: string): void {
    this.hints.push([part, advice]);
  }

  /** A warning that is shown after whichever other is. */
  append(warning: Warning): void {
    this.postscript = firstWarning([warning]);
  }

  /** Draws it across the first columns, with its workings at `corner`. `last` are checked after all that were added. */
  show(draft: Draft, columns: number, corner: Position, last: readonly Warning[]): void {
    const rows = [...this.checks, ...last].map((check, row): Entry[] => {
      if (!("corner" in check)) return [formula(`IFERROR(${firstWarning([check])},"")`)];
      const message = fixed(shift(corner, row + 2, 1));
      const hints = this.hints.map(([part, advice]) => `&${firstWarning([[contains(message, part), ` ${advice}`]])}`);
      const state = firstWarning(statesOf(check, message, hints.join("")));
      return [
        formula(check.when ? `IF(IFERROR(${check.when},FALSE),${state},"")` : state),
        formula(messageOf(fixed(check.corner), check.call ?? draft.entryAt(check.corner))),
      ];
    });
    const list = fixed(shift(corner, 2), rows.length);
    const first = `IFERROR(INDEX(${list},MATCH(1,1*(${list}<>""),0),1),"")`;
    draft.note(corner, "The banner's workings");
    draft.put(shift(corner, 1), [[formula(`TRIM(${first}&" "&IFERROR(${this.postscript},""))`)], ...rows]);
    draft.cell(BANNER, formula(fixed(shift(corner, 1))));
    draft.format(span(BANNER, 1, columns), { style: "warning", lines: 2 });
  }
}
