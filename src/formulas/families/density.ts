import { EXPIRY, MARKET, SPOT } from "../arguments/common";
import { OPTIONS } from "../arguments/option-arguments";
import { define, type Definition } from "../define";
import { EXAMPLE_MARKET } from "../examples";
import { tableOf } from "../result";
import { columnTable } from "../result-tables";
import { densityTask } from "../tasks/european";

const density = define({
  name: "CGMY.DENSITY",
  description: "The risk-neutral distribution of the underlying's price at expiry.",
  arguments: { spot: SPOT, expiry: EXPIRY, market: MARKET, options: OPTIONS },
  result: tableOf(["Spot", "Density", "Cumulative"]),
  pace: "cancelable",
  example: `=CGMY.DENSITY(40, 1, ${EXAMPLE_MARKET})`,
  charts: [
    { title: "Density at expiry", yTitle: "Density", shows: /^Density$/ },
    { title: "Distribution at expiry", yTitle: "Cumulative probability", shows: /^Cumulative$/ },
  ],
  async body({ expiry, market }, context) {
    const table = await context.run(densityTask, { market, expiry });
    return columnTable({ Spot: table.spots, Density: table.density, Cumulative: table.cumulative });
  },
});

export const DENSITY_FUNCTIONS: readonly Definition[] = [density];
