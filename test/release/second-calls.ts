// A call of every function and option that the second release added. Its results are recorded by `record.ts`.

export interface ReleasedCall {
  readonly call: readonly [name: string, ...args: unknown[]];
  /** Twice the error that was promised: an amount, plus a share of each figure. */
  readonly within: number;
  readonly relative?: number;
  /** Its figures may also move by their sampling error. Its last argument must be options as text. */
  readonly simulated?: true;
  /** Columns or labelled rows that are prose, or that the release had wrong. */
  readonly skip?: readonly string[];
}

/** Rows of cells from lines of "a|b". */
const table = (...lines: string[]) =>
  lines.map((line) => line.split("|").map((cell) => (cell === "" ? null : isFinite(+cell) ? +cell : cell)));

const TODAY = "valuationDate=2026-12-18";
const RATE = "3M:4.2% 1Y:3.9% 2Y:3.7%";
const CASH = "0.4%; cash 3M:1.1 9M:1.1";
const MODEL = "C=0.3; G=6; M=11; Y=1.2";
const PIECES = table("Until|C|G|M|Y", "6M|0.3|5|20|1.1", "2Y|0.2|3|12|1.2");
const PUT = ["put", 100, 95, "1Y", "quarterly", RATE, CASH, PIECES];
const CALL = ["call", 96, 100, 1, 4, 0.04, 0.03, MODEL];
const CREDIT = ["1Y:80bp 5Y:140bp", 0.6, "50bp"];
const OURS = "fundingSpread=50bp; ownSpread=90bp; ownRecovery=40%; costOfCapital=10%";

const VOLS = table(
  "Strike|Expiry|Vol",
  ...["80|0.5|0.27", "90|0.5|0.235", "100|0.5|0.205", "110|0.5|0.19", "120|0.5|0.188"],
  ...["80|1|0.25", "90|1|0.229", "100|1|0.21", "110|1|0.197", "120|1|0.19"],
);
const PAIRS = table(
  "Strike|Expiry|Call|Put",
  "95|0.5|8.9|2.99",
  "100|0.5|6.09|5.1",
  "95|1|11.55|4.74",
  "100|1|8.83|6.87",
);
const PROFILE = table("Time|EE|ENE|DF", "0|10|2|1", "0.5|12|5|0.98", "1|9|6|0.96", "2|3|4|0.92");

const BOOK = [
  table("Name|Type|Strike|Expiry|Exercises|Quantity", "a|put|100|1|4|2", "b|call|105|0.75|1|-1", "c|forward|98|0.5||1"),
  ...[96, RATE, CASH, MODEL],
];

const TRADES = table(
  "Name|Type|Strike|Expiry|Exercises|Quantity|Underlying|Counterparty",
  "p1|put|100|1|quarterly|100|Acme|Open",
  "c1|call|50|0.75|european|-150|Bolt|Open",
  "f1|forward|49|1||200|Bolt|Margined",
  "p2|put|95|0.5|european|-60|Acme|Margined",
  "p3|put|100|1|2|80|Acme|Wrong",
  "c2|call|105|1|european|90|Acme|OneWay",
  "f2|forward|51|0.5||-100|Bolt|OneWay",
);
// Like models, since the release lost most of the correlation between a model with jumps and one without.
const STOCKS = table(
  "Underlying|Spot|Dividend|Index|Model",
  `Acme|100|${CASH}|no|${MODEL}`,
  "Bolt|50|0.02|yes|C=0.15; G=6; M=11; Y=1.2",
);
const PARTIES = table(
  "Counterparty|Spread|LGD|Threshold|PostThreshold|MinimumTransfer|IndependentAmount|MarginPeriod|WrongWay|WrongWayOn|RiskWeight|CvaRiskWeight",
  "Open|1Y:80bp 5Y:140bp|0.6|none||||||||",
  "Margined|CDS 1Y:150 5Y:200|0.55|100||||10BD|||0.5|0.03",
  "Wrong|0.03|0.7|none|||||-2|Acme||",
  "OneWay|0.012|0.6|200|never|50|40|20BD||||",
);
const PORTFOLIO = [TRADES, STOCKS, PARTIES, RATE, 0.5];
const LOGNORMAL = [
  TRADES.slice(0, 5),
  table("Underlying|Spot|Vol", "Acme|100|0.3", "Bolt|50|0.25"),
  table(
    "Counterparty|CDS 1Y|CDS 5Y|Recovery|Threshold|MarginFlows",
    "Open|80|140|0.4|none|",
    "Margined|150|200|0.45|zero|paid",
  ),
  0.04,
  table("|Acme|Bolt", "Acme|1|-0.3", "Bolt||1"),
];
const TICKET = table("Type|Strike|Expiry|Exercises|Quantity|Underlying", "call|50|1|european|100|Bolt");

