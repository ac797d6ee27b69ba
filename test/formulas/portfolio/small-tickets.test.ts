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
});
