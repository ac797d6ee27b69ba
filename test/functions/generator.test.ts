import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { generateCustomFunctionsMetadata } from "custom-functions-metadata";
import { CATALOG } from "../../src/formulas";
import { type Declaration, DEVELOPMENT_SITE, functionId, helpPath } from "../../src/functions/declaration";
import { functionsJson } from "../../src/functions/metadata";

const typeOf = (name: string, shape: string) => (shape === "matrix" ? `${name}[][]` : name);

/** The function as one would declare it for Microsoft's generator. */
function declared({ name, description, parameters, shape, pace }: Declaration): string {
  const result = typeOf("any", shape);
  const list = parameters.map(
    (each) => `${each.name}${each.optional ? "?" : ""}: ${typeOf(each.choices?.id ?? "any", each.shape)}`,
  );
  if (pace === "cancelable") list.push("invocation: CustomFunctions.CancelableInvocation");
  if (pace === "streaming") list.push(`invocation: CustomFunctions.StreamingInvocation<${result}>`);
  return `/**
 * ${description}
 * @customfunction ${functionId(name)} ${name}
 * @helpurl ${DEVELOPMENT_SITE + helpPath(name)}
 * ${parameters.map((each) => `@param ${each.name} ${each.description}`).join("\n * ")}
 * ${pace === "quick" ? "" : "@requiresAddress"}
 */
function ${functionId(name)}(${list.join(", ")}): ${pace === "streaming" ? "void" : result} {}`;
}

/** Less what only spells out a default. */
function essentials(text: string): unknown {
  const metadata = JSON.parse(text, (key, value) =>
    key === "dimensionality" && value === "scalar" ? undefined : value,
  );
  for (const { result } of metadata.functions) if (result.type === "any") delete result.type;
  return metadata;
}

describe("functions.json", () => {
  it("is what Microsoft's generator writes for the same functions", async () => {
    const offered = new Map(
      CATALOG.flatMap(({ parameters }) =>
        parameters.flatMap(({ choices }) => (choices ? [[choices.id, choices.words]] : [])),
      ),
    );
    const enums = [...offered].map(
      ([id, words]) =>
        `/** @customenum {string} */\nenum ${id} { ${words.map((word) => `${word.replace(/\W/g, "_")} = "${word}"`)} }`,
    );
    const folder = mkdtempSync(path.join(tmpdir(), "metadata-"));
    const file = path.join(folder, "functions.ts");
    writeFileSync(file, [...enums, ...CATALOG.map(declared)].join("\n"));
    const { metadataJson, errors } = await generateCustomFunctionsMetadata(file).finally(() =>
      rmSync(folder, { recursive: true }),
    );
    assert.deepEqual(errors, []);
    assert.deepEqual(essentials(functionsJson()), essentials(metadataJson));
  });
});
