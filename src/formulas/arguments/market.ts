// Rates and dividends. Each is one cell, since Excel would repeat a call over a range given for it.
import { InvalidInput } from "../../engine/errors";
import { addRates, flatRates, type RateCurve } from "../../engine/market/curve";
import {
  escrowToday,
  flatYield,
  type CashDividend,
  type Dividends,
  type ForwardMarket,
} from "../../engine/market/market";
import { single, tidy } from "../cells/cells";
import { ambiguity, refusal, type Field } from "../cells/field";
import { parseFigure, shifted, suffixOf } from "../cells/figure";
import { labelOf } from "../cells/labels";
import type { Item } from "../cells/list";
import { ratioRule, readNumber, type NumberRule } from "../cells/number";
import { inOrder, laterPillars, onceEach, pillarsOfText, type Timed } from "../cells/pillars";
import { INSTANT, tenorLabel, type Today } from "../cells/time";
import type { Reading } from "../tables/reading";
import { checkDecimals, checkOneScale, unitless, type Point } from "./curve/units";

export const RATE_RULE = ratioRule(-5, 5, 1, [0.002, 0.2]);

/**
 * The rule of a pillar at this time. A bare 0.5 there is more likely half a per cent, or a discount factor, than 50%.
 * Over days, a forward that is slightly off implies a huge yield, so the bound there is on r·t.
 */
export function pillarRule(time: number): NumberRule {
  const most = Math.max(5, Math.floor(Math.min(0.5 / time, 1000)));
  return ratioRule(-most, most, 0.5, [0.002, 0.2]);
}

const CASH_RULE: NumberRule = {
  allowed: "an amount of money for each share, 0 or more, and not a yield",
  accepts: (value) => value >= 0 && value <= 1e15,
  likely: (value) => value < 1000,
};

/** Bare numbers above these, in a curve of yields, are as likely amounts of money: the more so beside a date. */
const LARGEST_BARE_YIELD = { dated: 0.1, undated: 0.2 };

const CURVE_SHAPES = 'a decimal or a percentage, or a curve such as "3M:4.1% 1Y:3.9%"';
const CASH_SHAPE = '"cash 2027-03-15:0.82 2027-06-15:0.82"';
const DIVIDEND_SHAPES = `a yield such as 2%, a curve such as "1Y:2% 3Y:2.4%", or amounts by ex-date such as ${CASH_SHAPE}`;

function pointsOf(
  cell: unknown,
  field: Field,
  reading: Reading,
  shapes: string,
  read: (pillar: Timed) => number,
): Point[] {
  const pillars = typeof cell === "string" ? pillarsOfText(cell, field) : undefined;
  if (!pillars) throw refusal(field, shapes, cell);
  const timed = onceEach(laterPillars(inOrder(pillars, field.name, reading.today), reading.dropsExpired));
  const points = timed.map((pillar) => ({ ...pillar, number: read(pillar) }));
  checkOneScale(points);
  return points;
}

function curveOf(points: readonly Point[]): RateCurve {
  const rates = points.map(({ number }) => number);
  return new Set(rates).size === 1 ? flatRates(rates[0]) : { times: points.map(({ time }) => time), rates };
}

function isFlat(cell: unknown): boolean {
  return typeof cell !== "string" || parseFigure(cell) !== undefined;
}

/** A flat rate, or zero rates as text. */
export function readRateCurve(value: unknown, field: Field, reading: Reading): RateCurve {
  const cell = single(value, field.name);
  if (isFlat(cell)) return flatRates(readNumber(cell, field, RATE_RULE));
  const points = pointsOf(cell, field, reading, CURVE_SHAPES, ({ time, value }) =>
    readNumber(value.cell, value.field, pillarRule(time)),
  );
  checkDecimals(points);
  return curveOf(points);
}

/** A yield, refused where it looks like money: by its sign, by its label's unit, or by being bare and above `largest`. */
function readYield({ cell, field }: Item, largest: number, rule = RATE_RULE): number {
  const figure = typeof cell === "string" ? parseFigure(cell) : undefined;
  const isRatio = figure?.suffix === "ratio" || suffixOf(field.unit ?? "")?.kind === "ratio";
  const isUnderMoney = !isRatio && cell !== 0 && parseFigure(`1 ${field.unit ?? ""}`)?.isMoney;
  if (figure?.isMoney || isUnderMoney)
    throw refusal(field, `a yield, not an amount of money; amounts go by ex-date, as in ${CASH_SHAPE}`, cell);
  const bare = unitless({ cell, field });
  if (bare === undefined || Math.abs(bare) <= largest) return readNumber(cell, field, rule);
  const asYield = Math.abs(bare) < 1 ? shifted(bare, 2) : bare;
  throw ambiguity(field, cell, `write "${asYield}%" for a yield; amounts of money go by ex-date, as in ${CASH_SHAPE}`);
}

