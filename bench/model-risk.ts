// What a fit to quotes leaves open: the correlations that paths achieve, and the moves over a margin period.
import { DAY } from "../src/engine/market/times";
import { atTheMoneyVol, processAtVol } from "../src/engine/model/clock";
import { cgmy } from "../src/engine/model/model";
import { constantProcess, type Process } from "../src/engine/model/process";
import { periodScores, scoreCorrelation, type Period } from "../src/engine/simulation/achieved";
import { driversOf } from "../src/engine/simulation/dependence";
import { tailMoves } from "../src/engine/simulation/moves";
import { createCall } from "../src/jobs/node";
import { FITS, portfolio, TODAY } from "./desk.mjs";
import { printTable, target } from "./report";
import { timed } from "./timing";

const PATHS = 51_200;
const PERIODS: Period[] = [
  [0, 1],
  [100 * DAY, 114 * DAY],
];
const MODELS = Object.entries({ ...FITS, "crashes alone": [0.335, 1.868, 500, 0.19] }).map(
  ([name, [C, G, M, Y]]) => [name, constantProcess(cgmy(C, G, M, Y))] as const,
);
const LOGNORMAL = constantProcess(cgmy(0, 5, 5, 1, 0.3));

/** Over a year, and over a margin period. */
function achieved(first: Process, second: Process, typed: number): string {
  const stocks = [first, second].map((process, place) => ({ name: "AB"[place], process }));
  const correlation = [
    [1, typed],
    [typed, 1],
  ];
  const [one, other] = driversOf(stocks, correlation, [0, 1]).map((driver) => periodScores(driver, PERIODS, PATHS));
  return one.map((scores, period) => scoreCorrelation(scores, other[period]).toFixed(2)).join(" / ");
}

/** Each call has new models, so that none finds its tables made. */
async function checkTime(): Promise<void> {
  const call = createCall({ workers: 0 });
  let seed = 0;
  const { ms, yardsticks } = await timed(
    () => call("CGMY.PORTFOLIO.CHECK", ...portfolio(1000, 20, 20, ++seed), `valuationDate=${TODAY}`),
    true,
  );
  const row = ["1,000 trades on 20 stocks", ms, yardsticks, target("CHECK", yardsticks, 200)];
  printTable("CGMY.PORTFOLIO.CHECK", ["job", "ms", "yardsticks", "target"], [row]);
}

export async function modelRisk(): Promise<void> {
  await checkTime();
  const other = new Map(MODELS).get("finite variation") as Process;
  printTable(
    `Achieved correlation over a year / over 14 days, on ${PATHS} paths`,
    ["model", "Vol, 0.6", "Vol, 0.9", "Vol, −0.6", "Like, 0.6", "Like, 0.9", "Like, −0.6", "finite variation, 0.6"],
    MODELS.map(([name, process]) => [
      name,
      ...[LOGNORMAL, processAtVol(process, 0.3)].flatMap((second) =>
        [0.6, 0.9, -0.6].map((typed) => achieved(process, second, typed)),
      ),
      achieved(process, other, 0.6),
    ]),
  );
  const percent = (value: number): string => `${(100 * value).toFixed(1)}%`;
  printTable(
    "Moves over 14 days",
    ["model", "one-year volatility", "1%", "lognormal 1%", "99%", "lognormal 99%"],
    MODELS.map(([name, process]) => [
      name,
      percent(atTheMoneyVol(process)),
      ...tailMoves(process.models[0], 14 * DAY).flatMap(({ own, lognormal }) => [own, lognormal].map(percent)),
    ]),
  );
}
