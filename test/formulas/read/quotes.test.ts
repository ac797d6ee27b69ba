import assert from "node:assert/strict";
import { readQuoteTable } from "../../../src/formulas/arguments/quotes";
import { plainReading } from "../../../src/formulas/tables/reading";
import { call, grid, refusal } from "../harness";
import { exportsAlike, june10, pastes, readsAlike, refusesEach } from "./arrivals";

describe("quotes", () => {
  const quotes = (value: unknown) =>
    readQuoteTable(value, 1100, plainReading(june10)).quotes.map((quote) => ({ ...quote, row: 0 }));
  const quote = (type: string, strike: number, value: object) => ({ row: 0, type, strike, expiry: 73 / 365, ...value });

  it("reads synonyms, units and a column of call prices", () => {
    readsAlike(
      quotes,
      [quote("call", 950, { price: 160.5 }), quote("call", 1100, { price: 35 })],
      "Strike|Expiry|Price / 950|0.2|160.5 / 1100|0.2|35",
      "MID|Maturity:|Volume|K|Call/Put / 160,5|22-Aug-22|7|950|c / 35|22/08/2022|0|1 100|",
      "Strike price|Days to expiry|Last / 950|73|$160.50 / 1,100|73|$35.00",
      "expiry_month|days|maturity|strike|call|spot|rate / 2022-08|73|0.2|950|160.5|1100|0.02 / 2022-08|73|0.2|1100|35|1100|0.02",
    );
    readsAlike(
      quotes,
      [quote("put", 950, { vol: 0.25 }), quote("call", 1100, { vol: 0.185 })],
      "Type|Strike|T|Vol / P|950|0.2|0.25 / C|1100|0.2|18,5 %",
      "Side|Strike|T|IV / put|950|0.2|0.25 / call|1100|0.2|0.185",
      "Type|Strike|T|Implied vol (%) / P|950|0.2|25 / C|1100|0.2|18.5",
    );
  });

  it("reads a chain with calls and puts side by side", () => {
    const side = "Last Sale|Net|Bid|Ask|Volume|IV";
    readsAlike(
      quotes,
      [quote("call", 1100, { bid: 34, ask: 36 }), quote("put", 1100, { bid: 0, ask: 31 })],
      `Made-up Index|Last: 1100|Change: -1||||||||||||| / Date: June 10, 2022|Bid: 1099|Ask: 1101|Size: 1*1|Volume: 0||||||||||| / ` +
        `Expiration Date|Calls|${side}|Strike|Puts|${side} / Mon Aug 22 2022|X1C|99|0|34|36|5|0.2|1100|X1P|1|0|0|31|0|0.2`,
      "Expiry|Put Bid|Put Ask|Strike|Call Bid|Call Ask|Vol / 0.2|0|31|1100|34|36|4",
      "Expiry|Bid (put)|Ask (put)|Strike|Bid (call)|Ask (call) / 0.2|0|31|1100|34|36",
      "||Puts||Calls| / Expiry|Strike|Bid|Ask|Bid|Ask / 0.2|1100|0|31|34|36",
    );
  });

  it("refuses bad rows by their number in the range", () => {
    refusesEach(quotes, {
      "Title|| / Strike|Expiry|Price / 950|0.2|160 / high|0.2|35": /^quotes row 4: Strike must be .*"high"/,
      "Strike|Expiry|Price / 950|0.2|-1": /^quotes row 2: Price must be/,
      "Strike|Expiry|Price / 950|0|5": /^quotes row 2: Expiry/,
      "Strike|Expiry|Price / 950|03/04/2027|5": /^quotes row 2: Expiry .* ambiguous/,
      "Strike|Expiry|Vol / 950|1|25.5 / 960|1|0.25 / 970|1|0.24": /^quotes row 2: Vol 25.5 is ambiguous/,
      "Strike|Expiry|Type|Vol / 950|1|x|0.2": /^quotes row 2: Type must be call or put/,
      "Strike|Price / 950|5": /^quotes has no Expiry column/,
      "Strike|Expiry|Bid / 950|1|5": /^quotes has no Price, Bid and Ask, or Vol/,
      "Strike|Expiry|Price|Price / 950|1|5|6": /^quotes has two columns headed Price/,
      "950|1|5": /^quotes must be a table with headers/,
    });
    assert.throws(
      () => quotes([["Strike", "Expiry", "Vol"], ...Array(50_001).fill([1, 1, 1])]),
      refusal(/limit of 50,000/),
    );
  });
});

