// Currencies, netting sets and the terms of a default, as the engine gets them.
import assert from "node:assert/strict";
import { flatRates } from "../../../src/engine/market/curve";
import { read, refuses, type Changes, type Row } from "./desk";

const CASH = { Type: "cash", Strike: null, Exercises: null };

describe("several currencies", () => {
  const USD = { Currency: "USD", FX: 1 };
  const YEN = { Underlying: "Nippon", Currency: "JPY", FX: 0.0065, Rate: "0.5%" };
  const desk = (rest: Changes, ...others: Row[]): Changes => ({
    trades: { Underlying: "Acme" },
    underlyings: [USD, YEN, ...others],
    ...rest,
  });

  it("gives each underlying its exchange rate and curve, and cash the underlying of its currency", () => {
    const { underlyings, trades } = read(desk({ trades: [{ ...CASH, Currency: "JPY" }, CASH] }));
    assert.deepEqual(
      underlyings.map(({ currency }) => currency),
      [
        { code: "USD", fx: 1 },
        { code: "JPY", fx: 0.0065, rate: flatRates(0.005) },
      ],
    );
    assert.deepEqual(
      trades.map(({ underlying }) => underlying),
      [1, 0],
    );
    const london = [
      { Underlying: "A", Currency: "GBP", FX: 1.27 },
      { Underlying: "B", Currency: "GBp", FX: 0.0127 },
    ];
    assert.equal(read(desk({}, ...london)).underlyings[3].currency?.fx, 0.0127);
  });

  it("refuses what does not fit", () => {
    refuses(desk({ trades: { Underlying: "Nippon", Currency: "USD" } }), /trades row 2: Currency says USD, but .*JPY/);
    refuses(desk({ ticket: { ...CASH, Currency: "CHF" } }), /newTrades row 2: Currency says CHF/);
    refuses(
      desk({ counterparties: { Threshold: 5, Currency: "JPY" } }),
      /row 2 \(North\): Currency .*reporting currency/,
    );
    refuses(desk({}, { Underlying: "B", Currency: "EUR" }), /row 4 \(B\) has no FX/);
    refuses(desk({}, { Underlying: "B", FX: 1.1 }), /row 4 \(B\) has an FX but no Currency/);
    refuses(desk({}, { ...YEN, Underlying: "B", FX: 154 }), /row 4 \(B\): FX 154 .*another FX/);
    refuses(desk({}, { ...YEN, Underlying: "B", Rate: "1%" }), /row 4 \(B\): Rate .*another Rate/);
    refuses(desk({}, { ...YEN, Underlying: "B", Currency: "EUR", FX: -1 }), /row 4 \(B\): FX must be/);
    const london = ["GBP", "GBp"].map((Currency, at) => ({ Underlying: `S${at}`, Currency, FX: 1.27 }));
    refuses(desk({}, ...london), /row 5 .*FX 1.27 .*another FX/);
  });
});

describe("a counterparty's netting sets", () => {
  const counterparties =
    "Counterparty|NettingSet|Spread|LGD|Threshold / North|ISDA|0.01|0.6|0 / South|ISDA|0.02|0.6| / north|Old|||";
  const places = (...trades: Row[]) => read({ counterparties, trades }).trades.map(({ counterparty }) => counterparty);

  it("are named after both where there are several, and share its credit", () => {
    const sets = read({ counterparties, trades: { Counterparty: "South" } }).counterparties;
    assert.deepEqual(
      sets.map(({ name, party, credit, margin }) => [name, party, credit.spread.spreads[0], margin?.threshold]),
      [
        ["North / ISDA", "North", 0.01, 0],
        ["South", undefined, 0.02, undefined],
        ["North / Old", "North", 0.01, undefined],
      ],
    );
    const rows = [
      ["North", "old"],
      ["North", "ISDA"],
      ["South", "ISDA"],
      ["South", null],
      ["North/Old", null],
    ];
    assert.deepEqual(
      places(...rows.map(([Counterparty, NettingSet]) => ({ Counterparty, NettingSet }))),
      [2, 0, 1, 1, 2],
    );
    assert.deepEqual(places({ NettingSet: "Old" }), [2]);
  });

  it("refuse a trade that names none of them, and rows that differ in credit", () => {
    refuses(
      { counterparties, trades: { Counterparty: "North" } },
      /row 2: Counterparty "North" has several netting sets/,
    );
    refuses({ counterparties, trades: { NettingSet: "ISDA" } }, /row 2: NettingSet "ISDA" needs its Counterparty/);
    refuses({ counterparties, trades: { Counterparty: "South", NettingSet: "Old" } }, /NettingSet "Old" .*are ISDA/);
    for (const other of [{ Spread: 0.02 }, { LGD: 0.5 }])
      refuses(
        { counterparties: [{ NettingSet: "A" }, { NettingSet: "B", ...other }] },
        /row 3 \(North \/ B\) must agree/,
      );
    refuses({ counterparties: [{ NettingSet: "A" }, { NettingSet: "a" }] }, /row 3: .* is repeated/);
    refuses({ counterparties: [{ NettingSet: "A" }, {}] }, /row 3 .*needs a NettingSet/);
  });
});

