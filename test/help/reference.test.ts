import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { CATALOG } from "../../src/formulas";
import { excerpt, runExample } from "../../src/help/examples";
import { assertClose } from "../support/reference";
import { OPTION_KEYS, optionDefault, readOption } from "../../src/formulas/arguments/option-table";
import { OPTION_HELP } from "../../src/help/options";
import { EXAMPLE_RESULTS, referenceMarkdown } from "../../src/help/reference";
import { ROOT } from "../support/browser";

describe("the function reference", () => {
  it("is up to date in docs/functions.md (if not, run `npm run docs`)", () => {
    const written = readFileSync(path.join(ROOT, "docs/functions.md"), "utf8");
    assert.equal(written.replaceAll("\r\n", "\n"), referenceMarkdown());
  });

  for (const definition of CATALOG) {
    const { name, result } = definition;
    it(`shows what ${name}'s example gives, under the labels that it declares (likewise)`, async () => {
      const value: any = await runExample(definition);
      assert.equal(Array.isArray(value), result.shape === "matrix");
      if (result.columns) assert.deepEqual(value[0], result.columns);
      if (result.rows)
        assert.deepEqual(
          value.map(([label]: string[]) => label),
          result.rows,
        );
      const [given, shown] = [excerpt(value).flat(), EXAMPLE_RESULTS[name]!.flat()];
      assert.equal(given.length, shown.length);
      shown.forEach((cell, index) => {
        // Two units in the fifth digit, so that a value beside a rounding edge cannot fail.
        if (typeof cell === "number") assertClose(given[index] as number, cell, 2e-4 * Math.abs(cell) + 2e-9);
        else assert.equal(given[index], cell);
      });
    });
  }

  it("has descriptions that fit Excel's tips, and no two functions or arguments of one name", () => {
    for (const each of CATALOG.flatMap((one) => [one, ...one.parameters]))
      assert.match(each.description, /^.{20,254}\.$/, each.name);
    for (const list of [CATALOG, ...CATALOG.map(({ parameters }) => parameters)])
      assert.equal(new Set(list.map(({ name }) => name)).size, list.length);
  });

  it("states the defaults that the formulas use", () => {
    for (const key of OPTION_KEYS) assert.deepEqual(readOption(key, OPTION_HELP[key][0]), optionDefault(key), key);
  });
});
