import assert from "node:assert/strict";
import { OutOfReach } from "../../../../src/engine/errors";
import { flatRates } from "../../../../src/engine/market/curve";
import { flatYield, type Market } from "../../../../src/engine/market/market";
import { Distribution } from "../../../../src/engine/model/distribution";
import { lawOver } from "../../../../src/engine/model/law";
import { cgmy, type Model } from "../../../../src/engine/model/model";
import { constantProcess } from "../../../../src/engine/model/process";
import { withKernels } from "../../../../src/engine/numerics/kernels";
import { claimSurface } from "../../../../src/engine/pricing/claim/surface";
import { instrumentPrice } from "../../../../src/engine/pricing/instrument";
import { barrierOption, type BarrierTerms } from "../../../../src/engine/product/barrier";
import { SETTLED, type Claim } from "../../../../src/engine/product/claim";
import { evenDates, type Contract } from "../../../../src/engine/product/option";
import type { Instrument } from "../../../../src/engine/product/position";
import { formOf, needsOf } from "../../../../src/engine/product/products";
import { exerciseBoundary } from "../../../../src/engine/pricing/option/boundary";
import { fittedModels } from "../../../support/random-trades";
import { assertClose } from "../../../support/reference";
import { latticeValues } from "./lattice";
import { randomClaim } from "./random-claims";

const PRICING = { pricer: "fast", accuracy: { tolerance: 1e-7 } } as const;
const MODELS = [...fittedModels, { name: "Black-Scholes", model: cgmy(0, 5, 5, 0.5, 0.25) }];
const DOWN: BarrierTerms = { barrier: 80, direction: "down", knock: "out", rebate: 0, observations: evenDates(1, 52) };
const PUT: Contract = { type: "put", strike: 100, dates: [1] };

const marketOn = (model: Model, cash = [{ time: 0.5, amount: 2 }]): Market => ({
  spot: 100,
  rate: flatRates(0.04),
  dividends: { ...flatYield(0.01), cash },
  process: constantProcess(model),
});
const price = (instrument: Instrument, market: Market, tolerance = 1e-5) =>
  instrumentPrice(instrument, market, PRICING, tolerance);
const claimOf = (instrument: Instrument, market: Market) => (formOf(instrument, market) as { claim: Claim }).claim;

describe("a claim's price", () => {
  for (const { name, model } of MODELS) {
    const market = marketOn(model);

    it(`makes in plus out the plain option, and a far barrier none: ${name}`, () => {
      const [knockIn, knockOut] = (["in", "out"] as const).map((knock) =>
        price(barrierOption(PUT, { ...DOWN, knock }), market),
      );
      assertClose(knockIn + knockOut, price(PUT, market), 2e-3);
      const bermudan: Contract = { ...PUT, dates: evenDates(1, 4) };
      assertClose(
        price(barrierOption(bermudan, { ...DOWN, direction: "up", barrier: 1e9 }), market),
        price(bermudan, market),
        1e-3,
      );
      const call: Contract = { ...bermudan, type: "call", strike: 70 };
      assertClose(price(barrierOption(call, { ...DOWN, barrier: 1e-7 }), market), price(call, market), 7e-4);
    });

    it(`gives a digital its chance, even over a day: ${name}`, () => {
      for (const [strike, time] of [
        [85, 2],
        [100.1, 1 / 365],
        [100, 7 / 365],
      ]) {
        const chance = new Distribution(lawOver(market.process, 0, time)).below(Math.log(strike / 100) - 0.03 * time);
        const digital: Instrument = { type: "digital put", strike, dates: [time], payout: 1 };
        assertClose(price(digital, marketOn(model, [])), Math.exp(-0.04 * time) * chance, 1e-5);
      }
    });
  }

  it("makes a digital a tight spread, and an accumulator with no barrier a strip", () => {
    const market = marketOn(MODELS[0].model);
    const option = (type: Contract["type"], strike: number, time = 1) =>
      instrumentPrice({ type, strike, dates: [time] }, market, { pricer: "COS", accuracy: { tolerance: 1e-10 } });
    const spread = (option("call", 104.99) - option("call", 105.01)) / 0.02;
    assertClose(price({ type: "digital call", strike: 105, dates: [1], payout: 1 }, market), spread, 1e-5);
    const dates = evenDates(1, 6);
    const strip = dates.reduce((sum, time) => sum + option("put", 105, time) - 3 * option("call", 105, time), 0);
    assertClose(price({ type: "decumulator", strike: 105, dates, leverage: 3 }, market, 1e-8), strip, 1e-5);
  });

  it("agrees with a plain lattice, and so does its surface far from the spot", () => {
    const starts = Float64Array.of(-6, -1, -0.25, 0.125, 0.5, 2);
    for (let index = 0; index < 16; index++) {
      const { trade, market } = randomClaim(index);
      const [expected, { level }, claim] = [latticeValues(trade, market), needsOf(trade), claimOf(trade, market)];
      assertClose(price(trade, market), expected(0), 1e-5 * level, `draw ${index}`);
      const values = new Float64Array(starts.length);
      claimSurface(claim, market.process, [0, ...claim.dates], 1e-4 * level).sample(0, 0, starts, values);
      starts.forEach((x, k) => assertClose(values[k], expected(x), 1e-4 * level, `draw ${index} at ${x}`));
    }
  });

  it("tells on which side of a barrier the spike of variance gamma falls", () => {
    // Its drift carries the spot to the barrier in a few weeks, so the value is a staircase in the spot.
    const { trade, market } = randomClaim(259, [2, 12, 52, 126]);
    assertClose(price(trade, market), price(trade, market, 1e-6), 1e-5 * needsOf(trade).level);
  });

  it("refuses what it cannot reach", () => {
    assert.throws(() => price(barrierOption(PUT, DOWN), marketOn(MODELS[0].model), 1e-13), OutOfReach);
    const remote = barrierOption(PUT, { ...DOWN, barrier: 1e-12 });
    assert.throws(() => price(remote, marketOn(cgmy(0.037, 0.01, 60, 1.29), [])), /ten powers of ten/);
    const market = marketOn(MODELS[6].model, []);
    assertClose(price(remote, market), price(PUT, market), 1e-3);
  });

  it("is the same without the vector kernels", () => {
    const job = () => price(barrierOption(PUT, DOWN), marketOn(MODELS[1].model));
    assertClose(withKernels("fallback", job), job(), 1e-10);
  });
});

