import assert from "node:assert/strict";
import fc from "fast-check";
import { calibrate, type Fit, type Quote } from "../../../src/engine/released/calibration";
import { InvalidInput } from "../../../src/engine/errors";
import { modelLaw } from "../../../src/engine/model/law";
import { cgmy, type Model } from "../../../src/engine/model/model";
import { europeanPrices, modelVolatilities } from "../../../src/engine/released/european";
import { runStepped } from "../../../src/engine/work";
import { logUniform, uniform } from "../../support/legal-models";
import { assertClose } from "../../support/reference";

const market = { spot: 100, rate: 0.03, dividend: 0.01 };
const known = cgmy(0.3, 4, 11, 0.9);
const fitTo = (quotes: Quote[]): Fit => runStepped(calibrate({ ...market, quotes }));

/** Calls and puts in turn, each with the model's price and volatility. */
function surface(model: Model, expiries = [0.25, 1], strikes = [75, 85, 95, 100, 105, 115, 130]) {
  return expiries
    .flatMap((expiry) => {
      const vols = modelVolatilities({ ...market, model }, expiry, strikes);
      return strikes.map((strike, index) => ({ expiry, strike, vol: vols[index] }));
    })
    .map(({ expiry, strike, vol }, index) => {
      const type = index % 2 ? ("call" as const) : ("put" as const);
      const [price] = europeanPrices({ ...market, model }, type, expiry, [strike], { tolerance: 1e-12 });
      return { option: { row: index + 2, type, expiry, strike }, price, vol };
    });
}

const prices = (model: Model) => surface(model).map(({ option, price }) => ({ ...option, price }));
const vols = (model: Model) => surface(model).map(({ option, vol }) => ({ ...option, vol }));

function assertRecovers({ model, status }: Fit, expected: Model, within = 1e-4) {
  assert.match(status, /^Converged/);
  for (const name of ["Cup", "G", "M"] as const)
    assertClose(model[name], expected[name], within * expected[name], name);
  assertClose(model.Y, expected.Y, within, "Y");
}

const deskModel = fc
  .tuple(
    logUniform(0.1, 0.8),
    logUniform(0.05, 40),
    logUniform(1.5, 50),
    fc.oneof(fc.constantFrom(0, 1), uniform(0, 1.8)),
  )
  .map(([vol, G, M, Y]) => cgmy((vol * vol) / (-8 * modelLaw(cgmy(1, G, M, Y)).logMoment(0.5)), G, M, Y));

describe("calibration", () => {
  for (const [name, quotesOf] of Object.entries({ prices, vols })) {
    it(`recovers known parameters from ${name}`, () => {
      fc.assert(
        fc.property(deskModel, (model) => assertRecovers(fitTo(quotesOf(model)), model)),
        { seed: 7, numRuns: 15, examples: [[cgmy(1, 25, 26, 1.5)], [cgmy(0.0244, 0.0765, 7.5515, 1.2945)]] },
      );
    });
  }

  it("fits a mix of prices, bids with asks and volatilities", () => {
    const quotes = surface(known).map(({ option, price, vol }, index) => ({
      ...option,
      ...[{ price }, { bid: 0.9 * price, ask: 1.1 * price }, { vol }][index % 3],
    }));
    assertRecovers(fitTo(quotes), known);
  });

  it("reports the errors of repricing its fit, whatever the order of the quotes", () => {
    const quotes = prices(known).map((quote, index) => ({ ...quote, price: quote.price + 0.05 * Math.sin(5 * index) }));
    const fit = fitTo(quotes);
    const errors = quotes.map(
      ({ type, expiry, strike, price }) =>
        europeanPrices({ ...market, model: fit.model }, type, expiry, [strike], { tolerance: 1e-12 })[0] - price,
    );
    assertClose(fit.rmse, Math.hypot(...errors) / Math.sqrt(quotes.length), 1e-9);
    assertClose(fit.maxError, Math.max(...errors.map(Math.abs)), 1e-9);
    assert.deepEqual(fitTo([...quotes].reverse()), fit);
  });

  it("says which parameter sits on a bound", () => {
    const fit = fitTo(prices(cgmy(0.02, 1e-6, 10, 1.4)));
    assert.equal(fit.status, "Converged; G is on its lower bound of 0.01");
    assert.equal(fit.model.G, 0.01);
  });

  it("names each dropped row and its cause, and fits the rest", () => {
    const call = { type: "call", strike: 80, expiry: 1 } as const;
    const fit = fitTo([
      ...prices(known),
      ...[20, 21, 22, 30].map((row) => ({ ...call, row, bid: 0, ask: 30 })),
      { ...call, row: 23, bid: 25, ask: 24 },
      { ...call, row: 24, price: 15 },
      { ...call, row: 25, price: 150 },
      { ...call, row: 26, price: 25, expiry: 0 },
      { ...call, row: 27, vol: 0 },
    ]);
    assertRecovers(fit, known);
    assert.equal(fit.quotes, 14);
    assert.equal(
      fit.status,
      "Converged; dropped 9 quotes: call with no bid (rows 20-22, 30), call bid above its ask (row 23), " +
        "call below its intrinsic value (row 24), call above the stock's value (row 25), expired (row 26), " +
        "no volatility (row 27)",
    );
  });

  it("refuses fewer distinct quotes than parameters", () => {
    const three = prices(known).slice(0, 3);
    assert.throws(
      () => fitTo([...three, ...three, { ...three[0], row: 9, price: 0 }]),
      (error) => error instanceof InvalidInput && /at least 4.*found 3.*no price \(row 9\)/.test(error.message),
    );
  });

  it("streams an ever better fit to 5,000 quotes", () => {
    const expiries = Array.from({ length: 20 }, (_, index) => 0.25 + index / 10);
    const strikes = Array.from({ length: 250 }, (_, index) => 70 + index / 4);
    const quotes = surface(known, expiries, strikes).map(({ option, price }) => ({ ...option, price }));
    const steps = calibrate({ ...market, quotes });
    let [last, reports] = [{ fraction: 0, rmse: Infinity }, 0];
    let step = steps.next();
    for (; !step.done; step = steps.next(), reports++) {
      const { fraction, partial } = step.value;
      assert.ok(fraction >= last.fraction && fraction < 1 && partial.rmse <= last.rmse);
      assert.deepEqual([partial.status, partial.quotes], ["Searching", 5000]);
      last = { fraction, rmse: partial.rmse };
    }
    assert.ok(reports > 20);
    assertRecovers(step.value, known);
  });
});
