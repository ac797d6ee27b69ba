// A one-year put at the money on each of the desk's fitted models.
import { createCall, CREDIT, labelled } from "./built";
import { FITS } from "./desk.mjs";
import { error, figure, printTable, target, type Row } from "./report";
import { timed, timeRatio } from "./timing";

const call = createCall({ workers: 0, cache: false });
const STRIKE = 100;
const SLOWEST_FIT = "fund, variance gamma";

const put = (model: number[], exercises: string | number) => ["put", 100, STRIKE, 1, exercises, 0.04, 0.02, [model]];
const summary = (model: number[], exercises: string | number, options: string) =>
  call("CGMY.BERMUDAN.XVA", ...put(model, exercises), ...CREDIT, options);

/** The largest gap between two tables' numbers, each over its own scale. */
function worstGap(result: any, reference: any, scale: (expected: number) => number): number {
  const [actual, expected] = [result, reference].map((table) => table.flat().filter(Number.isFinite));
  return Math.max(...expected.map((value: number, index: number) => Math.abs(actual[index] - value) / scale(value)));
}

interface Job {
  readonly name: string;
  readonly limit?: number;
  readonly models?: (name: string) => boolean;
  run(model: number[]): Promise<any>;
  /** The same by the other pricer, or more finely. */
  reference(model: number[]): Promise<any>;
  gap(result: any, reference: any): number;
  readonly unit: string;
}

function xvaJob(name: string, exercises: string, options: string, reference: string, more: Partial<Job>): Job {
  return {
    name,
    run: (model) => summary(model, exercises, options),
    reference: (model) => summary(model, exercises, reference),
    gap: (result, expected) => labelled(result, "XVA") / labelled(expected, "XVA") - 1,
    unit: "of XVA",
    ...more,
  };
}

function fastJob(name: string, formula: string, limit: number, more: Pick<Job, "gap" | "unit" | "models">): Job {
  const run = (options: string) => (model: number[]) => call(formula, ...put(model, "weekly"), options);
  return { name, limit, run: run("method=fast"), reference: run("method=COS"), ...more };
}

const FINE_FPDE = "method=FPDE; tolerance=1e-7";

const JOBS: readonly Job[] = [
  xvaJob("XVA, weekly, default", "weekly", "", FINE_FPDE, { limit: 80, models: (name) => name !== SLOWEST_FIT }),
  xvaJob("the same for the fund", "weekly", "", FINE_FPDE, { limit: 350, models: (name) => name === SLOWEST_FIT }),
  xvaJob("XVA, weekly, fast", "weekly", "method=fast", "method=COS", { limit: 15 }),
  xvaJob("XVA, daily, fast", "daily", "method=fast", "method=FPDE; tolerance=1e-6", { limit: 100 }),
  xvaJob("XVA, American, fast", "american", "method=fast", "method=FPDE", {}),
  fastJob("profile with PFE, weekly, fast", "CGMY.BERMUDAN.EXPOSURE", 50, {
    gap: (result, expected) => worstGap(result, expected, () => STRIKE),
    unit: "of the strike",
  }),
  fastJob("Greeks, weekly, fast", "CGMY.BERMUDAN.GREEKS", 50, {
    gap: (result, expected) => worstGap(result, expected, Math.abs),
    unit: "of a Greek",
  }),
  fastJob("price, weekly, fast", "CGMY.BERMUDAN.PRICE", 1.2, {
    models: (name) => name === "finite variation",
    gap: (result, expected) => (result - expected) / STRIKE,
    unit: "of the strike",
  }),
];

const FITTED = Object.entries(FITS) as [string, number[]][];

async function worstCase({ name, limit, models = () => true, run, reference, gap, unit }: Job): Promise<Row> {
  let [slowest, largestGap] = [{ fit: "", ms: 0, yardsticks: 0 }, 0];
  for (const [fit, model] of FITTED.filter(([fit]) => models(fit))) {
    const { ms, yardsticks, result } = await timed(() => run(model), true);
    if (yardsticks > slowest.yardsticks) slowest = { fit, ms, yardsticks };
    largestGap = Math.max(largestGap, Math.abs(gap(result, await reference(model))));
  }
  const { fit, ms, yardsticks } = slowest;
  return [name, fit, ms, yardsticks, limit ? target(name, yardsticks, limit) : "", `${error(largestGap)} ${unit}`];
}

export async function fittedModels(): Promise<void> {
  const rows: Row[] = [];
  for (const job of JOBS) rows.push(await worstCase(job));
  printTable("Fitted models, worst case", ["job", "slowest fit", "ms", "yardsticks", "target", "largest error"], rows);

  const ratios: Row[] = [];
  for (const [fit, model] of FITTED) {
    const dated = (count: number) => () => summary(model, count, "method=fast");
    const ratio = await timeRatio(dated(500), dated(50));
    ratios.push([fit, `× ${figure(ratio)}`, target(`ten times the dates, ${fit}`, ratio, 15)]);
  }
  printTable("XVA by fast, 500 dates against 50", ["fit", "time", "target"], ratios);
}
