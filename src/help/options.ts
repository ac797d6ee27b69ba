import type { OptionKey } from "../formulas/arguments/option-table";

/** Each option's default, as one would type it, and its meaning. */
export const OPTION_HELP: Readonly<Record<OptionKey, readonly [string, string]>> = {
  method: [
    "COS",
    "COS or FPDE prices by that method and finds exposure without simulation. MC-COS or MC-FF takes the same prices along simulated paths. Calibration and implied volatility always use COS.",
  ],
  paths: ["10000", "Simulated paths. CGMY.PATHS draws 20 unless its own options say otherwise."],
  seed: ["1", "A seed gives the same digits on any number of workers."],
  sampler: [
    "inversion",
    "How steps are drawn: inversion, or time-change for Madan and Yor's subordinated Brownian motion.",
  ],
  tolerance: [
    "auto",
    "The price error allowed, as a fraction of the strike: 1e-8 for COS and 1e-5 for FPDE unless set.",
  ],
  terms: ["auto", "Fixes the number of COS terms, to study convergence. The tolerance then does not apply."],
  nodes: ["auto", "Fixes the FPDE's grid nodes, likewise."],
  timeSteps: ["auto", "Fixes the FPDE's time steps, likewise."],
  levels: ["97.5% 2.5%", "The quantiles that the PFE columns show."],
  points: ["12", "The fewest periods in a profile. Exercise periods are split evenly to reach it."],
  rule: [
    "period",
    "The exposure that stands for a period: period takes PeriodEE where the profile has it, and end takes DiscountedEE at the period's end.",
  ],
  quantity: ["1", "The number of options held, above 0. A short position goes in a book."],
  valuationDate: ["none", "Today's date, needed to read any other date. Years are counted Act/365F."],
  spread: ["none", "The counterparty's credit spread, flat or a curve."],
  lgd: ["none", "The counterparty's loss given default."],
  fundingSpread: ["none", "Our funding spread, flat or a curve."],
  ownSpread: ["none", "Our own credit spread. A summary's DVA is 0 without it."],
  ownLgd: ["none", "Our own loss given default, for DVA."],
  costOfCapital: ["none", "The yearly return required on capital. A summary's KVA is 0 without it."],
  threshold: ["none", "Turns collateral on, and with it simulation: value above this amount is collateralised."],
  minimumTransfer: ["0", "The smallest collateral call that is met."],
  marginPeriod: ["10 days", "How far collateral lags the value that it covers."],
  wrongWay: [
    "0",
    "b in hazard = exp(a(t) + b ln(S/S0)). It applies where XVA is priced from a trade or a book, and turns simulation on.",
  ],
  riskWeight: ["100%", "The counterparty's risk weight, for default risk capital."],
  cvaRiskWeight: ["5%", "The counterparty's risk weight, for CVA capital."],
};
