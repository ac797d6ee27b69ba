import assert from "node:assert/strict";
import type { Tokens } from "marked";
import { transformSync } from "esbuild";
import * as engine from "../../src";
import { blocksOf } from "./pages";
import { assertShown } from "./shown";

const IMPORT = /^import (\{.*\}) from "cgmy-xva";$/gm;
const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

describe("the page on the typed engine", () => {
  const blocks = blocksOf("docs/engine.md");

  it("has samples that print what their comments show", async () => {
    const source = blocks.flatMap((block) => (block.type === "code" ? [(block as Tokens.Code).text] : [])).join("\n");
    const shown = [...source.matchAll(/console\.log\(.*\); \/\/ (.*)$/gm)];
    const script = transformSync(source, { loader: "ts" }).code.replace(IMPORT, "const $1 = engine;");
    const printed: unknown[] = [];
    await AsyncFunction("engine", "console", script)(engine, { log: (value: unknown) => printed.push(value) });

    assert.ok(shown.length > 0);
    assert.equal(printed.length, shown.length);
    shown.forEach(([line, text], index) => assertShown(printed[index], text, line));
  });

  it("names everything that the package exports", () => {
    const page = blocks.map(({ raw }) => raw).join("\n");
    assert.deepEqual(
      Object.keys(engine).filter((name) => !new RegExp(`\\b${name}\\b`).test(page)),
      [],
    );
  });
});
