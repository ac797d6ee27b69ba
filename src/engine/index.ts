// The typed engine. Unlike `call`, it takes clean, legal input on trust: times in years, rates as decimals.
export { InvalidInput, Unavailable } from "./errors";
export { runSplit, runStepped, type Progress, type Split, type Stepped } from "./work";

export { cgmy, kobol, varianceGamma, type Model } from "./model/model";
export type { DensityTable } from "./model/distribution-table";
export { evenDates, type Contract, type Market, type OptionType, type Trade } from "./released/trade";

export { americanPrice, carriedProfile, priceGreeks } from "./released/options";
export type { AmericanOption, CarriedRequest, Greeks } from "./released/options";
export { densityTable, europeanPrices, modelVolatilities } from "./released/european";
export { DEFAULT_TOLERANCE, type Accuracy, type PricerName } from "./pricing/pricer";
export type { Pricer } from "./released/pricer";
export { PRICERS } from "./released/pricers";

export { bookTimes, type Collateral, type Position, type ProfileSimulation, type WrongWay } from "./exposure/book";
export { profileTimes, type Profile } from "./exposure/profile";
export { simulatedProfile } from "./exposure/simulated";
export type { Sampling } from "./simulation/sampling";

export { adjustments, discountFactors } from "./released/adjustments";
export type { Adjustments, AdjustmentTerms } from "./xva/adjustments";
export { flatCurve, type Credit, type SpreadCurve } from "./xva/curve";
export type { Exposure } from "./xva/exposure";

export { calibrate, type CalibrationInput, type Fit, type Quote } from "./released/calibration";