const EXPIRY = 35 / 365;
const table = (value: unknown, expiry?: number) => readQuoteTable(value, 100, plainReading(june10), () => expiry);
/** Each quote as "put 95 35 1.1 1.3", with its days to expiry. */
const lines = (value: unknown, expiry?: number) =>
  table(value, expiry)
    .quotes.map(({ type, strike, expiry, price, bid, ask, vol }: any) =>
      [
        type,
        ...[strike, expiry * 365, price, bid, ask, vol].flatMap((number) =>
          number === undefined ? [] : +number.toPrecision(12),
        ),
      ].join(" "),
    )
    .sort();

describe("vendors' quotes", () => {
  exportsAlike(lines, ["call 105 35 1.5 1.7", "call 95 35 6.4 6.8", "put 105 35 6.2 6.6", "put 95 35 1.1 1.3"], {
    yfinance:
      "contractSymbol,lastTradeDate,strike,lastPrice,bid,ask,volume,impliedVolatility,inTheMoney,contractSize,currency / " +
      "XYZ220715C00095000,2022-06-09 14:42:20+00:00,95,7,6.4,6.8,3,0.3,TRUE,REGULAR,USD / XYZ220715C00105000,2022-06-10 14:42:20+00:00,105,1,1.5,1.7,3,0.3,FALSE,REGULAR,USD / " +
      "XYZ220715P00095000,2022-06-01 14:42:20+00:00,95,1,1.1,1.3,,5.3,FALSE,REGULAR,USD / XYZ220715P00105000,2022-06-10 14:42:20+00:00,105,6,6.2,6.6,3,0.3,TRUE,REGULAR,USD",
    OptionMetrics:
      "secid,date,symbol,exdate,last_date,cp_flag,strike_price,best_bid,best_offer,volume,impl_volatility,contract_size,ticker,exercise_style / " +
      [
        ["C", 95, 6.4, 6.8],
        ["C", 105, 1.5, 1.7],
        ["P", 95, 1.1, 1.3],
        ["P", 105, 6.2, 6.6],
      ]
        .map(
          ([type, strike, bid, ask]) =>
            `10811,20220610,XYZ 220715${type}${strike}000,20220715,,${type},${strike}000,${bid},${ask},0,-99.99,100,XYZ,E`,
        )
        .join(" / "),
    "CBOE's DataShop":
      "underlying_symbol,quote_date,root,expiration,strike,option_type,close,bid_size_1545,bid_1545,ask_1545,active_underlying_price_1545,implied_volatility_1545,bid_eod,ask_eod / " +
      "^XYZ,2022-06-10,XYZ,2022-07-15,95,C,7,10,6.4,6.8,100.1,0.3,6,7 / ^XYZ,2022-06-10,XYZW,2022-07-15,105,C,0,10,1.5,1.7,100.1,0.3,1,2 / " +
      "^XYZ,2022-06-10,XYZ,2022-07-15,95,P,1,10,1.1,1.3,100.1,0.3,1,2 / ^XYZ,2022-06-10,XYZ,2022-07-15,105,P,0,10,6.2,6.6,100.1,0.3,6,7",
    OptionsDX:
      "[QUOTE_DATE], [UNDERLYING_LAST], [EXPIRE_DATE], [DTE], [C_IV], [C_LAST], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK], [P_IV] / " +
      "2022-06-10, 100.0, 2022-07-15, 35.0, 0.3, 7, 6.4, 6.8, 95.0, 1.1, 1.3, 0.3 / 2022-06-10, 100.0, 2022-07-15, 35.0, 0.3, 2, 1.5, 1.7, 105.0, 6.2, 6.6, 0.3",
    Nasdaq:
      'Calls,,,,,,Puts / Exp. Date,Last,Bid,Ask,Volume,Strike,Last,Bid,Ask,Volume / "July 15, 2022" / ' +
      "Jul 15,--,6.40,6.80,--,95.00,1.2,1.10,1.30,5 / Jul 15,1.6,1.50,1.70,12,105.00,--,6.20,6.60,--",
    "Bloomberg's monitor":
      "Calls,,,,,,Puts / Ticker,Strike,Bid,Ask,IVM,Volm,Ticker,Strike,Bid,Ask,IVM,Volm / 15-Jul-22 (35d); CSize 100; IDiv .25; R 1.3; IFwd 100.1 / " +
      "XYZ 7/15/22 C95,95,6.4,6.8,30.1,5,XYZ 7/15/22 P95,95,1.1,1.3,30.2,0 / XYZ 7/15/22 C105,105,1.5,1.7,28,1,XYZ 7/15/22 P105,105,6.2,6.6,27.5,3",
    "Bloomberg's fields":
      "Security,PX_BID,PX_ASK,PX_LAST,IVOL_MID / XYZ US 07/15/22 C95 Equity,6.4,6.8,#N/A N/A,30 / XYZ US 07/15/22 C105 Equity,1.5,1.7,2,28 / " +
      "XYZ US 07/15/22 P95 Equity,1.1,1.3,1,30 / XYZ US 07/15/22 P105 Equity,6.2,6.6,6,28 / XYZ US 07/15/22 P50 Equity,#N/A N/A,#N/A N/A,0.1,#N/A N/A",
    thinkorswim:
      "Stock quote and option quote for XYZ on 6/10/22 15:00:00 /  / 15 JUL 22  (35)  100 / ,,Impl Vol,Volume,BID,BX,ASK,AX,Exp,Strike,BID,BX,ASK,AX,Impl Vol,Volume / " +
      ",,30.1%,4,6.4,C,6.8,P,15 JUL 22,95,1.1,C,1.3,P,30.2%,9 / ,,28%,4,1.5,C,1.7,P,15 JUL 22,105,6.2,C,6.6,P,27%,9",
    "Barchart's screener":
      "Symbol,Price~,Type,Strike,Exp Date,Bid,Midpoint,Ask,IV,Time / XYZ,100.2,Call,95,2022-07-15 (m),6.4,6.6,6.8,30%,15:58 ET / XYZ,100.2,Call,105,2022-07-15 (m),1.5,1.6,1.7,28%,N/A / " +
      "XYZ,100.2,Put,95,2022-07-15 (m),1.1,1.2,1.3,30%,06/08/22 / XYZ,100.2,Put,105,2022-07-15 (m),6.2,6.4,6.6,28%,N/A / Downloaded from Barchart.com as of 06-10-2022 03:15pm CDT",
    "an Excel table, which numbers repeated headers, with puts on the left":
      "Expiry,Bid,Ask,Strike,Bid2,Ask3 / 35D,1.1,1.3,95,6.4,6.8 / 35D,6.2,6.6,105,1.5,1.7 / Total,7.3,7.9,,7.9,8.5",
    "calls above puts":
      "Calls / Days,Strike,Bid,Ask / 35,95,6.4,6.8 / 35,105,1.5,1.7 /  / Puts / Days,Strike,Bid,Ask / 35,95,1.1,1.3 / 35,105,6.2,6.6",
    "a flag":
      "IsCall,K,expiration,Bid,Ask / 1,95,1657843200,6.4,6.8 / 1,105,1657843200,1.5,1.7 / 0,95,1657843200,1.1,1.3 / 0,105,1657843200,6.2,6.6",
  });

  exportsAlike(lines, ["call 105 35 1.6", "put 95 35 1.2"], {
    "NSE's bhavcopy":
      "INSTRUMENT,SYMBOL,EXPIRY_DT,STRIKE_PR,OPTION_TYP,OPEN,CLOSE,SETTLE_PR,CONTRACTS,TIMESTAMP / FUTIDX,XYZ,15-Jul-2022,0,XX,99,100,100.1,9,10-JUN-2022 / " +
      "OPTIDX,XYZ,15-Jul-2022,105,CE,0,9,1.6,0,10-JUN-2022 / OPTIDX,XYZ,15-Jul-2022,95,PE,1,1.2,1.2,5,10-JUN-2022",
    "NSE's newer bhavcopy":
      "TradDt,FinInstrmTp,TckrSymb,XpryDt,StrkPric,OptnTp,FinInstrmNm,ClsPric,PrvsClsgPric,UndrlygPric,SttlmPric / 2022-06-10,IDF,XYZ,2022-07-15,,,XYZ22JULFUT,100,99,100,100 / " +
      "2022-06-10,IDO,XYZ,2022-07-15,105,CE,XYZ22JUL105CE,1.6,2,100,1.6 / 2022-06-10,IDO,XYZ,2022-07-15,95,PE,XYZ22JUL95PE,1.2,1,100,1.2",
    "Deribit, in coins":
      "instrument_name,mark_price,mark_iv,underlying_price / ETH-15JUL22-105-C,0.016,28.5,100.3 / ETH-15JUL22-95-P,0.012,30.5,100.3",
    "Deribit's order books, where each expiry has its own future":
      "expiration_timestamp,option_type,instrument_name,strike,underlying_price,underlying_index,timestamp,index_price,mark_price,settlement_period / " +
      "1657872000000,call,ETH-15JUL22-105-C,105,112,SYN.ETH-15JUL22,1654862400000,100,0.016,week / " +
      "1657872000000000,put,ETH-15JUL22-95-P,95,112,ETH-15JUL22,1654862400123,100,0.012,month",
    "Deribit's page":
      "Instrument,Volume,Last,Size,IV Bid,Bid,Mark,Ask,IV Ask,Size / ETH-15JUL22-105-C,3,-,1,28,0.015,0.016,0.017,29,2 / ETH-15JUL22-95-P,0,0.01,-,-,-,0.012,0.013,31,5",
    "OptionMetrics before 2010, with the exchanges' codes":
      "secid,symbol,root,suffix,exdate,cp_flag,strike_price,price,ss_flag,am_settlement / " +
      "1,XYQ.GA,XYQ,GA,20220715,C,105000,1.6,0,0 / 1,XYT.SS,XYT,SS,20220715,P,95000,1.2,0,0",
    "a closed market":
      "Contract Name,Last Trade Date,Strike,Last Price,Bid,Ask,Implied Volatility / XYZ220715C00105000,2022-06-10 1:43PM EDT,105.00,1.60,0.00,0.00,6.25% / " +
      "XYZ220715P00095000,2022-06-10 3:43PM EDT,95.00,1.20,0.00,0.00,3.13% / XYZ220715P00090000,2022-05-10 3:43PM EDT,90.00,9.20,0.10,0.30,25.00%",
    descriptions: "Option,Days,Strike,Price,Vol / XYZ 105 Call,35,105,1.6,1200 / XYZ 95 Put,35,95,1.2,3",
  });

  it("takes one expiry from the option, and Time for the last trade's", () => {
    const chain =
      "CALLS,,PUTS\n,OI,IV,LTP,BID QTY,BID,ASK,STRIKE,BID,ASK,LTP,IV,OI,\n" +
      ',16,-,-,780,6.40,6.80,95.00,-,1.30,1.2,30.1,"1,07,458",';
    for (const value of pastes(chain)) {
      assert.deepEqual(lines(value, EXPIRY), ["call 95 35 6.4 6.8"]);
      assert.deepEqual(table(value, EXPIRY).dropped, [
        { row: 3, cause: "put with no bid", type: "put", strike: 95, expiry: 35 / 365 },
      ]);
    }
    for (const value of pastes("Strike,Last,Type,Time\n95,1.2,Put,06/09/22\n90,0.5,Put,05/22/22")) {
      assert.deepEqual(lines(value, EXPIRY), ["put 90 35 0.5", "put 95 35 1.2"]);
      assert.throws(() => lines(value), refusal(/no Expiry column.*expiry=/));
    }
    assert.deepEqual(lines(grid("Strike|Time|Vol / 95|1|0.2 / 95|2|0.3"), EXPIRY), [
      "call 95 365 0.2",
      "call 95 730 0.3",
    ]);
  });

  it("counts from the quotes' own day, or by their days to run, where there is no valuation date", () => {
    for (const text of [
      "Date|Expiry|Strike|Vol / 2022-06-10|2022-07-15|95|0.3",
      "Expiry|DTE|Strike|Vol / 2022-07-15|35|95|0.3",
    ]) {
      assert.equal(
        readQuoteTable(
          grid(text),
          100,
          plainReading(() => undefined),
        ).quotes[0].expiry,
        EXPIRY,
      );
    }
  });

  it("refuses what is no plain option, and prices in other money than the strikes", () => {
    refusesEach(lines, {
      "Type|Strike|Expiry|Price / capped call|95|1|9": /^quotes row 2: Type "capped call" cannot be used/,
      "Type|Strike|Expiry|Price / Call spread|95|1|9": /^quotes row 2: Type "Call spread" cannot be used/,
      "Type|Strike|Expiry|Price|Product / call|95|1|9|Variance swap": /Product "Variance swap" cannot be used/,
      "Type|Strike|Expiry|Price|Cap / call|95|1|9|120": /Cap 120 cannot be used/,
      "Type|Strike (GBP)|Expiry|Price (USD) / call|95|1|9": /Price \(USD\), whose unit/,
      "Type|Strike|Expiry|Price (GBp) / call|95|1|9": /Price \(GBp\), whose unit/,
    });
    for (const text of [
      "Type|Strike (GBp)|Expiry|Price (pence)|Market cap / call|95|35D|9|1e9",
      "Type|Strike|Expiry|Price ($) / XYZ 95 Call|95|35D|9",
    ])
      assert.deepEqual(lines(grid(text)), ["call 95 35 9"]);
  });

  it("refuses a date that its row's symbol contradicts, and lets the symbols settle days", () => {
    refusesEach(lines, {
      "Symbol|Expiry|Price / XYZ220902C00095000|44601|9":
        /^quotes row 2: Expiry is 2022-02-09, but its symbol says 2022-09-02/,
      "Symbol|Expiration|Price / XYZ220715C00095000|2022-07-15|9 / XYZ220715C00100000|2022-07-22|6":
        /^quotes row 3: Expiration is 2022-07-22/,
    });
    assert.deepEqual(lines(grid("Symbol|Expiry|Price / XYZ220716C00095000|2022-07-15|9")), ["call 95 35 9"]);
    const counted = grid("Symbol|T|Price / XYZ220617C00095000|7|6 / XYZ220624C00095000|14|7 / XYZ220701C00095000|21|8");
    for (const today of [june10, () => undefined]) {
      const { quotes } = readQuoteTable(counted, 100, plainReading(today));
      assert.deepEqual(
        quotes.map(({ expiry }) => expiry),
        [7 / 365, 14 / 365, 21 / 365],
      );
    }
  });

  it("honours strict and ignore", async () => {
    const read = (text: string, options: string) => call("CGMY.READ.QUOTES", grid(text), 100, options);
    for (const text of ["Strike|T|Vol|OI / 90|1|0.2|5", "Strike|OI|1Y|2Y / 90|5|0.2|0.2"]) {
      await assert.rejects(read(text, "strict=yes"), refusal(/column OI, which is not used/));
      assert.equal((await read(text, "strict=yes; ignore=OI"))[1][6], 0.2);
    }
    assert.equal((await read("Strike|T|Price|Vol / 90|1|12|0.2", "ignore=Price"))[1][6], 0.2);
    const clean = await read("Strike|T|Vol / 90|1|0.2 / 95|1|--", "");
    assert.deepEqual((await call("CGMY.READ.QUOTES", clean, 100, "strict=yes"))[1], clean[1]);
  });

  it("reads volatilities and strikes in any scale, as a list or as a grid", () => {
    readsAlike(
      lines,
      ["call 110 365 0.24", "call 110 91.25 0.22", "call 90 365 0.27", "call 90 91.25 0.305"],
      "Strike|T|IV / 90|3M|30.5 / 90|1Y|27 / 110|3M|22 / 110|1Y|24",
      "Moneyness|T|Vol / 0.9|3M|0.305 / 0.9|1Y|0.27 / 1.1|3M|0.22 / 1.1|1Y|0.24",
      "Strike|T|Bid IV|Ask IV / 90%|3M|30|31 / 90%|1Y|26|28 / 110%|3M|21|23 / 110%|1Y|24|24",
      "Strike|3M|1Y / 90|0.305|0.27 / 110|0.22|0.24",
      "K\\T|0.25|1 / 90|30.5|27 / 110|22|24",
      "Tenor|90%|110% / 3M|30.5%|22% / 1Y|27%|24%",
      "Tenor|0.9|1.1 / 3M|0.305|0.22 / 1Y|0.27|0.24",
    );
    assert.deepEqual(lines(grid("Expiry|Exp Date|ImpFwd|90%|110% / 1Y|10-Jun-23|101|27|-- / 2Y|10-Jun-24|102||23")), [
      "call 110 730 0.23",
      "call 90 365 0.27",
    ]);
    assert.deepEqual(lines(grid("Put prices|| / Strike/Days|35|70 / 90|0.5|1.1")), ["put 90 35 0.5", "put 90 70 1.1"]);
    assert.deepEqual(lines(grid("|44757|44792 / 90|0.3|0.28")), ["call 90 35 0.3", "call 90 70 0.28"]);
    assert.deepEqual(lines(grid("Strike|35D / 90|0.3")), ["call 90 35 0.3"]);
    const [{ strike }] = readQuoteTable(grid("Strike (% of spot)|T|Vol / 95|1|0.2"), 4000, plainReading(june10)).quotes;
    assert.equal(strike, 3800);
  });

  it("takes an expiry from a heading, but not from the date of an export", () => {
    for (const title of ["Exported: 2022-06-09", "2022-06-09"]) {
      assert.deepEqual(lines(grid(`${title}| / Strike|Vol / 95|0.3 / 2022-06-09| / Total|0.3`), EXPIRY), [
        "call 95 35 0.3",
      ]);
    }
    assert.deepEqual(lines(grid("Expiry: 15 Jul 2022| / Strike|Vol / 95|0.3")), ["call 95 35 0.3"]);
    // Excel reads "Jul 15" in the year on its own clock.
    assert.deepEqual(lines(grid("Exp|Strike|Vol / 44757|| / 46218|95|0.3")), ["call 95 35 0.3"]);
  });

  it("drops a quote with a gap, and says why", () => {
    const gaps = ["--", "-", "N/A", "n.a.", "#N/A", "NaN", "—", ""];
    const { quotes, dropped } = table([
      ["Strike", "T", "Price"],
      [90, 1, 12],
      ...gaps.map((gap) => [95, 1, gap]),
      ["N/A", 1, 3],
      [95, "--", 3],
    ]);
    assert.equal(quotes.length, 1);
    assert.deepEqual(
      dropped.map(({ cause }) => cause),
      [...gaps.map(() => "call with no price"), "no strike", "no expiry"],
    );
  });

  it("falls back on a volatility only where it is no vendor's placeholder", () => {
    assert.deepEqual(lines(grid("Strike|T|Bid|Ask|Vol / 90|1|12|13|0 / 95|1|0|0|0.25")), [
      "call 90 365 12 13",
      "call 95 365 0.25",
    ]);
    assert.deepEqual(lines(grid("Strike|T|Bid|Ask|IV / 90|1|12|13|0.3 / 95|1|0|0|0.500005")), [
      "call 90 365 12 13",
      "call 95 365 0 0",
    ]);
  });

  it("refuses what it would have to guess", () => {
    refusesEach(lines, {
      "Symbol|Strike|T|Vol / AAA|90|1|0.2 / BBB|95|1|0.2": /column Symbol, which holds several underlyings/,
      "x|Price / AAA220715C00095000|6 / BBB220715C00095000|7": /must be a table|several underlyings/,
      "Date|Expiry|Strike|Vol / 2022-06-10|1|90|0.2 / 2022-06-09|1|90|0.21": /column Date, which holds several days/,
      "Quote date|Expiry|Strike|Vol / 2022-05-02|2022-07-15|90|0.2": /says 2022-05-02, but valuationDate is 2022-06-10/,
      "Underlying price|T|Strike|Vol / 164|1|90|0.2": /says 164, but spot is 100/,
      "Ccy|T|Strike|Price / USD|1|90|12 / EUR|1|95|9": /several currencies/,
      "T|Strike|Price (%) / 1|90|12": /column Price \(%\), whose unit/,
      "T|Strike|Vol|Weight / 1|90|0.2|1 / 1|95|0.2|0": /column Weight/,
      "T|Strike|Price|Product / 1|90|0.7|Digital option": /Product "Digital option" cannot be used/,
      "T|Strike|Price|KO_Level / 1|90|3|120": /KO_Level 120 cannot be used/,
      "T|Strike|Price|ss_flag / 1|90|12|0 / 1|95|30|1": /^quotes row 3: ss_flag 1 cannot be used/,
      "T|Strike|Vol / 1|90|1200 / 1|95|3": /look like volume/,
      "T|Strike (% fwd)|Vol / 1|90|0.2": /do not follow from the spot/,
      "T|Strike|Price / 1|90|2 / 1|95|4 / 1|100|7": /no Type column, and its prices rise/,
      "T|Strike|Type|Price / 1|90|P|2 / 1|95||4": /^quotes row 3: Type must be call or put; got a blank/,
      "Symbol|Type|Strike|T|Price / XYZ220715P00095000|call|95|1|2": /call by Type "call", but put by Symbol/,
      "Strike|3M|1Y / 90|11|14 / 100|4|8 / 110|1|4": /grid that may hold prices/,
      "Expiry|Strike|Vol / 30|90|0.2 / 60|90|0.2": /60 may be days or years/,
      "T|Strike|Vol (daily) / 1|90|0.012": /column Vol \(daily\)/,
      "Strike|30|90 / 90|0.3|0.28": /write "30D" or "30Y"/,
      "Delta|3M|1Y / 25|0.3|0.28 / 50|0.25|0.25": /by delta/,
    });
  });

  it("leaves harmless columns alone", () => {
    for (const [header, first, second] of [
      ["Notes", "", "total hedge"],
      ["Strategy", "covered call", "protective put"],
      ["State", "CA", "PA"],
      ["#", 1, 2],
      ["Spot", 100, 100.5],
    ]) {
      assert.deepEqual(
        lines([
          ["Strike", "T", "Price", header],
          [90, 1, 14, first],
          [100, 1, 8, second],
        ]),
        ["call 100 365 8", "call 90 365 14"],
      );
    }
  });

  it("knows American quotes by their style", () => {
    assert.equal(table(grid("T|Strike|Price|exercise_style / 1|90|12|A")).american, true);
    assert.equal(table(grid("T|Strike|Price|Region / 1|90|12|American")).american, false);
  });
});

