import assert from "node:assert/strict";
import { assertClose } from "../../support/reference";
import { call } from "./inputs";
import { DESK, edited, run, tablesOf, xvaOf } from "./what-if-desk";

/** Protection bought at `coupon`, on quarterly premiums with accrual, by daily sums. */
function cdsLegs(survival: (time: number) => number, years: number, rate: number, lgd: number) {
  let [protection, annuity] = [0, 0];
  const steps = 360 * years;
  for (let step = 0; step < steps; step++) {
    const [from, middle, to] = [step, step + 0.5, step + 1].map((days) => days / 360);
    const lost = (survival(from) - survival(to)) * Math.exp(-rate * middle);
    protection += lgd * lost;
    annuity += (middle % 0.25) * lost + ((step + 1) % 90 === 0 ? 0.25 * survival(to) * Math.exp(-rate * to) : 0);
  }
  return { protection, annuity: (annuity * 365) / 360 };
}

describe("a portfolio's hedges", () => {
  it("have a CS01 for each pillar, which is the difference of two runs, and they add up to the parallel one", async () => {
    const [, ...rows] = await run("HEDGE", DESK);
    assert.deepEqual(
      rows.map((row) => row.slice(0, 2).join(" ")),
      ["Plain 6M", "Plain 1Y", "Margined 3M", "Margined 1Y", "Wrong 5Y"],
    );
    const wider = edited(DESK, {
      Plain: { CDS: "6M:101bp 1Y:130bp" },
      Margined: { Spread: "3M:200bp 1Y:241bp" },
      Wrong: { Spread: 0.0301 },
    });
    const [before, after] = [await xvaOf(DESK), await xvaOf(wider)];
    for (const [name, , cs01] of [rows[0], rows[3], rows[4]])
      assertClose(cs01, after[name].XVA - before[name].XVA, 1e-9, name);
    for (const [, name, parallel] of (await run("GREEKS", DESK)).filter(([risk]) => risk === "CS01")) {
      const sum = rows.reduce((total, row) => total + (row[0] === name ? row[2] : 0), 0);
      assertClose(sum, parallel, 1e-3 * Math.abs(parallel), name);
    }
  });

  for (const column of ["CDS", "Spread"]) {
    it(`offset a shift of any pillar once revalued, for a curve under ${column}`, async () => {
      const [tenors, spreads, rate, lgd] = [[1, 3, 5], [0.01, 0.015, 0.02], 0.03, 0.6];
      const curveOf = (own: number[]) => tenors.map((years, at) => `${years}Y:${own[at]}`).join(" ");
      const on = (name: string, own: number[]) => {
        const trades = [{ Type: "call", Strike: 100, Expiry: 4.5, Exercises: 1, Quantity: 1e4 }];
        const underlyings = [{ Underlying: "A", Spot: 100, Vol: 0.2 }];
        const counterparties = [{ Counterparty: "X", [column]: curveOf(own), LGD: lgd }];
        return call(
          `CGMY.PORTFOLIO.${name}`,
          ...tablesOf({ ...DESK, trades, underlyings, counterparties, rate }),
          "fundingSpread=0; paths=500",
        );
      };
      const legsOn = async (own: number[]) => {
        const zeros =
          column === "Spread" ? own : (await call("XVA.CDS", curveOf(own), rate, lgd)).slice(1).map((row) => row[1]);
        const accrued = (time: number) => {
          const at = Math.max(
            0,
            tenors.findIndex((years) => years >= time - 1e-12),
          );
          const [start, from] = at === 0 ? [0, 0] : [tenors[at - 1], zeros[at - 1] * tenors[at - 1]];
          return from + ((zeros[at] * tenors[at] - from) * (time - start)) / (tenors[at] - start);
        };
        return tenors.map((years) => cdsLegs((time) => Math.exp(-accrued(time) / lgd), years, rate, lgd));
      };
      const notionals = (await on("HEDGE", spreads)).slice(1).map((row) => row[3]);
      const [par, xva] = [await legsOn(spreads), (await on("XVA", spreads))[1][6]];
      for (const pillar of tenors.keys()) {
        const moved = spreads.map((spread, at) => Number((spread + (at === pillar ? 5e-4 : 0)).toFixed(6)));
        const gain = (await legsOn(moved)).reduce(
          (sum, { protection, annuity }, at) =>
            sum + notionals[at] * (protection - (par[at].protection / par[at].annuity) * annuity),
          0,
        );
        const loss = xva - (await on("XVA", moved))[1][6];
        assertClose(gain, loss, 2e-3 * Math.abs(loss) + 1e-6 * Math.abs(xva), `${tenors[pillar]}Y`);
      }
    });
  }
});
