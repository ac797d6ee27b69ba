// A term of a contract is used or refused, however it is spelt.
import assert from "node:assert/strict";
import { call, grid, refusal } from "../harness";
import { columns, read, refuses, spellings, type Changes, type Row } from "./desk";

type Name = "trades" | "underlyings" | "counterparties";

function refusesColumns(table: Name, text: string, base: Row = {}) {
  for (const [header, cell] of columns(text))
    for (const spelt of spellings(header)) refuses({ [table]: { ...base, [spelt]: cell } }, spelt);
}

function passesColumns(table: Name, text: string, base: Row = {}) {
  const plain = read({ [table]: base });
  for (const [header, cell] of columns(text))
    for (const spelt of spellings(header))
      assert.deepEqual(read({ [table]: { ...base, [spelt]: cell } }), plain, spelt);
}

describe("products and payoffs", () => {
  it("refuses a Type with any word that is not known", () => {
    const types =
      "capped call; Call spread; worst-of put; Asian call; put on basket; quanto put; variance swap; price return swap; " +
      "forward start call; call warrant; 2x call; lookback put; call 100/110; future; stock; straddle; put/call; " +
      "asset-or-nothing call; autocall; cliquet; CFD; average price put; callable; putable; ASIAN 95 put; put 120; digital forward";
    for (const Type of types.split("; ")) {
      refuses({ trades: { Type } }, /^trades row 2: .*type/i);
      refuses({ trades: [{}, { Type }] }, /^trades row 3: .*type/i);
      refuses({ ticket: { Type } }, /^newTrades row 2: .*type/i);
    }
  });

  it("refuses another column that names something else", () => {
    refusesColumns(
      "trades",
      "Product=Autocallable note; Product=Down-and-in put option; Product=Reverse convertible; Product=Forward; " +
        "Product type=Phoenix; Product name=Shark fin; Payoff=Power; Payoff type=Capped; Structure=Put spread; " +
        "Instrument type=Future; Security type=Warrant; Asset class=FX; Option type=Chooser; Trade type=Variance; " +
        "Sub type=Cliquet; Category=Exotic; Instrument=Acme autocallable; Description=ACME 2Y down-and-in put; " +
        "Instrument=Equity swap; Product class=Phoenix; Deal type=Shark fin; Typology=Asian; Strategy=Worst-of; Style=Asian; Exercise type=Canary; Product=American option",
      { Underlying: "Acme" },
    );
  });

  it("refuses a term that no product has", () => {
    refusesColumns(
      "trades",
      "Gearing=1.2; Participation rate=80%; Cap level=130; Floor=70; Upper strike=120; Strike 2=90; KO level=120; " +
        "Knock in level=70; Autocall trigger=100%; Coupon rate=8%; Averaging dates=12; Quanto=yes; Lock out=6M; " +
        "Option entitlement=10; Conversion ratio=0.1; Borrow fee=1%; Repo rate=0.3%; Lookback period=3M; " +
        "Dividend protection=yes; Early termination=yes; Exercise window=3M; Payout=5; Rebate=2; Financing=40bp",
    );
  });

  it("leaves known products and harmless columns alone", () => {
    passesColumns(
      "trades",
      "Product=Equity option; Product=OTC vanilla; Product=EquityOption; Product=European put; Product=Acme 95 Put; " +
        "Asset class=Equity; Instrument type=OPTSTK; Trade type=New; Desk=Exotics; Trader=AB; Notes=barrier hedge; " +
        "Margin notes=x; Book=Autocalls; Strategy=Collar; Market cap=Large; Barrier=none; Quanto=No; Gearing=100%; " +
        "Sales person=CD; Order type=LMT; Account type=Margin; Break even=93; Delta=-0.4; Capital=12; Category=Core; Product ID=12; Review status=Checked; Status=Authorised; Identity=7",
      { Underlying: "Acme" },
    );
    const legs = [{}, { Type: "call", Quantity: -100 }];
    assert.deepEqual(read({ trades: legs.map((leg) => ({ ...leg, Structure: "Collar" })) }), read({ trades: legs }));
  });

  it("takes a side from the words of the type", () => {
    for (const Type of ["Short European put", "SoldPut", "short equity put option"])
      assert.equal(read({ trades: { Type } }).trades[0].position.quantity, -100, Type);
  });
});

