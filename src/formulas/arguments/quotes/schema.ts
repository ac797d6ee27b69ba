import type { QuotedValue } from "../../../engine/calibration/fit";
import type { OptionType } from "../../../engine/product/option";
import type { InputTable } from "../../tables/reader";
import { RELATIVE_STRIKE } from "../columns/strike";
import { EXPIRY, SPOT, STRIKE, SYMBOL, TYPE } from "../headers";

export const VALUES = {
  Price: "price mid midprice optionprice marketprice premium mark value quote",
  Bid: "bid bidprice bestbid bestbidprice pxbid bidpx bid1545 bideod cfbid",
  Ask: "ask askprice offer bestoffer bestask bestaskprice offerprice pxask askpx ask1545 askeod cfask",
  Midpoint: "midpoint markprice pxmid midpx midquote",
  Vol:
    "impliedvol impliedvolatility iv ivol impvol volatility midvol midiv marketvol implvol implvolatility markiv " +
    "ivm ivmid ivolmid impliedvolatility1545 vol vols sigma",
  BidVol: "bidvol bidiv ivbid ivolbid volbid ivb",
  AskVol: "askvol askiv ivask ivolask volask iva",
  /** It may be stale, so it serves only where there is nothing else. */
  Last:
    "last lastprice lastsale settle settlement settlepr sttlmpric settlementprice settleprice close ltp pxlast " +
    "lasttradedprice lasttradeprice clspric closeprice closingprice latest cflast cfclose trdprc1",
} as const;

export type Kind = keyof typeof VALUES;
export const KINDS = Object.keys(VALUES) as Kind[];
export const TYPES = ["call", "put"] as const;

/** "Call bid", "Bid call", "c_Bid", "CE bid" and so on. A column headed just "Call" holds prices. */
function typedSynonyms(type: OptionType, kind: Kind): string {
  const words = VALUES[kind]
    .split(" ")
    .flatMap((word) => [
      type + word,
      `${type}s${word}`,
      type[0] + word,
      word + type,
      `${type[0]}e${word}`,
      `${word}${type}s`,
    ]);
  return [...words, ...(kind === "Price" ? [type, `${type}s`] : [])].join(" ");
}

export const TYPED = TYPES.map((type) => Object.fromEntries(KINDS.map((kind) => [kind, typedSynonyms(type, kind)])));

export const SCHEMA = {
  expected: "headers Strike, Expiry, [Type], and Price, or Bid and Ask, or Vol",
  columns: {
    Strike: `${STRIKE} ${RELATIVE_STRIKE}`,
    Expiry: EXPIRY,
    Type: TYPE,
    Symbol: SYMBOL,
    ...VALUES,
    Call: TYPED.flatMap(Object.values).join(" "),
    Spot: SPOT,
    AsOf: "quotedate asof asofdate valuationdate datadate pricedate snapshotdate quotedatetime bizdt traddt",
    /** It may instead be the day of each option's last trade. */
    Date: "date tradedate timestamp creationtimestamp",
    Traded: "lasttradedate lastdaytraded lasttrade lasttradetime lasttraded lastdate tradetime",
    Weight: "weight weights wt use include exclude",
    Payoff: "product producttype payofftype structure optionkind",
    /** OptionMetrics' mark of a contract that no longer delivers 100 shares. */
    SsFlag: "",
  },
  telling: ["Strike", "Expiry", "Type", "Symbol", "Call", ...KINDS],
  isMarketData: true,
  terms:
    "barrier knock ko ki onetouch notouch trigger autocall digital binary asian averaging lookback quanto payout rebate cap capped",
  harmless: "marketcap mktcap",
  advice: "only plain calls and puts are fitted",
  errorsAreGaps: true,
} as const;

export type Chain = InputTable<keyof typeof SCHEMA.columns>;

/** `row` counts from the top of the range. A call and a put may share one. */
export type TableQuote = QuotedValue & {
  readonly row: number;
  readonly type: OptionType;
  readonly strike: number;
  /** Years. */
  readonly expiry: number;
};

export interface DroppedRow extends Partial<Pick<TableQuote, "type" | "strike" | "expiry">> {
  readonly row: number;
  readonly cause: string;
}

/** What a table of quotes was understood to say. */
export interface QuoteTable {
  readonly quotes: readonly TableQuote[];
  /** The quotes that have a gap. */
  readonly dropped: readonly DroppedRow[];
  /** Each reading of the whole table that its headers do not spell out. */
  readonly notes: readonly string[];
  /** Whether a column says that the options are American. */
  readonly american: boolean;
  /** The rows that are no quotes, such as totals. */
  readonly passedOver: readonly DroppedRow[];
  /** The headers of the columns that were not used. */
  unused(): string[];
}
