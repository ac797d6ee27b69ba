// The terms of a default, against a plain daily simulation that shares nothing with the netting engine.
import { Random } from "../../../src/engine/numerics/random";
import { meanAndDeviation, SIGMAS } from "../../engine/simulation/sample";
import { normalBelow } from "../../support/black-scholes";
import { assertClose } from "../../support/reference";
import { byName, call, HEADERS } from "./inputs";

const [RATE, VOLS, RHO, LAG, PATHS, ENGINE_PATHS] = [0.03, [0.3, 0.2], 0.5, 14, 6000, 12000];
const TRADES = [
  { type: "put", strike: 100, days: 50, quantity: 2, stock: 0 },
  { type: "call", strike: 100, days: 100, quantity: -1.5, stock: 1 },
  { type: "forward", strike: 95, days: 80, quantity: 1, stock: 0 },
];
const LIFE = 100;
const JUMP = { JumpAtDefault: -0.4, WrongWayOn: "A" };
const AGREEMENTS: Record<string, Record<string, any>> = {
  Thresholds: { Threshold: 4, PostThreshold: 2 },
  Transfer: { Threshold: 1, MinimumTransfer: 4, IndependentAmount: 1 },
  Segregated: { Threshold: 1, IndependentAmount: 2, Segregated: "yes" },
  Behind: { Threshold: 1, CollateralHeld: -10, MinimumTransfer: 3 },
  Paid: { Threshold: 1, MinimumTransfer: 2, MarginFlows: "paid" },
  Jump: JUMP,
  Pledged: { Threshold: 2, CollateralHeld: 15, ...JUMP, PledgedShares: 0.1, PledgedOn: "A" },
};

function valueOf({ type, strike, days, quantity, stock }, spot: number, day: number): number {
  const years = (days - day) / 365;
  const [owed, deviation] = [strike * Math.exp(-RATE * years), VOLS[stock] * Math.sqrt(years)];
  if (type === "forward") return quantity * (spot - owed);
  const above = Math.log(spot / owed) / deviation + deviation / 2;
  const call = spot * normalBelow(above) - owed * normalBelow(above - deviation);
  return quantity * (type === "call" ? call : call - spot + owed);
}

/** Each day's spots, and each trade's value then, without and with the jump. */
function drawPath(random: Random) {
  const spots = [[100], [100]];
  for (let day = 1; day <= LIFE + LAG; day++) {
    const first = random.normal();
    [first, RHO * first + Math.sqrt(1 - RHO * RHO) * random.normal()].forEach((z, stock) => {
      const vol = VOLS[stock];
      spots[stock].push(spots[stock][day - 1] * Math.exp((RATE - (vol * vol) / 2) / 365 + (vol * z) / Math.sqrt(365)));
    });
  }
  const along = (trade, factor) =>
    spots[trade.stock].slice(0, trade.days + 1).map((spot, day) => valueOf(trade, factor * spot, day));
  const values = TRADES.map((trade) => along(trade, 1));
  return { spots, values, jumped: TRADES.map((trade, place) => (trade.stock ? values[place] : along(trade, 0.6))) };
}

/** Half the discounted chance of each day, at a flat hazard rate, since a day counts by its two ends. */
const weightsAt = (hazard: number) =>
  Array.from(
    { length: LIFE + LAG },
    (_, day) => -0.5 * Math.exp(-((hazard + RATE) * day) / 365) * Math.expm1(-hazard / 365),
  );
const [THEIRS, OURS, FUNDING] = [0.02 / 0.6, 0.01 / 0.6, 0.005].map(weightsAt);

/** CVA, DVA and FVA on one path. */
function adjustmentsOn({ spots, values, jumped }, terms): number[] {
  const {
    Threshold: threshold,
    MinimumTransfer: least = 0,
    IndependentAmount: amount = 0,
    CollateralHeld: opening,
  } = terms;
  const [ours, isPaid, funds] = [
    terms.PostThreshold ?? threshold,
    terms.MarginFlows === "paid",
    terms.Segregated ? 0 : amount,
  ];
  const [atDefault, pledged] = [terms.JumpAtDefault ? jumped : values, 0.6 * (terms.PledgedShares ?? 0)];
  let [account, cva, dva, fva] = [opening ?? 0, 0, 0, 0];
  for (let day = 0; day < LIFE + (isPaid ? LAG : 0); day++) {
    for (let end = day; end <= day + 1; end++) {
      let [value, claim, mark, held] = [0, 0, 0, 0];
      for (let trade = 0; trade < TRADES.length; trade++) {
        const left = TRADES[trade].days - day;
        if (left > 0) value += values[trade][end];
        if (left > 0) claim += atDefault[trade][end];
        if (left > (isPaid ? -LAG : 0)) mark += values[trade][Math.max(end - LAG, 0)];
      }
      if (threshold !== undefined) {
        const due = Math.max(mark - threshold, 0) - Math.max(-mark - ours, 0);
        const isCalled = Math.abs(due - account) >= least && (opening === undefined || day >= LAG);
        held = isCalled ? due : account;
        if (end === day) account = held;
      }
      cva -= 0.6 * THEIRS[day] * Math.max(claim - held - amount - pledged * spots[0][end], 0);
      dva += 0.6 * OURS[day] * Math.max(held + funds - value, 0);
      fva -= FUNDING[day] * (value - held - funds);
    }
  }
  return [cva, dva, fva];
}

describe("the terms of a default", () => {
  it("give the CVA, DVA and FVA of a plain daily simulation", async () => {
    const [names, random] = [Object.keys(AGREEMENTS), new Random(5, 0)];
    const columns = [...new Set(Object.values(AGREEMENTS).flatMap(Object.keys))];
    const table = await call(
      "CGMY.PORTFOLIO.XVA",
      [
        HEADERS,
        ...names.flatMap((name) =>
          TRADES.map(({ type, strike, days, quantity, stock }) => [
            type,
            strike,
            days / 365,
            1,
            quantity,
            "AB"[stock],
            name,
          ]),
        ),
      ],
      [["Underlying", "Spot", "Vol"], ...VOLS.map((vol, stock) => ["AB"[stock], 100, vol])],
      [
        ["Counterparty", "Spread", "LGD", "MarginPeriod", ...columns],
        ...Object.entries(AGREEMENTS).map(([name, terms]) => [
          ...[name, 0.02, 0.6, terms.Threshold ? `${LAG}D` : null],
          ...columns.map((column) => terms[column] ?? (column === "Threshold" ? "none" : null)),
        ]),
      ],
      RATE,
      RHO,
      `fundingSpread=50bp; ownSpread=1%; ownLgd=60%; paths=${ENGINE_PATHS}`,
    );
    const samples = Array.from({ length: PATHS }, () => {
      const path = drawPath(random);
      return names.map((name) => adjustmentsOn(path, AGREEMENTS[name]));
    });
    names.forEach((name, place) => {
      ["CVA", "DVA", "FVA"].forEach((figure, column) => {
        const { mean, deviation } = meanAndDeviation(samples.map((own) => own[place][column]));
        const error = deviation * Math.sqrt(1 / PATHS + 1 / ENGINE_PATHS);
        assertClose(byName(table)[name][figure], mean, SIGMAS * error, `${name}'s ${figure}`);
      });
    });
  });
});
