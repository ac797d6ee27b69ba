import { fxOf, type Portfolio } from "../../engine/product/portfolio";
import type { InstrumentGreeks } from "../../engine/risk/instrument-greeks";
import { OPTIONS } from "../arguments/option-arguments";
import { PORTFOLIO } from "../arguments/portfolio";
import { define, type Definition } from "../define";
import type { Table } from "../formula";
import { priceListOf } from "../price-list";
import { tableOf } from "../result";
import { stream } from "../running";
import { greeksListTask } from "../tasks/prices";

const COLUMNS = ["Name", "Counterparty", "Value", "Delta", "Gamma", "Vega"];
const FIGURES = ["value", "delta", "gamma", "vega"] as const;

function tabulate({ trades, underlyings, counterparties }: Portfolio, done: readonly InstrumentGreeks[] = []): Table {
  const rows = trades.map(({ name, position, underlying, counterparty }, place) => {
    const size = position.quantity * fxOf(underlyings[underlying]);
    // Adding 0 turns a short trade's −0 into 0.
    const figures = FIGURES.map((figure) => (place < done.length ? size * done[place][figure] + 0 : ""));
    return [name, counterparties[counterparty].name, ...figures];
  });
  return [COLUMNS, ...rows];
}

const value = define({
  name: "CGMY.PORTFOLIO.VALUE",
  description: "Each trade's value and Greeks, before any adjustment. It simulates nothing.",
  keywords: "mtm mark to market npv price swap digital barrier accumulator",
  arguments: { portfolio: PORTFOLIO, options: OPTIONS },
  result: tableOf(
    COLUMNS,
    "All are in reporting money. Delta and Gamma are per unit of the underlying's spot, and Vega per unit of its one-year volatility at the money.",
  ),
  pace: "streaming",
  example:
    '=CGMY.PORTFOLIO.VALUE({"Type","Strike","Expiry","Exercises","Quantity";"put",100,2,8,1000;"forward",110,1,1,-500}, {"Underlying","Spot","Vol";"ABC",100,0.25}, {"Counterparty","Spread","LGD";"Fund",0.02,0.6}, 4%)',
  charts: [{ title: "Value by trade", yTitle: "Value", shows: /^Value$/ }],
  body({ portfolio, options }, context) {
    const input = priceListOf(portfolio, portfolio.trades, options);
    return stream<InstrumentGreeks[]>(
      context,
      (onProgress) => context.run(greeksListTask, input, onProgress),
      (done) => tabulate(portfolio, done),
    );
  },
});

export const VALUE_FUNCTIONS: readonly Definition[] = [value];
