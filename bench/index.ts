// `npm run bench` runs every section; `npm run bench -- jobs scaling` runs those named.
import { cpus } from "node:os";
import { dailyBarriers } from "./barriers";
import { benchmarkBrowser } from "./browser";
import { calibrationJobs } from "./calibration";
import { capitalBias } from "./capital-bias";
import { modelRisk } from "./model-risk";
import { defaultMethod } from "./cos";
import { whatIfSheet } from "./sheets";
import { valueTables } from "./surfaces";
import { readingTables } from "./tables";
import { fittedModels } from "./fits";
import { vectorKernels } from "./kernels";
import { hardCases, pricingJobs } from "./jobs";
import { figure, printMisses, printTable, target } from "./report";
import { portfolioJobs } from "./portfolio";
import { paperTable, scaling } from "./scaling";
import { whatIfJobs } from "./what-if";
import { yardstickMs } from "./yardstick.mjs";

async function browser(): Promise<void> {
  const yardstick = yardstickMs();
  const { firstResult, sheetMs, respreadMs, longestBlockMs, heapMB } = await benchmarkBrowser();
  const time = (name: string, ms: number, limit = "") => [name, `${figure(ms)} ms`, ms / yardstick, limit];
  printTable(
    "In Chromium, on office.js",
    ["measure", "result", "yardsticks", "target"],
    [
      [
        "first result, from the start of the page's load",
        `${figure(firstResult.ms)} ms`,
        firstResult.yardsticks,
        target("first result", firstResult.yardsticks, 100),
      ],
      time("1,000 different XVA formulas", sheetMs),
      time("the same after a change of spread", respreadMs),
      time("longest block of the page", longestBlockMs, target("page block", longestBlockMs, 100)),
      ["heap at each 5,000 of 20,000 recalculations", `${heapMB.map(figure).join(", ")} MB`, "", ""],
    ],
  );
}

const SECTIONS = {
  fits: fittedModels,
  jobs: pricingJobs,
  kernels: vectorKernels,
  default: defaultMethod,
  surfaces: valueTables,
  barriers: dailyBarriers,
  calibration: calibrationJobs,
  sheets: whatIfSheet,
  tables: readingTables,
  portfolio: portfolioJobs,
  "capital-bias": capitalBias,
  "model-risk": modelRisk,
  whatif: whatIfJobs,
  hard: hardCases,
  paper: paperTable,
  scaling,
  browser,
};

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !(name in SECTIONS));
  if (unknown) throw new Error(`No section "${unknown}"; there are ${Object.keys(SECTIONS).join(", ")}.`);
  console.log(
    `${cpus().length} × ${cpus()[0].model}, Node ${process.version}; a yardstick is ${figure(yardstickMs())} ms`,
  );
  for (const [name, section] of Object.entries(SECTIONS))
    if (names.length === 0 || names.includes(name)) await section();
  printMisses();
}

void main(process.argv.slice(2));
