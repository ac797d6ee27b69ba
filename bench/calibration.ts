// Fits to Schoutens' quotes, where they are at hand, and to a made-up index chain of a real one's size.
import { existsSync, readFileSync } from "node:fs";
import { createCall, labelled } from "./built";
import { figure, printTable, target, type Row } from "./report";
import { timed } from "./timing";

const call = createCall({ workers: 0, cache: false });

type Quotes = unknown[][];

const SCHOUTENS = [1124.47, 0.019, 0.012];
const INDEX = [5850, "3M:4.2% 1Y:3.9% 2Y:3.7% 5Y:3.8%", 0.013];
const INDEX_MODEL = [
  ["Until", "C", "G", "M", "Y"],
  [28 / 365, 0.03, 5.5, 28, 1.48],
  [154 / 365, 0.18, 4.3, 26, 0.9],
  [364 / 365, 0.24, 2.2, 15, 0.47],
  [5, 0.27, 1.4, 7.6, 0.03],
];
/** Daily, then weekly, monthly, quarterly and yearly. */
const INDEX_DAYS = [
  1, 2, 3, 4, 7, 8, 9, 10, 11, 14, 15, 16, 17, 18, 21, 25, 28, 32, 35, 42, 49, 56, 63, 77, 91, 105, 119, 140, 154, 182,
  210, 245, 273, 301, 336, 364, 455, 546, 728, 1092, 1456, 1820,
];
const STRIKES_AN_EXPIRY = 180;

/** Real quotes have no open licence, so they come from a file outside the project. */
export function realQuotes(): Quotes | null {
  const file = process.env.CGMY_XVA_QUOTES;
  if (!file || !existsSync(file)) return null;
  const [header, ...lines] = readFileSync(file, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const columns = ["strike", "maturity", "call"].map((name) => header.indexOf(name));
  return [["Strike", "Expiry", "Price"], ...lines.map((line) => columns.map((column) => Number(line[column])))];
}

/** Calls and puts, with bids and asks in ticks of 0.05 around the model's prices. */
async function indexChain(): Promise<Quotes> {
  const [spot, ...market] = INDEX;
  const quotes: Quotes = [["Type", "Strike", "Expiry", "Bid", "Ask"]];
  for (const expiry of INDEX_DAYS.map((days) => days / 365)) {
    const width = 0.04 + 0.35 * Math.sqrt(expiry);
    const strikes = Array.from({ length: STRIKES_AN_EXPIRY }, (_, index) =>
      Math.round(Number(spot) * Math.exp(width * ((2.3 * index) / STRIKES_AN_EXPIRY - 1.6))),
    );
    for (const type of ["call", "put"]) {
      const [prices] = (await call(
        "CGMY.EUROPEAN.PRICE",
        type,
        spot,
        [strikes],
        expiry,
        ...market,
        INDEX_MODEL,
      )) as number[][];
      for (const [index, price] of prices.entries()) {
        const [bid, ask] = [Math.floor(19.98 * price), Math.ceil(20.02 * price)].map((ticks) => ticks / 20);
        quotes.push([type, strikes[index], expiry, bid, ask]);
      }
    }
  }
  return quotes;
}

/** The root mean squared error of a model's own prices on some of Schoutens' quotes. */
async function repricingError(model: unknown, quotes: Quotes): Promise<number> {
  const [spot, ...market] = SCHOUTENS;
  const [strikes, expiries] = [0, 1].map((column) => [quotes.map((quote) => quote[column])]);
  const [prices] = (await call("CGMY.EUROPEAN.PRICE", "call", spot, strikes, expiries, ...market, model)) as number[][];
  return Math.hypot(...prices.map((price, index) => price - Number(quotes[index][2]))) / Math.sqrt(quotes.length);
}

function surfaceError(table: any): number {
  const sum = (term: (row: number[]) => number) =>
    table.slice(1).reduce((total: number, row: number[]) => total + term(row), 0);
  return Math.sqrt(sum((row) => row[5] ** 2 * row[6]) / sum((row) => row[6]));
}

async function timeRow(
  name: string,
  limit: number | null,
  job: () => Promise<unknown>,
  note: (result: any) => string,
): Promise<Row> {
  const { yardsticks, result } = await timed(job, true);
  return [
    name,
    `${figure(yardsticks)} yardsticks`,
    limit === null ? "" : target(name, yardsticks, limit),
    note(result),
  ];
}

async function schoutensRows(): Promise<Row[]> {
  const quotes = realQuotes();
  if (!quotes) return [["surface, Schoutens' 75 quotes", "", "", "skipped: set CGMY_XVA_QUOTES"]];
  const [header, ...all] = quotes;
  const fit = (rows: Quotes) => call("CGMY.CALIBRATE.SURFACE", [header, ...rows], ...SCHOUTENS);
  const leftOut: number[] = [];
  for (const quarter of [0, 1, 2, 3]) {
    const [kept, out] = [false, true].map((isOut) => all.filter((_, index) => (index % 4 === quarter) === isOut));
    leftOut.push(await repricingError(await fit(kept), out));
  }
  const errorRow = (name: string, error: number, limit: number): Row => [name, error, target(name, error, limit), ""];
  return [
    await timeRow(
      "surface, Schoutens' 75 quotes",
      300,
      () => fit(all),
      (table) => `${table.length - 1} pieces`,
    ),
    errorRow("its RMSE", await repricingError(await fit(all), all), 0.25),
    errorRow("its RMSE on a quarter left out, worst of four", Math.max(...leftOut), 0.5),
  ];
}

export async function calibrationJobs(): Promise<void> {
  const chain = await indexChain();
  const size = `${chain.length - 1} quotes at ${INDEX_DAYS.length} expiries`;
  const rmse = (result: unknown): string => `RMSE ${figure(labelled(result, "RMSE"))}`;
  const [market, model] = [[0.05, "cash 0.2:1 0.45:1 0.7:1"], [[0.1, 5, 12, 1.2]]];
  const american: Quotes = [["Type", "Strike", "Expiry", "Price"]];
  for (const type of ["call", "put"]) {
    for (const expiry of [0.25, 0.5, 1]) {
      for (const strike of [80, 90, 100, 110, 120]) {
        const price = await call("CGMY.BERMUDAN.PRICE", type, 100, strike, expiry, "american", ...market, model);
        american.push([type, strike, expiry, price]);
      }
    }
  }
  printTable(
    "Fits to chains, one thread",
    ["job", "result", "target", "note"],
    [
      ...(await schoutensRows()),
      await timeRow(`one model, ${size}`, 3000, () => call("CGMY.CALIBRATE", chain, ...INDEX), rmse),
      await timeRow(
        `surface, ${size}`,
        3000,
        () => call("CGMY.CALIBRATE.SURFACE", chain, ...INDEX),
        (table) => `RMSE ${figure(surfaceError(table))}`,
      ),
      await timeRow(
        `forwards, ${size}`,
        null,
        () => call("CGMY.FORWARDS", chain, INDEX[0], INDEX[1]),
        () => "",
      ),
      await timeRow(
        "one model, 30 American prices with cash dividends",
        null,
        () => call("CGMY.CALIBRATE", american, 100, ...market, "style=american"),
        (result) => `${rmse(result)}; Y ${labelled(result, "Y").toFixed(3)} for 1.2`,
      ),
    ],
  );
}
