// A table of zero rates, yields, discount factors, or par swaps or bonds, as continuously compounded zero rates.
import { InvalidInput } from "../../../engine/errors";
import { bootstrapRates } from "../../../engine/market/bootstrap";
import { asDate } from "../../cells/date";
import { ambiguity, refusal } from "../../cells/field";
import { suffixOf } from "../../cells/figure";
import { readNumber, type NumberRule } from "../../cells/number";
import { inOrder, laterPillars, onceEach, type Timed } from "../../cells/pillars";
import { tableGrid } from "../../cells/table";
import { DAYS_A_YEAR, INSTANT } from "../../cells/time";
import { findTable, type InputTable } from "../../tables/reader";
import type { Reading } from "../../tables/reading";
import { checkAlike, listedSeries, pillarsOf, seriesIn, titlesOf, twoColumns, type Series } from "../../tables/series";
import { ecbByDay } from "../../vendors/tenors-across";
import { pillarRule } from "../market";
import { conventionsOf, type Convention } from "./conventions";
import { isStocksYield, statedKind, type Statement } from "./rate-kind";
import { bareNumber, checkDecimals, checkNoFactors, checkOneScale, withUnit, type Point } from "./units";

const YEARS = "time years t yearfraction yearfrac ttm days";
const DATES = "maturitydate enddate pillardate expirydate maturity expiry expiration date dates";
const TENORS = "tenor term pillar period months";

const SCHEMA = {
  expected: "a column of tenors or dates, and one headed Zero rate, Yield or Discount factor",
  columns: {
    Time: `${YEARS} ${TENORS} ${DATES}`,
    Factor: "discountfactor discountfactors df dfs discount discfactor factor zerocouponprice zeroprice",
    Zero: "zerorate zerorates zero zeros zerocouponrate zeroyield zerocouponyield zcrate zc spotrate",
    Rate: "yield yields dividendyield impliedyield rate rates interestrate riskfreerate discountrate r q borrow",
    Quote: "parrate paryield swaprate parswaprate oisrate fixedrate marketrate marketquote swap par ois mid quote",
    Curve: "curvename curveid",
    Currency: "ccy index underlying asof asofdate valuationdate curvedate",
  },
  telling: ["Time", "Factor", "Zero", "Rate", "Quote"],
  isMarketData: true,
  terms: "borrow repo lending",
  advice: "add it to the yields",
} as const;

type Key = keyof typeof SCHEMA.columns;
/** What the option `curve` says that the rates are. */
type Asked = "zero" | "ois" | "par";

const QUOTED = { ois: { period: 1, accrual: 365 / 360 }, par: { period: 1 / 2, accrual: 1 } };

/** Markets quote in per cent, so a bare par quote above this is in doubt. */
const LARGEST_BARE_QUOTE = 0.2;

const FACTOR: NumberRule = {
  allowed: "a discount factor above 0 and below 2, such as 0.96",
  accepts: (value) => value > 0 && value < 2,
  suffix: "ratio",
  likely: (value) => value > 0.05,
};

function headedSeries(table: InputTable<Key>, asked?: Asked): Series<Key> | undefined {
  // Years are exact, and a date is more exact than a tenor, unless it is the day of the whole curve.
  const [years, dates, tenors] = [YEARS, DATES, TENORS].map((synonyms) => table.find(synonyms));
  const prefersTenors =
    tenors !== undefined &&
    (dates === undefined || table.values(dates).length < 2 || table.reading.today() === undefined);
  const time = years ?? (prefersTenors ? tenors : dates);
  const zeros = table.where((column) => /^(zero|zc|spotrate)/.test(table.labels[column].word));
  // A discount factor needs no convention, so it is trusted above a rate beside it.
  const [factors, rates, quotes] = [table.all("Factor").slice(0, 1), table.all("Rate"), table.all("Quote").slice(0, 1)];
  const [value, other] =
    [asked && asked !== "zero" ? quotes : [], factors, zeros, rates, quotes].find(({ length }) => length > 0) ?? [];
  if (other !== undefined)
    throw table.unusable(other, `and another of rates, ${table.heading(value)}: pass the times with one of them`);
  return seriesIn(table, time, value);
}

