// What is left of the lift that noise gives EEPE, KVA and PeakPFE under collateral, at the default paths.
import { createCall } from "../src/jobs/node";
import { book, FITS, TODAY } from "./desk.mjs";
import { printTable, target, type Row } from "./report";

const SEEDS = 24;
const LONG_RUN = 400_000;
const FIGURES = ["EEPE", "KVA", "PeakPFE"];

const MODELS: Record<string, readonly number[]> = {
  lognormal: [0, 5, 5, 1, 0.3],
  "index, 2024": [...FITS["index, 2024"], 0],
  "finite variation": [...FITS["finite variation"], 0],
};
const HEADERS = ["Type", "Strike", "Expiry", "Exercises", "Quantity"];
const TRADES: Record<string, unknown[][]> = {
  "bought forward": [HEADERS, ["forward", 100, 2, null, 1]],
  "bought put": [HEADERS, ["put", 95, 1.5, 1, 1]],
  "five trades": book(5, 7)[0] as unknown[][],
};

export async function capitalBias(): Promise<void> {
  const call = createCall({ workers: 0 });
  const parties = [
    ["Counterparty", "Spread", "LGD", "Threshold"],
    ["North", 0.02, 0.6, "zero"],
  ];
  const rows: Row[] = [];
  for (const [held, trades] of Object.entries(TRADES)) {
    for (const [name, model] of Object.entries(MODELS)) {
      const stocks = [
        ["Underlying", "Spot", "C", "G", "M", "Y", "sigma"],
        ["Acme", 100, ...model],
      ];
      const run = async (options: string): Promise<number[]> => {
        const all = `valuationDate=${TODAY}; fundingSpread=0; costOfCapital=0.1; ${options}`;
        const table = await call("CGMY.PORTFOLIO.XVA", trades, stocks, parties, 0.03, null, all);
        const [header, row] = table as unknown[][];
        return FIGURES.map((figure) => row[header.indexOf(figure)] as number);
      };
      const limit = await run(`paths=${LONG_RUN}; seed=0`);
      const runs: number[][] = [];
      for (let seed = 1; seed <= SEEDS; seed++) runs.push(await run(`seed=${seed}`));
      const cells = FIGURES.map((figure, place) => {
        const misses = runs.map((own) => 100 * (own[place] / limit[place] - 1));
        const bias = misses.reduce((sum, miss) => sum + miss) / SEEDS;
        const variance = misses.reduce((sum, miss) => sum + (miss - bias) ** 2, 0) / (SEEDS - 1);
        const error = Math.sqrt(variance * (1 / SEEDS + 10_000 / LONG_RUN));
        const goal =
          figure === "PeakPFE" ? "" : ` ${target(`${figure}'s bias, ${held}, ${name}`, Math.abs(bias), 1.5)}`;
        return `${bias.toFixed(1)} ± ${error.toFixed(1)}${goal}`;
      });
      rows.push([held, name, ...cells]);
    }
  }
  printTable(`Bias in per cent: ${SEEDS} seeds against ${LONG_RUN} paths`, ["trades", "model", ...FIGURES], rows);
}
