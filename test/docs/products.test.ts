import assert from "node:assert/strict";
import type { Tokens } from "marked";
import { call, column, grid } from "../formulas/harness";
import { blocksOf } from "./pages";

describe("the page on products", () => {
  it("has rows that are read and valued as typed, with every column used", async () => {
    const tables = blocksOf("docs/products.md").filter(
      (block): block is Tokens.Table => block.type === "table" && block.header[0].text === "Type",
    );
    assert.equal(tables.length, 7);
    const others = [grid("Underlying|Spot|Vol / A|100|0.25"), grid("Counterparty|Spread|LGD / X|0.02|0.6")];
    for (const { header, rows } of tables) {
      const trades = [header, ...rows].map((row) => row.map(({ text }) => text));
      const values = column(await call("CGMY.PORTFOLIO.VALUE", trades, ...others, 0.04, null, "strict=yes"), "Value");
      assert.equal(values.filter((value) => Math.abs(value) > 1).length, rows.length);
    }
  });
});
