import assert from "node:assert/strict";
import { refusal } from "../harness";
import { byName } from "./inputs";
import {
  assertFigures,
  DESK,
  difference,
  edited,
  FIGURES,
  run,
  tablesOf,
  TODAY,
  xvaOf,
  type Desk,
} from "./what-if-desk";

const CAUSES = "Time Rates FX Spots Dividends Models Correlation Credit Terms Trades".split(" ");
const explain = async (earlier: Desk, now: Desk) =>
  byName(await run("EXPLAIN", now, [earlier.date, ...tablesOf(earlier)]));
const moved = (found: object) =>
  CAUSES.filter((cause) => [...FIGURES, "StdError"].some((key) => found[cause][key] !== 0));
const YESTERDAY = { ...DESK, date: TODAY - 1 };

/** Each cause as an edit of the tables. */
const EDITS: Record<string, (desk: Desk) => Desk> = {
  Time: (desk) => ({ ...desk, date: TODAY }),
  Rates: (desk) => ({ ...edited(desk, { B: { Rate: 0.021 } }), rate: "1M:3.1% 1Y:4.2%" }),
  FX: (desk) => edited(desk, { B: { FX: 1.22 } }),
  Spots: (desk) => edited(desk, { A: { Spot: 97 } }),
  Dividends: (desk) => edited(desk, { A: { Dividend: 0.02 } }),
  Models: (desk) => edited(desk, { B: { Vol: 0.22 } }),
  Correlation: (desk) => ({ ...desk, correlation: 0.6 }),
  Credit: (desk) => edited(desk, { Plain: { CDS: "6M:110bp 1Y:130bp" }, Wrong: { LGD: 0.7 } }),
  Terms: (desk) => edited(desk, { Margined: { Threshold: 100 }, Wrong: { JumpAtDefault: -0.2 } }),
  Trades: (desk) => ({ ...desk, trades: desk.trades.slice(1) }),
};

describe("a portfolio's explain", () => {
  it("is the difference of two runs for each cause in turn, and adds up", async () => {
    const desks = CAUSES.reduce((all, cause) => [...all, EDITS[cause](all.at(-1))], [YESTERDAY]);
    const found = await explain(YESTERDAY, desks.at(-1));
    assert.deepEqual(Object.keys(found), ["Earlier", ...CAUSES, "Now"]);
    assert.deepEqual(moved(found), CAUSES);
    const totals = [];
    for (const desk of desks) totals.push((await xvaOf(desk)).Total);
    assertFigures(found.Earlier, totals[0], totals[0], 1e-5, "Earlier");
    assertFigures(found.Now, totals.at(-1), totals[0], 0, "Now");
    CAUSES.forEach((cause, at) =>
      assertFigures(found[cause], difference(totals[at + 1], totals[at]), totals[0], 1e-5, cause),
    );
    const sum = Object.fromEntries(
      FIGURES.map((key) => [key, CAUSES.reduce((all, cause) => all + found[cause][key], found.Earlier[key])]),
    );
    assertFigures(sum, found.Now, found.Now, 1e-13, "the sum");
  });

  it("is exactly 0 for what did not change, whether it is dated or has a tenor", async () => {
    assert.deepEqual(moved(await explain(DESK, DESK)), []);
    const forward = {
      Type: "forward",
      Strike: 99,
      Expiry: TODAY,
      Quantity: 10,
      Underlying: "A",
      Counterparty: "Plain",
    };
    const evenly = { ...DESK.trades[0], Exercises: 3 };
    const dated = {
      ...edited(DESK, {
        A: { Model: "until=6M; C=1; G=5; M=10; Y=0.5 | C=2; G=5; M=10; Y=0.5", Dividend: "cash 3M:1" },
        Margined: { Spread: `${TODAY + 100}:200bp ${TODAY + 400}:240bp`, Limit: "3M:900 1Y:500" },
      }),
      rate: `${TODAY + 30}:3% ${TODAY + 365}:4%`,
      trades: [evenly, ...DESK.trades],
    };
    const earlier = { ...dated, date: TODAY - 3, trades: [forward, ...dated.trades] };
    assert.deepEqual(moved(await explain(earlier, dated)), ["Time"]);
    const reordered = {
      ...dated,
      trades: [...dated.trades].reverse(),
      counterparties: [...dated.counterparties].reverse(),
    };
    assert.deepEqual(moved(await explain(earlier, EDITS.Spots(reordered))), ["Time", "Spots"]);
    assert.deepEqual(moved(await explain(YESTERDAY, EDITS.Rates(DESK))), ["Time", "Rates"]);
  });

  it("knows a trade whose expiry in years has been brought forward", async () => {
    const held = (Expiry: number, date: number) => ({ ...DESK, date, trades: [{ ...DESK.trades[1], Expiry }] });
    assert.deepEqual(moved(await explain(held(0.5, TODAY - 7), held(0.5 - 7 / 365, TODAY))), ["Time"]);
  });

  it("puts names that come and go under Trades", async () => {
    const renamed = (records: any[]) =>
      JSON.parse(JSON.stringify(records).replaceAll('"B"', '"C"').replaceAll('"Plain"', '"New"'));
    const now = {
      ...DESK,
      trades: renamed(DESK.trades),
      underlyings: renamed(DESK.underlyings),
      counterparties: renamed(DESK.counterparties),
    };
    assert.deepEqual(moved(await explain(DESK, now)), ["Trades"]);
    assert.deepEqual(moved(await explain(DESK, edited(now, { Wrong: { WrongWayOn: "C" } }))), ["Terms", "Trades"]);
  });

  it("survives a split, after which the spot is below the old dividends", async () => {
    const split = edited(
      { ...DESK, trades: DESK.trades.slice(0, 2) },
      { B: { Spot: 1, Dividend: `cash ${TODAY + 40}:0.02` } },
    );
    assert.deepEqual(moved(await explain({ ...DESK, trades: split.trades }, split)), ["Spots"]);
  });

  it("names the earlier table that is at fault", async () => {
    await assert.rejects(explain(edited(YESTERDAY, { A: { Spot: -1 } }), DESK), refusal(/^earlierUnderlyings row 2/));
    await assert.rejects(
      explain({ ...DESK, date: TODAY + 1 }, DESK),
      refusal(/^earlierDate .* is after valuationDate/),
    );
  });
});
