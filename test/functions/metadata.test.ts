import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import path from "node:path";
import { CATALOG } from "../../src/formulas";
import { parseFormula } from "../../src/help/formula-text";
import { replaced } from "../formulas/harness";
import { BUILT_SITE, readBuilt } from "../support/add-in";
import { FUNCTIONS } from "./released";

describe("the built functions.json", () => {
  let functions: any[];
  before(() => ({ functions } = JSON.parse(readBuilt("functions.json"))));

  it("holds the released ids, names, arguments, flags and result shapes", () => {
    const describeArgument = ({ name, dimensionality, optional }: any) => {
      const text = name + (dimensionality === "matrix" ? "*" : "");
      return optional ? `[${text}]` : text;
    };
    const actual = functions
      .filter(({ id }) => id in FUNCTIONS)
      .map(({ id, name, parameters, options, result }) => [
        id,
        [
          name,
          parameters.map(describeArgument).join(", "),
          ["stream", "cancelable"].find((flag) => options?.[flag]),
          result.dimensionality,
        ],
      ]);
    const expected = Object.entries(FUNCTIONS).map(([id, { args, flag, result }]) => [
      id,
      [id.replaceAll("_", "."), args, flag, result === "number" || result === "text" ? "scalar" : "matrix"],
    ]);
    assert.equal(actual.length, expected.length);
    assert.deepEqual(Object.fromEntries(actual), Object.fromEntries(expected));
  });

  it("takes every argument as it is in the cell, but for a choice of words", () => {
    for (const { parameters } of functions)
      for (const { type, customEnumId } of parameters) assert.equal(type, customEnumId ? "string" : "any");
  });

  it("offers only words that the readers take", async () => {
    const { enums } = JSON.parse(readBuilt("functions.json"));
    const words = (id: string): string[] =>
      enums.find((each: any) => each.id === id).values.map((each: any) => each.stringValue);
    const stop = new Error("The readers took it.");
    const context = { settings: [], update: () => {}, run: () => Promise.reject(stop) };
    for (const { name, parameters } of functions) {
      for (const [index, { name: parameter, customEnumId }] of parameters.entries()) {
        for (const word of customEnumId ? words(customEnumId) : []) {
          const { example, formula } = CATALOG.find((each) => each.name === name)!;
          // The example's other arguments need not suit the word, but the word itself must pass.
          const error = await formula(replaced(parseFormula(example).args, index, word), context).catch(
            (error) => error,
          );
          assert.doesNotMatch(error.message, new RegExp(`^${parameter} must be`));
        }
      }
    }
    assert.deepEqual(words(functions.find(({ id }) => id === "CGMY_BERMUDAN_EE").parameters[0].customEnumId), [
      "call",
      "put",
    ]);
  });

  it("points each function at a help page in the build that names all its arguments", () => {
    for (const { name, helpUrl, parameters } of functions) {
      const page = readBuilt(new URL(helpUrl).pathname);
      assert.ok(page.includes(`<h1>${name}</h1>`));
      for (const parameter of parameters) assert.ok(page.includes(`<code>${parameter.name}</code>`), parameter.name);
    }
  });

  it("has help pages whose links all lead to files of the build", () => {
    const pages = readBuilt("help/index.html") + readBuilt("help/xva-cva.html");
    const links = [...pages.matchAll(/(?:href|src)="(.+?)"/g)].map(([, link]) => link);
    assert.ok(links.length > functions.length);
    for (const link of links) assert.ok(existsSync(path.join(BUILT_SITE, "help", link)), link);
  });
});