/** How the rates are read: as the table says, which the option must bear out. */
function agreedKind(name: string, said: Statement | undefined, asked: Asked = "zero"): Asked | "factor" {
  const stated = said?.kind;
  if (stated === "factor" || stated === asked) return stated;
  if (stated === undefined || (stated === "quoted" && asked !== "zero")) return asked;
  const advice = {
    real: "is no curve of nominal rates, and does not hold zero rates that can discount money",
    other: `does not hold zero rates. It must have ${SCHEMA.expected}`,
    zero: `says zero rates, but curve is ${asked}. Leave the option out, or head the quotes Rate`,
    ois: "says market quotes of swaps. Pass curve=ois, or head zero rates Zero rate",
    par: "says market quotes of par bonds. Pass curve=par, or head zero rates Zero rate",
    quoted: "says market quotes. Pass curve=ois for par swaps or curve=par for par bonds, or head zero rates Zero rate",
  };
  throw new InvalidInput(`${name}'s ${said?.source} ${advice[stated]}.`);
}

/** Under a per cent sign, 0.04 may still be a cell formatted as 4%. So the whole column settles it. */
function inPerCent(timed: readonly Timed[], isPublished: boolean): Timed[] {
  const bare = timed.flatMap(({ value }) => bareNumber(value) ?? []);
  const [least, most] = [Math.min(...bare), Math.max(...bare)];
  // No rate of interest has been below -1.2%, and one that climbs by half to over 7.5% is rare.
  const isSteep = most > 0.075 && most > 1.5 * least;
  if (most > 0.2 || least < -0.012 || (isPublished && isSteep)) return withUnit(timed, "%");
  // Publishers round per cent to two places, and text has no format in which to hide a per cent sign.
  const isRounded = bare.length > 0 && bare.every((rate) => Number(rate.toFixed(2)) === rate);
  const isText = timed.every(({ value }) => typeof value.cell === "string");
  const { cell, field } = timed[0].value;
  if (isSteep || (isRounded && (isPublished || isText)))
    throw ambiguity(field, cell, "rates so low may be decimals or per cent; write % in the cells");
  return withUnit(timed, "");
}

function zeroRate({ time, value, number }: Point, { period = 0, accrual = 1 }: Convention): number {
  if (accrual === "calendar")
    throw new InvalidInput(
      `${value.field.name}: the day count must be Act/365F or Act/360, or the table must give discount factors.`,
    );
  const years = period === Infinity ? time * accrual : period;
  return accrual * (years === 0 ? number : Math.log1p(number * years) / years);
}

function readPoints(timed: readonly Timed[], rule: (time: number) => NumberRule): Point[] {
  return timed.map((each) => ({ ...each, number: readNumber(each.value.cell, each.value.field, rule(each.time)) }));
}

/** The points with the zero rates that their figures imply. */
function withRates(points: readonly Point[], rateOf: (point: Point, index: number) => number): Point[] {
  return points.map((point, index) => {
    const [rule, rate] = [pillarRule(point.time), rateOf(point, index)];
    if (rule.accepts(rate)) return { ...point, number: rate + 0 };
    throw refusal(point.value.field, `one whose zero rate is ${rule.allowed}`, point.value.cell);
  });
}

function ratesOfFactors(series: Series<Key>): Point[] {
  const { name, reading } = series.table;
  const all = inOrder(pillarsOf(series, "the time", "the discount factor"), name, reading.today);
  // A blank tenor may arrive as 0, and a curve of another day has another date for its factor of 1.
  const [start] = readPoints(
    all.filter(({ time }) => Math.abs(time) <= INSTANT),
    () => FACTOR,
  );
  if (Math.abs(start?.number - 1) > 1e-9)
    throw refusal(start.value.field, "1, since its time is today", start.value.cell);
  if (reading.dropsExpired && all[0].time < -7 / DAYS_A_YEAR)
    throw refusal(
      all[0].given.field,
      "within the last week, since older factors discount to another day",
      asDate(all[0].given.cell),
    );
  const factors = readPoints(onceEach(laterPillars(all, reading.dropsExpired)), () => FACTOR);
  return withRates(factors, ({ number, time }) => -Math.log(number) / time);
}

