// A table of zero rates, yields, discount factors, or par swaps or bonds, as continuously compounded zero rates.
import { InvalidInput } from "../../../engine/errors";
import { bootstrapRates } from "../../../engine/market/bootstrap";
import { ambiguity, refusal, shown } from "../../cells/field";
import { suffixOf } from "../../cells/figure";
import { readNumber, type NumberRule } from "../../cells/number";
import { inOrder, laterPillars, onceEach, type Timed } from "../../cells/pillars";
import { tableGrid } from "../../cells/table";
import { INSTANT, isData } from "../../cells/time";
import { findTable, type InputTable } from "../../tables/reader";
import type { Reading } from "../../tables/reading";
import { checkAlike, listedSeries, pillarsOf, twoColumns, type Series } from "../../tables/series";
import { isRemark, mentions } from "../../tables/terms";
import { ecbByDay } from "../../vendors/tenors-across";
import { pillarRule } from "../market";
import { conventionsOf, kindOf, titlesOf, type Convention, type RateKind } from "./conventions";
import { areNoDecimals, bareNumber, checkDecimals, checkNoFactors, checkOneScale, withUnit, type Point } from "./units";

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
/** Headers of numbers that are no rate. */
const NO_RATES = "price spread survival hazard amount cash vol volatility";
/** Headers of the yields of a stock, which may be far from any rate of interest. */
const OF_A_STOCK = "dividend div borrow lending repo implied q";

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
  // A title such as Zero rates, above the word Tenor, is no header down the side.
  if (table.isTransposed && !isData(table.first(time ?? 0))) return undefined;
  return time === undefined || value === undefined ? undefined : { table, time, value };
}

/** What the table says that its rates are, and where it says so. Their header outranks the rest. */
function statedKind(
  { table, value }: Series<Key>,
  titles: readonly string[],
  rows: readonly number[],
): [RateKind?, string?] {
  const header = table.labels[value];
  const own = table.all("Factor").includes(value)
    ? "factor"
    : (kindOf(table.heading(value)) ?? (mentions(header, NO_RATES) ? "other" : undefined));
  const said: [RateKind | undefined, string][] = [
    [own ?? (mentions(header, OF_A_STOCK) ? "zero" : undefined), `column ${shown(table.heading(value))}`],
  ];
  const isDeclared = said[0][0] === "zero" || own === "factor";
  for (const column of table.where((each) => each !== value && !isRemark(table.labels[each]))) {
    const isType =
      mentions(table.labels[column], "type kind instrument product") &&
      !mentions(table.labels[column], "day compounding interpolation");
    if (isType)
      table.accept(
        column,
        rows,
        (cell) =>
          isDeclared ||
          kindOf(cell) !== undefined ||
          /^(mid|bid|ask|close|last|rate|yield|nominal)$/i.test(String(cell).trim()),
        "it must be zero, deposit, swap or par",
      );
    const cells = rows.map((row) => table.grid[row][column]);
    const telling =
      isType || table.all("Curve").includes(column)
        ? cells
        : cells.filter((cell) => /^(swaps?|irs|deposits?|depo|futures?|fra|bonds?|par)$/i.test(String(cell).trim()));
    if (!isDeclared)
      said.push(
        ...telling.map((cell): [RateKind | undefined, string] => [
          kindOf(cell),
          `column ${table.heading(column)}, with ${shown(cell)},`,
        ]),
      );
    if (!isDeclared && mentions(table.labels[column], "coupon"))
      said.push(["quoted", `column ${table.heading(column)}`]);
  }
  const titled = titles.map((title): [RateKind | undefined, string] => [kindOf(title), `title ${shown(title)}`]);
  const isReal = ([kind, text]: [RateKind | undefined, string]): boolean =>
    kind === "other" && /real|inflation|breakeven/i.test(text);
  const isFactorBesideRates = ([kind]: [RateKind | undefined, string]): boolean =>
    kind === "factor" && table.all("Rate").includes(value);
  const all = [
    ...titled.filter(isReal),
    ...said.filter(([kind]) => kind === "other"),
    ...said.filter(([kind]) => kind !== "zero" || isDeclared),
    ...said,
    ...titled.filter((each) => !isFactorBesideRates(each)),
  ];
  return all.find(([kind]) => kind) ?? [];
}

/** How the rates are read: as the table says, which the option must bear out. */
function agreedKind(name: string, [stated, where]: [RateKind?, string?], asked: Asked = "zero"): Asked | "factor" {
  if (stated === "factor" || stated === asked) return stated;
  if (stated === undefined || (stated === "quoted" && asked !== "zero")) return asked;
  const advice = {
    other: `does not hold zero rates. It must have ${SCHEMA.expected}`,
    zero: `says zero rates, but curve is ${asked}. Leave the option out, or head the quotes Rate`,
    ois: "says market quotes of swaps. Pass curve=ois, or head zero rates Zero rate",
    par: "says market quotes of par bonds. Pass curve=par, or head zero rates Zero rate",
    quoted: "says market quotes. Pass curve=ois for par swaps or curve=par for par bonds, or head zero rates Zero rate",
  };
  throw new InvalidInput(`${name}'s ${where} ${advice[stated]}.`);
}

