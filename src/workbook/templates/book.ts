import { cellAddress } from "../address";
import type { Layout } from "../layout";
import { SETTINGS_NAMES } from "../settings-table";
import { at, call, columnSeries, Draft, fixed, formula, MONEY, shift, span, spillOf, YEARS } from "./draft";
import { addSummary, EXAMPLE_INPUTS, exposureChart, JUMP_KEYS, labelledInputs, pfeSeries } from "./trade-parts";

const MARKET = at("A5");
const MODEL = at("A9");
const TRADES = at("A19");
const SHARES = at("H19");
const CHARTED = at("N19");
const PROFILE = at("S19");
const TRADE_ROWS = 100;

const HEADERS = ["Name", "Type", "Strike", "Expiry", "Exercises", "Quantity"];
const MADE_UP_TRADES = [
  ["Long put 2Y", "put", 100, 2, "quarterly", 80],
  ["Long call 1Y", "call", 105, 1, "monthly", 100],
  ["Short put 18M", "put", 95, 1.5, "quarterly", -260],
  ["Short call 6M", "call", 110, 0.5, 1, -120],
  ["Long call 30M", "call", 120, 2.5, "6M", 60],
];
const MADE_UP_MARKET = { ...EXAMPLE_INPUTS, spot: 100, rate: 0.03, dividend: 0.01, C: 0.1, G: 5, M: 12, Y: 1.2 };
const AMOUNT = "#,##0.00";

/** One netting set: its XVA, its EE, ENE and PFE, and each trade's share of the CVA. */
export function bookLayout(): Layout {
  const draft = new Draft();
  draft.title(
    "Book",
    "The trades and the market are made up. Type your own over them; a short has a negative quantity.",
  );
  draft.columns(0, [
    15,
    8,
    8,
    19,
    12,
    10,
    3,
    19,
    12,
    12,
    12,
    9,
    3,
    19,
    11,
    11,
    11,
    3,
    19,
    ...Array<number>(9).fill(14),
  ]);

  draft.section(shift(MARKET, -1), "Market", 2);
  draft.inputs(MARKET, labelledInputs(["spot", "rate", "dividend"], MADE_UP_MARKET));
  draft.section(shift(MODEL, -1), "Model", 2);
  draft.inputs(MODEL, labelledInputs(JUMP_KEYS, MADE_UP_MARKET));

  draft.section(shift(TRADES, -1), `Trades (up to ${TRADE_ROWS})`, HEADERS.length);
  draft.put(TRADES, [HEADERS, ...MADE_UP_TRADES]);
  draft.header(TRADES, HEADERS.length, true);
  draft.format(span(shift(TRADES, 1), TRADE_ROWS, HEADERS.length), { style: "input" });
  draft.format(span(shift(TRADES, 1, 1), TRADE_ROWS, HEADERS.length - 1), { align: "right" });

  const market = [0, 1, 2].map((row) => fixed(shift(MARKET, row, 1)));
  const book = [fixed(TRADES, TRADE_ROWS + 1, HEADERS.length), ...market, fixed(MODEL, JUMP_KEYS.length, 2)];
  addSummary(draft, at("D4"), "CGMY.BOOK.XVA", book);
  addExposure(draft, book);
  addShares(draft, book);
  return draft.layout();
}

/** ENE comes after a column for each PFE level, so the chart reads columns that are picked by their headers. */
function addExposure(draft: Draft, book: readonly string[]): void {
  const profile = spillOf(PROFILE);
  const columns = [YEARS, ...Array<string>(9).fill(AMOUNT)];
  draft.section(shift(PROFILE, -1), "The whole profile", columns.length);
  draft.table(PROFILE, call("CGMY.BOOK.EXPOSURE", ...book, SETTINGS_NAMES.options), columns);

  const position = (header: string): string => `MATCH("${header}",INDEX(${profile},1,0),0)`;
  const picks = ["1", position("EE"), position("ENE"), `${position("PeriodEE")}+1`];
  draft.section(shift(CHARTED, -1), "Charted", picks.length);
  picks.forEach((pick, index) =>
    draft.table(shift(CHARTED, 0, index), call("INDEX", profile, "0", pick), [index === 0 ? YEARS : AMOUNT]),
  );
  const series = [columnSeries("EE", CHARTED, 1), columnSeries("ENE", CHARTED, 2), pfeSeries("first", CHARTED, 3)];
  draft.chart(exposureChart("Netted exposure", series, "H3:O16"));
}

function addShares(draft: Draft, book: readonly string[]): void {
  const allocation = call("CGMY.BOOK.ALLOCATE", ...book, "", "", SETTINGS_NAMES.options);
  draft.section(shift(SHARES, -1), "Each trade's CVA", 5);
  draft.table(SHARES, allocation, ["General", MONEY, MONEY, MONEY], TRADE_ROWS);
  draft.header(SHARES, 5, true);

  const total = `SUM(${fixed(shift(SHARES, 1, 3), TRADE_ROWS)})`;
  const shares = Array.from({ length: TRADE_ROWS }, (_, row) => {
    const allocated = cellAddress(shift(SHARES, row + 1, 3));
    return [formula(`IF(AND(ISNUMBER(${allocated}),${total}<>0),${allocated}/${total},"")`)];
  });
  draft.put(shift(SHARES, 0, 4), [["Share"], ...shares]);
  draft.format(span(shift(SHARES, 1, 4), TRADE_ROWS), { numberFormat: "0.0%" });
}
