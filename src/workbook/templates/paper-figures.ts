import { cellAddress, type Position } from "../address";
import type { Series } from "../layout";
import { AMOUNT, PRICE } from "../number-formats";
import type { Draft } from "./draft";
import { Gallery } from "./paper-gallery";
import {
  exampleCells,
  LEVELS,
  METHODS,
  PAPER_CREDIT,
  paperOptions,
  parameterCell,
  tradeArguments,
  TYPES,
} from "./paper-inputs";
import { exposureChart, pfeLines, profileFormats } from "./profile-lines";
import { call, columnSeries, fixed, formula, shift, span } from "./references";
import { JUMP_KEYS } from "./trade-parts";

/** The inputs of the last two figures stand above the tables. */
const INPUT_ROWS = 7;

/** The figures on exposure against PFE and on the parameters have this many exercise dates, as in the paper. */
const FEW_DATES = "12";
const FEW_ROWS = Number(FEW_DATES) + 1;
const STRIKES = [20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70];
/** A low and a high value of C, G, M and Y, either side of the first example's. */
const ALTERNATIVES = [
  [0.5, 2],
  [5, 50],
  [6, 51],
  [1.2, 1.7],
];

/** The paper draws EE undiscounted. */
const EE = { side: "EE", rate: exampleCells(1).rate } as const;

/** The five figures from `firstChart` down; their inputs at `corner`, and their tables to the right of the charts. */
export function addFigures(draft: Draft, corner: Position, firstChart: Position): void {
  const gallery = new Gallery(draft, firstChart);
  addDistribution(gallery);
  addExpected(gallery);
  addPotential(gallery);
  addParameters(gallery, corner);
  addStrikes(gallery, shift(corner, INPUT_ROWS));
}

function byMethod(series: Series, method: string, color: number): Series {
  return { ...series, name: `${series.name}, ${method}`, look: method === "MC-FF" ? "points" : "line", color };
}

function addDistribution(gallery: Gallery): void {
  const { spot, expiry, rate, dividend, model } = exampleCells(1);
  const density = call("CGMY.DENSITY", spot, expiry, rate, dividend, model, paperOptions("COS"));
  const table = gallery.table("Figure 1: example 1 at expiry", density, ["0.00", "0.000000", "0.0000"], 401);
  ["Density", "Cumulative probability"].forEach((name, index) =>
    gallery.chart({
      title: `Figure 1: ${index === 0 ? "density" : "distribution"} of the spot at expiry`,
      xTitle: "Spot at expiry",
      yTitle: name,
      series: [columnSeries(name, table, 1 + index)],
    }),
  );
}

function addExpected(gallery: Gallery): void {
  for (const type of TYPES) {
    const series = [1, 2].flatMap((example, color) =>
      METHODS.map((method) => {
        const entry = call("CGMY.BERMUDAN.EE", ...tradeArguments(type, exampleCells(example)), paperOptions(method));
        const [line] = gallery.profile(`Figure 2: example ${example} ${type}, ${method}`, entry, profileFormats(3), [
          EE,
        ]);
        return byMethod({ ...line, name: `Example ${example}` }, method, color);
      }),
    );
    gallery.chart(exposureChart(`Figure 2: EE of the ${type}`, series));
  }
}

function addPotential(gallery: Gallery): void {
  const columns = profileFormats(5 + 2 * LEVELS.length, 4 + LEVELS.length);
  const lines = [EE, ...pfeLines(LEVELS.map((level) => `PFE ${level}`))];
  for (const example of [3, 4]) {
    for (const type of TYPES) {
      const trade = tradeArguments(type, { ...exampleCells(example), exercises: FEW_DATES });
      const series = METHODS.flatMap((method) => {
        const entry = call("CGMY.BERMUDAN.EXPOSURE", ...trade, paperOptions(method));
        const heading = `Figure 3: example ${example} ${type}, ${method}`;
        return gallery
          .profile(heading, entry, columns, lines, FEW_ROWS)
          .map((line, color) => byMethod(line, method, color));
      });
      gallery.chart(exposureChart(`Figure 3: EE and PFE of example ${example}, ${type}`, series));
    }
  }
}

function addParameters(gallery: Gallery, corner: Position): void {
  const { draft } = gallery;
  const cases = ["Low", "Base", "High"];
  draft.section(corner, "Figure 4: one parameter of example 1 at a time");
  draft.put(shift(corner, 1), [["Parameter", ...cases]]);
  draft.header(shift(corner, 1), 4, true);

  JUMP_KEYS.forEach((key, parameter) => {
    const row = shift(corner, 2 + parameter);
    const [low, high] = ALTERNATIVES[parameter];
    draft.put(row, [[key, low, formula(parameterCell(1, parameter)), high]]);
    for (const column of [1, 3]) draft.editable(cellAddress(shift(row, 0, column)));

    const series = TYPES.flatMap((type) =>
      cases.map((name, color): Series => {
        const values = JUMP_KEYS.map((other, index) =>
          other === key ? fixed(shift(row, 0, 1 + color)) : parameterCell(1, index),
        );
        const cells = { ...exampleCells(1), exercises: FEW_DATES, model: `CGMY.MODEL(${values.join(",")},0)` };
        const entry = call("CGMY.BERMUDAN.EE", ...tradeArguments(type, cells), paperOptions("COS"));
        const label = `${name} ${key}, ${type}`;
        const [line] = gallery.profile(`Figure 4: ${label}`, entry, profileFormats(3), [EE], FEW_ROWS);
        return { ...line, name: label, look: type === "call" ? "line" : "dashed", color };
      }),
    );
    gallery.chart(exposureChart(`Figure 4: the effect of ${key} on EE`, series));
  });
}

function addStrikes(gallery: Gallery, corner: Position): void {
  const { draft } = gallery;
  const count = STRIKES.length;
  draft.section(corner, "Figure 5: the strikes");
  draft.put(shift(corner, 1), [STRIKES]);
  draft.editable(span(shift(corner, 1), 1, count));

  const ladders = TYPES.map((type) => {
    const args = [
      ...tradeArguments(type, exampleCells(1)),
      '"strike"',
      fixed(shift(corner, 1), 1, count),
      ...PAPER_CREDIT,
      paperOptions("COS"),
    ];
    const columns = [PRICE, ...Array<string>(8).fill(AMOUNT)];
    const table = gallery.table(
      `Figure 5: example 1 ${type}`,
      call("CGMY.BERMUDAN.WHATIF", ...args),
      columns,
      count,
      1,
    );
    const withCva = STRIKES.map((_, row) => {
      const [value, cva] = [1, 2].map((column) => cellAddress(shift(table, 1 + row, column)));
      return [formula(`${value}+${cva}`)];
    });
    draft.put(shift(table, 0, columns.length), [["Value + CVA"], ...withCva]);
    draft.header(shift(table, 0, columns.length), 1);
    draft.format(span(shift(table, 1, columns.length), count), { numberFormat: AMOUNT });
    return table;
  });

  const figure = (title: string, yTitle: string, columns: Record<string, number>): void => {
    const series = TYPES.flatMap((type, side) =>
      Object.entries(columns).map(([name, column], color): Series => {
        const look = type === "call" ? "line" : "dashed";
        return { ...columnSeries(`${name}, ${type}`, ladders[side], column, count), look, color };
      }),
    );
    gallery.chart({ title: `Figure 5: ${title} against strike`, xTitle: "Strike", yTitle, series });
  };
  figure("value", "Value", { "Risk-free": 1, "With CVA": 9, "With XVA": 5 });
  figure("adjustments", "Adjustment", { CVA: 2, XVA: 4 });
}
