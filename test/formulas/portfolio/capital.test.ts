import assert from "node:assert/strict";
import { normalBelow } from "../../support/black-scholes";
import { assertClose } from "../../support/reference";
import { call, column, grid, refusal, rows } from "../harness";

const [RATE, VOL, HAZARD] = [0.04, 0.3, 0.02 / 0.6];
const OPTIONS = "fundingSpread=0; costOfCapital=10%; capital=saccr";
const STOCK = grid(`Underlying|Spot|Vol / A|100|${VOL}`);

const tables = (trades: string, terms = " / ", stock = STOCK) => {
  const [headers, cells] = terms.split(" / ").map((text) => text && `|${text}`);
  return [grid(trades), stock, grid(`Counterparty|Spread|LGD${headers} / X|0.02|0.6${cells}`), RATE, null];
};
const kvaOf = async (args: unknown[], options = "") =>
  column(await call("CGMY.PORTFOLIO.XVA", ...args, `${OPTIONS}; ${options}`), "KVA")[0];

function integral(f: (x: number) => number, from: number, to: number, steps = 400): number {
  let sum = 0;
  for (let step = 0; step < steps; step++) sum += f(from + ((step + 0.5) * (to - from)) / steps);
  return (sum * (to - from)) / steps;
}

/** From the mean discounted EAD at each time of a set whose maturity is `life`. */
function expectedKva(life: number, eadAt: (time: number) => number, cvaWeight = 0.05): number {
  const capital = (time: number) => {
    const maturity = Math.max(1, life - time);
    return eadAt(time) * (0.08 + (0.65 * cvaWeight * -Math.expm1(-0.05 * maturity)) / 0.05 / 1.4);
  };
  return -0.1 * integral((time) => Math.exp(-HAZARD * time) * capital(time), 0, life);
}

/** The mean of a function of the discounted spot. */
const meanAt = (time: number, f: (spot: number) => number) =>
  integral(
    (z) =>
      (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) *
      f(100 * Math.exp(VOL * Math.sqrt(time) * z - (VOL * VOL * time) / 2)),
    -6,
    6,
    120,
  );

const maturityFactor = (left: number) => Math.sqrt(Math.min(Math.max(left, 0.04), 1));
const eadOf = (net: number, addOn: number) =>
  1.4 * (Math.max(net, 0) + addOn * (net < 0 ? 0.05 + 0.95 * Math.exp(net / (1.9 * addOn)) : 1));