function ratesOfQuotes(
  points: readonly Point[],
  usual: (typeof QUOTED)["par"],
  conventionAt: (row?: number) => Convention,
): Point[] {
  const quotes = points.map(({ time, number, value, row }) => {
    const { period = usual.period, accrual = usual.accrual } = conventionAt(row);
    if (period === 0)
      throw new InvalidInput(`${value.field.name} is continuously compounded, which a par quote is not.`);
    return { name: value.field.name, maturity: time, coupon: number * (accrual === "calendar" ? 1 : accrual), period };
  });
  const { rates } = bootstrapRates(quotes);
  return withRates(points, (_, pillar) => rates[pillar]);
}

/** `isListed` is for one day's row with the tenors across, which is published in per cent. */
function ratesOf(series: Series<Key>, titles: readonly string[], kind: Asked, isListed: boolean): Point[] {
  const { table } = series;
  const { name, reading, labels } = table;
  const conventionAt = conventionsOf(series, titles, kind !== "zero");
  const pillars = pillarsOf(series, "the time", "the rate");
  const keepsDates = kind === "zero" && pillars.every(({ row }) => conventionAt(row).period !== Infinity);
  const timed = onceEach(laterPillars(inOrder(pillars, name, reading.today, keepsDates), reading.dropsExpired));
  if (isImplied(series)) return readPoints(timed, (time) => ({ ...pillarRule(time), bareLimit: Infinity }));

  const { unit } = timed[0].value.field;
  const isStated = suffixOf(unit ?? "")?.power === -2;
  // Without a unit, a par quote of 0.5 or more can only be per cent.
  const isLarge = kind !== "zero" && timed.some(({ value }) => Math.abs(bareNumber(value) ?? 0) >= 0.5);
  const isAssumed = !unit && (isListed || isLarge);
  if (isAssumed && !isListed) checkNoFactors(timed, name, "Head them Discount factor, or Rate (%)");
  const points = readPoints(isStated || isAssumed ? inPerCent(timed, isListed) : timed, pillarRule);
  if (!isStocksYield(labels[series.value])) checkDecimals(points, kind === "zero" ? undefined : LARGEST_BARE_QUOTE);
  checkOneScale(points);
  // A blank may arrive as 0, and no rate falls to exactly that from 1% or more.
  const blank = timed.find(({ value }, index) => value.cell === 0 && Math.abs(points[index - 1]?.number) >= 0.01);
  if (blank) throw ambiguity(blank.value.field, 0, 'it may be a blank; leave the row out, or write "0bp"');
  if (kind !== "zero") return ratesOfQuotes(points, QUOTED[kind], conventionAt);
  return withRates(points, (point) => zeroRate(point, conventionAt(point.row)));
}

/** The table of CGMY.FORWARDS, whose yields are decimals whatever their size. */
function isImplied({ table }: Series<Key>): boolean {
  return /expiry,forward,yield(,|$)/.test(table.phrases.join());
}

/** The table's pillars after today, in order. Dated zero rates need no valuation date, but other dated figures do. */
export function readCurveTable(value: unknown, name: string, reading: Reading, asked?: Asked): Point[] {
  const grid = ecbByDay(tableGrid(value, name));
  const listed = listedSeries(grid, name, SCHEMA, reading);
  const headed = listed ? undefined : findTable(grid, name, SCHEMA, reading);
  const series = listed ?? (headed && headedSeries(headed, asked)) ?? twoColumns(grid, name, SCHEMA, reading);
  if (!series)
    throw new InvalidInput(`${name} must have ${SCHEMA.expected}; or one day's row, with the tenors across.`);
  const { table } = series;
  const [rows, titles] = [table.rows([series.time, series.value]), titlesOf(series, grid)];
  const isYields = isImplied(series) || isStocksYield(table.labels[series.value]);
  const stated = isImplied(series) ? undefined : statedKind(series, titles, rows);
  if (listed && !stated && !asked && table.values(listed.value).some((cell) => Math.abs(Number(cell)) > 0.2))
    throw new InvalidInput(
      `${name} is ambiguous: nothing says what its rates in per cent are. Pass curve=zero, curve=par or curve=ois.`,
    );
  const kind = agreedKind(name, stated, isYields ? "zero" : asked);
  const alike = [...table.all("Curve"), ...table.all("Currency")].filter((column) => column !== series.value);
  checkAlike(table, alike, rows);
  const points = kind === "factor" ? ratesOfFactors(series) : ratesOf(series, titles, kind, listed !== undefined);
  if (isImplied(series)) table.findEach("forward").forEach((column) => table.use(column));
  table.finish(rows);
  return points;
}
