import assert from "node:assert/strict";
import { readPositions } from "../../../src/formulas/tables/book";
import { plainReading } from "../../../src/formulas/tables/reading";
import { call, grid, refusal } from "../harness";
import { exportsAlike, june10, readsAlike, refusesEach } from "./arrivals";

describe("trades", () => {
  const book = (value: unknown) => readPositions(value, 1100, plainReading(june10));
  const HEADER = "Type|Strike|Expiry|Exercises|Quantity";

  it("reads synonyms, any order, and a column for the direction", () => {
    readsAlike(
      (value) => book(value).positions,
      [
        { type: "put", strike: 1000, dates: [0.5, 1], quantity: 1500 },
        { type: "call", strike: 1250, dates: [2], quantity: -20 },
      ],
      `${HEADER} / put|1000|1|2|1500 / call|1250|2|1|-20`,
      "Qty|Desk|Maturity|Frequency|C/P|Strike / 1,500|a|12M|6M|P|1,000 / −20|b|2Y|European|C|1,250",
      `${HEADER} (000s) / put|1000|1|2|1.5 / call|1250|2|1|-0.02`,
      `${HEADER}|Buy/Sell / put|1000|1|0.5; 1|1500|Buy / call|1250|2|1|20|Sell`,
      `${HEADER}|We / put|1000|1|2|1500|bought / call|1250|2|1|20|sold`,
      `${HEADER}|Position / put|1000|1|2|1500|long / call|1250|2|1|-20|short`,
    );
  });

  it("keeps names as typed, and numbers the nameless", () => {
    const rows = ["=1+1", "<b>x</b>", "", "7"].map((name) => `put|1000|1|2|1|${name}`);
    assert.deepEqual(book(grid([`${HEADER}|Name`, ...rows].join(" / "))).names, ["=1+1", "<b>x</b>", "Trade 3", "7"]);
  });

  it("refuses bad rows by number and cause", () => {
    refusesEach(book, {
      [`${HEADER} / put|1000|1|2|1 / put||1|2|1`]: /^trades row 3: Strike must be .*blank/,
      [`${HEADER} / put|1000|2021-01-01|2|1`]: /^trades row 2: Expiry .*expired/,
      [`${HEADER} / put|1000|1|often|1`]: /^trades row 2: Exercises must be/,
      [`${HEADER} / put|1000|1|0.5; 3|1`]: /^trades row 2: Exercises must be no later than expiry/,
      [`${HEADER} / put|1000|1|2|0`]: /^trades row 2: Quantity must be/,
      [`${HEADER}|Side / put|1000|1|2|-1|buy`]: /^trades row 2: Quantity must be positive/,
      "Type|Strike|Expiry|Exercises / put|1000|1|2": /^trades has no Quantity column/,
      [HEADER]: /^trades has a header but no rows/,
    });
    assert.throws(() => book([...grid(HEADER), ...Array(1001).fill(["p", 1, 1, 1, 1])]), refusal(/limit of 1,000/));
  });
});

const positions = (value: unknown) => readPositions(value, 100, plainReading(june10)).positions;
const PLAIN = "Type|Strike|Expiry|Exercises|Quantity";
/** Two trades, with one more column. */
const withColumn = (header: string, first: unknown, second: unknown) =>
  `${PLAIN}|${header} / put|95|1|1|2|${first} / call|105|1|1|3|${second}`;
const quantities = (table: string) => positions(grid(table)).map(({ quantity }) => quantity);

