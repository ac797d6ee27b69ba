// Input that is one cell away from meaning something else.
import assert from "node:assert/strict";
import { flatRates } from "../../../src/engine/market/curve";
import { Options } from "../../../src/formulas/arguments/options";
import { readPortfolio } from "../../../src/formulas/tables/portfolio";
import { call, column, grid, refusal, rows } from "../harness";

const BS = "sigma=20%";
const TRADE = "Type|Strike|Expiry|Exercises|Quantity";
const refuses = (result: Promise<unknown>, message: RegExp) => assert.rejects(result, refusal(message));

describe("a trade's other columns", () => {
  const table = (header: string, cell: unknown, trade = "put|100|0.5|2|3") =>
    grid(`${TRADE}|${header} / ${trade}|${cell}`);
  const xva = (trades: unknown, options = "") =>
    call("CGMY.BOOK.XVA", trades, 100, 0.03, 0, BS, 0.01, 0.6, 0.005, `paths=100; method=fast; ${options}`);

  it("are harmless while they repeat the counterparty's terms, or start before the first exercise", async () => {
    const plain = await xva(table("Desk", "A"));
    const repeats = { Recovery: 0.4, "Recovery (%)": 40, LGD: "60%", "Credit spread": "100bp", "Start date": "2M" };
    for (const [header, cell] of Object.entries({ ...repeats, Instrument: "Put A", Gearing: 7.31 }))
      assert.deepEqual(await xva(table(header, cell)), plain, header);
    assert.deepEqual(await xva(table("Threshold", 5), "threshold=5"), await xva(table("Desk", "A"), "threshold=5"));
  });

  it("are refused where they would change the answer", async () => {
    const faults = { Recovery: 0.25, LGD: 0.4, Threshold: 5, "Start date": "4M", Leverage: 2, "Strike 2": 90, Lot: 10 };
    for (const [header, cell] of Object.entries(faults)) await refuses(xva(table(header, cell)), new RegExp(header));
    await refuses(xva(table("Start date", "2M", "put|95%|0.5|2|3")), /strike must have been set/);
    await refuses(xva(table("Start date", "2M", "put|95|0.5|american|3")), /Start date/);
  });

  it("show several stocks or parties under headers of any wording", async () => {
    const headers = ["BBG Ticker", "Stock Code", "Scrip", "Company", "CP Name", "Facing", "Margin Agreement", "Code"];
    for (const header of headers) {
      const trades = grid(`${TRADE}|${header} / put|100|1|1|2|AAA US Equity / put|90|1|1|2|BBB US Equity`);
      await refuses(xva(trades), new RegExp(`${header}, which holds several`));
    }
  });

  it("give the size of a contract as exchanges name it", async () => {
    for (const header of ["Market Lot", "Board lot", "Size of contract", "Trading Unit"])
      assert.equal(column(await call("CGMY.READ.TRADES", table(header, 25)), "Quantity")[0], 75, header);
  });
});

describe("counterparties whose blanks may be zeros", () => {
  const read = (parties: string, trades = `${TRADE} / put|95|1|1|2`) =>
    readPortfolio(
      {
        trades: grid(trades),
        underlyings: grid("Underlying|Spot|Vol / A|100|0.2"),
        counterparties: grid(parties),
        correlation: null,
      },
      flatRates(0.03),
      Options.read(null, []),
    ).counterparties[0];
  const party = (headers: string, cells: string, wrongWayOn = "0") =>
    read(`Counterparty|Spread|LGD|WrongWayOn|${headers} / X|0.01|0.6|${wrongWayOn}|${cells}`);

  it("refuses a 0 that may be a blank, once another 0 can only be one", () => {
    for (const header of ["Threshold", "PostThreshold", "RiskWeight"])
      assert.throws(() => party(header, "0"), refusal(new RegExp(`row 2 \\(X\\): ${header} 0 may be a blank`)));
    assert.throws(() => read("Counterparty|Spread|LGD|Recovery / X|0.01|0|0"), refusal(/Recovery 0 may be a blank/));
    assert.throws(() => read("Counterparty|Spread|LGD|Rating / X|0|0.6|0"), refusal(/no Spread or CDS/));
  });

  it("takes a threshold of 0 that is shown to be meant", () => {
    assert.equal(party("Threshold", "0", "").margin?.threshold, 0);
    assert.equal(party("Threshold", "zero").margin?.threshold, 0);
    assert.equal(party("Threshold|MTA", "0|5").margin?.threshold, 0);
    assert.equal(party("Threshold|MarginPeriod", "5|0").margin?.marginPeriod, 10 / 252);
    assert.equal(party("Threshold|MarginPeriod", "5|0", "").margin?.marginPeriod, 0);
  });

  it("refuses a party that does not net, and a trade that gives it other terms", () => {
    assert.throws(() => party("Netting", "No"), refusal(/Netting "No"/));
    const withRecovery = (recovery: number) =>
      read("Counterparty|Spread|LGD / X|0.01|0.6", `${TRADE}|Recovery / put|95|1|1|2|${recovery}`);
    assert.equal(withRecovery(0.4).credit.lgd, 0.6);
    assert.throws(() => withRecovery(0.6), refusal(/row 2: Recovery 0.6 is not what its row/));
  });
});

