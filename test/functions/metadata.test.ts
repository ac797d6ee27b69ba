import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import path from "node:path";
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
        [name, parameters.map(describeArgument).join(", "), options, result.dimensionality],
      ]);
    const expected = Object.entries(FUNCTIONS).map(([id, { args, flag, result }]) => [
      id,
      [id.replaceAll("_", "."), args, flag && { [flag]: true }, result === "number" ? "scalar" : "matrix"],
    ]);
    assert.equal(actual.length, expected.length);
    assert.deepEqual(Object.fromEntries(actual), Object.fromEntries(expected));
  });

  it("takes every argument as it is in the cell", () => {
    for (const { parameters } of functions) for (const { type } of parameters) assert.equal(type, "any");
  });

  it("has help for each function and argument, short enough for Excel's 255-character tips", () => {
    for (const each of functions.flatMap((one) => [one, ...one.parameters])) {
      assert.match(each.description, /^.{20,254}\.$/, each.name);
    }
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
