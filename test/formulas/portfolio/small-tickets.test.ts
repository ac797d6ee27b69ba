import { TODAY } from "../../../bench/desk.mjs";
import { assertClose } from "../../support/reference";
import { byName, call, OPTIONS, portfolio } from "./inputs";

describe("a small ticket", () => {
  it("is quoted in proportion to its size, though its resets fall on a large set's rows", async () => {
    const trades = Array.from({ length: 16 }, (_, trade) => {
      const [type, quantity] = trade % 2 ? ["put", -3e4] : ["call", 3e4];
      return [type, 90 + trade, TODAY + 200 + 23 * trade, "weekly", quantity, "A", "Plain"];
    });
    const cvaOfOne = async (quantity: number) => {
      const ticket = [
        ["Type", "Strike", "Expiry", "Resets", "Quantity", "Underlying", "Counterparty"],
        ["swap", 100, TODAY + 364, "weekly", quantity, "A", "Plain"],
      ];
      const quote = await call("CGMY.PORTFOLIO.QUOTE", ticket, ...portfolio(trades), `${OPTIONS}; paths=1024`);
      return byName(quote).Plain.CVA / quantity;
    };
    const [smaller, larger] = [await cvaOfOne(10), await cvaOfOne(100)];
    assertClose(smaller, larger, 0.02 * Math.abs(larger));
  });

  it("that resets is quoted beside a loan on pledged shares, which reads no spot", async () => {
    const headers = ["Type", "Strike", "Expiry", "Resets", "Quantity"];
    const tables = (...trades: unknown[][]) => [
      [headers, ["cash", null, "2Y", null, 8e7], ...trades],
      [
        ["Underlying", "Spot", "Vol"],
        ["A", 100, 0.3],
      ],
      [
        ["Counterparty", "Spread", "LGD", "PledgedShares", "PledgedOn"],
        ["X", 0.02, 0.6, 1e6, "A"],
      ],
      0.04,
      null,
      `${OPTIONS}; paths=2000`,
    ];
    const swap = ["swap", 100, "1Y", "quarterly", 1e4];
    const cva = async (name: string, ...args: unknown[]) => byName(await call(`CGMY.PORTFOLIO.${name}`, ...args)).X.CVA;
    const [before, after] = [await cva("XVA", ...tables()), await cva("XVA", ...tables(swap))];
    assertClose(await cva("QUOTE", [headers, swap], ...tables()), after - before, 0.005 * -before);
  });

  // Beside a bought forward that is always in the money, a trade's exposure is its own value.
  const beside = async (ticket: unknown[][]) => {
    const held = portfolio([["forward", 1, TODAY + 400, 1, 1e7, "A", "Plain"]]);
    return byName(await call("CGMY.PORTFOLIO.QUOTE", ticket, ...held, `${OPTIONS}; paths=20000`)).Plain;
  };
  for (const [name, header, term, days] of [
    ["a break", "Break", TODAY + 101, 101],
    ["weekly dates", "Exercises", "weekly", 300],
  ] as const) {
    it(`with ${name} is not lost in the rows of a trade a million times its size`, async () => {
      const { Value, CVA } = await beside([
        [
          "Type",
          "Strike",
          "Expiry",
          "Quantity",
          "Underlying",
          "Counterparty",
          header,
          ...(days < 300 ? ["Exercises"] : []),
        ],
        ["call", 100, TODAY + 300, 10, "A", "Plain", term, ...(days < 300 ? [1] : [])],
      ]);
      assertClose(CVA / (0.6 * Value * Math.expm1((-0.01 / 0.6) * (days / 365))), 1, 0.03);
    });
  }
});