describe("payment, settlement, premium and status", () => {
  it("refuses what is paid at another time or in another way", () => {
    refusesColumns(
      "trades",
      "Payment date=2029-06-18; Pay date=47287; Settlement date=2029-06-18; Settle date=2027-06-18; " +
        "Delivery date=2029-06-18; Maturity date=2029-06-18; Payment lag=90; Settlement days=30; Settlement=T+30; " +
        "Settlement=Averaging; Settlement type=Deferred; Payment delay=6M; Premium date=2028-12-15; " +
        "Premium type=Deferred; Premium paid=No; Premium timing=At expiry; Deferred premium=500; Premium due=500; " +
        "Unpaid premium=500; Premium payment date=2027-06-18; Premium frequency=quarterly; Payment amount=500; " +
        "Status=Knocked out; Trade status=Lapsed; Status=Torn up; Lifecycle=Compressed; State=Novated; Active=N; " +
        "Paid on=2029-06-18; Redemption date=47287; Is live=0; Workflow status=Cancelled; Cancel flag=Y; Final premium=500; Premium (deferred)=500; Paid=No; Payment status=Unpaid; Exercised=Y; Knocked out=TRUE",
    );
  });

  it("passes what is settled as usual", () => {
    passesColumns(
      "trades",
      "Payment date=2028-12-19; Settlement date=2026-06-03; Settlement date=2028-12-19; Settlement=Cash; " +
        "Settlement type=Physical; Settlement=T+2; Settlement days=2; Settlement price=3.2; Premium=4.5; " +
        "Premium amount=45000; Premium date=2026-01-05; Premium paid=Yes; Premium type=Upfront; Deferred premium=0; " +
        "Premium currency=USD; Maturity date=2028-12-15; Status=Live; Status=Partially filled; " +
        "Confirmation status=Sent; State=NY; Active=Y; Exercised=N; Commission=3",
    );
  });
});

describe("a trade that was dealt in the past", () => {
  const dated =
    "Date traded=45826; Execution timestamp=2025-06-18 10:15; Vintage=18 Jun 2025; Trade date=2025-06-18; Deal date=45826; Inception=2025-06-18; Start date=2025-06-18; Strike date=2025-06-18";

  it("refuses a level in per cent, and a tenor", () => {
    for (const base of [{ Strike: "90%" }, { Expiry: "2Y" }, { Exercises: "6M; 12M" }])
      refusesColumns("trades", dated, base);
    refusesColumns("trades", dated, { Strike: undefined, "Strike (%)": 90 });
    refusesColumns("trades", dated, { Expiry: undefined, Tenor: 2 });
    refuses({ trades: { Expiry: "1Y", "Start date": "2027-03-01" } }, /Expiry "1Y" may count from that day/);
    refusesColumns("trades", "Initial spot=120; Reference price=120", { Strike: "90%" });
    refuses({ trades: { Strike: "90%", "Trade date": 45826 } }, /Trade date "2025-06-18" .* Strike "90%"/);
  });

  it("passes money, dates, years that are left and frequencies; and any term of a trade dealt today", () => {
    passesColumns("trades", `${dated}; Initial spot=120`, { Exercises: "3M" });
    passesColumns("trades", dated, { Expiry: 2 });
    passesColumns("trades", dated, { Expiry: undefined, "Time to expiry": "18M" });
    passesColumns("trades", "Trade date=2026-12-18; Initial spot=100", { Strike: "90%", Expiry: "2Y" });
  });

  it("asks for the valuation date where only that can tell", async () => {
    const trades = grid("Type|Strike|Expiry|Exercises|Quantity|Trade date / put|90%|2|1|1|2025-06-18");
    await assert.rejects(call("CGMY.READ.TRADES", trades), refusal(/Trade date .*set valuationDate/));
  });
});

