import { dequal } from "dequal";
import type { Profile } from "../engine/pricing/profile";
import { peakOf } from "../engine/portfolio/peak";
import { expiryOf } from "../engine/product/option";
import type { Trade } from "../engine/product/trade";
import type { Scenario } from "./arguments/variation";
import { termsOf } from "./credit";
import type { Cell, Context, Table } from "./formula";
import { checkCost, pricingOf } from "./method";
import { FOR_SUMMARY, forPeak, type ExposurePlan } from "./plan";
import { summarise } from "./profile-tables";
import { showProgress } from "./running";
import { priceTask, shiftMarketTask } from "./tasks/trade";
import { planTrade } from "./trade-plan";

export const FIGURES = ["Value", "CVA", "FVA", "XVA", "AdjustedValue", "PeakPFE", "DVA", "KVA"] as const;
export type Figure = (typeof FIGURES)[number];

/** Gives a scenario's figures, and reports them on the way where they are refined. */
type Valuation = (context: Context, onProgress: (fraction: number, figures: Cell[]) => void) => Promise<Cell[]>;

async function tradeOf({ trade, vol }: Scenario, context: Context): Promise<Trade> {
  if (vol === undefined) return trade;
  const { market, contract } = trade;
  const shifts = [{ ...vol, pillar: expiryOf(contract) }];
  return { market: await context.run(shiftMarketTask, { market, shifts }), contract };
}

function priceAlone(scenario: Scenario): Valuation {
  const { options, trade } = scenario;
  const [quantity, pricing] = [options.get("quantity"), pricingOf(options, trade.contract.dates.length)];
  return async (context) => [
    quantity * (await context.run(priceTask, { trade: await tradeOf(scenario, context), ...pricing })),
  ];
}

/** Reads all that each scenario needs, and refuses too much work, before any is done. */
function valuationsOf(scenarios: readonly Scenario[], figures: readonly Figure[]): Valuation[] {
  let [first, seconds]: [ExposurePlan | undefined, number] = [undefined, 0];
  return scenarios.map((scenario): Valuation => {
    const { options, vol } = scenario;
    const wanted = figures.includes("PeakPFE") ? forPeak(options) : FOR_SUMMARY;
    const forecast = planTrade(scenario.trade, options, wanted);
    // A ladder over credit or quantity shares one task among all its rungs.
    if (vol !== undefined || !dequal(forecast.input, first?.input)) seconds += forecast.cost.seconds;
    first ??= forecast;
    checkCost({ ...forecast.cost, seconds }, "Use fewer values, paths or dates.");
    if (dequal(figures, ["Value"])) return priceAlone(scenario);

    const terms = dequal(figures, ["PeakPFE"]) ? undefined : termsOf(options, forecast.mayOwe);
    const read = (profile: Profile): Cell[] => {
      const all: Record<string, number> = {
        ...(terms && summarise(profile, forecast.rate, terms)),
        PeakPFE: peakOf(profile).peakPfe,
      };
      return figures.map((figure) => all[figure]);
    };
    return async (context, onProgress) => {
      const plan = vol === undefined ? forecast : planTrade(await tradeOf(scenario, context), options, wanted);
      return read(await plan.run(context, ({ fraction, partial }) => onProgress(fraction, read(partial))));
    };
  });
}

/** Streams a table of these figures for each scenario, which are empty text until they come. */
export async function streamScenarios(
  scenarios: readonly Scenario[],
  figures: readonly Figure[],
  layOut: (results: readonly (readonly Cell[])[]) => Table,
  context: Context,
): Promise<Table> {
  const valuations = valuationsOf(scenarios, figures);
  const results = scenarios.map((): Cell[] => figures.map(() => ""));
  const fractions = scenarios.map(() => 0);
  const table = (): Table => layOut(results);
  let done = 0;
  const record = (index: number, fraction: number, cells: Cell[]): void => {
    done += fraction - fractions[index];
    fractions[index] = fraction;
    results[index] = cells;
    showProgress(context, done / scenarios.length, table);
  };
  showProgress(context, 0, table);
  await Promise.all(
    valuations.map(async (value, index) =>
      record(index, 1, await value(context, (fraction, cells) => record(index, fraction, cells))),
    ),
  );
  return table();
}
