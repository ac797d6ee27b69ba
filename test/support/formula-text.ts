export { parseFormula } from "../../src/help/formula-text";
