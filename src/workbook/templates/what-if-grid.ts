import { FIGURES } from "../../formulas/scenarios";
import { cellAddress, type Position } from "../address";
import type { Series } from "../layout";
import { AMOUNT, PERCENT, PRICE } from "../number-formats";
import { AMOUNT_WIDTH, type Page, type PageChart } from "./page";
import { call, columnSeries, fixed, formula, shift, span } from "./references";
import { RUNGS, type TradeCells } from "./what-if-cells";

const MIDDLE = (RUNGS - 1) / 2;
const STEPS = Array.from({ length: RUNGS }, (_, rung) => rung - MIDDLE);

/** One figure over spot and volatility, with today's in the middle. Gives its chart, a line for each volatility. */
export function addGrid(page: Page, corner: Position, { trade, credit, options, levels }: TradeCells): PageChart {
  page.section(corner, "Spot and volatility");
  const [figure, spotStep, volStep] = page.inputsAcross(shift(corner, 1, 1), [
    { label: "Show", value: "XVA", choices: FIGURES },
    { label: "Spot step", value: 0.05, numberFormat: PERCENT },
    { label: "Vol step", value: formula(`MAX(0.001,ROUND(${levels.vol}/10,2))`), numberFormat: PERCENT },
  ]);

  // The chart's own copy: its names, the volatilities, and then a row for each spot.
  const charted = page.aside("The grid, as charted", Array<number>(RUNGS + 1).fill(AMOUNT_WIDTH));
  const [vols, spots] = [shift(charted, 1, 1), shift(charted, 2)];
  const table = shift(corner, 4);
  const copy = (cell: string): string => `IF(ISNUMBER(${cell}),${cell},NA())`;
  page.headings(charted, [
    "Spot",
    ...STEPS.map((_, rung) => formula(`"Vol "&ROUND(100*${fixed(shift(vols, 0, rung))},1)&"%"`)),
  ]);
  page.put(vols, [STEPS.map((step) => formula(`${levels.vol}+${step}*${volStep}`.replace("+-", "-")))]);
  page.put(
    spots,
    STEPS.map((step, row) => [
      formula(`${levels.spot}*(1+${step}*${spotStep})`.replace("+-", "-")),
      ...STEPS.map((_, column) => formula(copy(cellAddress(shift(table, row + 1, column + 1))))),
    ]),
  );

  const axes = ['"spot"', fixed(spots, RUNGS), '"vol"', fixed(vols, 1, RUNGS)];
  const formats = [PRICE, ...STEPS.map(() => AMOUNT)];
  page.table(table, call("CGMY.BERMUDAN.GRID", ...trade, ...axes, figure, ...credit, options), formats, RUNGS);
  page.watch("Spot and volatility", table);
  page.formatColumns(spots, formats, RUNGS);
  for (const row of [vols, shift(table, 0, 1)]) page.format(span(row, 1, RUNGS), { numberFormat: PERCENT });
  page.format(cellAddress(shift(table, MIDDLE + 1, MIDDLE + 1)), { style: "result" });

  const title = shift(spots, RUNGS + 1);
  page.note(title, formula(`${figure}&" by spot and volatility"`));
  const series = STEPS.map((step, rung): Series => {
    const name = step === 0 ? "Today's vol" : `Vol ${step > 0 ? "+" : ""}${step}`;
    return { ...columnSeries(name, shift(charted, 1), rung + 1, RUNGS), nameCell: cellAddress(shift(vols, -1, rung)) };
  });
  return { title: "By spot and volatility", titleCell: cellAddress(title), xTitle: "Spot", yTitle: "Amount", series };
}
