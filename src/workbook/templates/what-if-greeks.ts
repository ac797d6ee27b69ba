import type { Position } from "../address";
import type { Entry } from "../layout";
import { FINE_AMOUNT } from "../number-formats";
import { firstWarning } from "./banner";
import { addOptions, OPTION_WIDTHS } from "./options-range";
import { WIDE, type Page } from "./page";
import { call, formula, shift, span, spillOf } from "./references";
import type { TradeCells } from "./what-if-cells";

/** The Greeks of XVA never simulate, so they refuse these. */
const PATH_DEPENDENCE = { threshold: "none", postThreshold: "none", independentAmount: "none", wrongWay: "none" };
/** The rows of the longest result, but for a CS01 at each pillar of a long curve. */
const GREEK_ROWS = 30;

/** Each Greek as a desk quotes it, and what turns a derivative into that. */
function conventions(spot: string): readonly (readonly [heading: string, row: string, scale: string])[] {
  return [
    ["Delta", "Delta", ""],
    ["Gamma (1%)", "Gamma", `*${spot}/100`],
    ["Vega (1 point)", "Vega", "/100"],
    ["Theta (1 day)", "Theta", "/365"],
    ["Rho (1 bp)", "Rho", "/10000"],
    ["CS01", "CS01", ""],
  ];
}

/** The Greeks of the value and of XVA in three rows from `corner`, with a fourth for a warning. */
export function addGreeks(page: Page, corner: Position, { trade, credit, own, options, levels }: TradeCells): void {
  const derivatives = (heading: string, entry: Entry): string => {
    const table = page.aside(heading, [WIDE, WIDE + 4]);
    page.spill(table, entry, GREEK_ROWS, 2);
    page.format(span(shift(table, 0, 1), GREEK_ROWS), { numberFormat: FINE_AMOUNT });
    page.watch(heading, table);
    return spillOf(table);
  };
  const plain = addOptions(page, page.aside("Options for XVA's Greeks", OPTION_WIDTHS), { ...own, ...PATH_DEPENDENCE });
  const ofValue = derivatives("Derivatives of the value", call("CGMY.BERMUDAN.GREEKS", ...trade, options));
  const ofXva = derivatives("Derivatives of XVA", call("CGMY.BERMUDAN.XVA.GREEKS", ...trade, ...credit, plain));

  const columns = conventions(levels.spot);
  const figures = (table: string): Entry[] =>
    columns.map(([, row, scale]) => formula(`VLOOKUP("${row}",${table},2,FALSE)${scale}`));
  page.headings(corner, ["Greeks", ...columns.map(([heading]) => heading)], true);
  page.put(shift(corner, 1), [
    ["Value", ...figures(ofValue).slice(0, -1)],
    ["XVA", ...figures(ofXva)],
  ]);
  page.format(span(shift(corner, 1, 1), 2, columns.length), { numberFormat: FINE_AMOUNT });

  const keys = Object.keys(PATH_DEPENDENCE).map((key) => `"${key}"`);
  const isSet = `COUNT(MATCH({${keys.join(",")}},INDEX(${options},0,1),0))>0`;
  const text = "The pane's collateral or wrong-way risk is in the adjustments, but not in these Greeks.";
  page.cell(shift(corner, 3), formula(firstWarning([[isSet, text]])), { style: "warning" });
}
