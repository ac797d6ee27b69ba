import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { FORMULAS } from "../../src/formulas";
import { OPTION_KEYS } from "../../src/formulas/arguments/option-table";
import { CATALOG } from "../../src/formulas";
import { functionId } from "../../src/functions/declaration";
import { createCall } from "../../src/jobs/node";
import { DERIVED_NAMES, SETTINGS_NAMES, settingsLayout } from "../../src/workbook/settings-table";
import { ROOT } from "../support/browser";
import { parseFormula } from "../../src/help/formula-text";
import { FUNCTIONS, OPTIONS } from "./released";

const call = createCall({ workers: 0 });

describe("the compatibility promise", () => {
  it("has a formula for every released function", () => {
    const ids = Object.keys(FORMULAS).map(functionId);
    assert.deepEqual(
      Object.keys(FUNCTIONS).filter((id) => !ids.includes(id)),
      [],
    );
  });

  for (const { name, example, returns } of CATALOG.filter(({ name }) => functionId(name) in FUNCTIONS)) {
    it(`gives ${name}'s released result for its documented example`, async () => {
      const formula = parseFormula(example);
      assert.equal(formula.name, name);
      const value: any = await call(name, ...formula.args);
      const { result } = FUNCTIONS[functionId(name)];
      const numbers = (cells: unknown[]) => assert.ok(cells.length > 0 && cells.every(Number.isFinite), `${cells}`);
      if (result === "number") return numbers([value]);
      if (result === "text") return assert.match(value, /\d/);
      // A grid's corner may name its inputs.
      if (result === "grid") return numbers(value.flat().slice(typeof value[0][0] === "string" ? 1 : 0));
      if (result === "model") return numbers([await call("CGMY.AMERICAN.PRICE", "call", 40, 50, 1, 0.05, 0, value)]);
      const labels: string[] = "columns" in result ? value[0] : value.map(([label]: string[]) => label);
      assert.equal(labels.join(", "), "columns" in result ? result.columns : result.rows);
      const holdsFigures = value[1].findIndex((cell: unknown, at: number) => at > 0 && typeof cell === "number");
      const body =
        "columns" in result ? value.slice(1).filter(([first]: unknown[]) => first !== "") : value.slice(0, 2);
      const figures = body.map((row: unknown[]) => row[holdsFigures]);
      // A check's Value is a figure in some rows and text in others.
      numbers(name.endsWith(".CHECK") ? figures.filter((cell: unknown) => typeof cell !== "string") : figures);
      for (const label of labels.slice(1)) if (!label.startsWith("Path")) assert.ok(returns.includes(label), label);
    });
  }

  it("keeps the options", () => {
    assert.deepEqual(
      OPTIONS.filter((key) => !OPTION_KEYS.includes(key as any)),
      [],
    );
  });

  it("keeps the settings table's names, keys and version", () => {
    const names = ["XVA_FundingSpread", "XVA_LGD", "XVA_Settings", "XVA_SettingsTable", "XVA_Spread"];
    assert.deepEqual([SETTINGS_NAMES.table, ...Object.keys(DERIVED_NAMES)].sort(), names);
    const rows = settingsLayout([]).blocks[0].rows.slice(4);
    const keys = `spread lgd fundingSpread method paths seed sampler levels points rule tolerance valuationDate ownSpread
      ownLgd threshold minimumTransfer marginPeriod wrongWay costOfCapital riskWeight cvaRiskWeight
      firstToDefault postThreshold independentAmount marginFlows version`;
    assert.deepEqual(
      rows.map(([key]) => key),
      keys.split(/\s+/),
    );
    assert.equal(rows.at(-1)![1], 1);
  });

  it("keeps the add-in's id, which saved workbooks refer to", () => {
    assert.match(
      readFileSync(path.join(ROOT, "manifest.xml"), "utf8"),
      /<Id>8657bf20-5020-420c-bfe4-aba979fea759<\/Id>/,
    );
  });
});
