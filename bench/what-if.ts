// Stress, explain, hedge and solve on a desk's portfolio, each after its own run, on one thread.
import { alone, createCall } from "./built";
import { portfolio, TODAY } from "./desk.mjs";
import { JobTable } from "./report";
import { once } from "./timing";

const optionsOn = (date: number) => `method=fast; valuationDate=${date}; fundingSpread=50bp`;
const OPTIONS = optionsOn(TODAY);
const DESK = portfolio(1000, 20, 20, 1) as any[];
const [trades, underlyings, counterparties, , correlation] = DESK;

const scenarios = (rows: unknown[][]) => [[["Scenario", "Risk", "Name", "Shift"], ...rows], ...DESK, OPTIONS];
const ladder = (count: number) =>
  scenarios(
    Array.from({ length: count }, (_, rung) => [`Rung ${rung}`, "Spot", null, (0.5 * (rung + 0.5)) / count - 0.25]),
  );
const edited = (table: any[][], change: (row: any[], place: number) => unknown[]) => [
  table[0],
  ...table.slice(1).map(change),
];

/** Yesterday's tables, with other rates, spots, models and spreads. */
const EARLIER = [
  TODAY - 1,
  trades,
  edited(underlyings, (row, place) => row.with(1, row[1] * (1.01 - 0.001 * place)).with(3, 0.98 * row[3])),
  edited(counterparties, (row) =>
    row.with(
      1,
      row[1].replace(/\d+(?=bp)/g, (bp: string) => Number(bp) - 3),
    ),
  ),
  "3M:4.22% 1Y:3.93% 2Y:3.72% 5Y:3.81%",
  correlation,
];
const COLLAR = [
  trades[0],
  ["put", 0.9 * underlyings[1][1], TODAY + 365, "european", -500, "Stock 1", "Party 1"],
  ["call", "?", TODAY + 365, "european", 500, "Stock 1", "Party 1"],
];

const JOBS: [name: string, formula: string, args: unknown[], mostRuns?: number][] = [
  ["its Greeks", "GREEKS", [...DESK, OPTIONS], 4],
  ["ten shifts of every spot", "SCENARIOS", ladder(10), 7],
  ["a shift of one stock", "SCENARIOS", scenarios([["Crash", "Spot", "Stock 2", -0.3]]), 0.3],
  ["a shift of every spread", "SCENARIOS", scenarios([["Wider", "Spread", null, 0.01]]), 0.3],
  ["its hedges", "HEDGE", [...DESK, OPTIONS], 0.3],
  ["a day's explain, with new rates, spots, models and spreads", "EXPLAIN", [...EARLIER, ...DESK, OPTIONS], 6],
];

export async function whatIfJobs(): Promise<void> {
  const table = new JobTable();
  await createCall({ workers: 0 })("CGMY.PORTFOLIO.GREEKS", ...portfolio(100, 5, 2, 2), OPTIONS);

  // No job may find what another has left, so each has its own memory and its own run.
  const afterRun = async (formula: string, args: unknown[]) => {
    const call = createCall({ workers: 0 });
    const run = await once(() => call("CGMY.PORTFOLIO.XVA", ...DESK, OPTIONS));
    return { run, job: await once(() => call(`CGMY.PORTFOLIO.${formula}`, ...args)) };
  };
  for (const [name, formula, args, mostRuns] of JOBS) {
    const { run, job } = await afterRun(formula, args);
    table.add(name, job.ms, job.yardsticks / run.yardsticks, "runs", mostRuns);
  }
  table.time("solving a collar with one name", (await afterRun("SOLVE", [COLLAR, ...DESK, OPTIONS])).job, 400);
  // Scenarios run in batches, so the memory of the third is that of any later one.
  const { ms, peakMB } = await alone("CGMY.PORTFOLIO.SCENARIOS", ladder(36));
  table.add("36 shifts of every spot, with the run", ms, peakMB, "MB", 1000);
  table.print("What-if on portfolio(1000, 20, 20), after its run");
}
