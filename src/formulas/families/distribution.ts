import { pathsCost } from "../../engine/simulation/paths";
import { evenDates } from "../../engine/released/trade";
import type { Formula, Table } from "../formula";
import { checkResultSize, LIMITS } from "../limits";
import { checkCost } from "../method";
import { readNumber, wholeRule } from "../cells/number";
import { Options } from "../arguments/options";
import { readExpiry } from "../cells/time";
import { readMarket } from "../arguments/trade";
import { stream } from "../running";
import { columnTable } from "../tables";

/** The workbook's `paths` is meant for exposure, and would be far too many to show. */
const PATHS_SHOWN = 20;

export const paths: Formula = async ([spot, expiry, steps, rate, dividend, model, given], context) => {
  const options = Options.read(given, context.settings);
  const market = readMarket(spot, rate, dividend, model);
  const times = [
    0,
    ...evenDates(readExpiry(expiry, options.today), readNumber(steps, { name: "steps" }, wholeRule(1, LIMITS.dates))),
  ];
  const count = options.own("paths") ?? PATHS_SHOWN;
  checkResultSize("steps and paths", times.length + 1, count + 1);
  const input = {
    market,
    times,
    sampling: { paths: count, seed: options.get("seed"), sampler: options.get("sampler") },
  };
  checkCost(pathsCost(input), "Use fewer paths or steps, or sampler=inversion.");

  const tabulate = (drawn: readonly (readonly number[])[] = []): Table =>
    columnTable({
      Time: times,
      ...Object.fromEntries(Array.from({ length: count }, (_, path) => [`Path ${path + 1}`, drawn[path]])),
    });
  return stream(context, (onProgress) => context.run("paths", input, onProgress), tabulate);
};

export const density: Formula = async ([spot, expiry, rate, dividend, model, given], context) => {
  const { today } = Options.read(given, context.settings);
  const table = await context.run("density", {
    market: readMarket(spot, rate, dividend, model),
    expiry: readExpiry(expiry, today),
  });
  return columnTable({ Spot: table.spots, Density: table.density, Cumulative: table.cumulative });
};
