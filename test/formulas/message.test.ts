import assert from "node:assert/strict";
import { CATALOG } from "../../src/formulas";
import { call } from "./harness";

const TRADE = ["put", 40, 50, 1, 50, 0.05, 0, [[1, 25, 26, 1.5]]];

describe("CGMY.MESSAGE", () => {
  it("gives as text what the function itself refuses with", async () => {
    const args = ["put", 40, -50, ...TRADE.slice(3)];
    const refusal = await call("CGMY.BERMUDAN.PRICE", ...args).catch(({ message }) => message);
    assert.match(refusal, /strike/);
    assert.equal(await call("CGMY.MESSAGE", "cgmy.bermudan.price", ...args), refusal);
  });

  it("gives empty text for good arguments, without the hours that they would take", async () => {
    assert.equal(await call("CGMY.MESSAGE", "CGMY.BERMUDAN.EE", ...TRADE, "method=MC-COS; paths=100000000"), "");
  });

  it("has room for any function's arguments, and refuses an unknown function", async () => {
    const counts = CATALOG.map(({ parameters }) => parameters.length);
    assert.equal(counts.indexOf(Math.max(...counts)), CATALOG.length - 1);
    await assert.rejects(call("CGMY.MESSAGE", "SUM"), /name must be/);
  });
});
