// What saved workbooks and scripts depend on. Lines may be added and lists extended at their end; nothing may change.

const MARKET = "rate, dividend, model*";
const TRADE = `type, spot, strike, expiry, exercises*, ${MARKET}`;
const BOOK = `trades*, spot, ${MARKET}`;
const PORTFOLIO = "trades*, underlyings*, counterparties*, rate, [correlation*]";
const QUOTES = "quotes*, spot, rate, dividend";
const CREDIT = "[spread*], [lgd], [fundingSpread*]";
const EE = "Time, EE, DiscountedEE, PeriodEE";
const PFE = "PFE 97.5%, PFE 2.5%";
const SUMMARY = "Value, CVA, DVA, FVA, KVA, XVA, AdjustedValue, StdError";
const BY_NAME = "Counterparty, Value, CVA, DVA, FVA, KVA, XVA, StdError, PeakPFE, EEPE";
const GREEKS = "Delta, Gamma, Theta, Rho, dC, dG, dM, dY";

export interface Released {
  /** In order. Brackets mark an optional one, and a star one that takes a whole range. */
  args: string;
  flag?: "stream" | "cancelable";
  /** A number, text, a grid of numbers, or a table with these labels in its first row or column. */
  result: "number" | "text" | "grid" | "model" | { columns: string } | { rows: string };
}

const streams = (args: string, result: Released["result"]): Released => ({
  args: `${args}, [options*]`,
  flag: "stream",
  result,
});
const cancels = (args: string, result: Released["result"]): Released => ({
  ...streams(args, result),
  flag: "cancelable",
});

