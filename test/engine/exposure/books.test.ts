import assert from "node:assert/strict";
import { bookTimes, carriedProfile, cgmy, europeanPrices, PRICERS, simulatedProfile } from "../../../src/engine";
import { assertAllClose, assertClose } from "../../support/reference";
import { SIGMAS } from "../simulation/sample";
import {
  assertWithinNoise,
  cvaOf,
  dvaOf,
  margin,
  MARKET,
  MIXED_BOOK,
  position,
  simulate,
  simulation,
} from "./simulation-inputs";

const FINE = { tolerance: 1e-9 };
const opposite = (positions) => positions.map((own) => ({ ...own, quantity: -own.quantity }));
const zeros = ({ times }) => times.map(() => 0);

describe("a book", () => {
  it("of one is the single trade, times its quantity", () => {
    const trade = position("put", 105, 1, 6, 250);
    const profile = simulate([trade], { paths: 40000, levels: [0.9] });
    const request = { times: profile.times, levels: [0.9], pricer: "COS", accuracy: { tolerance: 1e-8 } };
    const exact = carriedProfile({ trade: { ...MARKET, ...trade }, ...request });
    profile.times.forEach((_, row) => {
      assertWithinNoise(profile, (own) => own.positive.period[row] / 250, exact.positive.period[row], `EE ${row}`);
      assertClose(profile.pfe[0][row] / 250, exact.pfe[0][row], 0.03 * exact.pfe[0][row], `PFE ${row}`);
    });
    const halves = simulate(
      [125, 125].map((quantity) => ({ ...trade, quantity })),
      { paths: 40000 },
    );
    assertAllClose(halves.positive.period, profile.positive.period, 1e-9);
    assert.equal(halves.alive, undefined);
  });

  it("of opposite trades has no exposure", () => {
    const profile = simulate([...MIXED_BOOK, ...opposite(MIXED_BOOK)], { levels: [0.975] });
    const { positive, negative, pfe, stdError } = profile;
    for (const series of [...Object.values(positive), ...Object.values(negative), pfe[0], stdError]) {
      assertAllClose(series, zeros(profile), 1e-12);
    }
  });

  for (const [name, model] of [
    ["an ordinary", MARKET.model],
    ["a heavy-tailed", cgmy(0.1, 4, 1.6, 0.9)],
  ]) {
    it(`long a call and short a put has the forward's exposure, on ${name} stock`, () => {
      const market = { ...MARKET, model };
      const profile = simulate([position("call", 98, 2, 1), position("put", 98, 2, 1, -1)], { market, paths: 50000 });
      profile.times.forEach((time, row) => {
        if (row === 0) return;
        // The forward is worth e^(−qτ)·(S − K·e^(−(r − q)τ)), whose two parts are a call and a put expiring now.
        const shares = Math.exp(-market.dividend * (2 - time));
        const strike = 98 * Math.exp(-(market.rate - market.dividend) * (2 - time));
        for (const [side, type] of [
          ["positive", "call"],
          ["negative", "put"],
        ]) {
          const expected = shares * europeanPrices(market, type, time, [strike], FINE)[0];
          assertWithinNoise(profile, (own) => own[side].period[row], expected, `${side} ${row}`);
          assert.equal(profile[side].discounted[row], time < 2 ? profile[side].period[row] : 0);
        }
      });
    });
  }

  for (const pricer of ["COS", "FPDE"]) {
    it(`nets to the sum of its trades' own profiles, on ${pricer} surfaces`, () => {
      const positions = [...MIXED_BOOK, position("put", 120, 0.75, 9), position("call", 110, 0.5, 2, 4)];
      const input = simulation(positions, { pricer });
      const regular = positions.filter(({ dates }) => dates.length > 1);
      for (const book of [positions, regular]) {
        const profile = simulate(book, { pricer, paths: 100000 });
        const net = zeros(profile);
        for (const { quantity, ...contract } of book) {
          const trade = { ...MARKET, ...contract };
          const alone = PRICERS.COS.exposure(trade, [0, ...trade.dates], [], { tolerance: 1e-8 }).discountedEE;
          profile.times.forEach((time, row) => {
            net[row] += quantity * alone[trade.dates.filter((date) => date < time + 1e-9).length];
          });
        }
        assertClose(profile.value, net[0], 1200 * input.accuracy.tolerance, "value");
        for (let row = 1; row < net.length; row++) {
          const read = ({ positive, negative }) => positive.discounted[row] - negative.discounted[row];
          assertWithinNoise(profile, read, net[row], `net ${row}`);
        }
      }
    });
  }

  it("counts dates that differ by rounding as one", () => {
    assert.deepEqual(bookTimes([{ dates: [0.1 + 0.2, 1] }, { dates: [0.3] }], 1), [0, 0.3, 1]);
  });

  it("has the pricer's own value, from its first part on", () => {
    const input = simulation(MIXED_BOOK, { paths: 1e7 });
    assert.ok(simulatedProfile.parts(input) > 2);
    const prices = MIXED_BOOK.map((own) => own.quantity * PRICERS.COS.price({ ...MARKET, ...own }, input.accuracy));
    const value = prices.reduce((sum, next) => sum + next);
    assert.equal(simulatedProfile.finish(input, simulatedProfile.prepare(input)(0)).value, value);
  });

  it("makes our DVA their CVA, with and without collateral", () => {
    for (const collateral of [undefined, margin(2, 10, 1)]) {
      for (const book of [MIXED_BOOK, opposite([MIXED_BOOK[0]])]) {
        const ours = dvaOf(simulate(book, { collateral }));
        assert.ok(ours > 0);
        assertClose(ours, -cvaOf(simulate(opposite(book), { collateral })), 1e-14);
      }
    }
  });
});

