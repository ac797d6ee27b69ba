// What the portfolio sheet shows of each counterparty.
import { LIMITS } from "../../formulas/limits";
import { cellAddress, type Position } from "../address";
import type { Series } from "../layout";
import { AMOUNT } from "../number-formats";
import { FORMATTED_ROWS } from "./draft";
import { firstWarning, type Warning } from "./banner";
import type { Page } from "./page";
import { addSawtooth, exposureChart, pfeLines, sawtoothRows } from "./profile-lines";
import { at, columnSeries, fixed, formula, placeOf, ROOM, shift, span, spillOf } from "./references";

export const PFE_LEVEL = 0.975;

const LIMIT = at("A14");
const NAMES = at("A18");
const CHARTED_NAMES = 10;

/** The tables of the portfolio's functions, by their first cells. */
export type Results = Readonly<Record<"xva" | "capital" | "quote", Position>>;

/** The figure under a header, for one name or a list of them. */
function lookUp(names: string, table: string, header: string): string {
  return `VLOOKUP(${names},${table},${placeOf(table, `"${header}"`)},FALSE)`;
}

/** Gives the references to the chosen name and to its limit, which is empty text if it has none. */
export function addLimit(page: Page, table: string, { xva, quote }: Results): [name: string, limit: string] {
  const choices = { range: span(shift(NAMES, 2), LIMITS.counterparties) };
  const [name] = page.inputsAcross(LIMIT, [
    { label: "Chart for", value: formula(`INDEX(${spillOf(xva)},2,1)`), choices },
  ]);
  page.headings(shift(LIMIT, 0, 1), ["Peak PFE", "Limit", "Headroom", "Used", "With ticket"]);
  const cell = (column: number, text: string, numberFormat = AMOUNT): string =>
    page.cell(shift(LIMIT, 1, column), formula(text), { numberFormat, align: "right" });

  const names = `INDEX(${table},0,IFERROR(${placeOf(table, '"Counterparty"')},1))`;
  const listed = `INDEX(${table},MATCH(${name},${names},0),${placeOf(table, '"Limit"')})`;
  const peak = cell(1, lookUp(name, spillOf(xva), "PeakPFE"));
  const limit = cell(2, `IF(ISNUMBER(${listed}),${listed},"")`);
  cell(3, `IFERROR(1*${limit}-${peak},"")`);
  const used = cell(4, `IFERROR(${peak}/${limit},"")`, "0%");
  const after = cell(5, `IFERROR((${peak}+${lookUp(name, spillOf(quote), "PeakPFE")})/${limit},"")`, "0%");
  const warnings: Warning[] = [
    [`${limit}=""`, "The counterparties' table lists no Limit for this name."],
    [`N(${used})>1`, "This name is over its limit."],
    [`N(${after})>1`, "The ticket would take this name over its limit."],
  ];
  page.cell(shift(LIMIT, 2), formula(firstWarning(warnings)), { style: "warning" });
  return [name, limit];
}

export function addLimitChart(page: Page, corner: Position, profile: Position, name: string, limit: string): void {
  const lines = [{ side: "EE" } as const, { side: "ENE" } as const, ...pfeLines([`PFE ${100 * PFE_LEVEL}%`])];
  const series = addSawtooth(page, corner, profile, lines);
  const header = shift(corner, 0, lines.length + 1);
  page.headings(header, ["Limit"]);
  page.spill(
    shift(header, 1),
    formula(`IF(${limit}="","",${limit}+0*SEQUENCE(ROWS(${spillOf(shift(corner, 1))})))`),
    FORMATTED_ROWS,
    1,
  );
  page.formatColumns(shift(header, 1), [AMOUNT], sawtoothRows(FORMATTED_ROWS));
  const line: Series = {
    ...columnSeries("Limit", corner, lines.length + 1, sawtoothRows(ROOM)),
    nameCell: cellAddress(header),
    look: "dashed",
  };

  const title = shift(corner, -1);
  page.section(title, formula(`"Exposure to "&${name}`));
  page.addChart({ ...exposureChart("Exposure against the limit", [...series, line]), titleCell: cellAddress(title) });
}

/** One row for each name, drawn from three tables. The total comes first, where it stays as the list grows. */
export function addByCounterparty(page: Page, results: Results): void {
  const [xva, capital, quote] = [results.xva, results.capital, results.quote].map(spillOf);
  const list = shift(NAMES, 2);
  const figures = (names: string): string[] => {
    const find = (table: string, header: string): string => lookUp(names, table, header);
    const charge = `IFERROR(${find(capital, "CCR")}+${find(capital, "CVA")},${find(capital, "CCR")})`;
    return [
      find(xva, "Value"),
      find(xva, "XVA"),
      find(quote, "XVA"),
      find(xva, "PeakPFE"),
      find(capital, "EAD"),
      charge,
    ];
  };
  const headings = ["Value", "XVA", "Ticket's XVA", "Peak PFE", "EAD", "Capital"];
  const ticket = headings.indexOf("Ticket's XVA");
  page.section(shift(NAMES, -1), "By counterparty");
  page.note(shift(NAMES, -1, 2), "The Greeks and the full tables are to the right.");
  page.headings(NAMES, ["Counterparty", ...headings], true);
  page.put(shift(NAMES, 1), [
    ["Total", ...figures(fixed(shift(NAMES, 1))).map((text, column) => (column === ticket ? null : formula(text)))],
  ]);
  page.format(span(shift(NAMES, 1), 1, headings.length + 1), { style: "result" });
  [`INDEX(${xva},SEQUENCE(ROWS(${xva})-2)+1,1)`, ...figures(spillOf(list))].forEach((text, column) =>
    page.spill(shift(list, 0, column), formula(text), LIMITS.counterparties, 1),
  );
  page.format(span(shift(NAMES, 1, 1), LIMITS.counterparties + 1, headings.length), { numberFormat: AMOUNT });

  // Excel keeps a place on the axis for every row of the range, filled or not.
  const bars = (column: number): Series => columnSeries(headings[column], shift(list, -1), column + 1, CHARTED_NAMES);
  const xTitle = `Counterparty (up to the first ${CHARTED_NAMES})`;
  page.addChart({
    kind: "bars",
    title: "XVA by counterparty",
    xTitle,
    yTitle: "Adjustment",
    series: [bars(1), bars(ticket)],
  });
}