describe("curves and dividends", () => {
  const price = (rate: unknown, strike: unknown = 100) =>
    call("CGMY.EUROPEAN.PRICE", "put", 100, strike, 1, rate, 0, BS);

  it("refuses a forgotten per cent sign, a blank rate sent as 0, and a strike in per cent", async () => {
    await refuses(price("1Y:0.3% 3Y:0.4"), /at 3Y "0.4" is ambiguous/);
    assert.deepEqual(await price("1Y:3% 3Y:0.06"), await price("1Y:3% 3Y:6%"));
    await refuses(call("CGMY.CURVE", grid("Tenor|Rate / 1Y|0.03 / 2Y|0 / 3Y|0.04")), /row 3.*may be a blank/);
    assert.equal(await call("CGMY.CURVE", grid("Tenor|Yield / 1M|0 / 1Y|0.02")), "1M:0% 1Y:2%");
    await refuses(price(0.03, "95%"), /strike must be in money/);
  });

  it("adds a special dividend to the regular one of its day, and reads Yahoo's amounts", async () => {
    const dividends = (table: string) => call("CGMY.DIVIDENDS", grid(table));
    assert.equal(
      await dividends("Ex-date|Amount|Type / 2027-06-15|0.1|Regular / 2027-06-15|0.2|Special / 2027-03-15|0.1|Regular"),
      "cash 2027-03-15:0.1 2027-06-15:0.3",
    );
    assert.equal(await dividends("Date|Dividend / Mar 15, 2027|0.26 Dividend"), "cash 2027-03-15:0.26");
  });

  it("reads spreads under a firm's name, a rating, or as a rate in basis points", async () => {
    for (const header of ["Capital One", "Delta Air Lines", "Rating A", "Discount margin", "Rate"]) {
      const table = await call("XVA.PD", [[5]], grid(`Tenor|${header} / 1Y|60bp / 5Y|120bp`), 0.6);
      assert.ok(Math.abs(column(table, "Survival").at(-1)! - Math.exp(-0.1)) < 1e-12, header);
    }
    await refuses(call("XVA.PD", [[5]], grid("Tenor|Rate / 1Y|0.04 / 5Y|0.04"), 0.6), /headed Rate/);
  });

  it("strips the middle of two-way CDS quotes", async () => {
    const cds = (table: string) => call("XVA.CDS", grid(table), 0.03, 0.6);
    assert.deepEqual(await cds("Tenor|Bid|Ask / 1Y|45|55 / 5Y|105|115"), await cds("Tenor|CDS / 1Y|50 / 5Y|110"));
    await refuses(cds("Tenor|Bid|Ask / 1Y|45|0 / 5Y|105|115"), /row 2.*Bid and a higher Ask/);
  });

  it("takes a recovery beside a blank LGD sent as 0, and refuses one that contradicts ours", async () => {
    assert.deepEqual(await call("XVA.PD", [[5]], 0.01, 0, "recovery=25%"), await call("XVA.PD", [[5]], 0.01, 0.75));
    const xva = call("CGMY.BERMUDAN.XVA", "put", 40, 40, 1, 1, 0, 0, BS, 0.01, 0.6, 0, "ownLgd=0.6; ownRecovery=0.6");
    await refuses(xva, /ownRecovery 0.6 disagree/);
  });
});

