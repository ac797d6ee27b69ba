// Whether Excel takes what the pane draws, and how large a table it will pass to a function.
import type { Layout } from "../../workbook/layout";
import { AMOUNT } from "../../workbook/number-formats";
import * as templates from "../../workbook/templates";
import type { Workbook } from "../../workbook/workbook";
import { WEB_CELLS } from "../web-limit";
import type { Check } from "./check";
import { OPTIONS_RANGE, PROFILE_CVA } from "./inputs";

const POINTS = { name: "Points", x: "A4:A5", y: "B4:B5" };
const LABELS = { xTitle: "Time", yTitle: "EE" };
const STYLES: Layout = {
  blocks: [{ at: "D50", rows: [[1234.5, "a"]] }],
  formats: [{ range: "D50", style: "input", numberFormat: AMOUNT, align: "right" }],
  sizeCell: "D50",
  required: ["D50"],
  choices: { E50: ["a", "b"] },
  charts: [
    { ...LABELS, title: "Bars", kind: "bars", series: [POINTS], over: "G50:L62" },
    {
      ...LABELS,
      title: "Lines",
      series: [
        { ...POINTS, look: "dashed" },
        { ...POINTS, look: "points" },
      ],
      over: "G65:L77",
    },
  ],
};

/** One profile row for each two cells, a fifth more than the limit that is suspected. */
const LARGE_ROWS = 0.6 * WEB_CELLS;

/** Fails if Excel refuses any styling during the work. */
async function wholly(workbook: Workbook, work: () => Promise<void>): Promise<void> {
  const refusals: string[] = [];
  const stop = workbook.watchRefusals((refusal) => refusals.push(refusal));
  await work().finally(stop);
  if (refusals.length > 0) throw new Error(refusals.join(" "));
}

/** Builds each sheet that the pane offers, and leaves the workbook as it was. Gives their number. */
async function buildAndRemove(workbook: Workbook): Promise<number> {
  const [sheets, names]: string[][] = [[], []];
  const recording: Workbook = {
    ...workbook,
    async addSheet(wanted, layout) {
      sheets.push(await workbook.addSheet(wanted, layout));
      names.push(...Object.keys(layout.names ?? {}));
      return sheets[sheets.length - 1];
    },
  };
  try {
    for (const [name, build] of Object.entries(templates))
      if (name.startsWith("build")) await (build as (on: Workbook) => Promise<string>)(recording);
    return sheets.length;
  } finally {
    // Those that link to others go first.
    for (const sheet of [...sheets].reverse()) await workbook.deleteSheet(sheet);
    await workbook.deleteNames(names);
    await workbook.removeSettings();
  }
}

export const SHEET_CHECKS: readonly Check[] = [
  { title: "Styles", run: (scratch) => wholly(scratch.workbook, () => scratch.write(STYLES)) },
  {
    title: "The pane's sheets",
    waits: 40,
    async run({ workbook }) {
      // A sheet takes over the names by which the next one finds a user's own.
      if (!(await workbook.isNew())) return "Not tried. Run this in a new workbook to build and remove each of them.";
      let count = 0;
      await wholly(workbook, async () => void (count = await buildAndRemove(workbook)));
      return `${count} were built and removed again.`;
    },
  },
  // Last, since every later recalculation would pass the table again.
  {
    title: "Large tables",
    async run(scratch) {
      const rows = Array.from({ length: LARGE_ROWS }, (_, row) => [row / (LARGE_ROWS - 1), 10]);
      await scratch.write({ blocks: [{ at: "X1", rows }] });
      await scratch.enter({ D9: `=XVA.CVA(X1:Y${LARGE_ROWS},"100bp",0.6,${OPTIONS_RANGE})` });
      await scratch.shows("D9", PROFILE_CVA).catch((error: Error) => {
        throw new Error(`${error.message} For ${2 * LARGE_ROWS} cells or more, use desktop Excel or cgmy-xva run.`);
      });
    },
  },
];
