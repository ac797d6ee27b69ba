import assert from "node:assert/strict";
import type { FormulaName } from "../../src/formulas";
import { BOOK, call, CREDIT, Host, MARKET, PUT, refusal, replaced } from "./harness";

const QUOTES = [
  ["Strike", "Expiry", "Vol"],
  ...[80, 90, 100, 110, 120].map((strike) => [strike, 1, 0.4 - strike / 500]),
];

describe("reuse", () => {
  for (const method of ["COS", "MC-FF"]) {
    it(`prices nothing again by ${method} for another spelling, credit or quantity`, async () => {
      const host = new Host([
        ["method", method],
        ["paths", 500],
      ]);
      await host.call("CGMY.BERMUDAN.EXPOSURE", ...PUT);
      await host.call("CGMY.BERMUDAN.XVA", ...PUT, ...CREDIT);
      await host.call("CGMY.BERMUDAN.WHATIF", ...PUT, "strike", 50, ...CREDIT);
      const priced = host.outputs.size;
      const unused = method === "COS" ? "seed=9; nodes=64" : "terms=8";
      await host.call("CGMY.BERMUDAN.EXPOSURE", " P", "40", ...PUT.slice(2), `${unused}; wrongWay=2; quantity=5`);
      await host.call("CGMY.BERMUDAN.XVA", ...PUT, "1Y:2% 2Y:3%", 0.4, 0, "rule=end; costOfCapital=8%");
      await host.call("CGMY.BERMUDAN.WHATIF", ...PUT, "spread", [[0.01, 0.02, 0.03]], ...CREDIT);
      assert.equal(host.outputs.size, priced);
    });
  }

  it("ignores options that a function does not use, even garbled", async () => {
    const garbled = "paths=x; spread=100; levels=?; threshold=-1; valuationDate=soon; nodes=1";
    assert.equal(await call("CGMY.BERMUDAN.PRICE", ...PUT, garbled), await call("CGMY.BERMUDAN.PRICE", ...PUT));
  });
});

describe("streams", () => {
  const streams: [FormulaName, ...unknown[]][] = [
    ["CGMY.BERMUDAN.EE", ...PUT],
    ["CGMY.BERMUDAN.PFE", ...PUT],
    ["CGMY.BERMUDAN.EXPOSURE", ...PUT],
    ["CGMY.BERMUDAN.XVA", ...PUT, ...CREDIT],
    ["CGMY.BERMUDAN.WHATIF", ...PUT, "spot", [[38, 42]], ...CREDIT],
    ["CGMY.PATHS", 40, 1, 3, ...MARKET],
    ["CGMY.CALIBRATE", QUOTES, 100, 0, 0],
    ["CGMY.BOOK.EXPOSURE", BOOK, 40, ...MARKET],
    ["CGMY.BOOK.XVA", BOOK, 40, ...MARKET, ...CREDIT],
    ["CGMY.BOOK.ALLOCATE", BOOK, 40, ...MARKET, "1%", 0.6],
  ];
  for (const [name, ...args] of streams) {
    it(`${name} spills its final shape from the first update, marked as running`, async () => {
      const host = new Host([
        ["method", "MC-COS"],
        ["paths", 500],
      ]);
      const final = await host.call(name, ...args);
      const widths = (table: unknown[][]) => table.map((row) => row.length);
      assert.equal(host.updates[0][0][0], `${final[0][0]} (running 0%)`);
      assert.ok(host.updates.length > 1);
      for (const partial of host.updates) {
        assert.deepEqual(widths(partial), widths(final));
        assert.match(String(partial[0][0]), /\(running \d\d?%\)$/);
      }
      const stillRunning = { name: "Unavailable", message: /still running/ };
      await assert.rejects(call("XVA.CVA", host.updates[1], "1%", 0.6), stillRunning);
      await assert.rejects(call("CGMY.BERMUDAN.PRICE", ...replaced(PUT, 7, host.updates[1])), stillRunning);
    });
  }
});

describe("limits", () => {
  const large = [BOOK[0], ...Array.from({ length: 1000 }, (_, index) => ["", "put", 30 + index / 50, 5, "weekly", 1])];
  const ladder = (count: number) => [Array.from({ length: count }, (_, index) => 30 + index / 50)];
  const past: [RegExp, FormulaName, ...unknown[]][] = [
    [/^exercises .*2,000/, "CGMY.BERMUDAN.EE", ...replaced(PUT, 4, 2001)],
    [/^exercises and points: 3,000 dates/, "CGMY.BERMUDAN.EE", ...replaced(PUT, 4, 1500), "points=2000"],
    [/^paths .*100,000,000/, "CGMY.BERMUDAN.EE", ...PUT, "method=MC-COS; paths=2e8"],
    [/^values: 1,001 what-if values/, "CGMY.BERMUDAN.WHATIF", ...PUT, "spot", ladder(1001), ...CREDIT],
    [/^nodes: /, "CGMY.BERMUDAN.EE", ...replaced(PUT, 4, 2000), "method=FPDE; nodes=1e6"],
    [/too much work.*fewer paths/, "CGMY.BERMUDAN.EE", ...replaced(PUT, 4, 2000), "threshold=0; paths=1e8"],
    [/too much work/, "CGMY.BOOK.EXPOSURE", large, 40, ...MARKET, "paths=1e8"],
    [/too much work/, "CGMY.BOOK.ALLOCATE", large, 40, ...MARKET, "1%", 0.6, "paths=1e7"],
    [
      /too much work.*fewer values/,
      "CGMY.BERMUDAN.WHATIF",
      ...PUT,
      "spot",
      ladder(1000),
      ...CREDIT,
      "method=MC-FF; paths=1e8",
    ],
  ];

  it("refuse what is past them, or could not finish, before any work", async () => {
    for (const [message, name, ...args] of past) {
      const host = new Host();
      host.run = () => assert.fail(`${name} started work`);
      await assert.rejects(host.call(name, ...args), refusal(message));
    }
  });
});
