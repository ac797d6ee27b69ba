// What the portfolio sheet shows of each counterparty.
import { LIMITS } from "../../formulas/limits";
import { cellAddress, type Position } from "../address";
import type { Series } from "../layout";
import { AMOUNT } from "../number-formats";
import type { Page } from "./page";
import type { Ticket } from "./portfolio-ticket";
import { addSawtooth, exposureChart, pfeLines } from "./profile-lines";
import { bodyOf, columnSeries, formula, lookUp, placeOf, shift, span, spillOf } from "./references";

export const PFE_LEVEL = 0.975;
/** Excel keeps a place on the axis for every row of a range, filled or not. */
export const CHARTED_NAMES = 10;
export const NAME_AXIS = `Counterparty (up to the first ${CHARTED_NAMES})`;

const LIMIT_USED = "[Red][>1]0%;0%";

/** The tables of the portfolio's functions, by their first cells. */
export type Results = Readonly<Record<"xva" | "capital" | "quote" | "solution", Position>>;

/** The name that a cell chooses, or else the first: the choice may be of a table that has since been replaced. */
export function chosenName(choice: string, xva: Position): string {
  const names = `INDEX(${spillOf(xva)},0,1)`;
  return `INDEX(${spillOf(xva)},IFERROR(MATCH(1,1*(${names}&""=TRIM(${choice})),0),2),1)`;
}

/** The range that lists the names, for a table whose header is at `corner`. */
export function namesUnder(corner: Position): string {
  return span(shift(corner, 2), LIMITS.counterparties);
}

export function addLimitChart(page: Page, corner: Position, profile: Position, name: string): void {
  const lines = [{ side: "EE" } as const, { side: "ENE" } as const, ...pfeLines([`PFE ${100 * PFE_LEVEL}%`])];
  const series = addSawtooth(page, corner, profile, [...lines, { side: "Limit" }]);
  const title = shift(corner, -1);
  page.section(title, formula(`"Exposure to "&${name}`));
  page.addChart({ ...exposureChart("Exposure against the limit", series), titleCell: cellAddress(title) });
}

/** One row for each name. The total comes first, where it stays as the list grows. */
export function addByCounterparty(page: Page, corner: Position, results: Results, ticket: Ticket): void {
  const { xva, capital, quote, solution } = results;
  const table = spillOf(xva);
  const list = shift(corner, 2);
  const names = spillOf(list);
  const own = (header: string): [total: string, names: string] => {
    // The first header also shows how far a run has come, so it cannot be looked up.
    const column = header === "Counterparty" ? "1" : placeOf(table, `"${header}"`);
    return [`INDEX(${table},ROWS(${table}),${column})`, bodyOf(table, column, 1)];
  };
  const beside = (figure: (names: string) => string): string[] =>
    ['"Total"', names].map((each) => `IFERROR(${figure(each)},"")`);
  const ofTicket = (quoted: string, solved: string): string[] => [
    '""',
    `IFERROR(IF(${ticket.isSolved},${solved},${quoted}),"")`,
  ];
  const [quoted, solved] = [quote, solution].map((of) => (header: string) => lookUp(names, spillOf(of), header));
  const charge = (each: string): string =>
    `${lookUp(each, spillOf(capital), "CCR")}+IFERROR(1*${lookUp(each, spillOf(capital), "CVA")},0)`;
  // As text, since the column's format is that of a limit.
  const answer = `IFERROR(ROUND(${solved("Solution")},IF(ABS(${solved("Solution")})<1,8,4))&"",IF(${solved("Solution")}="","","None"))`;
  const columns = [
    { heading: "Counterparty", cells: own("Counterparty"), format: "" },
    ...["CVA", "FVA", "KVA", "XVA"].map((heading) => ({ heading, cells: own(heading), format: AMOUNT })),
    { heading: "Limit used", cells: own("LimitUsed"), format: LIMIT_USED },
    { heading: "Ticket XVA", cells: ofTicket(quoted("XVA"), solved("XVA")), format: AMOUNT },
    { heading: "With ticket", cells: ofTicket(quoted("LimitUsed"), answer), format: LIMIT_USED },
    { heading: "Value", cells: own("Value"), format: AMOUNT },
    { heading: "Peak PFE", cells: own("PeakPFE"), format: AMOUNT },
    { heading: "EAD", cells: beside((each) => lookUp(each, spillOf(capital), "EAD")), format: AMOUNT },
    { heading: "Capital", cells: beside(charge), format: AMOUNT },
  ];
  const placeOfColumn = (heading: string): number => columns.findIndex((column) => column.heading === heading);
  const rows = LIMITS.counterparties;

  page.section(shift(corner, -1), "By counterparty");
  page.note(shift(corner, -1, 2), "Value, PFE, capital and the Greeks are to the right.");
  const headings = columns.map(({ heading }) =>
    heading === "With ticket" ? formula(`IF(${ticket.isSolved},"Solution","With ticket")`) : heading,
  );
  page.headings(corner, headings, true);
  page.put(shift(corner, 1), [columns.map(({ cells }) => formula(cells[0]))]);
  page.format(span(shift(corner, 1), 1, columns.length), { style: "result" });
  columns.forEach(({ cells }, column) => page.spill(shift(list, 0, column), formula(cells[1]), rows, 1));
  page.formatColumns(
    shift(corner, 1),
    columns.map(({ format }) => format),
    rows + 1,
  );
  page.format(span(shift(list, 0, placeOfColumn("With ticket")), rows), { align: "right" });

  const used = spillOf(shift(list, 0, placeOfColumn("Limit used")));
  const isOver = `ISNUMBER(${used})*(${used}>1)`;
  page.caution([
    `SUM(${isOver})>0`,
    { formula: `"Over the limit: "&TEXTJOIN(", ",TRUE,FILTER(${names},${isOver}))&"."` },
  ]);

  const bars = (heading: string): Series =>
    columnSeries(heading, shift(list, -1), placeOfColumn(heading), CHARTED_NAMES);
  const series = ["XVA", "Ticket XVA"].map(bars);
  page.addChart({ kind: "bars", title: "XVA by counterparty", xTitle: NAME_AXIS, yTitle: "Adjustment", series });
}