describe("KVA on SA-CCR along the paths", () => {
  it("is the integral of a sold call's capital, which its value shrinks", async () => {
    const strike = 110 * Math.exp(-2 * RATE);
    const d1 = (spot: number, deviation: number) => Math.log(spot / strike) / deviation + deviation / 2;
    const expected = expectedKva(2, (time) =>
      meanAt(time, (spot) => {
        const [own, supervisory] = [VOL, 1.2].map((vol) => vol * Math.sqrt(2 - time));
        const value = spot * normalBelow(d1(spot, own)) - strike * normalBelow(d1(spot, own) - own);
        return eadOf(-value, 0.32 * spot * normalBelow(d1(spot, supervisory)) * maturityFactor(2 - time));
      }),
    );
    const kva = await kvaOf(tables("Type|Strike|Expiry|Exercises|Quantity / call|110|2|1|-1"), "paths=50000");
    assertClose(kva, expected, -0.005 * expected);
  });

  it("takes the lesser of the margined and the unmargined figures, for an index in another currency, up to a break", async () => {
    const stock = grid(`Underlying|Spot|Vol|Index|Currency|FX|Rate / A|100|${VOL}|yes|JPY|0.01|1%`);
    const kva = await kvaOf(
      tables("Type|Strike|Expiry|Quantity|Break / forward|90|5|100|0.5", "Threshold / zero", stock),
    );
    const expected = expectedKva(0.5, (time) => 1.4 * 20 * Math.min(0.3, maturityFactor(0.5 - time)));
    assertClose(kva, expected, -0.01 * expected);
  });

  it("follows a swap's value between its resets", async () => {
    const expected = expectedKva(1, (time) =>
      meanAt(time % 0.25, (spot) => eadOf(spot - 100, 0.32 * spot * maturityFactor(1 - time))),
    );
    const kva = await kvaOf(tables("Type|Strike|Expiry|Quantity|Resets / swap|100|1|1|4"), "paths=50000");
    assertClose(kva, expected, -0.01 * expected);
  });

  it("holds none for a trade that has been knocked out", async () => {
    const barrier =
      "Type|Strike|Expiry|Exercises|Quantity|Barrier|BarrierType|Observed / call|1|1|1|1|100.001|up-and-out|2";
    const d1 = (VOL * Math.SQRT1_2) / 2 + (RATE * 0.5) / (VOL * Math.SQRT1_2);
    // Its delta is 1, and margin leaves only the add-on. The share measure gives the chance of going on.
    const expected = expectedKva(
      1,
      (time) => 1.4 * 32 * Math.min(0.3, maturityFactor(1 - time)) * (time < 0.5 ? 1 : normalBelow(-d1)),
    );
    assertClose(await kvaOf(tables(barrier, "Threshold / zero"), "paths=50000"), expected, -0.015 * expected);
  });

  it("counts pledged shares, after their fall and their haircut", async () => {
    const terms = "PledgedShares|PledgedOn|JumpAtDefault|WrongWayOn / 1|A|-0.2|A";
    const kept = (left: number) => 0.8 * Math.max(1 - 0.3 * Math.sqrt(Math.max(25 * left, 1)), 0);
    const expected = expectedKva(0.3, (time) => 1.4 * (200 * Math.exp(-0.3 * RATE) - 100 * kept(0.3 - time)));
    assertClose(await kvaOf(tables("Type|Expiry|Quantity / cash|0.3|200", terms)), expected, -0.005 * expected);
  });

  it("charges a small ticket for its own life, whatever the set's periods", async () => {
    for (const days of [37, 300, 700]) {
      const ticket = grid(`Type|Expiry|Quantity|Counterparty / cash|${days}D|1|X`);
      const quote = await call(
        "CGMY.PORTFOLIO.QUOTE",
        ticket,
        ...tables("Type|Strike|Expiry|Quantity / forward|1|3|1000"),
        `${OPTIONS}; cvaRiskWeight=0`,
      );
      const expected = expectedKva(days / 365, () => 1.4 * Math.exp((-RATE * days) / 365), 0);
      assertClose(column(quote, "KVA")[0], expected, -0.005 * expected, `${days} days`);
    }
  });

  it("is the same for a single trade, a book and a portfolio, and has a Delta", async () => {
    const trades = "Type|Strike|Expiry|Exercises|Quantity / put|105|1|4|3";
    const options = `${OPTIONS}; paths=50000`;
    const market = [RATE, 0, `sigma=${VOL}`, 0.02, 0.6, 0];
    const expected = await kvaOf(tables(trades), "paths=50000");
    assertClose(
      rows(await call("CGMY.BERMUDAN.XVA", "put", 100, 105, 1, 4, ...market, `${options}; quantity=3`)).KVA,
      expected,
      -0.02 * expected,
    );
    assertClose(
      rows(await call("CGMY.BOOK.XVA", grid(trades), 100, ...market, options)).KVA,
      expected,
      -0.02 * expected,
    );

    const forward = tables("Type|Strike|Expiry|Quantity / forward|90|2|1", "Threshold / zero");
    const greeks = await call("CGMY.PORTFOLIO.GREEKS", ...forward, `${OPTIONS}; detail=full`);
    assertClose(column(greeks, "KVA")[0], (await kvaOf(forward)) / 100, 1e-6);
  });

  it("is refused where there are no paths", async () => {
    const [profile, saccr] = [grid("Time|EE|DiscountedEE / 0|10|10 / 1|5|5"), refusal(/capital=imm/)];
    await assert.rejects(call("XVA.TOTAL", profile, 0.02, 0.6, 0, OPTIONS), saccr);
    await assert.rejects(call("XVA.CAPITAL", profile, OPTIONS), saccr);
    await assert.rejects(
      call("CGMY.BERMUDAN.XVA.GREEKS", "put", 100, 105, 1, 4, RATE, 0, "sigma=0.3", 0.02, 0.6, 0, OPTIONS),
      saccr,
    );
  });
});
