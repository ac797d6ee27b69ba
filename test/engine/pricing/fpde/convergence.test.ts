import assert from "node:assert/strict";
import { InvalidInput, Unavailable } from "../../../../src/engine/errors";
import { cgmy } from "../../../../src/engine/model/model";
import { PRICERS } from "../../../../src/engine/released/pricers";
import { evenDates, type Trade } from "../../../../src/engine/released/trade";
import { assertClose, examples, tradeOf } from "../../../support/reference";

const example = examples.find(({ name }) => name === "example 1 put")!;
const put = tradeOf(example);
const tolerance = 1e-5;

function assertSecondOrder(errors: number[]): void {
  errors.slice(1).forEach((error, i) => assertClose(Math.log2(errors[i] / error), 2, 0.15, `order from ${errors}`));
}

describe("the FPDE on a fixed grid", () => {
  for (const Y of [0, 0.5, 1, 1.5, 1.9]) {
    it(`is second order in space at Y = ${Y}`, () => {
      const trade: Trade = { ...put, dates: evenDates(2, 4), model: cgmy(Y < 1 ? 3 : 0.1, 8, 12, Y) };
      const exact = PRICERS.COS.price(trade, { tolerance: 1e-10 });
      const price = (nodes: number) => PRICERS.FPDE.price(trade, { tolerance, nodes, timeSteps: 1e6 });
      assertSecondOrder([2048, 4096, 8192].map((nodes) => price(nodes) - exact));
    });
  }

  it("is second order in space on grids that are not powers of two", () => {
    assertSecondOrder([768, 1536, 3072].map((nodes) => PRICERS.FPDE.price(put, { tolerance, nodes }) - example.price));
  });

  it("is second order in time", () => {
    const price = (timeSteps: number) => PRICERS.FPDE.price(put, { tolerance, timeSteps });
    assertSecondOrder([100, 200, 400].map((timeSteps) => price(timeSteps) - example.price));
  });

  it("takes no notice of the tolerance", () => {
    assert.equal(
      PRICERS.FPDE.price(put, { tolerance: 1e-3, nodes: 300 }),
      PRICERS.FPDE.price(put, { tolerance: 1e-12, nodes: 300 }),
    );
  });

  it("refuses sizes that it cannot use, by name", () => {
    const refused = (trade: Trade, sizes: object, message: RegExp) =>
      assert.throws(
        () => PRICERS.FPDE.price(trade, { tolerance, ...sizes }),
        (error) => error instanceof InvalidInput && message.test(error.message),
      );
    refused(put, { nodes: 4 }, /^nodes is 4/);
    refused(put, { nodes: 1e9 }, /^nodes is 1000000000/);
    refused(put, { timeSteps: 0 }, /^timeSteps is 0/);
    refused({ ...put, dates: [30], model: cgmy(0.05, 3, 1.01, 0) }, { timeSteps: 1 }, /^timeSteps is 1, too few/);
  });
});

describe("the FPDE's tolerance", () => {
  for (const asked of [1e-3, 1e-6, 1e-8]) {
    it(`is met at ${asked}`, () => {
      assertClose(PRICERS.FPDE.price(put, { tolerance: asked }), example.price, asked * put.strike);
    });
  }

  it("is refused, with what can be reached, where rounding exceeds it", () => {
    assert.throws(
      () => PRICERS.FPDE.price({ ...put, dates: [0.5, 1] }, { tolerance: 1e-17 }),
      (error) => error instanceof Unavailable && /can reach about 1e-\d+/.test(error.message),
    );
  });
});