describe("currencies across tables", () => {
  it("refuses any two that differ, pence and pounds among them", () => {
    const pairs: Changes[] = [
      { trades: { Currency: "EUR" }, underlyings: { Currency: "USD" } },
      { trades: { Ccy: "GBP" }, underlyings: { Currency: "GBp" } },
      { trades: { CURRENCY_CODE: "gbp" }, underlyings: { Crncy: "GBX" } },
      { trades: { Strike: "£9.50" }, underlyings: { Spot: undefined, "Spot (p)": 1000 } },
      { trades: { Strike: undefined, "Strike (pence)": 950 }, underlyings: { Spot: undefined, "Price (GBP)": 10 } },
      { trades: { Strike: undefined, strike_usd: 95 }, underlyings: { Spot: "€100" } },
      { trades: { Currency: "GBP" }, underlyings: { "Quoted in": "pence" } },
      { trades: { Strike: "$95" }, underlyings: { Currency: "EUR" } },
      { trades: { Currency: "EUR", "Settlement currency": "USD" } },
      { trades: { Currency: "EUR" }, ticket: { Currency: "JPY" } },
      { underlyings: { Currency: "EUR" }, ticket: { Denom: "JPY" } },
      { trades: { Currency: "EUR" }, counterparties: { Threshold: 1e6, "CSA currency": "JPY" } },
      { underlyings: { Currency: "EUR" }, counterparties: { Threshold_USD: 1e6 } },
      { underlyings: [{ Currency: "GBP" }, { Underlying: "Bolt", Currency: "GBp" }], trades: { Underlying: "Acme" } },
    ];
    for (const changes of pairs) refuses(changes, /currenc/i);
  });

  it("passes one currency however it is written, and that of a CDS", () => {
    const plain = read({ counterparties: { Threshold: 5e6 } });
    const [trades, underlyings] = [
      { Ccy: "usd", Strike: "$95" },
      { Currency: "USD", FX: 1 },
    ];
    assert.deepEqual(read({ trades, underlyings, counterparties: { "Threshold (USD m)": 5 } }), plain);
    assert.deepEqual(read({ trades: { Currency: "GBX" }, underlyings: { Currency: "GBp" } }), read());
    assert.deepEqual(read({ trades: { Currency: "EUR" }, counterparties: { Ccy: "USD" } }), read());
  });
});

describe("an underlying's other columns", () => {
  it("refuses borrow fees and whatever else moves the forward", () => {
    refusesColumns(
      "underlyings",
      "Borrow=0.01; Borrow fee=1%; Borrow cost=40bp; Repo=0.003; Repo rate=0.3%; Stock loan fee=2%; Lending rate=1%; " +
        "HTB rate=15%; Short rebate=-2%; Cost of carry=1%; Funding spread=20bp; Special dividend=5; Quanto=yes; " +
        "Price scale=100",
    );
    passesColumns("underlyings", "Sector=Banks; Market cap=5000; Borrow=0; Multiplier=1; Beta=1.1; Short interest=4%");
  });

  it("refuses a multiplier unless the trades give their shares", () => {
    for (const header of ["Multiplier", "contract_size", "LotSize", "Point value"]) {
      refuses({ underlyings: { [header]: 100 } }, /row 2: Quantity may count shares or contracts.*multiplier of 100/);
      const trades = { Quantity: 1, Multiplier: 100 };
      assert.deepEqual(read({ underlyings: { [header]: 100 }, trades }), read());
    }
  });
});

describe("a margin agreement's terms", () => {
  const margin = (counterparties: Row) => read({ counterparties }).counterparties[0].margin;

  it("reads them with a unit or a currency in the header", () => {
    const clean = margin({ Threshold: 2e6, MinimumTransfer: 5e4, IndependentAmount: 7, MarginPeriod: "20 days" });
    assert.deepEqual(margin({ threshold_usd: 2e6, MTA_USD: 5e4, "IA ($)": 7, MPOR_Days: 20 }), clean);
    assert.deepEqual(margin({ "Threshold USD mm": 2, "MTA (k)": 50, ia: 7, marginPeriodOfRiskDays: 20 }), clean);
    assert.equal(margin({ Threshold: 0, "MPOR business days": 20 })?.marginPeriod, 20 / 252);
  });

  it("refuses those that it cannot use", () => {
    refusesColumns(
      "counterparties",
      "One way=Yes; Two way=No; Bilateral=PostOnly; Bilateral=N; Unilateral=TRUE; CSA type=One-way; CSA=No; " +
        "Collateral=1000; Collateral=Equities; Collateral value=1000; Posted collateral=5; Initial margin=5; IM=5; " +
        "Haircut=2%; Rounding amount=10000; Rating trigger=BBB-; Downgrade threshold=5; Rehypothecation=No; " +
        "Minimum transfer amount pay=5; Cure period=3; Parent guarantee=yes; Eligible collateral=Bonds; " +
        "Netting=No; Netting enforceable=N; Close out netting=FALSE; Netting opinion=Adverse; Nettable=0; " +
        "Funding spread=40bp; Own spread=80bp; Own spread 5Y=80bp; Post frequency=1M; Independent amount posted=5",
      { Threshold: 100 },
    );
    refuses({ counterparties: { "Threshold (% of notional)": 5 } }, /must be in money/);
  });

  it("passes those that agree with the thresholds", () => {
    const rest =
      "Netting=Yes; Netting enforceable=TRUE; Haircut=0; Rating=A; Sector=Banks; Country=FR; LEI=5493X; Notes=CSA 2016";
    passesColumns("counterparties", `One way=No; Bilateral=Bilateral; CSA=Yes; CSA type=Two-way; ${rest}`, {
      Threshold: 100,
    });
    passesColumns("counterparties", "One way=Yes; Bilateral=PostOnly", { Threshold: "never", PostThreshold: 100 });
    passesColumns("counterparties", "One way=No; CSA=No; Collateral=None");
  });

  it("refuses a trade that states other terms than its counterparty's", () => {
    refusesColumns("trades", "CSA=Yes; Collateralised=Y; Threshold=5; Collateral held=5; Initial margin=5");
    refuses({ trades: { MPOR: 20 }, counterparties: { Threshold: 0 } }, /MPOR 20 is not what its row/);
  });
});

