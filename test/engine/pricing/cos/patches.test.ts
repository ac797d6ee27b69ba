import assert from "node:assert/strict";
import { FITS } from "../../../../bench/desk.mjs";
import { Unavailable } from "../../../../src/engine/errors";
import { putOf } from "../../../../src/engine/pricing/legs";
import { Distribution } from "../../../../src/engine/model/distribution";
import { lawOver } from "../../../../src/engine/model/law";
import { cgmy } from "../../../../src/engine/model/model";
import { kernelStatus, withKernels, withWorkspace } from "../../../../src/engine/numerics/kernels";
import { findRoot } from "../../../../src/engine/numerics/roots";
import { COS } from "../../../../src/engine/pricing/cos";
import { CosDensity } from "../../../../src/engine/pricing/cos/density";
import { Induction } from "../../../../src/engine/pricing/cos/induction";
import { around, valuePlan } from "../../../../src/engine/pricing/cos/plan";
import { refine } from "../../../../src/engine/pricing/cos/refine";
import { FIRST_TRIAL, plainResolution, trialResolution } from "../../../../src/engine/pricing/cos/resolution";
import { scheduleOf } from "../../../../src/engine/pricing/cos/schedule";
import { europeanValues } from "../../../../src/engine/pricing/european/values";
import { FAST } from "../../../../src/engine/pricing/fast";
import { payoffAt } from "../../../../src/engine/pricing/put";
import { curvedTrade, evenDates } from "../../../../src/engine/released/trade";
import { assertAllClose, assertClose } from "../../../support/reference";

const accuracy = { tolerance: 1e-8 };
const FUND = FITS["fund, variance gamma"];
const meanOf = (values: readonly number[]) => values.reduce((sum, value) => sum + value) / values.length;
const request = ({ dates }, more = {}) => ({
  times: [0, ...dates],
  levels: [],
  periodLevels: [],
  alive: false,
  ...more,
});

function putOn(fit: number[], dates: number[], change = {}) {
  const trade = { type: "put", spot: 100, strike: 100, rate: 0.04, dividend: 0.02, ...change } as any;
  return putOf(curvedTrade({ ...trade, model: cgmy(...(fit as [number, number, number, number])), dates }));
}

