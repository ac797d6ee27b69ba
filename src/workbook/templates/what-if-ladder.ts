import { FIGURES } from "../../formulas/scenarios";
import { cellAddress, type Position } from "../address";
import type { Entry, Series } from "../layout";
import { AMOUNT, PARAMETER, PERCENT, PRICE } from "../number-formats";
import { CREDIT_LABELS } from "./credit-inputs";
import { AMOUNT_WIDTH, type Page, type PageChart } from "./page";
import { call, fixed, formula, shift, span, spillOf } from "./references";
import { TRADE_LABELS } from "./trade-parts";
import { RUNGS, type TradeCells } from "./what-if-cells";

type End = number | string;

/** Where each input's ladder starts and ends, and its unit. Text that starts with = is a formula in x, the input. */
const RANGES = {
  spot: ["=0.8*x", "=1.2*x"],
  strike: ["=0.8*x", "=1.2*x"],
  expiry: [0.25, 1.25, "years"],
  rate: [0, 0.06, "%"],
  dividend: [0, 0.06, "%"],
  vol: ["=0.7*x", "=1.3*x", "%"],
  C: ["=0.4*x", "=1.6*x"],
  G: ["=0.4*x", "=1.6*x"],
  M: ["=0.4*x+0.6", "=1.6*x-0.6"],
  Y: ["=MAX(MIN(x,0),x-0.3)", "=MIN(x+0.3,0.4*x+1.2)"],
  sigma: [0.05, 0.25, "%"],
  spread: ["50bp", "450bp", "bp"],
  lgd: [0.2, 1, "%"],
  fundingSpread: ["25bp", "125bp", "bp"],
} as const satisfies Record<string, readonly [End, End, string?]>;

export type LadderKey = keyof typeof RANGES;

const LABELS = { ...TRADE_LABELS, ...CREDIT_LABELS, vol: "ATM vol" };
export const LADDER_INPUTS = (Object.keys(RANGES) as LadderKey[]).map((key) => ({ key, label: LABELS[key] }));

/** In the order in which they add up. */
const ROWS = ["Value", "CVA", "DVA", "FVA", "KVA", "XVA", "AdjustedValue", "PeakPFE"];

/** The range of each input that the sheet has a cell for. Gives those inputs' labels, and the table. */
function addRanges(page: Page, corner: Position, { levels }: TradeCells): [labels: string[], table: string] {
  const isTyped = (end: End): boolean => !String(end).startsWith("=");
  const inputs = LADDER_INPUTS.filter(({ key }) => levels[key] ?? isTyped(RANGES[key][0]));
  page.headings(corner, ["Ladder ranges", "From", "To", "Unit"], true);
  inputs.forEach(({ key, label }, index) => {
    const [from, to, unit = "-"] = RANGES[key];
    const entry = (end: End): Entry =>
      isTyped(end) ? end : { formula: String(end).replaceAll("x", levels[key] ?? "") };
    const row = shift(corner, index + 1);
    page.put(row, [[label, entry(from), entry(to), unit]]);
    const numberFormat = unit === "%" ? PERCENT : unit === "bp" ? undefined : /^[CGMY]$/.test(key) ? PARAMETER : PRICE;
    page.editable(span(shift(row, 0, 1), 1, 2), { numberFormat });
  });
  page.format(span(shift(corner, 1, 3), inputs.length), { style: "note", align: "right" });
  return [inputs.map(({ label }) => label), fixed(shift(corner, 1), inputs.length, 4)];
}

/** A spread may be typed as 250bp, as 250 or as 2.5%. */
function inBasisPoints(end: string): string {
  return `IF(ISNUMBER(${end}),IF(ABS(${end})<1,10000*${end},${end}),1*SUBSTITUTE(LOWER(${end}),"bp",""))`;
}

/** The figures at five values of the input that a cell chooses, and under them each input's range. Gives its charts. */
export function addLadder(page: Page, corner: Position, cells: TradeCells, vary: LadderKey): PageChart[] {
  const table = shift(corner, 3);
  const [labels, ranges] = addRanges(page, shift(table, ROWS.length + 2), cells);
  page.section(corner, "Ladder");
  const first = labels.includes(LABELS[vary]) ? LABELS[vary] : LABELS.vol;
  const [chosen] = page.inputs(shift(corner, 1), [{ label: "Vary", value: first, choices: labels }]);
  page.note(shift(corner, 1, 2), "  Each input's range is in the table below.");

  const workings = page.aside("The ladder's values", [AMOUNT_WIDTH, AMOUNT_WIDTH]);
  const work = (row: number, label: string, text: string): string => {
    page.cell(shift(workings, row), label);
    return page.cell(shift(workings, row, 1), formula(text), { align: "right" });
  };
  const [from, to, unit] = ["From", "To", "Unit"].map((label, row) =>
    work(row, label, `VLOOKUP(TRIM(${chosen}),${ranges},${row + 2},FALSE)`),
  );
  const scale = work(3, "Scale", `IF(${unit}="bp",10000,IF(${unit}="%",100,1))`);
  const shown = (end: string): string => `IF(${unit}="bp",${inBasisPoints(end)},${scale}*${end})`;
  const [low, high] = [0, RUNGS - 1].map((rung) => fixed(shift(table, 0, rung + 1)));
  const rungs = Array.from({ length: RUNGS }, (_, rung) => `${low}+(${high}-${low})*${rung}/${RUNGS - 1}`);
  [rungs[0], rungs[RUNGS - 1]] = [shown(from), shown(to)];
  page.headings(table, [formula(`${chosen}&IF(${unit}="-",""," ("&${unit}&")")`), ...rungs.map(formula)], true);
  page.format(span(shift(table, 0, 1), 1, RUNGS), { numberFormat: "[>=10]#,##0.00;0.00##" });
  rungs.forEach((_, rung) => work(4 + rung, `Value ${rung + 1}`, `${fixed(shift(table, 0, rung + 1))}/${scale}`));

  const { trade, credit, options } = cells;
  const ladder = call(
    "CGMY.BERMUDAN.WHATIF",
    ...trade,
    chosen,
    fixed(shift(workings, 4, 1), RUNGS),
    ...credit,
    options,
  );
  const result = spillOf(page.resultAside("Ladder", ladder, [PRICE, ...FIGURES.map(() => AMOUNT)], RUNGS));
  page.put(
    shift(table, 1),
    ROWS.map((row) => [row, ...rungs.map((_, rung) => call("HLOOKUP", `"${row}"`, result, `${rung + 2}`, "FALSE"))]),
  );
  page.format(span(shift(table, 1, 1), ROWS.length, RUNGS), { numberFormat: AMOUNT });
  page.format(span(shift(table, 1 + ROWS.indexOf("XVA")), 2, RUNGS + 1), { style: "result" });
  return ladderCharts(table);
}

function ladderCharts(table: Position): PageChart[] {
  const across = (row: number): string => span(shift(table, row, 1), 1, RUNGS);
  const line = (row: string, name = row): Series => ({ name, x: across(0), y: across(1 + ROWS.indexOf(row)) });
  const axis = { xTitle: "Varied input", xTitleCell: cellAddress(table) };
  const adjustments = ["CVA", "DVA", "FVA", "KVA", "XVA"].map((row) => line(row));
  const values: Series[] = [line("Value"), { ...line("AdjustedValue", "With XVA"), look: "dashed" }];
  return [
    { title: "Adjustments along the ladder", ...axis, yTitle: "Adjustment", series: adjustments },
    { title: "Value along the ladder", ...axis, yTitle: "Value", series: values },
  ];
}