describe("Black-Scholes in pieces", () => {
  const vol = (model: unknown) => call("CGMY.EUROPEAN.VOL", 100, 100, 1, 0.03, 0, model);

  it("adds the variances of lone sigmas in text, while a table's may be another model's", async () => {
    assert.ok(Math.abs([await vol("Until=6M; sigma=30% | sigma=10%")].flat(2)[0] - Math.sqrt(0.05)) < 1e-7);
    await refuses(vol(grid("Until|sigma|nu|theta / 6M|0.3|0.2|-0.1 / 1Y|0.2|0.2|-0.1")), /has no C/);
  });

  it("follows a piece with jumps", async () => {
    const first = "Until=0.5; C=0.06; G=3.5; M=9; Y=1.35";
    assert.deepEqual(await vol(`${first} | sigma=0.28`), await vol(`${first} | C=0; G=5; M=5; Y=0.5; sigma=0.28`));
  });
});

describe("a portfolio with no trades yet", () => {
  it("quotes a first deal at what it costs alone", async () => {
    const deal = grid(`${TRADE} / put|100|0.5|1|2`);
    const [stock, party] = [grid("Underlying|Spot|Vol / A|100|0.2"), grid("Counterparty|Spread|LGD / X|0.01|0.6")];
    const rest = [stock, party, 0.03, null, "fundingSpread=50bp; paths=2000"];
    const [quoted] = column(await call("CGMY.PORTFOLIO.QUOTE", deal, grid(`${TRADE}|Premium date`), ...rest), "CVA");
    const [alone] = column(await call("CGMY.PORTFOLIO.XVA", deal, ...rest), "CVA");
    assert.ok(Math.abs(quoted / alone - 1) < 0.01, `${quoted} against ${alone}`);
    await refuses(call("CGMY.PORTFOLIO.QUOTE", grid(TRADE), deal, ...rest), /newTrades has a header but no rows/);
  });
});

describe("quotes and their fit", () => {
  const read = (table: string) => call("CGMY.READ.QUOTES", grid(table), 200);

  it("reads Refinitiv's fields and ATM, and refuses barriers and deltas by header", async () => {
    const refinitiv = await read("STRIKE_PRC|EXPIR_DATE|PUTCALLIND|CF_BID|CF_ASK / 180|3M|PUT|2|2.2");
    assert.deepEqual(refinitiv[1].slice(0, 6), ["put", 180, 0.25, "", 2, 2.2]);
    assert.deepEqual(
      column(await read("Moneyness|Days|Vol / 90%|73|0.3 / ATM|73|0.25"), "Strike").slice(0, 2),
      [180, 200],
    );
    await refuses(read("Strike|Days|Price|Barrier / 200|73|5|150"), /Barrier/);
    await refuses(read("Delta|Days|Vol / 0.25|73|0.3 / 0.5|73|0.28"), /Delta/);
  });

  it("prices on no fit that is marked unreliable, but shows its misses", async () => {
    const quotes = grid(
      "Strike|Days|Vol / 160|73|0.1 / 170|73|0.9 / 180|73|0.1 / 190|73|0.8 / 200|73|0.1 / 210|73|0.9",
    );
    const fit = await call("CGMY.CALIBRATE", quotes, 200, 0.03, 0);
    assert.match(String(rows(fit).Status), /^Unreliable/);
    const price = (model: unknown) => call("CGMY.EUROPEAN.PRICE", "put", 200, 200, 1, 0.03, 0, model);
    await refuses(price(fit), /model is a fit marked "Unreliable/);
    await assert.doesNotReject(price(fit.slice(0, 4)));
    assert.equal((await call("CGMY.CALIBRATE.QUOTES", quotes, 200, 0.03, 0, fit)).length, quotes.length);
  });
});
