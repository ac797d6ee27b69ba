import assert from "node:assert/strict";
import { flatRates } from "../../../src/engine/market/curve";
import { Options } from "../../../src/formulas/arguments/options";
import { readPortfolioTables, readNewTrades, readPortfolio } from "../../../src/formulas/tables/portfolio";
import { processText } from "../../../src/formulas/arguments/process";
import { assertClose } from "../../support/reference";
import { call, grid, refusal } from "../harness";
import { readsAlike, refusesEach } from "./arrivals";

const TRADE = "Name|Type|Strike|Expiry|Exercises|Quantity";
const TABLES = {
  trades: grid(`${TRADE}|Underlying|Counterparty / a|put|95|1|1|2|AAA|Bank / b|forward|50%|2||-3| bbb|FUND`),
  underlyings: grid("Underlying|Spot|Vol / AAA|100|0.2 / BBB|50|0.3"),
  counterparties: grid("Counterparty|Spread|LGD / Bank|0.01|0.6 / Fund|0.02|0.6"),
  correlation: 0.5 as unknown,
};
const read = (changes: Partial<Record<keyof typeof TABLES, unknown>>, settings: unknown[][] = []) =>
  readPortfolio({ ...TABLES, ...changes }, flatRates(0.03), Options.read("valuationDate=2022-06-10", settings));