/** Under a per cent sign, 0.04 may still be a cell formatted as 4%. So the whole column settles it. */
function inPerCent(timed: readonly Timed[], isPublished: boolean): Timed[] {
  const bare = timed.flatMap(({ value }) => bareNumber(value) ?? []);
  if (bare.some((rate) => Math.abs(rate) > 0.2) || areNoDecimals(bare, -0.012)) return withUnit(timed, "%");
  const { cell, field } = timed[0].value;
  if (isPublished && bare.length > 0 && bare.every((rate) => Number(rate.toFixed(2)) === rate))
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

/** The table's pillars after today, in order. Dated zero rates need no valuation date, but other dated figures do. */
export function readCurveTable(value: unknown, name: string, reading: Reading, asked?: Asked): Point[] {
  const grid = ecbByDay(tableGrid(value, name));
  const listed = listedSeries(grid, name, SCHEMA, reading);
  const headed = listed ? undefined : findTable(grid, name, SCHEMA, reading);
  const series = listed ?? (headed && headedSeries(headed, asked)) ?? twoColumns(grid, name, SCHEMA, reading);
  if (!series)
    throw new InvalidInput(`${name} must have ${SCHEMA.expected}; or one day's row, with the tenors across.`);
  const { table } = series;
  const rows = table.rows([series.time, series.value]);
  const notes = table.isTransposed
    ? []
    : table.asides.flatMap(({ row, kind }) => (kind === "footnote" ? grid[row] : []));
  const titles = titlesOf(series, notes);
  // The yields of CGMY.FORWARDS are decimals whatever their size.
  const isImplied = /expiry,forward,yield(,|$)/.test(table.phrases.join());
  const stated = isImplied ? [] : statedKind(series, titles, rows);
  const isStocks = isImplied || mentions(table.labels[series.value], OF_A_STOCK);
  const kind = agreedKind(name, stated as [RateKind?, string?], isStocks ? "zero" : asked);
  const quoted = kind === "ois" || kind === "par" ? QUOTED[kind] : undefined;
  const conventionAt =
    kind === "factor" ? (): Convention => ({ period: Infinity }) : conventionsOf(series, titles, quoted !== undefined);
  const pillars = pillarsOf(series, "the time", kind === "factor" ? "the discount factor" : "the rate");
  checkAlike(
    table,
    [...table.all("Curve"), ...table.all("Currency")].filter((each) => each !== series.value),
    rows,
  );
  table.finish(rows);

  const all = inOrder(
    pillars,
    name,
    reading.today,
    !quoted && rows.every((row) => conventionAt(row).period !== Infinity),
  );
  let timed = onceEach(laterPillars(all, reading.dropsExpired));
  const read = (rule: (time: number) => NumberRule): Point[] =>
    timed.map((pillar) => ({
      ...pillar,
      number: readNumber(pillar.value.cell, pillar.value.field, rule(pillar.time)),
    }));
  const checked = (points: readonly Point[], rates: readonly number[]): Point[] =>
    points.map((point, index) => {
      const rule = pillarRule(point.time);
      if (rule.accepts(rates[index])) return { ...point, number: rates[index] + 0 };
      throw refusal(point.value.field, `one whose zero rate is ${rule.allowed}`, point.value.cell);
    });
  if (kind === "factor") {
    // A blank tenor may arrive as 0, and a curve of another day has another date for its factor of 1.
    const start = all.find(({ time }) => Math.abs(time) <= INSTANT)?.value;
    if (start && Math.abs(readNumber(start.cell, start.field, FACTOR) - 1) > 1e-9)
      throw refusal(start.field, "1, since its time is today", start.cell);
    const factors = read(() => FACTOR);
    return checked(
      factors,
      factors.map(({ number, time }) => -Math.log(number) / time),
    );
  }

  const { unit } = table.labels[series.value];
  const isPublished = listed !== undefined || (table.isTransposed && quoted !== undefined);
  if (listed && !stated[0] && !asked && timed.some((each) => Math.abs(bareNumber(each.value) ?? 0) > 0.2))
    throw new InvalidInput(
      `${name} is ambiguous: nothing says what its rates in per cent are. Pass curve=zero, curve=par or curve=ois.`,
    );
  const isAssumed =
    unit === undefined && (isPublished || quoted || titles.some((title) => /\(.*%.*\)|in (%|per ?cent)/i.test(title)));
  if (isAssumed && !listed) checkNoFactors(timed, name, "Head them Discount factor, or Rate (%)");
  if (isAssumed || suffixOf(unit ?? "")?.power === -2) timed = inPerCent(timed, listed !== undefined);
  const points = read((time) => ({ ...pillarRule(time), ...(isImplied && { bareLimit: Infinity }) }));
  if (!isStocks) checkDecimals(points);
  if (!isImplied) checkOneScale(points);
  // A blank may arrive as 0, and no rate falls to exactly that from 1% or more.
  const blank = points.find(
    ({ value }, index) => !isImplied && value.cell === 0 && Math.abs(points[index - 1]?.number) >= 0.01,
  );
  if (blank) throw ambiguity(blank.value.field, 0, 'it may be a blank; leave the row out, or write "0bp"');
  if (!quoted)
    return checked(
      points,
      points.map((point) => zeroRate(point, conventionAt(point.row as number))),
    );

  const quotes = points.map(({ time, number, value, row }) => {
    const { period = quoted.period, accrual = quoted.accrual } = conventionAt(row as number);
    if (period === 0)
      throw new InvalidInput(`${value.field.name} is continuously compounded, which a par quote is not.`);
    return { name: value.field.name, maturity: time, coupon: number * (accrual === "calendar" ? 1 : accrual), period };
  });
  return checked(points, bootstrapRates(quotes).rates);
}