describe("brokers' trades", () => {
  const listed = { dates: [35 / 365], american: true };
  exportsAlike(
    positions,
    [
      { type: "put", strike: 95, ...listed, quantity: -200 },
      { type: "call", strike: 102.5, ...listed, quantity: 300 },
    ],
    {
      "Interactive Brokers' Flex query":
        "ClientAccountID,CurrencyPrimary,FXRateToBase,AssetClass,Symbol,Description,UnderlyingSymbol,Multiplier,Strike,Expiry,Put/Call,Quantity,Buy/Sell,Open/CloseIndicator,Exchange,Exercises / " +
        "U1,USD,0.93,OPT,XYZ   220715P00095000,XYZ 15JUL22 95 P,XYZ,100,95,20220715,P,-2,SELL,C,CBOE,american / U1,USD,0.94,OPT,XYZ   220715C00102500,XYZ 15JUL22 102.5 C,XYZ,100,102.5,20220715,C,3,BUY,C,PSE,american",
      "Interactive Brokers' statement":
        "Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Value,Style / Open Positions,Data,Summary,Equity and Index Options,USD,XYZ 15JUL22 95 P,-2,100,-240,American / " +
        "Open Positions,SubTotal,,Equity and Index Options,USD,XYZ 15JUL22 95 P,-2,,-240, / Open Positions,Data,Summary,Equity and Index Options,USD,XYZ 15JUL22 102.5 C,3,100,700,American / Open Positions,Total,,Equity and Index Options,EUR,,,,460,",
      "Trader Workstation":
        "Financial Instrument,Action,Quantity,Multiplier,Time,Exercises / XYZ Jul15'22 95 PUT,SLD,2,100,15:58,A / XYZ Jul15'22 102.5 CALL,BOT,3,100,09:31,A",
      Schwab:
        "Transactions for account 123 / Date,Action,Symbol,Description,Quantity,Price,Amount,Multiplier,Exercises / 06/01/2022,Sell to Open,XYZ 07/15/2022 95.00 P,PUT XYZ INC $95 EXP 07/15/22,2,$1.20,$238.70,100,american / " +
        "06/02/2022,Buy to Open,XYZ 07/15/2022 102.50 C,CALL XYZ INC $102.5 EXP 07/15/22,3,$2.00,-$601.95,100,american / Transactions Total,,,,,,-$363.25",
      Fidelity:
        "Run Date,Action,Symbol,Description,Type,Quantity,Price ($),Multiplier,Exercises / 06/01/2022,YOU SOLD OPENING TRANSACTION PUT (XYZ) JUL 15 22 $95, -XYZ220715P95,XYZ JUL 15 2022 $95 PUT,Margin,-2,1.2,100,american / " +
        '06/02/2022,YOU BOUGHT OPENING TRANSACTION CALL (XYZ), -XYZ220715C102.5,XYZ JUL 15 2022 $102.5 CALL,Cash,3,2,100,american /  / "The data and information in this spreadsheet is provided to you solely for your use, and is not advice." / Date downloaded 06/10/2022 2:15 pm',
      Tastytrade:
        "Type,Sub Type,Action,Symbol,Instrument Type,Description,Quantity,Multiplier,Root Symbol,Underlying Symbol,Expiration Date,Strike Price,Call or Put,Currency,Exercises / " +
        "Trade,Sell to Open,SELL_TO_OPEN,XYZ   220715P00095000,Equity Option,Sold 2 XYZ 07/15/22 Put 95.00 @ 1.20,2,100,XYZ,XYZ,7/15/22,95,PUT,USD,american / Trade,Buy to Close,BUY_TO_CLOSE,XYZ   220715C00102500,Equity Option,Bought 3 XYZ 07/15/22 Call 102.50 @ 2.00,3,100,XYZ,XYZ,7/15/22,102.5,CALL,USD,american",
      thinkorswim:
        "Account Trade History / ,Exec Time,Spread,Side,Qty,Pos Effect,Symbol,Exp,Strike,Type,Price,Order Type,Contract Size,Exercises / ,6/1/22 09:31:00,SINGLE,SELL,-2,TO OPEN,XYZ,15 JUL 22,95,PUT,1.20,LMT,100,american / ,6/1/22 09:41:00,SINGLE,BUY,+3,TO OPEN,XYZ,15 JUL 22,102.5,CALL,2,MKT,100,american",
      Robinhood:
        "Activity Date,Instrument,Description,Trans Code,Quantity,Amount,Shares per contract,Exercises / 6/1/2022,XYZ,XYZ 7/15/2022 Put $95.00,STO,2,$239.96,100,american / 6/2/2022,XYZ,XYZ 7/15/2022 Call $102.50,BTO,3,($600.09),100,american",
      "Robinhood's API":
        "chain_symbol,expiration_date,strike_price,option_type,type,direction,quantity,trade_value_multiplier,style / XYZ,2022-07-15,95,put,short,credit,2,100,American / XYZ,2022-07-15,102.5,call,long,debit,3,100,American",
      Bloomberg:
        "Security,Position,OPT_CONT_SIZE,OPT_EXER_TYP / XYZ US 07/15/22 P95 Equity,-2,100,American / XYZ US 07/15/22 C102.5 Equity,3,100,American",
      "an Indian broker":
        "Symbol,Expiry,Strike,Option Type,B/S,Lots,Lot Size,Qty,Exercises / XYZ,15-Jul-2022,95,PE,S,2,100,200,american / XYZ,15-Jul-2022,102.5,CE,B,3,100,300,american",
    },
  );

  it("finds the side under any header, in any spelling", () => {
    const sides = [
      ["Transaction", "Sold Short", "Buy to Cover"],
      ["Dir", "S", "B"],
      ["Sign", -1, 1],
      ["L/S", "S", "L"],
      ["Way", "Written", "Purchased"],
      ["Anything", "STC", "BTC"],
      ["Anything", "S", "B"],
      ["Strategy", "Short put", "Long call"],
      ["Order", "SellToOpen", "BuyToOpen"],
      ["Description", "Sold 2 puts", "Bought 3 calls"],
      ["K/V", "Verkauf", "Kauf"],
      ["Action", "S/O", "BC"],
      ["Short", 1, 0],
      ["IsLong", "FALSE", "TRUE"],
      ["Sold?", "Y", ""],
      ["Side", "-", "+"],
    ];
    for (const [header, sold, bought] of sides)
      assert.deepEqual(quantities(withColumn(`${header}`, sold, bought)), [-2, 3], `${header}`);
    assert.deepEqual(
      quantities("Type|Strike|Expiry|Exercises|Quantity / Short put|95|1|1|2 / Long call|105|1|1|3"),
      [-2, 3],
    );
  });

  it("leaves harmless columns alone", () => {
    const harmless = [
      ["Name", "short put", "long call"],
      ["Comment", "Sell if it rallies", "Sold by Ann"],
      ["Analyst rating", "Sell", "Buy"],
      ["Rating", "B", "BB"],
      ["Desk", "Asian", "Digital"],
      ["Region", "American", "European"],
      ["Book", "A", "B"],
      ["Trader", "Ann", "Long"],
      ["Account", 1, 2],
      ["Premium", 1.5, 2],
      ["Currency", "USD", "usd"],
      ["Counterparty", "Bank A", "bank a "],
      ["Underlying", "XYZ", "XYZ"],
      ["Underlying", 99.5, 101.25],
      ["Root", "SPX", "SPXW"],
      ["Instrument", "Equity Option", "Index Option"],
      ["Barrier", "", "none"],
      ["Notional", 190, 300],
      ["Status", "Live", "Filled"],
      ["Market cap", 5, 6],
      ["Size", 2, 3],
      ["Premium date", "2022-01-05", "2022-06-14"],
      ["Start date", "2022-01-03", "2022-06-14"],
      ["Description", "Long put 2Y", "Short call"],
      ["Cap", "Large", "Mid"],
      ["Flag", -1, -1],
      ["Position", 1, 2],
      ["Contract", "A", "B"],
      ["Instrument", "Put 95", "Call 105"],
      ["Counterparty ref", "X1", "X2"],
      ["Multiplier", 1, 1],
      ["Commission currency", "USD", "EUR"],
      ["Trade date", "2022-01-03", "2022-02-03"],
      ["Settlement", "Cash", "Physical"],
      ["Style", "European", "European"],
      ["Side", "", ""],
      ["Symbol", "XYZ P95", "XYZ C105"],
      ["Ticker", "XYZ US Equity", "XYZ"],
      ["Instrument", "KO", "KO"],
      ["Security", "DE000C1234A5", "DE000C1234B3"],
      ["Trade ID", "T1", "T2"],
      ["Delta", -0.3, 0.4],
      ["Name", "Total", "Sum"],
    ];
    for (const [header, first, second] of harmless)
      assert.deepEqual(quantities(withColumn(`${header}`, first, second)), [2, 3], `${header}`);
  });

  it("refuses, by its header, a column that it cannot use", () => {
    const faults = [
      ["Ticker", "AAA", "BBB"],
      ["Underlier", "AAA", "BBB"],
      ["Ticker", 7203, 6758],
      ["Size", 100, 100],
      ["Premium date", "2022-06-14", "2023-06-10"],
      ["Units", 200, 300],
      ["FX rate", 1, 1.3],
      ["Strike date", "2022-01-03", "2022-12-01"],
      ["Symbol", "STK1", "STK2"],
      ["Symbol", "C", "AAPL"],
      ["Instrument", "Vanilla option", "Barrier option"],
      ["Action", "Expired", "Expired"],
      ["Event", "Sell", "Roll"],
      ["Description", "AAA 7/15/2022 Put $95.00", "BBB 7/15/2022 Call $105.00"],
      ["Symbol", "ESZ5 P95", "NQZ5 C105"],
      ["Spot", 100, 4000],
      ["Cpty", "A", "B"],
      ["CP", "A", "B"],
      ["Counterparty legal name", "A", "B"],
      ["Underlying BBG", "AAA", "BBB"],
      ["Debit/Credit", "Credit", "Debit"],
      ["Client", "A", "B"],
      ["Netting Set", "N1", "N2"],
      ["CSA", "yes", "no"],
      ["Ccy", "USD", "EUR"],
      ["Denom", "USD", "JPY"],
      ["Barrier level", "", 120],
      ["KnockOut", 80, ""],
      ["Cap", "", 130],
      ["Notional", 1e6, 1e6],
      ["Product", "Vanilla", "Asian"],
      ["Feature", "", "Up-and-out"],
      ["Status", "Live", "Cancelled"],
      ["Action", "Buy", "Expired"],
      ["Side", "pay", "receive"],
      ["Client side", "Buy", "Sell"],
      ["Style", "European", "American"],
      ["Multiplier", 100, ""],
      ["Shares", 200, 300],
      ["Lot size", 1, 3],
      ["Participation", 1, 0.5],
      ["First exercise", "6M", ""],
      ["Threshold", 5, 5],
      ["LevelOfDetail", "SUMMARY", "LOT"],
    ];
    for (const [header, first, second] of faults) {
      assert.throws(
        () => quantities(withColumn(`${header}`, first, second)),
        refusal(new RegExp(`${header}`)),
        `${header}`,
      );
    }
    refusesEach(positions, {
      "Type|Strike|Expiry|Exercises|Notional / put|95|1|1|1000000": /column Notional, but no Quantity/,
      "Type|Strike|Expiry|Quantity / put|95|1|1": /no Exercises column/,
      [`${PLAIN}|Price|Market value / put|95|1|1|-2|1.5|-298.7`]:
        /Market value, which is 100 times Price times Quantity/,
      "Type|Strike|Expiry|Exercises|Amount / put|95|1|1|$238.70": /column Amount, which is in money/,
      "Type|Strike|Expiry|Exercises|Size (USD) / put|95|1|1|1000": /which is in money/,
      "Symbol|Quantity|Style / XYZ220715P00095000|2|American": /no Multiplier column/,
      [`${PLAIN} / put|$95|1|1|2 / put|€95|1|1|2`]: /Strike says EUR, but trades row 2: Strike says \$/,
      [`${PLAIN}|Side|Action / put|95|1|1|2|Long|Sell`]: /give different sides/,
      [`Group|${PLAIN} / |put|95|1|1|2 / Counterparty B||||| / |put|95|1|1|2`]:
        /^trades row 3: the heading "Counterparty B"/,
      [`${PLAIN} / put|95|1|1|2 / put|95|1|1|3 / ||||4`]: /^trades row 4: Type must be/,
      [`${PLAIN} / forward|95|1|monthly|2`]: /Exercises must be blank or 1 for a forward/,
    });
  });

  it("takes a value that is the price times the quantity as harmless", () => {
    assert.deepEqual(quantities(`${PLAIN}|Price|Value / put|95|1|1|-200|1.5|-300`), [-200]);
  });

  it("passes over a last row that sums the quantities, whatever it is called", () => {
    for (const label of ["", "Net"])
      assert.deepEqual(quantities(`${PLAIN} / put|95|1|1|2 / put|90|1|1|-7 / ${label}||||-5`), [2, -7]);
  });

  it("names a bad row by its trade too", () => {
    refusesEach(positions, {
      [`Name|${PLAIN} / Hedge|put|95|1|1|2 / Collar leg|put|high|1|1|2`]:
        /^trades row 3 \(Collar leg\): Strike must be/,
      [`Name|${PLAIN} / Hedge|put|95|1|often|2`]: /^trades row 2 \(Hedge\): Exercises must be/,
      [`Name|${PLAIN} / Total|put||1|1|2`]: /^trades row 2 \(Total\): Strike must be/,
    });
  });

  it("reads forwards, Americans, strikes in per cent, and frequencies on the calendar", () => {
    readsAlike(
      positions,
      [
        { type: "forward", strike: 101, dates: [2], quantity: -5 },
        { type: "put", strike: 95, dates: [1], american: true, quantity: 1 },
        { type: "call", strike: 110, dates: [1, 31, 62].map((days) => days / 365), quantity: 1 },
      ],
      `${PLAIN} / forward|101|2||-5 / put|95|1|american|1 / call|110|2022-08-11|monthly|1 / Grand total||||-3`,
      "Type|Strike (%)|Expiry|Exercise|Frequency|Quantity / FWD|101|2Y|European||-5 / put|95|1|American||1 / call|110|44784|Bermudan|1M|1",
    );
  });
});