export const FUNCTIONS: Record<string, Released> = {
  CGMY_MODEL: { args: "C, G, M, Y, [sigma]", result: "model" },
  CGMY_MODEL_VG: { args: "sigma, nu, theta", result: "model" },
  CGMY_MODEL_KOBOL: { args: "D, p, lambda, alpha", result: "model" },
  CGMY_EUROPEAN_PRICE: cancels(`type, spot, strike*, expiry*, ${MARKET}`, "grid"),
  CGMY_EUROPEAN_VOL: cancels(`spot, strike*, expiry*, ${MARKET}`, "grid"),
  CGMY_AMERICAN_PRICE: cancels(`type, spot, strike, expiry, ${MARKET}`, "number"),
  CGMY_BERMUDAN_PRICE: cancels(TRADE, "number"),
  CGMY_BERMUDAN_BOUNDARY: cancels(TRADE, { columns: "Time, Boundary, FarBoundary" }),
  CGMY_BERMUDAN_EE: streams(TRADE, { columns: EE }),
  CGMY_BERMUDAN_PFE: streams(TRADE, { columns: `Time, ${PFE}` }),
  CGMY_BERMUDAN_EXPOSURE: streams(TRADE, { columns: `${EE}, ${PFE}, Alive, StdError` }),
  CGMY_BERMUDAN_XVA: streams(`${TRADE}, ${CREDIT}`, { rows: SUMMARY }),
  CGMY_BERMUDAN_WHATIF: streams(`${TRADE}, vary, values*, ${CREDIT}`, {
    columns: "strike, Value, CVA, FVA, XVA, AdjustedValue, PeakPFE",
  }),
  CGMY_BERMUDAN_GREEKS: cancels(TRADE, { rows: GREEKS }),
  CGMY_BERMUDAN_XVA_GREEKS: cancels(`${TRADE}, ${CREDIT}`, { rows: `${GREEKS}, CS01, FS01` }),
  CGMY_PATHS: streams(`spot, expiry, steps, ${MARKET}`, { columns: "Time, Path 1, Path 2, Path 3" }),
  CGMY_DENSITY: cancels(`spot, expiry, ${MARKET}`, { columns: "Spot, Density, Cumulative" }),
  CGMY_CALIBRATE: streams("quotes*, spot, rate, dividend", { rows: "C, G, M, Y, RMSE, MaxError, Quotes, Status" }),
  CGMY_BOOK_EXPOSURE: streams(BOOK, { columns: `${EE}, ${PFE}, StdError, ENE, DiscountedENE, PeriodENE` }),
  CGMY_BOOK_XVA: streams(`${BOOK}, ${CREDIT}`, { rows: SUMMARY }),
  CGMY_BOOK_ALLOCATE: streams(`${BOOK}, [spread*], [lgd]`, { columns: "Name, Standalone, Incremental, Allocated" }),
  CGMY_MESSAGE: {
    args: ["name", ...Array.from({ length: 18 }, (_, place) => `[argument${place + 1}*]`)].join(", "),
    result: "text",
  },
  XVA_PD: { args: "times*, [spread*], [lgd], [options*]", result: { columns: "Time, Survival, PD" } },
  XVA_CVA: { args: "profile*, [spread*], [lgd], [options*]", result: "number" },
  XVA_DVA: { args: "profile*, [ownSpread*], [ownLgd], [options*]", result: "number" },
  XVA_FVA: { args: "profile*, [fundingSpread*], [options*]", result: "number" },
  XVA_KVA: { args: "capital*, [costOfCapital], [spread*], [lgd], [options*]", result: "number" },
  XVA_TOTAL: { args: `profile*, ${CREDIT}, [options*]`, result: "number" },
  XVA_EEPE: { args: "profile*", result: "number" },
  XVA_CAPITAL: { args: "profile*, [options*]", result: { columns: "Time, EAD, CCR, CVA, Capital, DiscountedCapital" } },

  CGMY_MODEL_TEXT: { args: "model*", result: "text" },
  CGMY_CURVE: { args: "table*, [options*]", result: "text" },
  CGMY_DIVIDENDS: { args: "table*, [yield], [options*]", result: "text" },
  XVA_CDS: { args: "quotes*, rate, [lgd], [options*]", result: { columns: "Time, Spread, Survival, Hazard" } },
  CGMY_READ_TRADES: {
    args: "trades*, [options*]",
    result: { columns: "Name, Type, Strike, Expiry, Exercises, Quantity, Underlying, Counterparty, Note" },
  },
  CGMY_READ_QUOTES: {
    args: "quotes*, spot, [options*]",
    result: { columns: "Type, Strike, Expiry, Price, Bid, Ask, Vol, Note" },
  },
  CGMY_FORWARDS: cancels("quotes*, spot, rate", { columns: "Expiry, Forward, Yield" }),
  CGMY_CALIBRATE_SURFACE: streams(QUOTES, { columns: "Until, C, G, M, Y, RMSE, Quotes, Status" }),
  CGMY_CALIBRATE_QUOTES: cancels(`${QUOTES}, model*`, {
    columns: "Row, Expiry, Strike, Type, MarketVol, ModelVol, Note",
  }),
  CGMY_BERMUDAN_RISKY: cancels(`${TRADE}, ${CREDIT}`, { rows: "Value, RiskyValue, XVA, ExerciseGain" }),
  CGMY_BERMUDAN_GRID: streams(
    `${TRADE}, varyDown, valuesDown*, varyAcross, valuesAcross*, [result], ${CREDIT}`,
    "grid",
  ),
  CGMY_PORTFOLIO_XVA: streams(PORTFOLIO, { columns: BY_NAME }),
  CGMY_PORTFOLIO_EXPOSURE: streams(`counterparty, ${PORTFOLIO}`, {
    columns: `${EE}, ${PFE}, StdError, ENE, DiscountedENE, PeriodENE, PeriodPFE 97.5%, PeriodPFE 2.5%`,
  }),
  CGMY_PORTFOLIO_ALLOCATE: streams(PORTFOLIO, { columns: "Name, Counterparty, Standalone, Incremental, Allocated" }),
  CGMY_PORTFOLIO_QUOTE: streams(`newTrades*, ${PORTFOLIO}`, { columns: BY_NAME }),
  CGMY_PORTFOLIO_GREEKS: streams(PORTFOLIO, { columns: "Risk, Name, XVA, StdError" }),
  CGMY_PORTFOLIO_CHECK: cancels(PORTFOLIO, { columns: "Level, Topic, Name, Value, Message" }),
  CGMY_PORTFOLIO_VALUE: streams(PORTFOLIO, { columns: "Name, Counterparty, Value, Delta, Gamma, Vega" }),
  CGMY_BARRIER_PRICE: cancels(`${TRADE}, barrier, barrierType, observed*, [rebate]`, "number"),
  CGMY_PORTFOLIO_SCENARIOS: streams(`scenarios*, ${PORTFOLIO}`, {
    columns: "Scenario, Counterparty, Value, CVA, DVA, FVA, KVA, XVA, StdError, PeakPFE, Loss",
  }),
  CGMY_PORTFOLIO_EXPLAIN: streams(
    `earlierDate, earlierTrades*, earlierUnderlyings*, earlierCounterparties*, earlierRate, earlierCorrelation*, ${PORTFOLIO}`,
    { columns: "Cause, Value, CVA, DVA, FVA, KVA, XVA, StdError" },
  ),
  CGMY_PORTFOLIO_HEDGE: streams(PORTFOLIO, { columns: "Counterparty, Tenor, CS01, Notional" }),
  CGMY_PORTFOLIO_SOLVE: streams(`newTrades*, ${PORTFOLIO}`, {
    columns: "Counterparty, Solution, Value, XVA, StdError",
  }),
  CGMY_PORTFOLIO_SACCR: streams(PORTFOLIO, { columns: "Counterparty, RC, AddOn, Multiplier, EAD, CCR, CVA" }),
};

export const OPTIONS =
  `method paths seed sampler tolerance terms nodes timeSteps levels points rule quantity valuationDate
  spread lgd fundingSpread ownSpread ownLgd costOfCapital threshold minimumTransfer marginPeriod wrongWay riskWeight
  cvaRiskWeight detail grid recovery ownRecovery firstToDefault postThreshold independentAmount marginFlows expiry style
  closeOut`.split(/\s+/);

export const EXPORTS =
  `call createCall InvalidInput Unavailable runSplit runStepped cgmy kobol varianceGamma densityTable
  evenDates americanPrice europeanPrices modelVolatilities DEFAULT_TOLERANCE PRICERS priceGreeks bookTimes carriedProfile
  profileTimes simulatedProfile adjustments flatCurve discountFactors calibrate
  flatRates flatYield forwardPrice constantProcess optionPrice exerciseBoundary optionProfile optionRows optionGreeks
  riskyValue`.split(/\s+/);
