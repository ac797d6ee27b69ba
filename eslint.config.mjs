import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import typescript from "typescript-eslint";

/** The folders of src that each folder may import, besides itself. Every arrow points toward the engine. */
const LAYERS = {
  engine: [],
  formulas: ["engine"],
  functions: ["formulas"],
  jobs: ["engine", "formulas"],
  help: ["engine", "formulas", "functions"],
  workbook: ["engine", "formulas", "functions", "jobs"],
  taskpane: ["engine", "formulas", "functions", "jobs", "workbook"],
  addin: ["engine", "formulas", "functions", "jobs", "workbook", "taskpane"],
  playground: ["engine", "formulas", "functions", "help", "jobs", "workbook", "taskpane"],
  cli: ["engine", "formulas", "functions", "help", "jobs", "playground"],
};
const HOST_FREE = ["engine", "formulas", "functions"];
const HOST_GLOBALS = ["Office", "Excel", "CustomFunctions", "window", "document", "self", "process", "Worker"];

function layerRules([layer, allowed]) {
  const barred = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${barred.join("|")})(/|$)`, message: "Imports point toward the engine." }];
  const hostFree = HOST_FREE.includes(layer);
  if (hostFree) patterns.push({ regex: "^node:", message: "This folder knows no host." });
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...(hostFree ? HOST_GLOBALS : [])],
    },
  };
}

export default typescript.config(
  { ignores: ["dist", "bench/yardstick.mjs", "src/engine/numerics/kernels/binary.js"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { "no-undef": "off", eqeqeq: ["error", "smart"] } },
  { files: ["**/*.{js,cjs}"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  // Tests poke at pages and private protocols, which have no types.
  { files: ["test/**", "bench/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  {
    files: ["src/addin/**", "src/workbook/excel/**"],
    plugins: { "office-addins": officeAddins },
    rules: {
      "office-addins/call-sync-after-load": "error",
      "office-addins/call-sync-before-read": "error",
      "office-addins/load-object-before-read": "error",
      "office-addins/no-empty-load": "error",
      "office-addins/no-navigational-load": "error",
      "office-addins/no-office-initialize": "error",
    },
  },
  Object.entries(LAYERS).map(layerRules),
);
