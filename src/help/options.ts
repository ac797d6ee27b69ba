import type { OptionKey } from "../formulas/arguments/option-table";

/** Each option's default, as one would type it, and its meaning. */
export const OPTION_HELP: Readonly<Record<OptionKey, readonly [string, string]>> = {
  method: [
    "COS",
    "COS or FPDE prices by that method and finds exposure without simulation. MC-COS or MC-FF takes the same prices along simulated paths. fast gives prices to 1e-6 of the strike and adjustments to 0.1%, by the cheapest method; it is the default of the PORTFOLIO functions. Calibration and implied volatility always use COS.",
  ],
  paths: ["10000", "Simulated paths. CGMY.PATHS draws 20 unless its own options say otherwise."],
  seed: ["1", "A seed gives the same digits on any number of workers."],
  sampler: [
    "inversion",
    "How steps are drawn: inversion, or time-change for Madan and Yor's subordinated Brownian motion.",
  ],
  tolerance: [
    "auto",
    "The price error allowed, as a fraction of the strike: 1e-8 for COS, 1e-6 for fast and 1e-5 for FPDE unless set.",
  ],
  terms: ["auto", "Fixes the number of COS terms, to study convergence. The tolerance then does not apply."],
  nodes: ["auto", "Fixes the FPDE's grid nodes, likewise."],
  timeSteps: ["auto", "Fixes the FPDE's time steps, likewise."],
  levels: ["97.5% 2.5%", "The quantiles that the PFE columns show."],
  points: ["12", "The fewest periods in a profile. No period is longer than the life divided by this number."],
  rule: [
    "period",
    "period prices each period on its average exposure, where the profile has PeriodEE; end on the exposure at its end, as the paper does.",
  ],
  quantity: ["1", "The number of options held, above 0. A short position goes in a book."],
  valuationDate: ["none", "Today's date, needed to read any other date. Years are counted Act/365F."],
  spread: [
    "none",
    "The counterparty's credit spread, flat or a curve. A curve may also be of CDS quotes, survival or hazard rates.",
  ],
  lgd: ["none", "The counterparty's loss given default."],
  fundingSpread: ["none", "Our funding spread, flat or a curve."],
  ownSpread: ["none", "Our own credit spread. A summary's DVA is 0 without it."],
  ownLgd: ["none", "Our own loss given default, for DVA."],
  costOfCapital: ["none", "The yearly return required on capital. A summary's KVA is 0 without it."],
  threshold: [
    "none",
    "Turns collateral on, and with it simulation: value above this amount is collateralised. never means that the counterparty posts none.",
  ],
  minimumTransfer: ["0", "The smallest collateral call that is met."],
  marginPeriod: [
    "10 days",
    "How far collateral lags the value that it covers. A bare number is calendar days; 10BD or 10 business days is 10/252 of a year.",
  ],
  wrongWay: [
    "0",
    "b in hazard = exp(a(t) + b ln(S/S0)). Below 0, default is likelier after a fall. It applies where XVA is priced from a trade or a book, and turns simulation on.",
  ],
  riskWeight: ["100%", "The counterparty's risk weight, for default risk capital."],
  cvaRiskWeight: ["5%", "The counterparty's risk weight, for CVA capital."],
  detail: [
    "standard",
    "full adds Vega to the Greeks, DVA and KVA to a ladder, and to a profile the PFE just before each exercise. It is read from a formula's own options, never from the settings.",
  ],
  grid: [
    "auto",
    "A frequency, such as monthly, for the rows of a book. Without it CGMY.BOOK.EXPOSURE has a row for each trade's dates while that fits the limits, and is monthly past them.",
  ],
  recovery: ["none", "The counterparty's recovery, 1 − LGD, in place of lgd. If both are given they must agree."],
  ownRecovery: ["none", "Our own recovery, in place of ownLgd."],
  firstToDefault: ["no", "yes weights CVA by our survival, DVA by the counterparty's, and FVA and KVA by both."],
  postThreshold: [
    "auto",
    "Our own threshold, which is the counterparty's unless set. never makes the agreement one-way.",
  ],
  independentAmount: ["0", "Collateral that we hold throughout, whatever the value."],
  marginFlows: [
    "settled",
    "settled lets a trade that is exercised take its collateral with it. With paid, payments go on through the margin period while the collateral stays as it was.",
  ],
  expiry: ["none", "The expiry of quotes whose table has no such column."],
  style: ["european", "american strips quotes of their early-exercise premium before a fit."],
  closeOut: ["riskFree", "risky makes CGMY.BERMUDAN.BOUNDARY give the boundary of CGMY.BERMUDAN.RISKY."],
  strict: ["no", "yes refuses every column of a table that is not used, unless ignore names it."],
  ignore: ["none", "Headers to pass over, whatever they hold, with commas between them."],
  curve: [
    "zero",
    "What the rates given to CGMY.CURVE are. ois is par swaps, annual and Act/360. par is par bonds, semi-annual, as the US Treasury publishes.",
  ],
  project: ["none", "A horizon, such as 3Y, up to which CGMY.DIVIDENDS repeats the last year's regular dividends."],
  expired: ["refuse", "drop leaves out expired trades and past pillars."],
  jumpAtDefault: ["0", "The stock's relative move at the counterparty's default, -100% or more."],
  collateralHeld: [
    "auto",
    "Variation margin held today, negative if posted. Unless set, it is what the agreement calls for.",
  ],
  segregated: ["no", "yes: the independent amount covers a loss, but funds nothing and is not at risk in our default."],
  callFrequency: ["1", "With margin calls every N business days, the margin period grows by N − 1 of them."],
  dynamics: ["fitted", "How the paths move: fitted, front or lognormal. Values always come from the fitted model."],
  capital: ["imm", "saccr prices KVA on SA-CCR, projected along the paths."],
  target: ["0", "What CGMY.PORTFOLIO.SOLVE aims Value + XVA at."],
};
