import { profileTimes } from "../../../../src/engine/pricing/profile";
import { cgmy } from "../../../../src/engine/model/model";
import { PRICERS } from "../../../../src/engine/released/pricers";
import { evenDates, type Trade } from "../../../../src/engine/released/trade";
import { assertAllClose, assertClose } from "../../../support/reference";

const accuracy = { tolerance: 1e-5 };
const firstPfe = (trade: Trade, level: number) =>
  PRICERS.FPDE.exposure(trade, profileTimes(trade.dates, 12), [level], accuracy).pfe[0][1];

// At small Y successive grids can agree on a wrong answer. The expected values are from COS at 1e-7 or finer.
describe("FPDE where most paths only drift", () => {
  it("finds a boundary within a coarse cell of the strike", () => {
    const model = { Cdown: 0.178043062, Cup: 0.033983786, G: 1e-6, M: 4.473302702, Y: 0.159159801, sigma: 0 };
    const dates = evenDates(0.113819778, 5);
    const trade: Trade = {
      type: "put",
      spot: 98.32,
      strike: 100,
      dates,
      rate: 0.073714618,
      dividend: 0.04946423,
      model,
    };
    const edges = PRICERS.FPDE.boundary(trade, accuracy).map((region) => region!.high);
    assertAllClose(edges, [-0.1007978, -0.0757147, -0.0505526, -0.0253126], 2e-4);
  });

  it("finds a quantile on the thin side of a spike", () => {
    const model = { Cdown: 0.217314774, Cup: 0.037773969, G: 2.083460142, M: 9.242659052, Y: 0.074462599, sigma: 0 };
    const dates = evenDates(2.234022434, 5);
    const trade: Trade = { type: "put", spot: 82.23279055, strike: 100, dates, rate: 0, dividend: 0.059807941, model };
    assertClose(firstPfe(trade, 0.025), 27.020358, 5e-2);
  });

  it("finds a quantile just beside a spike", () => {
    const model = cgmy(0.52934342, 1.929685775, 8.109424405, 0);
    const market = { spot: 154.5003884, rate: 0.089765496, dividend: 0.017611468, model };
    assertClose(firstPfe({ type: "call", strike: 100, dates: [0.176283416], ...market }, 0.975), 56.971987, 5e-2);
  });

  it("prices beside a kink that the period has not smoothed", () => {
    const model = cgmy(0.046640627, 0.875681804, 3.345293001, 0.340242275);
    const market = { spot: 91.55879588, rate: 0.094844174, dividend: -0.027430408, model };
    const price = PRICERS.FPDE.price(
      { type: "put", strike: 100, dates: evenDates(1.307347692, 3), ...market },
      accuracy,
    );
    assertClose(price, 4.3637166, 1e-3);
  });
});