describe("collateral", () => {
  const levels = [0.975];

  it("with a huge threshold or minimum transfer is none", () => {
    const plain = simulate(MIXED_BOOK, { levels });
    assert.deepEqual(simulate(MIXED_BOOK, { levels, collateral: margin(1e9, 0) }).batches, plain.batches);
    // A margin period and daily calls add times, and so change the paths.
    for (const collateral of [margin(1e9, 45), margin(0, 0, 1e9)]) {
      const other = simulate(MIXED_BOOK, { collateral });
      plain.positive.discounted.forEach((ee, row) => {
        const within = SIGMAS * Math.hypot(plain.stdError[row], other.stdError[row]);
        assertClose(other.positive.discounted[row], ee, within, `EE ${row}`);
      });
    }
  });

  it("with no margin period caps the exposure at the threshold, plus the minimum transfer", () => {
    const none = simulate(MIXED_BOOK, { collateral: margin(0, 0) });
    assertAllClose([...none.positive.period, ...none.negative.period], [...zeros(none), ...zeros(none)], 0);
    const capped = simulate([MIXED_BOOK[0]], { levels, collateral: margin(3, 0) });
    assertAllClose(capped.pfe[0], [...capped.times.slice(1).map(() => 3), 0], 1e-9);
    const sticky = simulate([MIXED_BOOK[0]], { levels: [0.9999], collateral: margin(3, 0, 2) });
    assertAllClose(
      sticky.pfe[0].slice(1, -1),
      sticky.times.slice(2).map(() => 4.975),
      0.026,
    );
  });

  for (const days of [10, 100]) {
    it(`with a zero threshold leaves the forward's gap risk over ${days} days`, () => {
      // With no carry the forward moves as the stock does, so the gap is a call or put struck at the money back then.
      const market = { ...MARKET, rate: 0, dividend: 0 };
      const forward = [position("call", 90, 1, 1), position("put", 90, 1, 1, -1)];
      const profile = simulate(forward, { market, paths: 50000, collateral: margin(0, days) });
      profile.times.forEach((time, row) => {
        const gap = row === 0 ? 0 : europeanPrices(market, "call", Math.min(time, days / 365), [100], FINE)[0];
        for (const side of ["positive", "negative"]) {
          assertWithinNoise(profile, (own) => own[side].period[row], gap, `${side} ${row}`);
        }
      });
      assert.deepEqual([profile.positive.discounted[12], profile.negative.discounted[12]], [0, 0]);
    });
  }

  it("goes back with an exercised trade, which leaves no spike on either side", () => {
    // So deep in the money that nearly every path exercises in the first week, inside the next rows' margin periods.
    const { positive, negative, alive } = simulate([position("put", 400, 0.25, 13)], { collateral: margin(0, 20) });
    assert.ok(alive[1] < 1e-3);
    assert.ok(positive.period[1] > 0.5 && negative.period[1] > 0.5);
    for (const side of [positive, negative]) assert.ok(Math.max(...side.discounted, ...side.period.slice(2)) < 0.05);
  });

  it("leaves a single trade's Alive as it was", () => {
    const trade = [position("put", 105, 1, 12)];
    assert.deepEqual(simulate(trade, { collateral: margin(1, 0) }).alive, simulate(trade).alive);
  });
});