function readYields(cell: unknown, field: Field, reading: Reading, largestFlat = 1 - Number.EPSILON): RateCurve {
  if (isFlat(cell)) return flatRates(readYield({ cell, field }, largestFlat));
  const read = ({ time, value, date }: Timed): number =>
    readYield(value, LARGEST_BARE_YIELD[date === undefined ? "undated" : "dated"], pillarRule(time));
  return curveOf(pointsOf(cell, field, reading, DIVIDEND_SHAPES, read));
}

/** Each pillar with its amount, less those of 0. */
export function cashDividends(timed: readonly Timed[]): (CashDividend & Timed)[] {
  return timed
    .map((each) => ({ ...each, amount: readNumber(each.value.cell, each.value.field, CASH_RULE) }))
    .filter(({ amount }) => amount > 0);
}

/** The spot is already without a dividend that goes ex today. */
export function isToCome({ time }: Pick<Timed, "time">): boolean {
  return time > INSTANT;
}

function readCash(text: string, field: Field, today: Today): CashDividend[] {
  const name = `${field.name} cash`;
  const pillars = pillarsOfText(text, { name });
  if (!pillars) throw refusal({ name }, `ex-dates with their amounts, as in ${CASH_SHAPE}`, text.trim());
  return cashDividends(onceEach(inOrder(pillars, name, today).filter(isToCome))).map(({ time, amount }) => ({
    time,
    amount,
  }));
}

const CASH_WORD = /(?<![a-z])cash(?: dividends?)?(?![a-z]) ?[:=]?/i;
const YIELD_WORD = /(?<![a-z])(?:div(?:idend)? )?yield(?![a-z]) ?[:=]?/i;
/** The fee for borrowing the stock, up to the end of its part. It lowers the forward as a yield does. */
const BORROW =
  /(?<![a-z])(?:(?:stock )?(?:borrow(?:ing)?|lending|loan)(?: (?:cost|fee|rate))?|repo)(?![a-z]) ?[:=]? ?(.*?)(?=[\s;,|+]*(?:cash|div|yield|$))/is;

/** The text of the yield, and that of the cash. The yield comes first, or last after its word or a semicolon. */
function sections(text: string): [yields: string[], cash: string[]] {
  const [before, ...cash] = text.split(CASH_WORD);
  const yields = before.split(YIELD_WORD);
  if (cash.length > 0) {
    const [last, ...named] = (cash.pop() as string).split(YIELD_WORD);
    const cut = last.replace(/[ ;]{1,4}$/, "").lastIndexOf(";");
    const bare =
      cut >= 0 && parseFigure(last.slice(cut + 1).replace(";", ""))?.suffix === "ratio" ? last.slice(cut) : "";
    cash.push(bare ? last.slice(0, cut) : last);
    yields.push(...named, bare);
  }
  return [
    yields.map((part) => part.replace(/^[\s;,|+]+(?!\d)|^[\s;,|]+|(?<![\s;,|+])[\s;,|+]+$/g, "")).filter(Boolean),
    cash,
  ];
}

/** A yield, a curve of yields, cash amounts by ex-date, or both kinds, and any borrow fee. A blank is none. */
export function readDividends(value: unknown, field: Field, reading: Reading): Dividends {
  const cell = single(value, field.name);
  if (cell === null || labelOf(cell).word === "none") return flatYield(0);
  if (isFlat(cell)) return { yield: readYields(cell, field, reading), cash: [] };
  const text = tidy(cell as string);
  const fee = BORROW.exec(text)?.[1];
  const [yields, cash] = sections(text.replace(BORROW, ";"));
  if (yields.length > 1 || fee === "" || (!fee && yields.length + cash.length === 0))
    throw refusal(field, DIVIDEND_SHAPES, cell);
  const amounts = cash.join(";");
  // A sheet may join an empty list to the word, but in "0.05 cash" the number is no yield.
  const isListed = /[^\s;,]/.test(amounts);
  const largest = cash.length === 0 ? undefined : isListed ? LARGEST_BARE_YIELD.undated : 0;
  const [first = flatRates(0), second] = [...yields, ...(fee ? [fee] : [])].map((part) =>
    readYields(part, field, reading, largest),
  );
  return {
    yield: second ? addRates(first, second) : first,
    cash: isListed ? readCash(amounts, field, reading.today) : [],
  };
}

/** Refuses cash dividends that are worth the stock or more, naming the one that takes them there. */
export function checkDividends<Given extends ForwardMarket>(market: Given, name = "dividend"): Given {
  const { spot, dividends } = market;
  if (escrowToday(market) < spot) return market;
  let worth = 0;
  const index = dividends.cash.findIndex(
    (each) => (worth += escrowToday({ ...market, dividends: { ...dividends, cash: [each] } })) >= spot,
  );
  const { time, amount } = dividends.cash.at(index) as CashDividend;
  throw new InvalidInput(
    `${name}: the cash dividends must be worth less than the stock. With that of ${amount} at ${tenorLabel(time)} ` +
      `they are worth ${Number(Math.min(worth, Number.MAX_VALUE).toPrecision(6))} today, and the spot is ${spot}.`,
  );
}
