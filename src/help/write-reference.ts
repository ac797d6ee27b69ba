import { writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { CATALOG } from "../formulas";
import type { Table } from "../formulas/formula";
import { excerpt, runExample } from "./examples";
import { referenceMarkdown } from "./reference";

/** The results are stored so that building the help pages runs no example. */
const RESULTS_FILE = "src/help/example-results.json";

async function writeReference(): Promise<void> {
  const results: Record<string, Table> = {};
  for (const definition of CATALOG) results[definition.name] = excerpt(await runExample(definition));
  writeFileSync(
    RESULTS_FILE,
    await format(JSON.stringify(results), { ...(await resolveConfig(RESULTS_FILE)), parser: "json" }),
  );
  writeFileSync("docs/functions.md", referenceMarkdown(results));
}

void writeReference();
