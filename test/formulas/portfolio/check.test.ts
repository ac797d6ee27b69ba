import assert from "node:assert/strict";
import { version } from "../../../package.json";
import { CATALOG } from "../../../src/formulas";
import { auditOfCall } from "../../../src/formulas/audit";
import { call, grid, Host, refusal } from "../harness";
import { argumentsOf, tableOf, type Changes } from "../read/desk";

async function check(changes: Changes, topic?: string, settings: unknown[][] = []): Promise<any[][]> {
  const [, ...rows] = await new Host(settings).call("CGMY.PORTFOLIO.CHECK", ...argumentsOf(changes));
  return rows.filter((row: unknown[]) => topic === undefined || row[1] === topic);
}
const briefly = (rows: any[][]) => rows.map(([level, , name, value]) => `${level} ${name} ${value}`);

describe("CGMY.PORTFOLIO.CHECK", () => {
  it("has nothing to say of the columns and trades of clean tables", async () => {
    assert.deepEqual([...(await check({}, "Column")), ...(await check({}, "Trade"))], []);
  });

  it("names each column that is not used, in each table", async () => {
    const rows = await check(
      {
        trades: { Desk: "A", Premium: 4.5, Product: "Autocall", Empty: null },
        underlyings: { Sector: "Banks" },
        counterparties: { Rating: "A" },
        correlation: grid("|Acme|Cog / Acme|1|0.3 / Cog|0.3|1"),
        options: "ignore=product, Dsek",
      },
      "Column",
    );
    assert.deepEqual(briefly(rows).sort(), [
      "Note Cog correlation",
      "Note Desk trades",
      "Note Premium trades",
      "Note Product trades",
      "Note Rating counterparties",
      "Note Sector underlyings",
      "Note ignore Dsek",
    ]);
  });

  it("warns of each option that has no effect, and of no other", async () => {
    const options = "threshold=0; lgd=50%; nodes=512; ownLgd=0.6; paths=500; riskWeight=20%; wrongWay=none";
    const settings = grid("spread|100bp / minimumTransfer|0 / seed|4");
    assert.deepEqual(briefly(await check({ options }, "Column", settings)), [
      "Warning nodes 512",
      "Warning lgd 50%",
      "Warning ownLgd 0.6",
      "Warning threshold 0",
      "Note spread 100bp",
    ]);
    const used = { options: "lgd=50%; method=MC-FF; nodes=512", counterparties: { LGD: undefined } };
    assert.deepEqual(await check(used, "Column"), []);
  });

  it("names the rows dropped, and those that repeat another, name included", async () => {
    const trades = [{ Name: "a" }, { Name: "b" }, { Name: "A " }, { Name: "old", Expiry: "2026-01-02" }];
    const total = { Name: "Total", Type: null, Strike: null, Expiry: null, Exercises: null, Quantity: 400 };
    const rows = await check({ trades: [...trades, total], options: "expired=drop" }, "Trade");
    assert.deepEqual(briefly(rows), ["Warning old 5", "Warning A  4", "Note trades row 6 6"]);
    assert.match(rows[1][4], /row 4 \(A\) is identical to trades row 2 \(a\)/);
  });

  it("warns of a plain trade whose name says otherwise, and puts warnings first", async () => {
    const rows = await check({ trades: { Desk: "A", Name: "Acme autocall" } });
    assert.match(rows[0][4], /priced as a plain trade, though Name says "Acme autocall"/);
    const levels = rows.map(([level]) => level);
    assert.deepEqual(levels, [...levels].sort().reverse());
  });

  it("gives the version and the settings in force, with their source", async () => {
    const rows = await check({ options: "paths=500" }, "Run", grid("paths|9 / fundingSpread|50bp / threshold|5"));
    const run = Object.fromEntries(rows.map(([, , name, ...rest]) => [name, rest]));
    assert.equal(run.Version[0], version);
    assert.deepEqual(run.paths, [500, "From options."]);
    assert.deepEqual(run.fundingSpread, ["50bp", "From the workbook's settings."]);
    assert.deepEqual(run.method, ["fast", "The default."]);
    assert.equal(run.valuationDate[0], "2026-12-18");
    assert.equal(run.threshold, undefined);
  });

  describe("its hash", () => {
    const hash = async (changes: Changes) => (await check(changes, "Run")).at(-1)![3];

    it("is the same however the inputs are spelt, and in the audit of a run", async () => {
      const trades = "Qty|Desk|Maturity|C/P|Style|K|Side / 100|A|47102|P|European|95.0|Buy";
      const options = "seed=1; threshold=5; ignore=Desk; method=fast";
      assert.equal(await hash({ trades, counterparties: { Spread: "100bp", LGD: "60%" }, options }), await hash({}));
      const xva = CATALOG.find(({ name }) => name === "CGMY.PORTFOLIO.XVA")!;
      assert.equal((await auditOfCall(xva, argumentsOf({}), [])).inputHash, await hash({}));
    });

    it("moves with whatever moves the answer", async () => {
      const changes: Changes[] = [
        {},
        { trades: { Strike: 95.000001 } },
        { underlyings: { Vol: 0.21 } },
        { counterparties: { Threshold: 5 } },
        { counterparties: { Spread: 0.02 } },
        { options: "seed=2" },
        { options: "fundingSpread=1Y:50bp 2Y:60bp" },
        { options: "fundingSpread=1Y:50bp 2Y:61bp" },
      ];
      assert.equal(new Set(await Promise.all(changes.map(hash))).size, changes.length);
    });
  });
});

describe("a quote that is too large to run", () => {
  it("is refused before its trades are dealt with every name", async () => {
    const ticket = tableOf(
      "trades",
      Array.from({ length: 3000 }, (_, at) => ({ Strike: 50 + at / 30 })),
    );
    const counterparties = Array.from({ length: 500 }, (_, at) => ({ Counterparty: `Name ${at}` }));
    const portfolio = argumentsOf({ trades: { Counterparty: "Name 1" }, counterparties, options: "fundingSpread=0" });
    await assert.rejects(
      call("CGMY.PORTFOLIO.QUOTE", ticket, ...portfolio),
      refusal(/too much work.*Quote fewer trades/),
    );
  });
});
