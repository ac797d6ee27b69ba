import type { Interval } from "../../engine/pricing/surface";
import { flatMarket, type Trade } from "../../engine/released/trade";
import { EXPIRY, MARKET, SPOT, STRIKE, TRADE, TYPE } from "../arguments/common";
import { OPTIONS } from "../arguments/option-arguments";
import { define, type Definition } from "../define";
import { EXAMPLE_MARKET, EXAMPLE_TRADE } from "../examples";
import { flatTrade } from "../exposure-plan";
import type { Cell } from "../formula";
import { pricingOf } from "../method";
import { oneValue, tableOf } from "../result";
import { columnTable } from "../tables";
import { americanPriceTask, boundaryTask, priceTask } from "../tasks/trade";

const americanPrice = define({
  name: "CGMY.AMERICAN.PRICE",
  description: "The price of an American call or put, to 1e-5 of the strike, extrapolated from Bermudan prices.",
  arguments: { type: TYPE, spot: SPOT, strike: STRIKE, expiry: EXPIRY, market: MARKET, options: OPTIONS },
  result: oneValue("A price."),
  pace: "cancelable",
  example: `=CGMY.AMERICAN.PRICE("put", 40, 50, 1, ${EXAMPLE_MARKET})`,
  async body({ type, strike, expiry, market, options }, context) {
    const input = { option: { ...flatMarket(market), type, strike, expiry }, ...pricingOf(options, 1) };
    return options.get("quantity") * (await context.run(americanPriceTask, input));
  },
});

const bermudanPrice = define({
  name: "CGMY.BERMUDAN.PRICE",
  description: "The price of a Bermudan call or put.",
  arguments: { trade: TRADE, options: OPTIONS },
  result: oneValue("A price."),
  pace: "cancelable",
  example: `=CGMY.BERMUDAN.PRICE(${EXAMPLE_TRADE})`,
  async body({ trade, options }, context) {
    const input = { trade: flatTrade(trade), ...pricingOf(options, trade.contract.dates.length) };
    return options.get("quantity") * (await context.run(priceTask, input));
  },
});

/** The edge of the exercise region that is nearer the strike, or the other, as a spot. */
function edge({ type, strike }: Trade, region: Interval | null, isNear: boolean): Cell {
  const x = region && (isNear === (type === "put") ? region.high : region.low);
  return x !== null && Number.isFinite(x) ? strike * Math.exp(x) : "";
}

const boundary = define({
  name: "CGMY.BERMUDAN.BOUNDARY",
  description: "The spot at which exercising starts to pay, on each exercise date before expiry.",
  arguments: { trade: TRADE, options: OPTIONS },
  result: tableOf(
    ["Time", "Boundary", "FarBoundary"],
    "The last is the second edge that negative rates can give. A cell holds empty text where there is no edge.",
  ),
  pace: "cancelable",
  example: `=CGMY.BERMUDAN.BOUNDARY(${EXAMPLE_TRADE})`,
  charts: [{ title: "Exercise boundary", yTitle: "Spot" }],
  async body({ trade: given, options }, context) {
    const trade = flatTrade(given);
    const regions = await context.run(boundaryTask, { trade, ...pricingOf(options, trade.dates.length) });
    return columnTable({
      Time: trade.dates.slice(0, -1),
      Boundary: regions.map((region) => edge(trade, region, true)),
      FarBoundary: regions.map((region) => edge(trade, region, false)),
    });
  },
});

export const PRICE_FUNCTIONS: readonly Definition[] = [americanPrice, bermudanPrice, boundary];
