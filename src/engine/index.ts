// The typed engine. Unlike `call`, it takes clean, legal input on trust: times in years, rates as decimals.
export { InvalidInput, Unavailable } from "./errors";
export { runSplit, runStepped, type Progress, type Split, type Stepped } from "./work";

export { cgmy, kobol, varianceGamma, type Model } from "./model/model";
export type { DensityTable } from "./pricing/european/distribution-table";
export { evenDates, type Contract, type Market, type OptionType, type Trade } from "./released/trade";

export { americanPrice, carriedProfile, priceGreeks } from "./released/options";
export type { AmericanOption, CarriedRequest, Greeks } from "./released/options";
export { densityTable, europeanPrices, modelVolatilities } from "./released/european";
export type { Accuracy } from "./pricing/pricer";
export type { Pricer } from "./released/pricer";
export { DEFAULT_TOLERANCE, PRICERS, type PricerName } from "./released/pricers";

export {
  bookTimes,
  type Collateral,
  type Position,
  type ProfileSimulation,
  type WrongWay,
} from "./released/simulation";
export { profileTimes, type Profile } from "./pricing/profile";
export { simulatedProfile } from "./released/simulation";
export type { Sampling } from "./simulation/sampling";

export { adjustments, discountFactors, type Exposure } from "./released/adjustments";
export type { Adjustments, AdjustmentTerms } from "./xva/adjustments";
export { flatCurve, type Credit, type SpreadCurve } from "./market/credit";

export { calibrate, type CalibrationInput, type Fit, type Quote } from "./released/calibration";

// One option on curves, cash dividends and a model in pieces.
export { flatRates, type RateCurve } from "./market/curve";
export { flatYield, forwardPrice, type Dividends, type Market as CurvedMarket } from "./market/market";
export { constantProcess, type Process } from "./model/process";
export type { Trade as CurvedTrade } from "./product/trade";
export type { Pricing } from "./pricing/pricer";
export { optionPrice } from "./pricing/option/price";
export { exerciseBoundary, type Boundary } from "./pricing/option/boundary";
export { optionProfile, optionRows } from "./pricing/option/profile";
export type { ProfileRequest } from "./pricing/option/bermudan-profile";
export { optionGreeks } from "./risk/greeks";
export { riskyValue, type RiskyValue } from "./xva/risky";
