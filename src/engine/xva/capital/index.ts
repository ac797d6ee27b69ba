export { effectiveEpe } from "./effective";
export { capitalProfile, type CapitalProfile } from "./internal-model";
