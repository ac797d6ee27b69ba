// How values travel between cells and the functions.
import { dequal } from "dequal/lite";
import type { Check } from "./check";
import {
  BLANK_CELL,
  OPTIONS,
  OPTIONS_RANGE,
  PRICE_ON_FIFTY_DATES,
  PROFILE_CVA,
  PROFILE_RANGE,
  PROFILE_WITH_BLANKS,
  trade,
  tradeText,
} from "./inputs";

/** What ERROR.TYPE gives for #VALUE!, in any language. */
const VALUE_ERROR = 3;
const BLANKS_STRIKE = 50.000731;

export const CELL_CHECKS: readonly Check[] = [
  {
    title: "CGMY functions",
    async run(scratch) {
      await scratch.enter({ D3: `=CGMY.BERMUDAN.PRICE(${tradeText(50, 50)},${OPTIONS_RANGE})` });
      await scratch.shows("D3", PRICE_ON_FIFTY_DATES);
    },
  },
  {
    title: "XVA functions",
    async run(scratch) {
      await scratch.enter({ D4: `=XVA.CVA(${PROFILE_RANGE},"100bp",0.6,${OPTIONS_RANGE})` });
      await scratch.shows("D4", PROFILE_CVA);
    },
  },
  {
    title: "Errors",
    async run(scratch) {
      await scratch.enter({ D5: `=CGMY.BERMUDAN.PRICE(${tradeText(-50)},${OPTIONS_RANGE})`, E5: "=ERROR.TYPE(D5)" });
      await scratch.shows("E5", VALUE_ERROR, true);
    },
  },
  {
    title: "Blank cells",
    async run(scratch) {
      await scratch.enter({
        D6: `=XVA.CVA(${PROFILE_WITH_BLANKS},"100bp",0.6,${OPTIONS_RANGE})`,
        D20: `=CGMY.BERMUDAN.XVA(${tradeText(BLANKS_STRIKE)},${BLANK_CELL},${BLANK_CELL},"50bp",${OPTIONS_RANGE})`,
      });
      await scratch.shows("D6", PROFILE_CVA);
      const { args } = await scratch.until("Excel made no call", () => scratch.runWith(BLANKS_STRIKE));
      const [inRange, alone] = args.slice(trade().length).map((arg) => JSON.stringify([arg].flat(2)[0]));
      return `A blank arrives as ${inRange} in a range, and as ${alone} for one value.`;
    },
  },
  {
    title: "Skipped arguments",
    async run(scratch) {
      await scratch.enter({ D10: `=CGMY.BERMUDAN.XVA(${tradeText()},,,,${OPTIONS_RANGE})` });
      await scratch.shows("D10", await scratch.compute("CGMY.BERMUDAN.XVA", ...trade(), null, null, null, OPTIONS));
    },
  },
  {
    title: "Spills",
    async run(scratch) {
      const profile = await scratch.compute("CGMY.BERMUDAN.EE", ...trade(), OPTIONS);
      await scratch.enter({ G3: `=CGMY.BERMUDAN.EE(${tradeText()},${OPTIONS_RANGE})` });
      await scratch.shows("G3", profile);
      await scratch.enter({ D7: `=XVA.CVA(G3#,"100bp",0.6,${OPTIONS_RANGE})` });
      await scratch.shows("D7", await scratch.compute("XVA.CVA", profile, "100bp", 0.6, OPTIONS));
    },
  },
  {
    title: "Charts",
    async run(scratch) {
      const series = ["First", "Second"].map((name) => ({ name, x: "A4:A5", y: "B4:B5" }));
      const chart = { title: "Self-test", xTitle: "Time", yTitle: "EE", series, over: "G20:L32" };
      await scratch.write({ blocks: [], charts: [chart] });
      const found = await scratch.workbook.readCharts(scratch.sheet);
      const wanted = [{ title: chart.title, series: series.map(({ name }) => name) }];
      if (!dequal(found, wanted)) throw new Error(`Drew ${JSON.stringify(wanted)}; found ${JSON.stringify(found)}.`);
    },
  },
  {
    title: "Chart legends",
    async run(scratch) {
      const series = ["D", "E"].map((column) => ({
        name: "Fixed",
        nameCell: `${column}35`,
        y: `${column}36:${column}37`,
      }));
      const charts = [{ title: "Legends", xTitle: "Time", yTitle: "PFE", series, over: "G35:L47" }];
      await scratch.write({
        blocks: [
          {
            at: "D35",
            rows: [
              ["Alpha", "Beta"],
              [1, 2],
              [3, 4],
            ],
          },
        ],
        charts,
      });
      const legend = async (): Promise<string> =>
        String((await scratch.workbook.readCharts(scratch.sheet)).at(-1)?.series.join(", "));
      const first = await legend();
      if (first !== "Alpha, Beta") throw new Error(`Legends keep fixed names: it says "${first}", not "Alpha, Beta".`);
      await scratch.write({ blocks: [{ at: "E35", rows: [["Gamma"]] }] });
      await scratch.until("The legend did not follow its cell", async () => (await legend()) === "Alpha, Gamma");
    },
  },
];