describe("COS with patches", () => {
  const markets = {
    "one edge": {},
    "a call": { type: "call", dividend: 0.06 },
    "two edges": { rate: -0.01, dividend: -0.04 },
  };
  for (const [name, change] of Object.entries(markets)) {
    it(`gives what one grid as fine as the last patch does, with ${name}`, () => {
      const schedule = scheduleOf(putOn(FITS["index, 2024"], evenDates(0.5, 26), change));
      const plan = valuePlan(schedule, around(0), 1e-10);
      const resolutions = [trialResolution(2 * FIRST_TRIAL, plan), plainResolution(Infinity, plan.sufficient)];
      assert.deepEqual(
        resolutions.map(({ sizes }) => sizes.length > 1),
        [true, false],
      );
      const [patched, plain] = resolutions.map((resolution) =>
        withWorkspace((space) => {
          const induction = new Induction(schedule, plan.domain, resolution, space);
          return { price: induction.today().anywhere(0).value, edges: induction.regions.map(({ high }) => high) };
        }),
      );
      assertClose(patched.price, plain.price, 1e-9);
      assertAllClose(patched.edges, plain.edges, 1e-7, "edges");
    });
  }

  for (const [name, fit] of Object.entries(FITS) as [string, number[]][]) {
    it(`answers daily dates on the fit "${name}", as the grid does`, () => {
      const put = putOn(fit, evenDates(0.25, 63));
      const [byCos, byGrid] = [
        COS.exposure(put, request(put), accuracy),
        FAST.exposure(put, request(put), { tolerance: 1e-6 }),
      ];
      assertClose(byCos.price, byGrid.price, 1e-6);
      assertClose(meanOf(byCos.discountedEE) / meanOf(byGrid.discountedEE), 1, 1e-3, "mean EE");
    });
  }

  it("matches the exact law over two days of variance gamma, where no step smooths the edge", () => {
    const put = putOn(FUND, [1 / 365, 2 / 365], { spot: 99.5 });
    const step = lawOver(put.process, 0, 1 / 365);
    const holding = (x: number) =>
      europeanValues(step, [{ receive: put.receive[1], deliver: put.deliver[1] * Math.exp(x) }], {
        tolerance: 1e-12,
      })[0];
    const edge = findRoot((x) => payoffAt(put, 0, x) - holding(x), -5, 0.005, 1e-12);
    const law = new Distribution(step);
    const quantile = findRoot((x) => law.below(x) - 0.01, -5, 1, 1e-12);
    const { alive, periodPfe } = COS.exposure(put, request(put, { alive: true, periodLevels: [0.99] }), accuracy);
    assertClose(COS.boundary(put, accuracy)[0].high, edge, 1e-5, "edge");
    assertClose(alive[1], law.above(edge), 1e-6, "alive");
    assertClose(periodPfe[0][1], Math.max(holding(quantile), payoffAt(put, 0, quantile)), 1e-6, "PFE before exercise");
  });

  it("gives the payoff's quantile just before a European's expiry", () => {
    for (const type of ["put", "call"]) {
      const put = putOn(FUND, [0.1], { type, strike: 101 });
      const law = new Distribution(lawOver(putOn(FUND, [0.1]).process, 0, 0.1));
      const { periodPfe } = COS.exposure(put, request(put, { periodLevels: [0.99, 0.9, 0.2] }), accuracy);
      const expected = [0.99, 0.9, 0.2].map((level) => {
        const x = findRoot((x) => (type === "put" ? law.above(x) : law.below(x)) - level, -9, 9, 1e-12);
        const gain = (100 / 101) * Math.exp(x - 0.002) - Math.exp(-0.004);
        return Math.max(0, type === "put" ? -gain : gain);
      });
      assertAllClose(
        periodPfe.map((series) => series[1]),
        expected,
        1e-6,
        type,
      );
    }
  });

  it("takes no ripple beside a spike for a quantile, however sharp the patches", () => {
    const put = putOn([0.92, 0.017, 15, 0], [1 / 365], { strike: 112 });
    const plan = { domain: { low: -20, high: 5, tilt: 0.5 }, sufficient: Infinity, edgeSpacing: 1e-9 };
    const everywhere = { low: -Infinity, high: Infinity };
    const day = lawOver(put.process, 0, 1 / 365);
    const law = new Distribution(day);
    withWorkspace((space) => {
      const ranges = { domain: plan.domain, reach: everywhere, quantiles: everywhere };
      const density = new CosDensity(put, ranges, trialResolution(FIRST_TRIAL, plan), space);
      for (const mass of [0.975, 0.97]) {
        // Two readings pinned to a point among the ripples make it the next search's first guess.
        for (let nodes = 1; nodes < 12; nodes++) {
          const ripple = day.driftBetweenJumps - 1e-9 * nodes;
          for (let reading = 0; reading < 2; reading++) {
            density.advance(1 / 365);
            density.quantile(mass, 0, 1, { low: ripple, high: ripple });
          }
          density.advance(1 / 365);
          assertClose(
            density.quantile(mass, 0, 1, everywhere),
            findRoot((x) => law.above(x) - mass, -1, 1, 1e-12),
            1e-7,
          );
        }
      }
    });
  });

  it("stays smooth when frozen an hour before an exercise date", () => {
    const at = (change) => putOn(FUND, [1 / 8760, ...evenDates(1, 12)], { spot: 90, ...change });
    const value = COS.frozen(at({}), accuracy, true);
    const bumps = [(n) => ({ spot: 90 + 0.02 * n }), (n) => ({ rate: 0.04 + 1e-5 * n })];
    for (const bump of bumps) {
      const results = [0, 1, 2, 3, 4].map((n) => value(at(bump(n))));
      for (const v of [results.map(({ price }) => price), results.map(({ discountedEE }) => meanOf(discountedEE))]) {
        assertClose(v[0] - 4 * v[1] + 6 * v[2] - 4 * v[3] + v[4], 0, 1e-5 * Math.abs(v[1] - v[0]), "fourth difference");
      }
    }
  });

  it("gives the same on the fallback kernels, and gives their memory back", () => {
    const put = putOn(FUND, evenDates(0.25, 6));
    const run = () => COS.exposure(put, request(put, { levels: [0.975] }), accuracy);
    const first = run();
    const { bytesTaken } = kernelStatus();
    const again = withKernels("fallback", run);
    assertAllClose([...again.discountedEE, ...again.pfe[0]], [...first.discountedEE, ...first.pfe[0]], 1e-9);
    assert.equal(kernelStatus().bytesTaken, bytesTaken);
  });

  it("gives expected exposure the same digits whatever was asked before", () => {
    const [put, other] = [100, 101].map((spot) => putOn([1, 25, 26, 1.5], evenDates(1, 12), { spot }));
    const alone = COS.exposure(put, request(put), accuracy);
    assert.deepEqual([alone.alive, alone.pfe, alone.periodPfe], [undefined, [], []]);
    for (const before of [put, other]) {
      COS.exposure(before, request(before, { levels: [0.975], alive: true }), accuracy);
      assert.deepEqual(COS.exposure(put, request(put), accuracy), alone);
    }
  });

  it("ends a hopeless search before its largest sizes", () => {
    const plan = { domain: { low: -5, high: 5, tilt: 0 }, sufficient: Infinity };
    const sizes: number[] = [];
    const run = ([
      {
        sizes: [size],
      },
    ]) => sizes.push(size);
    assert.throws(() => refine(accuracy, { plans: [plan], steps: 52, run, gap: () => 1e-3 }), Unavailable);
    assert.ok(sizes.length >= 3 && 52 * sizes.at(-1) < 2 ** 24, String(sizes));
  });
});
