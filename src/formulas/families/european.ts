import { STRIKES_BY_EXPIRIES } from "../arguments/broadcast";
import { MARKET, SPOT, TYPE } from "../arguments/common";
import { OPTIONS } from "../arguments/option-arguments";
import { define, type Definition } from "../define";
import { EXAMPLE_MARKET } from "../examples";
import { pricingOf } from "../method";
import { cellRange } from "../result";
import { smilePricesTask, smileVolatilitiesTask } from "../tasks/european";

const europeanPrice = define({
  name: "CGMY.EUROPEAN.PRICE",
  description: "The price of a European call or put. Ranges of strikes and expiries spill.",
  arguments: { type: TYPE, spot: SPOT, grid: STRIKES_BY_EXPIRIES, market: MARKET, options: OPTIONS },
  result: cellRange("A price for each strike and expiry."),
  pace: "cancelable",
  example: `=CGMY.EUROPEAN.PRICE("call", 40, {40;50;60}, {0.5,1}, ${EXAMPLE_MARKET})`,
  charts: [{ title: "European prices", yTitle: "Price" }],
  async body({ type, grid: { smiles, arrange }, market, options }, context) {
    const quantity = options.get("quantity");
    const prices = await context.run(smilePricesTask, { market, type, smiles, ...pricingOf(options, 1) });
    return arrange(quantity === 1 ? prices : prices.map((smile) => smile.map((price) => quantity * price)));
  },
});

const europeanVol = define({
  name: "CGMY.EUROPEAN.VOL",
  description:
    "The Black-Scholes volatility that the model's European price implies. Ranges of strikes and expiries spill.",
  keywords: "implied volatility iv smile skew surface",
  arguments: { spot: SPOT, grid: STRIKES_BY_EXPIRIES, market: MARKET, options: OPTIONS },
  result: cellRange("An implied volatility for each strike and expiry."),
  pace: "cancelable",
  example: `=CGMY.EUROPEAN.VOL(40, {30;40;50}, "6M", ${EXAMPLE_MARKET})`,
  charts: [{ title: "Model smile", yTitle: "Implied volatility" }],
  body: async ({ grid: { smiles, arrange }, market }, context) =>
    arrange(await context.run(smileVolatilitiesTask, { market, smiles })),
});

export const EUROPEAN_FUNCTIONS: readonly Definition[] = [europeanPrice, europeanVol];