const exact = (within: number, ...call: ReleasedCall["call"]): ReleasedCall => ({ call, within });
/** `fast`, and the rows of a simulation, promise a tenth of a per cent. */
const close = (within: number, ...call: ReleasedCall["call"]): ReleasedCall => ({ call, within, relative: 2e-3 });
const simulated = (...call: ReleasedCall["call"]): ReleasedCall => ({ ...close(1e-4, ...call), simulated: true });
const but = (skip: string[], released: ReleasedCall): ReleasedCall => ({ ...released, skip });

export const SECOND_CALLS: Record<string, ReleasedCall> = {
  "a model as text": exact(0, "CGMY.MODEL.TEXT", PIECES),
  "a curve of zero rates": exact(0, "CGMY.CURVE", table("Tenor|Zero rate", "3M|0.041", "1Y|0.039", "5Y|0.036")),
  "a curve of discount factors": exact(0, "CGMY.CURVE", table("Date|DF", "2027-06-18|0.98", "2028-12-18|0.925"), TODAY),
  dividends: exact(0, "CGMY.DIVIDENDS", table("Ex-date|Amount", "2027-03-15|0.82", "2027-06-15|0.82"), 0.004),
  "CDS quotes": exact(1e-9, "XVA.CDS", table("Tenor|CDS", "1Y|50", "3Y|80", "5Y|110"), RATE, 0.6, TODAY),
  "trades as read": but(
    ["Note"],
    exact(
      1e-12,
      "CGMY.READ.TRADES",
      table("Action|Call or Put|Strike|Expiry|Exercises|Qty|Multiplier|Desk", "SELL_TO_OPEN|P|95|6M|monthly|2|100|A"),
    ),
  ),
  "quotes as read": but(
    ["Note"],
    exact(
      1e-12,
      "CGMY.READ.QUOTES",
      table("Bid|Ask|Strike|Bid|Ask|OI", "6.1|6.3|95|0.9|1|120", "2.6|2.8|100|--|2.5|80"),
      100,
      "expiry=30D",
    ),
  ),
  forwards: exact(1e-8, "CGMY.FORWARDS", PAIRS, 100, 0.03),
  "forwards of Americans": exact(5e-3, "CGMY.FORWARDS", PAIRS.slice(0, 3), 100, 0.03, "style=american"),
  "a surface": but(["Status"], { ...exact(1e-4, "CGMY.CALIBRATE.SURFACE", VOLS, 100, 0.03, 0.01), relative: 0.02 }),
  "a fit's quotes": exact(1e-6, "CGMY.CALIBRATE.QUOTES", VOLS, 100, 0.03, 0.01, PIECES),

  "a price on curves": exact(2e-6, "CGMY.BERMUDAN.PRICE", ...PUT),
  "a fast price": exact(2e-4, "CGMY.BERMUDAN.PRICE", ...PUT, "method=fast"),
  "a price on dates": exact(
    2e-6,
    "CGMY.BERMUDAN.PRICE",
    "call",
    100,
    95,
    "2027-12-17",
    "monthly",
    RATE,
    "cash 2027-03-15:2",
    "sigma=25%",
    TODAY,
  ),
  "an American on cash dividends": exact(2e-3, "CGMY.AMERICAN.PRICE", "call", 100, 95, 1, RATE, CASH, MODEL),
  "an American's XVA": close(
    1e-4,
    "CGMY.BERMUDAN.XVA",
    "put",
    96,
    100,
    0.5,
    "american",
    0.04,
    0.01,
    MODEL,
    ...CREDIT,
    "method=fast",
  ),
  "a risky value": close(1e-4, "CGMY.BERMUDAN.RISKY", ...PUT, ...CREDIT),
  "a risky boundary": exact(
    5e-3,
    "CGMY.BERMUDAN.BOUNDARY",
    ...CALL,
    "closeOut=risky; spread=300bp; recovery=40%; fundingSpread=50bp",
  ),
  "a full profile": close(2e-3, "CGMY.BERMUDAN.EXPOSURE", ...PUT, "detail=full; points=4"),
  "full Greeks": close(1e-5, "CGMY.BERMUDAN.GREEKS", ...CALL, "detail=full"),
  "full XVA Greeks": close(1e-5, "CGMY.BERMUDAN.XVA.GREEKS", ...CALL, "CDS 1Y:80 5Y:140", 0.6, "50bp", "detail=full"),
  "a full ladder": close(
    1e-4,
    "CGMY.BERMUDAN.WHATIF",
    ...CALL,
    "vol",
    [[0.25, 0.4]],
    ...CREDIT,
    "detail=full; costOfCapital=10%",
  ),
  "a grid": close(1e-5, "CGMY.BERMUDAN.GRID", ...CALL, "spot", [[90, 100]], "spread", [[0.01, 0.02]], "CVA", ...CREDIT),
  "first to default": exact(
    1e-12,
    "XVA.TOTAL",
    PROFILE,
    ...CREDIT,
    "firstToDefault=yes; ownSpread=90bp; ownRecovery=40%",
  ),
  "CVA on CDS quotes and a recovery": exact(1e-9, "XVA.CVA", PROFILE, "CDS 1Y:80 5Y:140", null, "recovery=35%"),

  "a trade under one-way collateral": simulated(
    "CGMY.BERMUDAN.XVA",
    ...CALL,
    ...CREDIT,
    "threshold=5; postThreshold=never; independentAmount=1",
  ),
  // Under `grid` the release's PeriodPFE missed the peaks between rows.
  "a book with a forward, monthly": but(
    ["PeriodPFE 97.5%", "PeriodPFE 2.5%"],
    simulated("CGMY.BOOK.EXPOSURE", ...BOOK, "grid=monthly; detail=full"),
  ),
  "a book whose margin flows are paid": simulated(
    "CGMY.BOOK.XVA",
    ...BOOK,
    ...CREDIT,
    `${OURS}; threshold=2; postThreshold=6; marginFlows=paid`,
  ),
  "a portfolio": simulated("CGMY.PORTFOLIO.XVA", ...PORTFOLIO, OURS),
  "a lognormal portfolio, first to default": simulated(
    "CGMY.PORTFOLIO.XVA",
    ...LOGNORMAL,
    `${OURS}; firstToDefault=yes`,
  ),
  "an open name's profile": simulated("CGMY.PORTFOLIO.EXPOSURE", "Open", ...PORTFOLIO, "levels=95%"),
  "a margined name's profile": simulated("CGMY.PORTFOLIO.EXPOSURE", "Margined", ...PORTFOLIO, "levels=95%"),
  "a wrong-way name's profile": simulated("CGMY.PORTFOLIO.EXPOSURE", "Wrong", ...PORTFOLIO, "levels=95%"),
  "an allocation": simulated("CGMY.PORTFOLIO.ALLOCATE", ...PORTFOLIO, "paths=4000"),
  "a quote": simulated("CGMY.PORTFOLIO.QUOTE", TICKET, ...PORTFOLIO, OURS),
  "a portfolio's Greeks": simulated("CGMY.PORTFOLIO.GREEKS", ...PORTFOLIO, "fundingSpread=50bp; paths=4000"),
  "SA-CCR": { ...exact(1e-3, "CGMY.PORTFOLIO.SACCR", ...PORTFOLIO), relative: 1e-5 },
};
