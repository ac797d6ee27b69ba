import assert from "node:assert/strict";
import { assertClose } from "../support/reference";
import { call, column, grid, Host } from "./harness";

const [HEADER, ...TRADES] = grid(
  "Type|Strike|Expiry|Exercises|Quantity|Underlying|Counterparty / put|105|2|quarterly|1000|ABC|Fund / forward|4900|0.5|1|10|IDX|Bank / call|90|1|1|-200|ABC|Fund",
);
const DIVIDENDS = "cash 0.3:1 0.8:1";
const UNDERLYINGS = grid(
  `Underlying|Spot|Dividend|Index|C|G|M|Y / ABC|100|${DIVIDENDS}|no|0.05|4|12|1.3 / IDX|5000|0.02|yes|0.02|3|9|1.3`,
);
const COUNTERPARTIES = grid(
  "Counterparty|Spread|LGD|Threshold|RiskWeight / Fund|0.02|0.6|none|100% / Idle|0.01|0.6|500|100% / Bank|0.008|0.6|400|20%",
);
const saccr = (trades = TRADES, host = new Host()) =>
  host.call("CGMY.PORTFOLIO.SACCR", [HEADER, ...trades], UNDERLYINGS, COUNTERPARTIES, 0.04, 0.5);

describe("CGMY.PORTFOLIO.SACCR", () => {
  it("takes each netting set at today's prices and under its own agreement", async () => {
    const price = (...contract: unknown[]) =>
      call("CGMY.BERMUDAN.PRICE", ...contract, 0.04, DIVIDENDS, [[0.05, 4, 12, 1.3]]);
    const value = 1000 * (await price("put", 100, 105, 2, 8)) - 200 * (await price("call", 100, 90, 1, 1));
    const [, fund, idle, bank, total] = await saccr();
    assertClose(fund[1], value, 1200 * 105e-6);
    assert.deepEqual(idle, ["Idle", 0, 0, 1, 0, 0, 0]);
    // The forward is worth 1,473, so the bank has posted all but its threshold.
    const ead = 1.4 * (400 + 0.2 * 50_000 * 1.5 * Math.sqrt(10 / 250));
    assertClose(bank[4], ead, 1e-8);
    assertClose(bank[5], 0.08 * 0.2 * ead, 1e-8);
    assertClose(total[4], fund[4] + bank[4], 1e-8);
    assertClose(total[6], Math.sqrt(fund[6] ** 2 + bank[6] ** 2 + 0.5 * fund[6] * bank[6]), 1e-8);
  });

  it("values a forward by its closed form", async () => {
    const table = await saccr([["forward", 4900, 0.5, 1, 10, "IDX", "Fund"]]);
    assertClose(column(table, "RC")[0], 10 * (5000 * Math.exp(-0.01) - 4900 * Math.exp(-0.02)), 1e-8);
  });

  it("values a loan in another currency, and sums a counterparty's netting sets before it diversifies", async () => {
    const trades = grid(
      "Type|Expiry|Quantity|Counterparty|NettingSet / cash|2|300|X|One / cash|2|100|X|Two / cash|2|300|Y|One",
    );
    const stock = grid("Underlying|Spot|Vol|Currency|FX|Rate / A|100|0.3|JPY|0.01|1%");
    const parties = grid("Counterparty|NettingSet|Spread|LGD / X|One|0.02|0.6 / X|Two|0.02|0.6 / Y|One|0.01|0.6");
    const table = await call("CGMY.PORTFOLIO.SACCR", trades, stock, parties, 0.04);
    assertClose(column(table, "EAD")[0], 1.4 * 3 * Math.exp(-0.02), 1e-12);
    const [, unit, , total] = column(table, "CVA");
    assertClose(total, unit * Math.sqrt(3.5 ** 2 + 0.75 * 25), 1e-12);
  });

  it("shows its shape first, and depends on no order of the rows", async () => {
    const host = new Host();
    assert.deepEqual(await saccr([...TRADES].reverse(), host), await saccr(TRADES, host));
    assert.equal(host.outputs.size, 1);
    assert.deepEqual(host.updates[0].at(-1), ["Total", "", "", "", "", "", ""]);
  });
});