describe("CGMY.READ.TRADES", () => {
  const given = grid(
    "Deal|Action|C/P|Strike|Expiry|Exercises|Contracts|Mult|Ticker|Cpty|Desk / A|STO|P|95%|11 Aug 2022|Monthly|2|100|XYZ|Bank|x / " +
      "|BTO|C|105|18M|3|1|10|XYZ|Bank|y / C|Buy|C|105|1|3M; 15/12/2022|1|1|XYZ|Bank|y / Total||||||4||||",
  );
  const options = "valuationDate=2022-06-10";

  it("shows each trade in shares, each row dropped and the columns not used", async () => {
    const note = (text: string) => [...Array(8).fill(""), text];
    assert.deepEqual(await call("CGMY.READ.TRADES", given, options), [
      ["Name", "Type", "Strike", "Expiry", "Exercises", "Quantity", "Underlying", "Counterparty", "Note"],
      ["A", "put", "95%", "2022-08-11", "Monthly", -200, "XYZ", "Bank", "3 exercise dates"],
      ["Trade 2", "call", 105, 1.5, 3, 10, "XYZ", "Bank", "3 exercise dates"],
      ["C", "call", 105, 1, "0.25; 2022-12-15", 1, "XYZ", "Bank", "3 exercise dates"],
      note("Row 5 dropped: a total"),
      note("Columns not used: Desk"),
    ]);
  });

  it("can stand in for the table", async () => {
    assert.deepEqual(
      readPositions(await call("CGMY.READ.TRADES", given, options), 100, plainReading(june10)),
      readPositions(given, 100, plainReading(june10)),
    );
  });
});
