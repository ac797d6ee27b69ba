import { accruedHazards } from "../../engine/market/cds";
import { hazardsOf } from "../../engine/market/credit-quotes";
import { matrix } from "../argument";
import { RATE } from "../arguments/common";
import { readCreditQuotes, type CreditQuotes } from "../arguments/curve";
import { optionsWith } from "../arguments/option-arguments";
import { lgdOf } from "../credit";
import { quotesOn } from "../credit-curves";
import { define, type Definition } from "../define";
import { tableOf } from "../result";
import { columnTable } from "../result-tables";

const QUOTES = matrix(
  "quotes",
  'Tenors or dates beside par spreads, or text such as "1Y:50bp 5Y:110bp". Bare numbers of 1 or more are basis points, and a lone spread is that of five years.',
  (cell, call) =>
    readCreditQuotes(cell, { name: "quotes" }, call.options.reading, "par") as Exclude<
      CreditQuotes,
      { kind: "spread" }
    >,
);

const cds = define({
  name: "XVA.CDS",
  description:
    "The survival that par CDS spreads imply, by the ISDA standard model. With the option valuationDate it uses the standard contract's dates.",
  keywords: "credit default swap bootstrap strip hazard rate probability",
  arguments: { quotes: QUOTES, rate: RATE, options: optionsWith("lgd") },
  result: tableOf(
    ["Time", "Spread", "Survival", "Hazard"],
    "Pass it as any function's spread. Spread is LGD times the average hazard to that maturity, not the par spread; Hazard holds since the row before.",
  ),
  pace: "quick",
  example: '=XVA.CDS({"Tenor","CDS";"1Y",50;"3Y",80;"5Y",110}, 4%, 60%)',
  charts: [
    { title: "Survival", yTitle: "Probability", shows: /^Survival$/ },
    { title: "Spread and hazard rate", yTitle: "Rate a year", shows: /^(Spread|Hazard)$/ },
  ],
  body({ quotes, rate, options }) {
    const lgd = lgdOf(quotes, options, "quotes");
    const curve = hazardsOf(quotesOn(quotes, { rate, valuationDate: options.today() }, "quotes"), lgd, "quotes");
    const accrued = accruedHazards(curve);
    return columnTable({
      Time: curve.times,
      Spread: accrued.map((sum, row) => (lgd * sum) / curve.times[row]),
      Survival: accrued.map((sum) => Math.exp(-sum)),
      Hazard: curve.hazards,
    });
  },
});

export const CDS_FUNCTIONS: readonly Definition[] = [cds];
