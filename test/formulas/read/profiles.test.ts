import assert from "node:assert/strict";
import {
  readCapital,
  readLiabilities,
  readProfile,
  readTimes,
  readTwoSidedProfile,
  readUndiscounted,
} from "../../../src/formulas/arguments/profile";
import { markStopped } from "../../../src/formulas/running";
import { plainReading } from "../../../src/formulas/tables/reading";
import { assertAllClose, assertClose } from "../../support/reference";
import { call, grid, PUT, refusal } from "../harness";
import { june10, pastes, readsAlike, refusesEach } from "./arrivals";

describe("profiles", () => {
  const profile = (value: unknown) => {
    const { times, positive } = readProfile(value, plainReading(june10));
    return [times, positive.discounted, positive.period ?? positive.discounted];
  };

  it("reads two columns, with or without a header", () => {
    const amounts = [1200.5, 900, 0];
    readsAlike(
      profile,
      [[0, 0.5, 1], amounts, amounts],
      "0|1200.5 / 0.5|900 / 1|0",
      "When|How much / 1Y|0 / 0|1.200,5 / 6M|900",
      "Amount|Years / 1200.5|0 / 900|0.5 / 0|1",
      "Time|EE / 0|1,200.50 / 0.5|900 / 1|0",
      "Note|discounted EE:|Date / a|1200.5|2022-06-10 / b|900|6M / c|0|10-Jun-23",
    );
  });

  it("finds our own columns by their headers", () => {
    const table = "PeriodEE|PFE 95%|Time|DiscountedEE|EE / 5|5|0|5|5 / 5|9|1|4|4.2 / 4|0|2|0|0";
    readsAlike(
      profile,
      [
        [0, 1, 2],
        [5, 4, 0],
        [5, 5, 4],
      ],
      table,
    );
  });

  it("keeps a first row of zeros, and a profile that is all zeros", () => {
    assert.deepEqual(profile(grid("0|0 / 1|3 / 2|4 / 0|0"))[0], [0, 1, 2]);
    assert.deepEqual(profile(grid("0|0 / 1|0 / 2|0"))[1], [0, 0, 0]);
  });

  it("reads a square as columns, unless its headers run down", () => {
    for (const table of ["0|5 / 1|4", "2027 profile| / When|What / 0|5 / 1|4", "When|0|1 / What|5|4"]) {
      assert.deepEqual(
        profile(grid(table)).slice(0, 2),
        [
          [0, 1],
          [5, 4],
        ],
        table,
      );
    }
  });

  it("reads whole columns", () => {
    assert.deepEqual(profile(grid("0|3 / 1|2").concat(Array(2 ** 20).fill([0, ""])))[0], [0, 1]);
  });

  it("takes ENE with either sign", () => {
    const { negative } = readProfile(grid("Time|DiscountedEE|DiscountedENE / 1|2|-3 / 2|1|0"), plainReading(june10));
    assert.deepEqual(negative?.discounted, [3, 0]);
  });

  it("refuses bad rows and the wrong table", () => {
    refusesEach(profile, {
      "Time|EE / 0|5 / 1|-2 / 2|1": /^profile row 3: EE must be an amount of 0 or more; got -2/,
      "0|5 / 1|#N/A / 2|1": /^profile row 2: .*#N\/A/,
      "0|5 / 1| / 2|1": /^profile row 2: .*blank/,
      "0|5 / 200|4": /^profile row 2: Time must be within the limit/,
      "0|5 / 1|4 / 1|3": /^profile row 3: Time 1 comes twice/,
      "-1|5 / 1|4 / 2|3": /^profile row 1: Time must be today or later/,
      "Time|PFE 97.5% / 0|5 / 1|4": /^profile has no DiscountedEE/,
      "Time|Peak exposure / 0|5 / 1|4": /^profile has no DiscountedEE/,
      "Time|EE|PFE 95% / 0|5|5 / 1|4|9": /^profile has no DiscountedEE/,
      "Time|Capital / 0|5 / 1|4": /^profile has no DiscountedEE/,
      "0|5|5 / 1|4|3 / 2|1|1": /^profile must be a table/,
      "Time|EE": /^profile has a header but no rows/,
    });
    refusesEach((value) => readCapital(value, plainReading(june10)), {
      "Time|EE|DiscountedEE / 1|2|2": /no DiscountedCapital/,
    });
    assert.throws(
      () => profile(Array.from({ length: 10_002 }, (_, row) => [row / 1000, 1])),
      refusal(/limit of 10,000/),
    );
  });

  it("reads times from a list or a profile", () => {
    for (const times of ["0|1|2", "Time / 0 / 2Y / 1 / 0 / ", "Time|EE / 0|3 / 1|3 / 2|0"]) {
      assert.deepEqual(readTimes(grid(times), plainReading(june10)), [0, 1, 2]);
    }
  });

  it("says whether it has the exposure before exercise", () => {
    assert.equal(readProfile(grid("0|5 / 1|4 / 2|3"), plainReading(june10)).positive.period, undefined);
    assert.deepEqual(
      readProfile(grid("Time|DiscountedEE|PeriodEE / 0|5|5 / 1|4|5"), plainReading(june10)).positive.period,
      [5, 5],
    );
  });

  it("applies discount factors once, to both sides", () => {
    const sides = (value: unknown) => {
      const { positive, negative, discounts } = readProfile(value, plainReading(june10));
      return [positive.discounted, negative?.discounted, discounts];
    };
    readsAlike(
      sides,
      [
        [10, 4],
        [2, 3],
        [1, 0.5],
      ],
      "Time|EE|ENE|DF / 0|10|2|1 / 5|8|6|0.5",
      "Discount factor|Years|EPE|ENE / 100%|0|10|-2 / 50%|5|8|-6 / |Total|18|-8",
      "Time|Discounted EE|DiscountedENE|P(0,t)|DF / 0|10|2|1|1 / 5|4|3|0.5|0.5",
      "Time|EE|ENE|P(0,t) / 0|10|2|1 / 5|8|6|0.5",
    );
    assert.deepEqual(
      readUndiscounted(grid("Time|DiscountedEE|DF / 0|10|1 / 5|4|0.5"), plainReading(june10)).ee,
      [10, 8],
    );
    assert.deepEqual(readCapital(grid("Time|Capital|DF / 1|10|0.9 / 5|4|0.5"), plainReading(june10))[1], [9, 2]);
  });

  it("refuses a column that it cannot apply, and several profiles in one table", () => {
    refusesEach(profile, {
      "Time|EE|Zero rate / 0|5|0.03 / 1|4|0.03": /column Zero rate, which is not applied/,
      "Time|EE|D / 0|5|1 / 1|4|0.97": /column D, which is not applied/,
      "Time|BaselEE / 0|5 / 1|4": /no DiscountedEE/,
      "Time|EE|Collateral / 0|5|2 / 1|4|2": /column Collateral/,
      "Time|EE|DF / 0|5|1 / 1|4|97": /^profile row 3: DF must be a discount factor/,
      "Time|DF / 0|1 / 1|0.97 / 2|0.9": /no DiscountedEE/,
      "Time|Undiscounted EE / 0|5 / 1|4": /no DiscountedEE/,
      "Time|EE (000s)|DiscountedEE / 0|5|5000 / 1|4|3900": /whose unit is not/,
      "#NettingSet|Time|EPE|ENE / A|0|5|0 / A|1|4|1 / B|2|3|1":
        /#NettingSet, which holds several netting sets \("A" and "B"\)/,
      "#TradeId|Time|EPE|BaselEE / T1|0|5|5 / T2|0|4|4": /#TradeId, which holds several trades/,
      "Counterparty|Time|DiscountedEE / A|0|5 / B|1|4": /several counterparties/,
      "Time|DiscountedEE / 0|5 / #N/A|#N/A / 2|4": /^profile row 3/,
    });
  });

  it("reads ORE's reports, whose EPE is discounted and whose BaselEE is not", async () => {
    const lines = [
      "N,2016-02-05,0,10,0,10,10",
      "N,2016-08-05,0.5,8,4,30,8.1",
      "N,2017-02-06,1.004,19,5,35,20",
      "N,2018-02-05,2,3,1,9,3.3",
    ];
    for (const first of ["#NettingSet", "#TradeId"]) {
      for (const report of pastes([`${first},Date,Time,EPE,ENE,PFE,BaselEE`, ...lines].join("\n"))) {
        const { positive, negative, discounts } = readTwoSidedProfile(report, plainReading(june10));
        assert.deepEqual([positive, negative], [{ discounted: [10, 8, 19, 3] }, { discounted: [0, 4, 5, 1] }]);
        assertAllClose(discounts, [1, 8 / 8.1, 0.95, 3 / 3.3], 1e-12);
        assertClose(await call("XVA.EEPE", report), (0.5 * 10 + 0.504 * 20) / 1.004, 1e-12);
      }
    }
  });

  it("counts ORE's dates on Act/365F, where its times are theirs on Act/Act", () => {
    const report = (time: number) => grid(`#NettingSet|Date|Time|EPE / N|2016-02-05|0|5 / N|2017-02-06|${time}|4`);
    assert.deepEqual(readProfile(report(1.003002), plainReading(june10)).times, [0, 367 / 365]);
    assert.deepEqual(readProfile(report(1), plainReading(june10)).times, [0, 1]);
  });

  it("takes an EE table for one-sided only if it is that of an option without collateral", async () => {
    const readers = [readTwoSidedProfile, readLiabilities];
    for (const options of ["", "method=MC-COS; paths=500"]) {
      for (const exercises of [1, 12, "american"]) {
        const table = await call(
          "CGMY.BERMUDAN.EE",
          "put",
          100,
          100,
          1,
          exercises,
          0.05,
          0,
          "C=0; G=5; M=5; Y=0.5; sigma=0.2",
          `tolerance=1e-4; ${options}`,
        );
        for (const read of readers) assert.equal(read(table, plainReading(june10)).negative, undefined);
      }
    }
    for (const options of ["threshold=0", "threshold=10", "independentAmount=3"]) {
      for (const exercises of [1, 12]) {
        const table = await call(
          "CGMY.BERMUDAN.EE",
          ...PUT.slice(0, 4),
          exercises,
          ...PUT.slice(5),
          `${options}; paths=500`,
        );
        for (const read of readers)
          assert.throws(() => read(table, plainReading(june10)), refusal(/CGMY\.BERMUDAN\.EXPOSURE/));
        assert.ok((await call("XVA.CVA", table, "1%", 0.6)) < 0);
      }
    }
  });

  it("takes our own tables under strict, but no other unused column", async () => {
    const table = await call("CGMY.BERMUDAN.EXPOSURE", ...PUT, "tolerance=1e-4");
    const cva = (profile: unknown, options = "") => call("XVA.CVA", profile, "1%", 0.6, options);
    assert.equal(await cva(table, "strict=yes"), await cva(table));
    await assert.rejects(cva(grid("Time|DiscountedEE|Desk / 0|5|A / 1|4|A"), "strict=yes"), refusal(/Desk/));
    assert.equal(await cva(grid("Time|EE / -1|9 / 0|5 / 1|4"), "expired=drop"), await cva(grid("Time|EE / 0|5 / 1|4")));
  });

  it("never takes a result that is running or was stopped", () => {
    assert.throws(() => profile(grid("Time (running 40%)|DiscountedEE / 0|5 / 1|4")), /still running/);
    assert.throws(
      () =>
        profile(
          markStopped([
            ["Time (running 40%)", "DiscountedEE"],
            [0, 5],
            [1, 4],
          ]),
        ),
      /stopped/,
    );
  });
});