describe("a portfolio's tables", () => {
  it("places each trade by name, whatever the case, and takes a strike in per cent of its own stock", () => {
    assert.deepEqual(read({}).trades, [
      { name: "a", position: { type: "put", strike: 95, dates: [1], quantity: 2 }, underlying: 0, counterparty: 0 },
      {
        name: "b",
        position: { type: "forward", strike: 25, dates: [2], quantity: -3 },
        underlying: 1,
        counterparty: 1,
      },
    ]);
    const places = (table: string) =>
      read({ trades: grid(table) }).trades.map((trade) => [trade.underlying, trade.counterparty]);
    assert.deepEqual(places("Symbol|Shares|Style|Netting set / BBB220715P00045000|1|American|Fund"), [[1, 1]]);
    assert.deepEqual(places(`${TRADE}|Ticker|Cpty|NettingSet / a|put|95|1|1|2|BBB|Group|Fund`), [[1, 1]]);
  });

  it("refuses unknown and missing names by row", () => {
    refusesEach((trades) => read({ trades }), {
      [`${TRADE}|Underlying|Counterparty / a|put|95|1|1|2|AAB|Bank`]:
        /^trades row 2 \(a\): Underlying "AAB" is unknown.*nearest is "AAA"/,
      [`${TRADE}|Underlying|Counterparty / a|put|95|1|1|2|AAA|Bonk`]:
        /^trades row 2 \(a\): Counterparty "Bonk" is unknown/,
      [`${TRADE}|Underlying|Counterparty / a|put|95|1|1|2|AAA|Bank / b|put|95|1|1|2|AAA|`]:
        /^trades row 3 \(b\): Counterparty must be one of/,
      [`${TRADE}|Counterparty / a|put|95|1|1|2|Bank`]: /no Underlying column/,
      [`${TRADE}|Underlying / a|put|95|1|1|2|AAA`]: /no Counterparty column/,
      [`${TRADE}|Underlying|Counterparty|NettingSet / a|put|95|1|1|2|AAA|Bank|N1 / b|put|95|1|1|2|AAA|Bank|N2`]:
        /several netting sets/,
    });
  });

  it("leaves the counterparty of new trades open if none is named", () => {
    const parties = (table: string) =>
      readNewTrades(grid(table), readPortfolioTables(TABLES, flatRates(0.03), Options.read(null, []))).map(
        ({ counterparty }) => counterparty,
      );
    assert.deepEqual(parties(`${TRADE}|Underlying|Counterparty / a|put|95|1|1|2|AAA|`), [undefined]);
    assert.deepEqual(parties(`${TRADE}|Underlying|Counterparty / a|put|95|1|1|2|AAA|Fund`), [1]);
    assert.throws(
      () => parties(`${TRADE}|Underlying / a|put|95|1|1|2|CCC`),
      refusal(/^newTrades row 2 \(a\): Underlying "CCC"/),
    );
  });

  it("reads each underlying's model in its own way", () => {
    const flat = (rate: number) => ({ yield: flatRates(rate), cash: [] });
    const jumps = { models: [{ Cdown: 1, Cup: 1, G: 5, M: 10, Y: 0, sigma: 0 }], breaks: [] };
    readsAlike(
      (underlyings) => read({ underlyings }).underlyings,
      [
        { name: "AAA", spot: 100, dividends: flat(0.02), process: jumps, index: true },
        {
          name: "BBB",
          spot: 50,
          dividends: flat(0),
          process: { models: [{ Cdown: 0, Cup: 0, G: 5, M: 5, Y: 0.5, sigma: 0.3 }], breaks: [] },
          index: false,
        },
      ],
      "Underlying|Spot|Dividend|Index|C|G|M|Y|Vol / AAA|100|0.02|yes|1|5|10|0| / BBB|50||no|||||0.3",
      "Ticker|Price|Div yield|Kind|Model|Implied vol|Sector / AAA|100|2%|Index|C=1 G=5 M=10 Y=0||x / BBB|50|0|Stock||30|y",
    );
  });

  it("gives Vol as the one-year implied volatility, cash dividends or not", async () => {
    const dividend = "cash 0.5:2 1.5:8 2.5:8";
    const [{ process }] = read({
      underlyings: [
        ["Underlying", "Spot", "Dividend", "Vol"],
        ["AAA", 100, dividend, 0.25],
        ["BBB", 50, 0, 0.3],
      ],
    }).underlyings;
    const forward = 100 * Math.exp(0.03) - 2 * Math.exp(0.015);
    assertClose(
      [await call("CGMY.EUROPEAN.VOL", 100, forward, 1, 0.03, dividend, processText(process))].flat(2)[0],
      0.25,
      1e-6,
    );
  });

  it("tells a stock called Total from a row of sums", () => {
    const names = (last: string) =>
      read({ underlyings: grid(`Underlying|Spot|Vol / AAA|100|0.2 / BBB|50|0.3 / ${last}`) }).underlyings.length;
    assert.deepEqual(["Total|60|0.25", "Total|150|0.5"].map(names), [3, 2]);
  });

  it("refuses an underlying by name and row", () => {
    refusesEach((underlyings) => read({ underlyings }), {
      "Underlying|Spot|Vol / AAA|100|0.2 / aaa|50|0.3": /^underlyings row 3: Underlying "aaa" is repeated.*row 2/,
      "Underlying|Spot|Vol / AAA|100|0.2 / BBB||0.3": /^underlyings row 3 \(BBB\): Spot must be/,
      "Underlying|Spot|Vol / AAA|100|": /^underlyings row 2 \(AAA\) must give one model/,
      "Underlying|Spot|C|G|M|Y|Model / AAA|100|1|5|5|0.5|sigma=20%": /got Model and C, G, M, Y/,
      "Underlying|Spot|C|G|M|Y / AAA|100|1|5|0.5|0.5": /^underlyings row 2 \(AAA\): M must be above 1/,
      "Underlying|Spot|Dividend|Vol / AAA|100|cash 1:120|0.2": /^underlyings row 2 \(AAA\): Dividend: .*worth less/,
      "Underlying|Spot|Dividend|Vol / AAA|100|$0.24|0.2": /Dividend must be a yield/,
      "Underlying|Spot|Borrow|Vol / AAA|100|0.01|0.2": /\(AAA\): Borrow 0.01 cannot be used/,
      "Underlying|Spot|Dividnd|Vol / AAA|100|0.01|0.2": /nearest header is Dividend/,
      "Underlying|Spot|Currency|Vol / AAA|100|USD|0.2 / BBB|50|EUR|0.2": /several currencies/,
    });
    const many = [["Underlying", "Spot", "Vol"], ...Array.from({ length: 101 }, (_, index) => [`S${index}`, 100, 0.2])];
    assert.throws(() => read({ underlyings: many }), refusal(/limit of 100/));
  });

  it("reads each counterparty's own terms, and none of the workbook's collateral or wrong-way risk", () => {
    const settings = grid("threshold|0 / marginPeriod|20 / wrongWay|3 / marginFlows|paid / riskWeight|0.5");
    const counterparties = grid(
      "Counterparty|Spread (bp)|Recovery|Threshold|PostThreshold|MTA|IndependentAmount|MarginPeriod|WrongWay|WrongWayOn|CvaRiskWeight / " +
        "Bank|100|40%|1m|never|50k|||-2|bbb|3% / Fund|200|0.25|none||||||| / Insurer|50|0.4||||7|5||| / Dealer|50|0.4|0|||||||",
    );
    const [bank, fund, insurer, dealer] = read({ counterparties }, settings).counterparties;
    const terms = { minimumTransfer: 0, independentAmount: 0, marginPeriod: 10 / 252, flows: "settled" };
    assert.deepEqual(bank, {
      name: "Bank",
      credit: { spread: { times: [0], spreads: [0.01] }, lgd: 0.6 },
      margin: { ...terms, threshold: 1e6, postThreshold: null, minimumTransfer: 5e4 },
      wrongWay: { b: -2, underlying: 1 },
      riskWeight: 0.5,
      cvaRiskWeight: 0.03,
    });
    assert.deepEqual(fund, {
      name: "Fund",
      credit: { spread: { times: [0], spreads: [0.02] }, lgd: 0.75 },
      riskWeight: 0.5,
      cvaRiskWeight: 0.05,
    });
    assert.deepEqual(insurer.margin, {
      ...terms,
      threshold: null,
      postThreshold: null,
      independentAmount: 7,
      marginPeriod: 5 / 365,
    });
    assert.deepEqual(dealer.margin, { ...terms, threshold: 0, postThreshold: 0 });
  });

  it("bootstraps a CDS column as XVA.CDS does", async () => {
    const stripped = await call(
      "XVA.CDS",
      grid("Tenor|Par / 1Y|0.008 / 5Y|0.014"),
      0.03,
      0.6,
      "valuationDate=2022-06-10",
    );
    for (const table of [
      "Counterparty|CDS|LGD / Bank|1Y:80 5Y:140|0.6 / Fund|90|0.6",
      "Counterparty|CDS 1Y|5Y CDS|LGD / Bank|80|140|0.6 / Fund||90|0.6",
    ]) {
      const { spreads } = read({ counterparties: grid(table) }).counterparties[0].credit.spread;
      [1, 2].forEach((row) => assertClose(spreads[row - 1], stripped[row][1], 1e-12));
    }
  });

  it("refuses a counterparty by name and row", () => {
    const HEADER = "Counterparty|Spread|LGD";
    refusesEach((counterparties) => read({ counterparties }), {
      [`${HEADER} / Bank|0.01|0.6 / Fund|0.01|0.6 / BANK|0.01|0.6`]:
        /^counterparties row 4: Counterparty "BANK" is repeated/,
      [`${HEADER} / Bank||0.6`]: /^counterparties row 2 \(Bank\): Spread must be/,
      [`${HEADER} / Bank|120|0.6`]: /^counterparties row 2 \(Bank\): Spread 120 is ambiguous/,
      [`${HEADER} / Bank|0.01|`]: /^counterparties row 2 \(Bank\) has no LGD/,
      [`${HEADER}|Recovery / Bank|0.01|0.6|0.3`]: /\(Bank\): LGD 0.6 and Recovery 0.3 disagree/,
      [`${HEADER}|CDS / Bank|0.01|0.6|100`]: /gives both Spread and CDS/,
      [`${HEADER}|WrongWay / Bank|0.01|0.6|2`]: /\(Bank\): WrongWayOn must be one of the underlyings/,
      [`${HEADER}|WrongWay|WrongWayOn / Bank|0.01|0.6|2|ZZZ`]: /WrongWayOn "ZZZ" is unknown/,
      [`${HEADER}|MTA / Bank|0.01|0.6|5`]: /\(Bank\) has a minimum transfer but no Threshold/,
      [`${HEADER}|Treshold / Bank|0.01|0.6|5`]: /nearest header is Threshold/,
      [`${HEADER}|Initial margin / Bank|0.01|0.6|5`]: /\(Bank\): Initial margin 5 cannot be used/,
      [`${HEADER}|CSA / Bank|0.01|0.6|yes`]: /CSA "yes" is not what its Threshold says/,
    });
  });

  const underlyings = grid("Underlying|Spot|Vol / AAA|100|0.2 / BBB|50|0.3 / CCC|20|0.3");
  const matrix = (correlation: unknown) => read({ underlyings, correlation }).correlation;

  it("reads a correlation matrix in any order, whole or as one half", () => {
    readsAlike(
      matrix,
      [
        [1, 0.5, -0.2],
        [0.5, 1, 0.3],
        [-0.2, 0.3, 1],
      ],
      "Corr|AAA|BBB|CCC / AAA|1|0.5|-0.2 / BBB|0.5|1|0.3 / CCC|-0.2|0.3|1",
      "|ccc|aaa|bbb / BBB|30%|50%|100% / AAA|-20%|100%|50% / CCC|100%|-20%|30%",
      "|AAA|BBB|CCC / AAA|1|| / BBB|0.5|1| / CCC|-0.2|0.3|1",
    );
    assert.deepEqual(matrix(grid("BBB|AAA|CCC / 1|0.5|0.3 / 0.5|1|-0.2 / 0.3|-0.2|1"))[0], [1, 0.5, -0.2]);
    assert.deepEqual(matrix("40%")[1], [0.4, 1, 0.4]);
    assert.deepEqual(matrix([[0]])[1], [0, 1, 0]);
  });

  it("refuses a bad correlation by name and row", () => {
    assert.throws(() => matrix(null), refusal(/^correlation must be given/));
    refusesEach(matrix, {
      "50": /^correlation must be from -1 to 1/,
      "1|0.5|0 / 0.5|1|0 / 0|0|1": /names no underlying/,
      "|AAA|BBB / AAA|1|0.5 / BBB|0.5|1": /"CCC" lacks one/,
      "|AAA|BBB|CCC / AAA|1|0.5|0 / BBX|0.5|1|0 / CCC|0|0|1": /^correlation row 3: the underlying "BBX" is unknown/,
      "|AAA|BBB|CCC / AAA|1|0.5|0 / AAA|0.5|1|0 / CCC|0|0|1": /^correlation row 3: the underlying "AAA" is repeated/,
      "|AAA|BBB|CCC / AAA|1|1.5|0 / BBB|1.5|1|0 / CCC|0|0|1": /^correlation row 2: AAA with BBB must be from -1 to 1/,
      "|AAA|BBB|CCC / AAA|1|0.5|0 / BBB|0.4|1|0 / CCC|0|0|1":
        /^correlation row 3: BBB with AAA is 0.4, but row 2 gives 0.5/,
      "|AAA|BBB|CCC / AAA|1|0.5|0 / BBB|0.5|0.9|0 / CCC|0|0|1": /^correlation row 3: BBB with BBB must be 1/,
    });
  });
});
