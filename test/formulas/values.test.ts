import assert from "node:assert/strict";
import contracts from "../fixtures/reference/contracts.json";
import { checkCall, type CallCase } from "../support/calls";
import { assertClose } from "../support/reference";
import { call, column, grid, Host, refusal, replaced } from "./harness";

describe("the reference prices of contracts", () => {
  const priced = (contracts as unknown as CallCase[]).filter(({ call }) => /BARRIER|VALUE/.test(call[0]));
  for (const example of priced) it(example.name, () => checkCall(example));
});

describe("CGMY.BARRIER.PRICE", () => {
  const PUT = ["put", 100, 100, 1, 1, 0.04, 0.02, "C=1; G=5; M=10; Y=0.5", 80, "down-and-out", 12];
  const price = (...args: unknown[]) => call("CGMY.BARRIER.PRICE", ...args);

  it("reads its terms as people type them, and scales by the quantity", async () => {
    const typed = [...PUT.slice(0, 8), "80", "Down & Out", "monthly", "", "quantity=2"];
    assert.equal(await price(...typed), 2 * (await price(...PUT)));
  });

  it("refuses by name what it cannot price", async () => {
    await assert.rejects(price(...replaced(PUT, 8, 100)), refusal(/barrier 100 has been reached/));
    await assert.rejects(price(...replaced(PUT, 9, "up-and-in")), refusal(/now a plain option/));
    await assert.rejects(price(...replaced(PUT, 9, "out")), refusal(/barrierType/));
    await assert.rejects(price(...replaced(PUT, 10, "continuous")), refusal(/daily/));
    await assert.rejects(price(...replaced(PUT, 4, "american")), refusal(/European or Bermudan/));
    await assert.rejects(price(...PUT, -1), refusal(/rebate/));
    await assert.rejects(price(...PUT, 0, "tolerance=1e-12"), /cannot reach.*Pass tolerance=1e-\d+ in options/);
  });
});

describe("CGMY.PORTFOLIO.VALUE", () => {
  const TRADES = grid(
    [
      "Name|Type|Strike|Expiry|Exercises|Quantity|Barrier|BarrierType|Observed|Leverage|Resets|Financing|Payout",
      "Bermudan|put|105|2|4|10|||||||",
      "Forward|forward|95|1||-10|||||||",
      "Loan|cash||1||500|||||||",
      "Swap|swap|98|2||10|||||quarterly|40bp|",
      "Digital|digital call|110|0.5||10|||||||100",
      "Knock-in|put|100|1|4|-10|80|down-and-in|weekly||||",
      "Accumulator|accumulator|90|1||1|115||monthly|2|||",
    ].join(" / "),
  );
  const value = (spot: number, vol: number, trades = TRADES, options = "", host = new Host()) => {
    const stock = [
      ["Underlying", "Spot", "Dividend", "Model", "Vol"],
      ["A", spot, "1%; cash 0.3:2", "C=0.05; G=4; M=12; Y=1.3", vol],
    ];
    return host.call(
      "CGMY.PORTFOLIO.VALUE",
      trades,
      stock,
      grid("Counterparty|Spread|LGD / X|0.02|0.6"),
      0.04,
      null,
      options,
    );
  };

  it("gives every product the Greeks that edited tables show", async () => {
    const edited = async (spot: number, vol = 0.25) =>
      column(await value(spot, vol, TRADES, "tolerance=1e-7"), "Value");
    const [base, up, down, wild, calm] = await Promise.all([
      edited(100),
      edited(100.5),
      edited(99.5),
      edited(100, 0.252),
      edited(100, 0.248),
    ]);
    const table = await value(100, 0.25);
    base.forEach((middle, row) => {
      const [name, , ...figures] = table[row + 1];
      const expected = [
        middle,
        up[row] - down[row],
        4 * (up[row] - 2 * middle + down[row]),
        (wild[row] - calm[row]) / 0.004,
      ];
      expected.forEach((figure, k) =>
        assertClose(
          figures[k],
          figure,
          [0.01, 2e-3, 1e-2, 3e-3][k] * (k ? Math.abs(figure) : 1) + 1e-9,
          `${name} ${k}`,
        ),
      );
    });
  });

  it("gives Black's Greeks, and figures still where an American is at its boundary", async () => {
    const trades = grid("Type|Strike|Expiry|Exercises|Quantity / call|100|4|1|1 / put|130.3|1|american|1");
    const tables = [grid("Underlying|Spot|Vol / A|100|0.2"), grid("Counterparty|Spread|LGD / X|0.02|0.6")];
    const [, european, american] = await call("CGMY.PORTFOLIO.VALUE", trades, ...tables, 0.04);
    const density = Math.exp(-0.18) / Math.sqrt(2 * Math.PI);
    [0.725746882, density / 40, 200 * density].forEach((greek, k) => assertClose(european[3 + k], greek, 1e-3 * greek));
    assertClose(american[2], 30.3, 0.02);
    assertClose(american[3], -1, 0.03);
  });

  it("discounts on a currency's own curve, and converts every figure", async () => {
    const valued = (stock: string, rate: number) =>
      call("CGMY.PORTFOLIO.VALUE", TRADES.slice(0, 6), grid(stock), grid("Counterparty|Spread|LGD / X|0.02|0.6"), rate);
    const own = await valued("Underlying|Spot|Vol / A|100|0.3", 0.005);
    const converted = await valued("Underlying|Spot|Vol|Currency|FX|Rate / A|100|0.3|JPY|0.0065|0.5%", 0.04);
    for (const header of ["Value", "Delta", "Gamma", "Vega"]) {
      column(own, header).forEach((figure, row) => assertClose(column(converted, header)[row], 0.0065 * figure, 1e-12));
    }
  });

  it("shows its shape first, and reprices nothing for a new quantity or a break", async () => {
    const host = new Host();
    const plain = await value(100, 0.25, grid("Type|Strike|Expiry|Quantity / digital put|90|2|1"), "", host);
    const broken = await value(100, 0.25, grid("Type|Strike|Expiry|Quantity|Break / digital put|90|2|-2|1"), "", host);
    assert.deepEqual(
      broken[1].slice(2),
      plain[1].slice(2).map((figure: number) => -2 * figure),
    );
    assert.equal(host.outputs.size, 1);
    assert.deepEqual(host.updates[0][1].slice(2), ["", "", "", ""]);
  });
});
