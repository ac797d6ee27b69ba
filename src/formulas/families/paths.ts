import { evenDates } from "../../engine/product/option";
import { pathsCost } from "../../engine/simulation/paths";
import { scalar } from "../argument";
import { EXPIRY, MARKET, SPOT } from "../arguments/common";
import { OPTIONS } from "../arguments/option-arguments";
import { readNumber, wholeRule } from "../cells/number";
import { define, type Definition } from "../define";
import { EXAMPLE_MARKET } from "../examples";
import type { Table } from "../formula";
import { checkResultSize, LIMITS } from "../limits";
import { checkCost } from "../method";
import { cellRange } from "../result";
import { stream } from "../running";
import { columnTable } from "../result-tables";
import { pathsTask } from "../tasks/simulation";

/** The workbook's `paths` is meant for exposure, and would be far too many to show. */
const PATHS_SHOWN = 20;

const STEPS = scalar("steps", "The number of equal time steps to expiry.", (cell) =>
  readNumber(cell, { name: "steps" }, wholeRule(1, LIMITS.dates)),
);

const paths = define({
  name: "CGMY.PATHS",
  description: "Simulated risk-neutral paths of the underlying: 20, unless this formula's own options set paths.",
  arguments: { spot: SPOT, expiry: EXPIRY, steps: STEPS, market: MARKET, options: OPTIONS },
  result: cellRange("A table: Time, then a column for each path."),
  pace: "streaming",
  example: `=CGMY.PATHS(40, 1, 12, ${EXAMPLE_MARKET}, "paths=3")`,
  charts: [{ title: "Simulated paths", yTitle: "Spot" }],
  body({ expiry, steps, market, options }, context) {
    const times = [0, ...evenDates(expiry, steps)];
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
    return stream(context, (onProgress) => context.run(pathsTask, input, onProgress), tabulate);
  },
});

export const PATHS_FUNCTIONS: readonly Definition[] = [paths];
