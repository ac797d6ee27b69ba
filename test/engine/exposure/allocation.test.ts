import assert from "node:assert/strict";
import fc from "fast-check";
import { bookAllocation } from "../../../src/engine/exposure/allocation";
import { bookTimes } from "../../../src/engine/exposure/book";
import { cgmy } from "../../../src/engine/model/model";
import { runSplit } from "../../../src/engine/work";
import { cva } from "../../../src/engine/xva/adjustments";
import { survival } from "../../../src/engine/xva/curve";
import { assertAllClose, assertClose } from "../../support/reference";
import { CREDIT, margin, MARKET, MIXED_BOOK, position, simulate, simulation } from "./simulation-inputs";

const sum = (numbers) => numbers.reduce((total, next) => total + next, 0);

/** The allocation, and the CVA of any other book on the same paths. */
function allocate(positions, { b = 0, rule = "period", ...options } = {}) {
  const times = bookTimes(positions, 12);
  const credit = { b, survival: survival(CREDIT, times), lgd: CREDIT.lgd };
  const common = { paths: 2500, times, ...options };
  return {
    ...runSplit(bookAllocation, simulation(positions, { ...common, credit, rule })),
    cvaOf: (book) => cva(simulate(book, { ...common, wrongWay: credit }), CREDIT, rule),
  };
}

describe("allocation", () => {
  const cases = {
    "a plain book": {},
    "the end rule": { rule: "end" },
    "wrong-way risk": { b: -2 },
    "a threshold": { collateral: margin(2) },
    "everything at once": { b: 1, collateral: margin(1, 40, 3) },
  };
  for (const [name, options] of Object.entries(cases)) {
    it(`sums to the book's CVA, and matches the books with and without each trade: ${name}`, () => {
      const { standalone, incremental, allocated, cvaOf } = allocate(MIXED_BOOK, options);
      const total = cvaOf(MIXED_BOOK);
      assertClose(sum(allocated), total, 1e-12);
      MIXED_BOOK.forEach((own, place) => {
        // A worthless short trade keeps the book two-sided, so that it is estimated as the whole book is.
        const alone = [own, position("put", 100, 1, 1, -1e-12), position("put", 100, 1, 1, 1e-12)];
        assertClose(standalone[place], cvaOf(alone), 2e-5, `standalone ${place}`);
        const without = cvaOf(MIXED_BOOK.filter((other) => other !== own));
        assertClose(incremental[place], total - without, 2e-5, `incremental ${place}`);
      });
    });
  }

  it("gives each trade the growth of the CVA with its size", () => {
    const { allocated, cvaOf } = allocate(MIXED_BOOK, { collateral: margin(0) });
    const scaled = (own, by) =>
      MIXED_BOOK.map((other) => (other === own ? { ...own, quantity: by * own.quantity } : other));
    const slopes = MIXED_BOOK.map((own) => (cvaOf(scaled(own, 1 + 1e-7)) - cvaOf(scaled(own, 1 - 1e-7))) / 2e-7);
    assertAllClose(allocated, slopes, 1e-6);
  });

  it("gives long trades their own CVA all three ways, over several parts and on a heavy tail", () => {
    const book = MIXED_BOOK.filter(({ quantity }) => quantity > 0);
    const options = { paths: 100000, market: { ...MARKET, model: cgmy(0.1, 4, 1.6, 1.5) } };
    const { standalone, incremental, allocated, cvaOf } = allocate(book, options);
    assertAllClose(incremental, standalone, 1e-12);
    assertAllClose(allocated, standalone, 1e-12);
    assertClose(sum(allocated), cvaOf(book), 1e-12);
  });

  it("gives a book of one its whole CVA", () => {
    const { allocated, cvaOf } = allocate([MIXED_BOOK[0]]);
    assertAllClose(allocated, [cvaOf([MIXED_BOOK[0]])], 1e-12);
  });

  it("shows that netting never raises the charge", () => {
    const trade = fc
      .tuple(
        fc.constantFrom("call", "put"),
        fc.integer({ min: 70, max: 130 }),
        fc.constantFrom(0.25, 0.6, 1),
        fc.integer({ min: 1, max: 4 }),
        fc.integer({ min: -5, max: 5 }),
      )
      .map((terms) => position(...terms));
    const holds = (book) => {
      const { standalone, incremental, allocated, cvaOf } = allocate(book, { paths: 300 });
      assertClose(sum(allocated), cvaOf(book), 1e-12);
      standalone.forEach((alone, place) => assert.ok(Math.min(allocated[place], incremental[place]) >= alone - 1e-12));
    };
    fc.assert(fc.property(fc.array(trade, { minLength: 1, maxLength: 5 }), holds), { seed: 1, numRuns: 20 });
  });
});