describe("netting and booking entities", () => {
  const headers = [
    "Booking entity",
    "Legal entity",
    "Our entity",
    "Entity",
    "Booking centre",
    "Master agreement",
    "ISDA id",
    "Agreement ref",
    "Subsidiary",
  ];

  it("refuses two within a netting set, and a ticket in a third", () => {
    for (const header of headers.flatMap(spellings)) {
      const row = (entity: string) => ({ Counterparty: "North", [header]: entity });
      refuses({ trades: [row("London Ltd"), row("New York Inc")] }, header);
      refuses({ trades: row("London Ltd"), ticket: row("New York Inc") }, header);
      assert.equal(
        read({ trades: [row("London Ltd"), row("london ltd ")], ticket: row("London Ltd") }).trades.length,
        2,
      );
    }
    refusesColumns("trades", "Netting=No; Nettable=N; Netting enforceable=FALSE", { Counterparty: "North" });
  });

  it("passes a different one for each counterparty", () => {
    const trades = ["North", "South"].map((name) => ({ Counterparty: name, "Booking entity": `For ${name}` }));
    assert.equal(read({ trades, counterparties: [{}, { Counterparty: "South" }] }).trades.length, 2);
  });
});

describe("error cells", () => {
  const errors = ["#N/A", "#REF!", "#DIV/0!"].flatMap((text) => [text, { type: "Error", basicValue: text }]);

  it("names the row and the column", () => {
    const used = {
      trades: "Type Strike Expiry Exercises Quantity Underlying Counterparty Barrier Side Multiplier Currency Status",
      underlyings: "Spot Vol Dividend Index Model FX",
      counterparties: "Spread LGD Threshold MarginPeriod WrongWay CSA",
    };
    for (const [table, headers] of Object.entries(used))
      for (const header of headers.split(" "))
        for (const error of errors)
          refuses({ [table]: { [header]: error } }, new RegExp(`^${table} row 2.*${header} holds #`));
    const [error] = errors;
    const row = { Name: error, Type: error, Strike: error, Expiry: error, Exercises: error, Quantity: error };
    refuses({ trades: [{}, row] }, /^trades row 3: Type holds #N\/A/);
    const [underlyings, trades] = [[{}, { Underlying: "Bolt" }], { Underlying: "Acme" }];
    refuses({ underlyings, trades, correlation: grid("|Acme|Bolt / Acme|1|#N/A / Bolt|0.5|1") }, /^correlation row 2/);
  });

  it("refuses one in a header, since the column may have been a multiplier or a threshold", () => {
    for (const table of ["trades", "underlyings", "counterparties"])
      for (const header of ["#N/A", "#REF!", "#NAME?"])
        for (const cell of [100, 0]) refuses({ [table]: { [header]: cell } }, /whose header is an error/);
  });

  it("does no harm in a column that is not used", () => {
    for (const error of errors) {
      const more = { Notes: error, Delta: error, Sector: error };
      assert.deepEqual(
        read({ trades: { ...more, "Trade date": error }, underlyings: more, counterparties: more }),
        read(),
      );
    }
  });
});

describe("a range of options", () => {
  it("is refused if its values stand before its keys", async () => {
    const pd = (options: string) => call("XVA.PD", [[5]], 0.01, 0.6, grid(options));
    await assert.rejects(
      pd("Value|Option / 2026-12-18|valuationDate / 50bp|fundingSpread"),
      refusal(/to the left of its keys/),
    );
    await assert.rejects(pd("2026-12-18|50bp / valuationDate|fundingSpread"), refusal(/above its keys/));
    await assert.doesNotReject(pd("Dates|valuationDate|2026-12-18 / Credit|fundingSpread|"));
  });
});

describe("lines of a CSV file", () => {
  it("are split though the titles above outnumber them", async () => {
    const lines = ["Positions", "Exported today", "Type,Strike,Expiry,Exercises,Quantity", "put,95,1,1,2"];
    assert.equal(
      (
        await call(
          "CGMY.READ.TRADES",
          lines.map((line) => [line]),
        )
      )[1][2],
      95,
    );
  });
});

describe("dates", () => {
  it("refuses date cells with days up to 12 beside dates left as text", () => {
    refuses(
      { trades: [{ Expiry: 46455 }, { Expiry: "09/17/2027" }] },
      /row 3: Expiry "09\/17\/2027" was left as text .*2027-03-09/,
    );
    for (const pair of [
      [46738, "09/17/2027"],
      [46455, "2027-09-17"],
      [46455, "17 Sep 2027"],
    ])
      assert.equal(read({ trades: pair.map((Expiry) => ({ Expiry })) }).trades.length, 2);
  });

  it("refuses a date that its row's symbol contradicts", () => {
    refuses(
      { trades: { Symbol: "Acme270903P00095000", Expiry: 46455 } },
      /Expiry "2027-03-09" .*Symbol says 2027-09-03/,
    );
  });

  it("refuses a date that a formula divided out, but no fraction of a year", async () => {
    const price = (expiry: number) => call("CGMY.EUROPEAN.PRICE", "put", 100, 100, expiry, 0, 0, "sigma=20%");
    for (const expiry of [12 / 17 / 2027, 17 / 12 / 2027, 3 / 4 / 2028, 12 / 17 / 27, 17 / 12 / 27, 2027 / 12 / 17])
      await assert.rejects(price(expiry), refusal(/is what a date such as .* gives without quotes/));
    for (const expiry of [
      1 / 365,
      3 / 8760,
      1 / 252,
      1 / 52,
      1 / 3,
      1 / 7,
      1 / 364,
      10 / 360,
      5 / 365.25,
      0.0003,
      1 / 1024,
      Math.PI,
    ])
      await assert.doesNotReject(price(expiry));
  });

  it("shows a date cell as a date", async () => {
    refuses({ trades: { Expiry: 46000 } }, /got "2025-12-09", which has expired/);
    refuses({ trades: { Expiry: 46738, Exercises: 47000 } }, /expiry, 2027-12-17; got "2028-09-04"/);
    refuses({ trades: { Expiry: 46738, Exercises: "46500; 47000" } }, /got "2028-09-04"/);
    const price = call("CGMY.EUROPEAN.PRICE", "put", 100, 100, 46738, 0, 0, "sigma=20%");
    await assert.rejects(price, refusal(/"2027-12-17" is a date/));
  });
});

describe("strict, ignore and expired", () => {
  it("strict refuses each column that is not used, unless ignore names it", () => {
    for (const table of ["trades", "underlyings", "counterparties"])
      refuses(
        { [table]: { Desk: "A" }, options: "strict=yes" },
        new RegExp(`^${table} has a column Desk, which is not used`),
      );
    const trades = { Desk: "A", Sales_Person: "B", Empty: null };
    for (const list of ["Desk, sales person", "desk; Sales_Person", "Desk|SalesPerson", "Desk SalesPerson"])
      assert.deepEqual(read({ trades, options: `ignore=${list}; strict=yes` }), read());
  });

  it("ignore passes over a column whatever it holds", () => {
    const trades = { Product: "Autocallable", Multiplier: 100, "Strike (%)": "#N/A", Side: "Sell" };
    const options = "ignore=Product, Multiplier, Strike (%), Side, Haircut";
    assert.deepEqual(read({ trades, counterparties: { Haircut: 0.1 }, options }), read());
    refuses({ options: "ignore=Strike" }, /no Strike column/);
  });

  it("expired=drop leaves out expired trades, and keeps the others' numbers", async () => {
    const trades = [
      { Expiry: "2026-12-18" },
      { Status: "Matured" },
      { Expiry: 46000, Type: "future" },
      {},
      { Break: 46000 },
    ];
    refuses({ trades: trades.slice(0, 2) }, /row 2: Expiry .*expired/);
    assert.deepEqual(read({ trades, options: "expired=drop" }).trades, [{ ...read().trades[0], name: "Trade 4" }]);
    refuses({ trades: [{ Expiry: null }], options: "expired=drop" }, /row 2: Expiry/);
    const table = grid("Type|Strike|Expiry|Exercises|Quantity / put|95|2020-01-01|1|1 / put|95|1|1|1");
    const shown = await call("CGMY.READ.TRADES", table, "valuationDate=2026-12-18; expired=drop");
    assert.equal(shown[1].at(-1), "Row 2 dropped: expired");
  });
});
