import { cellAddress, type Position } from "../address";
import type { Chart, Entry, Series } from "../layout";
import { SETTINGS_NAMES } from "../settings-table";
import { call, columnSeries, fixed, formula, MONEY, shift, span, type Draft } from "./draft";
import { exampleCells, METHODS, NAMED_CREDIT, parameterCell, tradeArguments, TYPES } from "./paper-inputs";
import { EXPECTED_COLUMNS, exposureChart, JUMP_KEYS } from "./trade-parts";

const CHART_ROWS = 17;
const CHART_COLUMNS = 6;
const COLUMN_WIDTH = 13;
/** The inputs of the last two figures stand above the tables. */
const INPUT_ROWS = 7;

/** The figures on exposure against PFE and on the parameters have this many exercise dates, as in the paper. */
const FEW_DATES = "12";
const LEVELS = ["97.5%", "2.5%"];
const STRIKES = [20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70];
/** A low and a high value of C, G, M and Y, either side of the first example's. */
const ALTERNATIVES = [
  [0.5, 2],
  [5, 50],
  [6, 51],
  [1.2, 1.7],
];

/** Sets tables side by side, where each may grow downward, and charts two abreast. */
class Gallery {
  private column = 0;
  private charts = 0;

  constructor(
    readonly draft: Draft,
    private readonly tables: Position,
    private readonly firstChart: Position,
  ) {}

  /** Gives the corner of the table's header. */
  table(heading: string, entry: Entry, numberFormats: readonly string[], rows: number, spare = 0): Position {
    const corner = shift(this.tables, 1, this.column);
    const width = numberFormats.length + spare;
    this.draft.section(shift(corner, -1), heading, width);
    this.draft.table(corner, entry, numberFormats, rows);
    this.column += width + 1;
    return corner;
  }

  /** The cells that the next chart covers. */
  nextPlace(): string {
    const index = this.charts++;
    const corner = shift(this.firstChart, Math.floor(index / 2) * (CHART_ROWS + 1), (index % 2) * CHART_COLUMNS);
    return span(corner, CHART_ROWS, CHART_COLUMNS);
  }

  chart(chart: Omit<Chart, "over">): void {
    this.draft.chart({ ...chart, over: this.nextPlace() });
  }

  exposure(title: string, series: Series[]): void {
    this.draft.chart(exposureChart(title, series, this.nextPlace()));
  }

  /** The columns that the tables take. */
  get width(): number {
    return this.column;
  }
}

/** The five figures from `firstChart` down; their inputs at `corner`, and their tables to the right of the charts. */
export function addFigures(draft: Draft, corner: Position, firstChart: Position): void {
  const tables = shift(firstChart, 0, 2 * CHART_COLUMNS + 1);
  const gallery = new Gallery(draft, tables, firstChart);
  addDistribution(gallery);
  addExpected(gallery);
  addPotential(gallery);
  addParameters(gallery, corner);
  addStrikes(gallery, shift(corner, INPUT_ROWS));
  draft.columns(firstChart.column, Array<number>(2 * CHART_COLUMNS + 1 + gallery.width).fill(COLUMN_WIDTH));
}

function byMethod(series: Series, method: string, color: number): Series {
  return { ...series, name: `${series.name}, ${method}`, look: method === "MC-FF" ? "points" : "line", color };
}

function addDistribution(gallery: Gallery): void {
  const { spot, expiry, rate, dividend, model } = exampleCells(1);
  const density = call("CGMY.DENSITY", spot, expiry, rate, dividend, model);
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
        const entry = call("CGMY.BERMUDAN.EE", ...tradeArguments(type, exampleCells(example)), `"method=${method}"`);
        const table = gallery.table(`Figure 2: example ${example} ${type}, ${method}`, entry, EXPECTED_COLUMNS, 51);
        return byMethod(columnSeries(`Example ${example}`, table, 1), method, color);
      }),
    );
    gallery.exposure(`Figure 2: EE of the ${type}`, series);
  }
}

function addPotential(gallery: Gallery): void {
  const columns = [...EXPECTED_COLUMNS, MONEY, MONEY, "0.0000", MONEY];
  const charted = [
    { name: "EE", column: 1 },
    ...LEVELS.map((level, index) => ({ name: `PFE ${level}`, column: 4 + index })),
  ];
  for (const example of [3, 4]) {
    for (const type of TYPES) {
      const trade = tradeArguments(type, { ...exampleCells(example), exercises: FEW_DATES });
      const series = METHODS.flatMap((method) => {
        const entry = call("CGMY.BERMUDAN.EXPOSURE", ...trade, `"method=${method}; levels=${LEVELS.join(" ")}"`);
        const table = gallery.table(`Figure 3: example ${example} ${type}, ${method}`, entry, columns, 13);
        return charted.map(({ name, column }, color) => byMethod(columnSeries(name, table, column), method, color));
      });
      gallery.exposure(`Figure 3: EE and PFE of example ${example}, ${type}`, series);
    }
  }
}

function addParameters(gallery: Gallery, corner: Position): void {
  const { draft } = gallery;
  const cases = ["Low", "Base", "High"];
  draft.section(corner, "Figure 4: one parameter of example 1 at a time", 4);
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
        const cells = { ...exampleCells(1), exercises: FEW_DATES, model: `CGMY.MODEL(${values.join(",")})` };
        const entry = call("CGMY.BERMUDAN.EE", ...tradeArguments(type, cells), SETTINGS_NAMES.options);
        const label = `${name} ${key}, ${type}`;
        const table = gallery.table(`Figure 4: ${label}`, entry, EXPECTED_COLUMNS, 13);
        return { ...columnSeries(label, table, 1), look: type === "call" ? "line" : "dashed", color };
      }),
    );
    gallery.exposure(`Figure 4: the effect of ${key} on EE`, series);
  });
}

function addStrikes(gallery: Gallery, corner: Position): void {
  const { draft } = gallery;
  const count = STRIKES.length;
  draft.section(corner, "Figure 5: the strikes", count);
  draft.put(shift(corner, 1), [STRIKES]);
  draft.editable(span(shift(corner, 1), 1, count));

  const ladders = TYPES.map((type) => {
    const args = [
      ...tradeArguments(type, exampleCells(1)),
      '"strike"',
      fixed(shift(corner, 1), 1, count),
      ...NAMED_CREDIT,
    ];
    const columns = ["0.00", ...Array<string>(6).fill(MONEY)];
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
    draft.put(shift(table, 0, 7), [["Value + CVA"], ...withCva]);
    draft.header(shift(table, 0, 7), 1);
    draft.format(span(shift(table, 1, 7), count), { numberFormat: MONEY });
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
  figure("value", "Value", { "Risk-free": 1, "With CVA": 7, "With XVA": 5 });
  figure("adjustments", "Adjustment", { CVA: 2, XVA: 4 });
}
