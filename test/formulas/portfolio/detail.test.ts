import assert from "node:assert/strict";
import { assertClose } from "../../support/reference";
import { column } from "../harness";
import { byName } from "./inputs";
import { DESK, edited, run, tableOf, TODAY, xvaOf } from "./what-if-desk";

const FULL = "detail=full";
const forward = (Quantity: number, days = 365) => ({
  Type: "forward",
  Strike: 50,
  Expiry: TODAY + days,
  Quantity,
  Underlying: "B",
});
/** One forward on a lognormal stock, with no carry. */
const ONE = {
  ...DESK,
  trades: [forward(100)],
  underlyings: [{ Underlying: "B", Spot: 50, Vol: 0.2 }],
  counterparties: DESK.counterparties.slice(0, 1),
  rate: 0,
  options: "fundingSpread=50bp; paths=20000",
};
const pfeAt = (years: number) => 100 * 50 * Math.expm1(1.959964 * 0.2 * Math.sqrt(years) - 0.02 * years);

describe("a portfolio's figures under detail=full", () => {
  it("go after the others, and split FVA into its cost and its benefit", async () => {
    const [plain, full] = [await run("XVA", DESK), await run("XVA", DESK, [], FULL)];
    assert.deepEqual(full[0].slice(10), ["FCA", "FBA", "LimitUsed", "PeakTime"]);
    assert.deepEqual(
      full.map((row) => row.slice(0, 10)),
      plain,
    );
    assert.deepEqual(full.at(-1).slice(-2), ["", ""]);
    // At an LGD of 1 and the funding spread, CVA and DVA are the same integrals.
    const [desk, own] = [edited(ONE, { Plain: { CDS: null, Spread: 0.005, LGD: 1 } }), (await xvaOf(ONE, FULL)).Plain];
    const { CVA, FCA, FBA, FVA, LimitUsed } = (await xvaOf(desk, FULL)).Plain;
    assertClose(FCA, CVA, 1e-9);
    assertClose(FCA + FBA, FVA, 1e-9);
    assertClose(FBA, -FCA, 0.03 * FBA);
    assert.deepEqual([LimitUsed, own.PeakTime], ["", 1]);
  });

  it("hold PFE against the limit of its own time", async () => {
    const used = async (Limit: unknown) => (await xvaOf(edited(ONE, { Plain: { Limit } }), FULL)).Plain.LimitUsed;
    for (const [limit, expected] of [
      ["2k", pfeAt(1) / 2000],
      ["100D:500 1Y:5000", pfeAt(100 / 365) / 500],
      ["100D:5000 1Y:3000", pfeAt(1) / 3000],
    ] as const)
      assertClose(await used(limit), expected, 0.03 * expected, limit);
    assert.equal(await used("zero"), 999);
    const table = await run(
      "EXPOSURE",
      edited(ONE, { Plain: { Limit: "6M:500 1Y:5000" } }),
      ["Plain"],
      `${FULL}; grid=quarterly`,
    );
    assert.deepEqual(column(table, "Limit"), [500, 500, 500, 5000, 5000]);
  });

  it("are changes in a quote, but for the limit and the peak's time, which are those after it", async () => {
    const [desk, trade] = [edited(ONE, { Plain: { Limit: 2000 } }), forward(300, 146)];
    const quote = byName(await run("QUOTE", desk, [tableOf([trade])], FULL)).Plain;
    const [before, after] = [
      (await xvaOf(desk, FULL)).Plain,
      (await xvaOf({ ...desk, trades: [...desk.trades, trade] }, FULL)).Plain,
    ];
    for (const key of ["FCA", "FBA"]) assertClose(quote[key], after[key] - before[key], 1e-9, key);
    assertClose(quote.LimitUsed, after.PeakPFE / 2000, 1e-9);
    assertClose(quote.PeakTime, 0.4, 1e-12);
  });
});