describe("a claim's surface", () => {
  const market = marketOn(MODELS[0].model, []);
  const sampled = (surface: ReturnType<typeof claimSurface>, place: number, state: number, ...x: number[]) => {
    const out = new Float64Array(x.length);
    surface.sample(place, state, Float64Array.from(x), out);
    return [...out];
  };

  it("holds the plain option once knocked in, between dates too, and out to both infinities", () => {
    const claim = claimOf(barrierOption(PUT, { ...DOWN, knock: "in", observations: [0.5, 1] }), market);
    const surface = claimSurface(claim, market.process, [0, 0.25, 0.5, 0.999, 1], 0.01);
    [0, 0.25, 0.5, 0.999].forEach((time, place) => {
      for (const x of [-20, -2, -0.1, 0, 0.3, 3]) {
        const then = { ...market, spot: 100 * Math.exp(0.03 * time + x) };
        const expected = Math.exp(-0.04 * time) * price({ ...PUT, dates: [1 - time] }, then);
        assertClose(sampled(surface, place, 1, x)[0], expected, 0.01, `at ${time}, ${x}`);
      }
    });
    assert.deepEqual(sampled(surface, 1, 0, -Infinity, Infinity), [100 * Math.exp(-0.04), 0]);
    assertClose(surface.farField(1, 0).below.shares, -100 * Math.exp(-0.01), 1e-12);
    assert.deepEqual(sampled(surface, 4, 1, -1), [0]);
  });

  it("resolves exercise at the plain option's boundary", () => {
    const bermudan = { ...PUT, dates: evenDates(1, 4) };
    const claim = claimOf(
      barrierOption(bermudan, { ...DOWN, direction: "up", barrier: 1e4, observations: [1] }),
      market,
    );
    const { rules } = claimSurface(claim, market.process, [0, ...claim.dates], 0.01);
    exerciseBoundary({ market, contract: bermudan }, PRICING).near.forEach((spot, date) => {
      const [zones] = rules[date];
      assert.deepEqual(
        zones.map(({ next, exercise }) => [next, exercise]),
        [
          [SETTLED, undefined],
          [0, undefined],
        ],
      );
      assertClose(100 * Math.exp(0.03 * claim.dates[date]) * zones[0].upTo, spot!, 0.05);
    });
  });
});