describe("CGMY.READ.QUOTES", () => {
  const chain = grid(
    "Bid|Ask|Strike|Bid|Ask|OI|Style / 6.1|6.3|95|0.9|1|120|American / 2.6|2.8|100|--|2.5|80|American / 0|0.1|150|51|49|1|American / Total|||||201|",
  );

  it("shows each quote, each row dropped and the columns not used", async () => {
    const note = (text: string) => ["", "", "", "", "", "", "", text];
    assert.deepEqual(await call("CGMY.READ.QUOTES", chain, 100, "expiry=0.5"), [
      ["Type", "Strike", "Expiry", "Price", "Bid", "Ask", "Vol", "Note"],
      ["American call", 95, 0.5, "", 6.1, 6.3, "", ""],
      ["American put", 95, 0.5, "", 0.9, 1, "", ""],
      ["American call", 100, 0.5, "", 2.6, 2.8, "", ""],
      note("Row 3 dropped: put with no bid"),
      note("Row 4 dropped: call with no bid"),
      note("Row 4 dropped: put bid above its ask"),
      note("Row 5 dropped: a total"),
      note("Columns not used: OI"),
    ]);
  });

  it("reads its own result as the same quotes, wherever blanks arrive as zeros", async () => {
    const mixed = grid("Type|Strike|T|Price|Bid|Ask|Vol / put|90|1|2||| / call|95|1||9|10| / call|99|1||||0.25");
    for (const [given, options] of [
      [chain, "expiry=0.5"],
      [mixed, null],
    ]) {
      const clean = await call("CGMY.READ.QUOTES", given, 100, options);
      for (const blank of ["", 0]) {
        const again = await call(
          "CGMY.READ.QUOTES",
          clean.map((row: unknown[]) => row.map((cell) => cell || blank)),
          100,
        );
        const quoted = (rows: unknown[][]) => rows.filter(([type]) => type);
        assert.deepEqual(quoted(again), quoted(clean));
      }
    }
  });
});
