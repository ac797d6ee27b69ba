export { effectiveEpe } from "./effective";
export { capitalProfile, type CapitalProfile, type RiskWeights } from "./internal-model";
