// npx tsx test/formulas/portfolio/simulate-products.ts > test/fixtures/plain-simulation.json
import { simulate } from "./plain-simulation";
import { TERM_SHEETS } from "./term-sheets";

const results = Object.entries(TERM_SHEETS).map(([name, [, sheet]]) => [name, simulate(sheet, 100_000)]);
const rounded = (_: string, value: unknown) => (typeof value === "number" ? Number(value.toPrecision(5)) : value);
console.log(JSON.stringify(Object.fromEntries(results), rounded, 2));
