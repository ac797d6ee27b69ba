export { CATALOG, FAMILIES, type Family } from "../formulas";