describe("the terms of a default", () => {
  const party = (counterparties: Row) => read({ counterparties }).counterparties[0];

  it("reads jumps, pledges, collateral held, dynamics and limits", () => {
    const row = { JumpAtDefault: "-100%", PledgedShares: "1.5m", Dynamics: "Front", Limit: "1Y:10m 5Y:4m" };
    const { jumpAtDefault, pledge, dynamics, limit } = party(row);
    assert.deepEqual(
      [jumpAtDefault, pledge, dynamics, limit],
      [{ underlying: 0, move: -1 }, { underlying: 0, shares: 1.5e6 }, "front", { times: [1, 5], amounts: [1e7, 4e6] }],
    );
    assert.deepEqual(
      [0, "10k", "none"].map((Limit) => party({ Limit }).limit?.amounts),
      [[0], [1e4], undefined],
    );
    const { held, segregated } = party({
      Threshold: 0,
      CollateralHeld: "(2k)",
      IndependentAmount: 5,
      Segregated: "Y",
    }).margin!;
    assert.deepEqual([held, segregated], [-2000, true]);
    assert.equal(party({ Threshold: 0, CollateralHeld: 0 }).margin?.held, 0);
  });

  it("lengthens the margin period by all but one of the days between calls", () => {
    const days = (CallFrequency: unknown) =>
      Math.round(252 * party({ Threshold: 0, CallFrequency }).margin!.marginPeriod);
    assert.deepEqual(
      [1, "daily", "1D", 5, "weekly", "1W", "7D", "10 business days", "monthly"].map(days),
      [10, 10, 10, 14, 14, 14, 14, 19, 30],
    );
  });

  it("refuses a term that is out of range, or names an unknown underlying", () => {
    const faults: [Row, RegExp][] = [
      [{ JumpAtDefault: "-120%" }, /JumpAtDefault must be/],
      [{ JumpAtDefault: -30 }, /JumpAtDefault -30 is ambiguous/],
      [{ JumpAtDefault: -0.3, WrongWayOn: "Zed" }, /WrongWayOn "Zed" is unknown/],
      [{ PledgedShares: -5 }, /PledgedShares must be/],
      [{ PledgedShares: 5, PledgedOn: "Zed" }, /PledgedOn "Zed" is unknown/],
      [{ PledgedOn: "Acme" }, /PledgedOn .*needs PledgedShares/],
      [{ CollateralHeld: 5 }, /CollateralHeld 5 needs a Threshold/],
      [{ CollateralHeld: -5, Threshold: 0, PostThreshold: "never" }, /CollateralHeld -5 needs a PostThreshold/],
      [{ Segregated: "partly" }, /Segregated must be yes or no/],
      [{ CallFrequency: 0.5 }, /CallFrequency must be/],
      [{ Dynamics: "heston" }, /Dynamics must be fitted, front or lognormal/],
      [{ Limit: -1 }, /Limit must be/],
      [{ Limit: "1Y:5m 5Y:lots" }, /Limit at 5Y must be/],
    ];
    for (const [counterparties, cause] of faults)
      refuses({ counterparties }, new RegExp(`^counterparties row 2 \\(North\\): ${cause.source}`));
    const underlyings = [{}, { Underlying: "Bolt" }];
    refuses({ underlyings, counterparties: { JumpAtDefault: -0.3 } }, /WrongWayOn must be one of the underlyings/);
  });
});
