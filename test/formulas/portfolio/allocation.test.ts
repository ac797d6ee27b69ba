import assert from "node:assert/strict";
import fc from "fast-check";
import { assertAllClose, assertClose } from "../../support/reference";
import { column } from "../harness";
import {
  BOOK_HEADERS,
  bookXva,
  call,
  crowded,
  dealt,
  JUMPS,
  MIXED,
  OPTIONS,
  portfolio,
  STOCKS,
  TERMS,
  xvaOf,
} from "./inputs";

const sum = (numbers) => numbers.reduce((total, next) => total + next, 0);
const BOOK = [
  ["put", 105, 0.5, 4, 2],
  ["put", 95, 0.5, 4, -3],
  ["call", 100, 0.5, 4, 1.5],
];

async function allocate(trades, options, model = JUMPS) {
  const all = `paths=${options === "rule=period" ? 40000 : 1500}; ${options}`;
  const table = await call(
    "CGMY.BOOK.ALLOCATE",
    [BOOK_HEADERS, ...trades],
    100,
    0.05,
    0.01,
    model,
    0.02,
    0.6,
    `${TERMS}; method=fast; ${all}`,
  );
  const [standalone, incremental, allocated] = ["Standalone", "Incremental", "Allocated"].map((name) =>
    column(table, name),
  );
  return { standalone, incremental, allocated, cvaOf: async (book) => (await bookXva(book, model, all)).CVA };
}

describe("allocation", () => {
  for (const options of [
    "rule=period",
    "rule=end; threshold=50",
    "wrongWay=-2; firstToDefault=yes",
    "threshold=2; postThreshold=never; marginFlows=paid",
    "threshold=1; minimumTransfer=3; independentAmount=1; marginPeriod=40; wrongWay=1",
  ]) {
    it(`sums to the book's CVA, and matches the books with and without each trade: ${options}`, async () => {
      const { standalone, incremental, allocated, cvaOf } = await allocate(BOOK, options);
      const total = await cvaOf(BOOK);
      assertClose(sum(allocated), total, 1e-12);
      for (const [place, own] of BOOK.entries()) {
        // A lone option's profile is estimated in another way, which moves it by a little of its sampling error.
        assertClose(
          standalone[place],
          await cvaOf([own]),
          options === "rule=period" ? 3e-4 : 1e-9,
          `standalone ${place}`,
        );
        const rest = BOOK.filter((other) => other !== own);
        assertClose(
          incremental[place],
          total - (await cvaOf(rest)),
          options === "rule=period" ? 3e-4 : 1e-9,
          `incremental ${place}`,
        );
      }
    });
  }

  it("gives each trade the growth of the CVA with its size", async () => {
    const { allocated, cvaOf } = await allocate(BOOK, "threshold=0");
    for (const [place, own] of BOOK.entries()) {
      const scaled = (by) => cvaOf(BOOK.map((other) => (other === own ? [...own.slice(0, 4), by * +own[4]] : other)));
      assertClose(allocated[place], ((await scaled(1 + 1e-7)) - (await scaled(1 - 1e-7))) / 2e-7, 1e-6);
    }
  });

  it("gives long trades their own CVA all three ways, on a heavy tail too", async () => {
    const book = [BOOK[0], BOOK[2]];
    const { standalone, incremental, allocated, cvaOf } = await allocate(book, "seed=2", "C=0.1; G=4; M=1.6; Y=1.5");
    assertAllClose(incremental, standalone, 1e-12);
    assertAllClose(allocated, standalone, 1e-12);
    assertClose(sum(allocated), await cvaOf(book), 1e-12);
  });

  it("shows that netting never raises the charge", async () => {
    const trade = fc.tuple(
      fc.constantFrom("call", "put"),
      fc.integer({ min: 70, max: 130 }),
      fc.constantFrom(0.25, 0.6, 1),
      fc.integer({ min: 1, max: 4 }),
      fc.constantFrom(-5, -1, 2, 4),
    );
    const holds = async (book) => {
      const { standalone, incremental, allocated } = await allocate(book, "seed=3");
      standalone.forEach((alone, place) => assert.ok(Math.min(allocated[place], incremental[place]) >= alone - 1e-12));
    };
    await fc.assert(fc.asyncProperty(fc.array(trade, { minLength: 1, maxLength: 5 }), holds), { seed: 1, numRuns: 8 });
  });

  it("shares out DVA and FVA in full, each trade's being their growth with its size", async () => {
    const parties = [
      ["Counterparty", "Spread", "LGD", "Threshold", "JumpAtDefault", "WrongWayOn"],
      ["X", 0.02, 0.6, "zero", -0.3, "A"],
    ];
    const argsOf = (trades) => portfolio(dealt(trades, "X"), 0.5, STOCKS, parties);
    const table = await call("CGMY.PORTFOLIO.ALLOCATE", ...argsOf(MIXED), `${OPTIONS}; paths=2000; detail=full`);
    const scaled = async (by) => (await xvaOf(argsOf(MIXED.with(1, MIXED[1].with(4, by * +MIXED[1][4]))))).X;
    const [whole, up, down] = [await scaled(1), await scaled(1 + 1e-6), await scaled(1 - 1e-6)];
    for (const [header, name] of Object.entries({ Allocated: "CVA", AllocatedDVA: "DVA", AllocatedFVA: "FVA" })) {
      assertClose(sum(column(table, header)), whole[name], 1e-10, name);
      assertClose(column(table, header)[1], (up[name] - down[name]) / 2e-6, 1e-6, header);
    }
  });

  it("adds up to each counterparty's CVA, and follows each trade of a crowded set to its own end", async () => {
    const trades = [...dealt(crowded(), "Plain", "Margined"), ...dealt(MIXED, "Wrong")];
    const table = await call("CGMY.PORTFOLIO.ALLOCATE", ...portfolio(trades), `${OPTIONS}; paths=2000`);
    const xva = await xvaOf(portfolio(trades));
    for (const name of ["Plain", "Margined", "Wrong"]) {
      assertClose(sum(table.filter((row) => row[1] === name).map((row) => row[4])), xva[name].CVA, 1e-10, name);
    }
    for (const place of [0, 5, 7]) {
      const [, , standalone, incremental] = table[place + 1];
      // A speck of each stock gives the lone trade the paths of its set.
      const specks = dealt(
        [..."AB"].map((stock) => ["forward", 1, 0.1, 1, 1e-12, stock]),
        "Plain",
      );
      const alone = (await xvaOf(portfolio([trades[place], ...specks]))).Plain.CVA;
      assertClose(standalone, alone, 0.002 * -alone, `standalone ${place}`);
      const without = (await xvaOf(portfolio(trades.filter((_, other) => other !== place)))).Plain.CVA;
      assertClose(incremental, xva.Plain.CVA - without, 0.01 * Math.abs(incremental), `incremental ${place}`);
    }
  });
});
