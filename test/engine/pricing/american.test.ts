import { americanPrice } from "../../../src/engine/released/options";
import { cgmy } from "../../../src/engine/model/model";
import { assertClose, examples, published, tradeOf } from "../../support/reference";

const accuracy = { tolerance: 1e-5 };

describe("American prices", () => {
  for (const pricer of ["COS", "FPDE"] as const) {
    it(`are the published ones by ${pricer}`, () => {
      for (const reference of published.filter(({ exercises }) => exercises === "american")) {
        const price = americanPrice({ ...tradeOf(reference), expiry: reference.expiry }, pricer, accuracy);
        assertClose(price, reference.price, 1e-5 * reference.strike + reference.within, reference.source);
      }
    });
  }

  it("are European where early exercise never pays", () => {
    assertClose(americanPrice({ ...tradeOf(examples[0]), expiry: 1 }, "COS", accuracy), examples[0].price, 5e-4);
  });

  it("near the perpetual Black-Scholes put, on both sides of its boundary", () => {
    const [rate, sigma, strike] = [0.2, 0.3, 100];
    const power = (2 * rate) / sigma ** 2;
    const edge = (strike * power) / (1 + power);
    for (const spot of [70, 90, 120]) {
      const perpetual = spot < edge ? strike - spot : (strike - edge) * (spot / edge) ** -power;
      const option = {
        type: "put",
        spot,
        strike,
        expiry: 20,
        rate,
        dividend: 0,
        model: cgmy(0, 5, 5, 0, sigma),
      } as const;
      assertClose(americanPrice(option, "COS", accuracy), perpetual, 1e-5 * strike, `spot ${spot}`);
    }
  });
});
