import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { OPTION_KEYS, optionDefault, readOption } from "../../src/formulas/arguments/option-table";
import { OPTION_HELP } from "../../src/help/options";
import { referenceMarkdown } from "../../src/help/reference";
import { ROOT } from "../support/browser";

describe("the function reference", () => {
  it("is up to date in docs/functions.md (if not, run `npm run docs`)", () => {
    const written = readFileSync(path.join(ROOT, "docs/functions.md"), "utf8");
    assert.equal(written.replaceAll("\r\n", "\n"), referenceMarkdown());
  });

  it("states the defaults that the formulas use", () => {
    for (const key of OPTION_KEYS) assert.deepEqual(readOption(key, OPTION_HELP[key][0]), optionDefault(key), key);
  });
});
