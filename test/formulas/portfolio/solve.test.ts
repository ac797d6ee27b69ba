import assert from "node:assert/strict";
import { Unavailable } from "../../../src/engine/errors";
import { assertClose } from "../../support/reference";
import { Host, refusal } from "../harness";
import { byName } from "./inputs";
import { DESK, run, tableOf, tablesOf, TODAY } from "./what-if-desk";

const TERMS = { Expiry: TODAY + 120, Underlying: "A" };
const PUT = { ...TERMS, Type: "put", Strike: 90, Exercises: 1, Quantity: -100 };
const CALL = { ...PUT, Type: "call", Strike: "?", Quantity: 100 };
const legsWith = (Counterparty: string, legs: object[]) => legs.map((leg) => ({ ...leg, Counterparty }));

describe("solving a ticket", () => {
  const TICKETS: [string, object[], number?][] = [
    ["a collar's strike, with each name", [PUT, CALL]],
    [
      "a strike in per cent",
      legsWith("Plain", [
        { ...PUT, Strike: undefined, "Strike (%)": 90 },
        { ...CALL, Strike: undefined, "Strike (%)": "?" },
      ]),
    ],
    ["a Bermudan's strike", legsWith("Wrong", [{ ...PUT, Strike: "?", Exercises: "monthly" }]), -300],
    [
      "a barrier",
      legsWith("Margined", [{ ...PUT, Quantity: 100, Barrier: "?", BarrierType: "down-and-in", Observed: "monthly" }]),
      150,
    ],
    [
      "an accumulator's strike",
      legsWith("Margined", [
        { ...TERMS, Type: "accumulator", Strike: "?", Barrier: 115, Observed: "monthly", Leverage: 2, Quantity: -20 },
      ]),
    ],
    [
      "a strike below a near barrier",
      legsWith("Plain", [
        { ...TERMS, Type: "accumulator", Strike: "?", Barrier: 105, Observed: "monthly", Leverage: 2, Quantity: 20 },
      ]),
    ],
    ["a quantity", legsWith("Margined", [PUT, { ...CALL, Strike: 110, Quantity: "?" }])],
    ["a deferred premium", legsWith("Plain", [PUT, { ...TERMS, Type: "cash", Quantity: "?" }])],
    [
      "a payout",
      legsWith("Plain", [PUT, { ...TERMS, Type: "digital call", Strike: 100, Payout: "?", Quantity: 1 }]),
      25,
    ],
    [
      "a financing spread",
      legsWith("Wrong", [{ ...TERMS, Type: "swap", Strike: 100, Resets: "monthly", Financing: "?", Quantity: -100 }]),
    ],
  ];
  for (const [title, legs, target = 0] of TICKETS) {
    it(`makes the quote meet its target, for ${title}`, async () => {
      const ticket = tableOf(JSON.parse(JSON.stringify(legs)));
      const solutions = byName(await run("SOLVE", DESK, [ticket], `target=${target}`));
      assert.equal(Object.keys(solutions).length, "Counterparty" in legs[0] ? 1 : 3);
      for (const [name, { Solution, ...found }] of Object.entries(solutions)) {
        const typed = ticket.map((row) => row.map((cell) => (cell === "?" ? Solution : cell)));
        const quote = byName(await run("QUOTE", DESK, [typed]))[name];
        assertClose(quote.Value + quote.XVA, target, 0.03 * quote.StdError + 1e-4, name);
        for (const key of ["Value", "XVA", "StdError"]) assertClose(found[key], quote[key], 1e-6, key);
      }
    });
  }

  it("gives a spread in its header's unit", async () => {
    const swap = { ...TERMS, Type: "swap", Strike: 100, Quantity: -100, Counterparty: "Plain" };
    const solved = async (header: string, target: number) =>
      (await run("SOLVE", DESK, [tableOf([{ ...swap, [header]: "?" }])], `target=${target}`))[1][1];
    const { Value, XVA } = byName(await run("QUOTE", DESK, [tableOf([{ ...swap, Financing: "3bp" }])])).Plain;
    assertClose(await solved("Financing (bp)", Value + XVA), 3, 0.02);
    // A bare 0.03 there would be read as 3%.
    const percent = await solved("Financing (%)", Value + XVA);
    assert.match(percent, /%$/);
    assertClose(parseFloat(percent), 0.03, 2e-4);
  });

  it("gives #N/A and the range tried where there is no solution", async () => {
    const lacks = (legs: object[], message: RegExp, more = "") =>
      assert.rejects(run("SOLVE", DESK, [tableOf(legsWith("Plain", legs))], more), (error: Error) => {
        assert.ok(error instanceof Unavailable, error.message);
        return message.test(error.message);
      });
    await lacks([CALL], /^No Strike from 1 to 2000 brings Value \+ XVA to 1000000/, "target=1m");
    // Neither an option that is worthless nor a quantity of nothing is a solution.
    await lacks([{ ...PUT, Strike: "?" }], /^No Strike/);
    await lacks([{ ...PUT, Quantity: "?" }], /^No Quantity/);
  });

  it("refuses a ticket by row, before any work", async () => {
    const host = new Host();
    const refuses = (legs: object[], message: RegExp) =>
      assert.rejects(
        host.call("CGMY.PORTFOLIO.SOLVE", tableOf(legs), ...tablesOf(DESK), `valuationDate=${TODAY}; fundingSpread=0`),
        refusal(message),
      );
    await refuses([{ ...PUT, Notes: "?" }], /newTrades has no \?/);
    await refuses(
      [{ ...PUT, Quantity: "?" }, CALL],
      /^newTrades row 3: Strike holds a second \?, after newTrades row 2: Quantity/,
    );
    await refuses([{ ...PUT, Expiry: "?" }], /^newTrades row 2: Expiry "\?" cannot be used/);
    await refuses([{ ...PUT, Underlying: "Z" }, CALL], /^newTrades row 2.*"Z" is unknown/);
    await refuses([{ ...PUT, Financing: "?" }], /^newTrades row 2.*Financing/);
    await refuses(
      [...legsWith("Wrong", [PUT]), ...legsWith("Plain", [CALL])],
      /its \? with "Plain", and a trade with "Wrong"/,
    );
    assert.equal(host.outputs.size, 0);
  });
});
