/**
 * A netting set's rows: the times at which all its trades are valued. Exposure jumps on the trades' dates and runs
 * smoothly between them. So there are rows wherever it bends, and on the dates of the leading trades while those are
 * few. Any other date is followed between the rows, and becomes one if the pilot run finds that it matters.
 */
import { SAME_DATE, type Market } from "../market/market";
import { DAY, dyadicTimes, mergedTimes, placeAtOrBefore, withTimes } from "../market/times";
import { lawOver } from "../model/law";
import type { Process } from "../model/process";
import { payoffToday } from "../pricing/option/american/stand-ins";
import { profileRows, splitLongPeriods } from "../pricing/profile";
import type { MarginAgreement } from "../product/margin";
import { maturityOf, type Position } from "../product/position";
import { needsOf, paymentDates } from "../product/products";
import type { Trade } from "../product/trade";
import { hasCalls } from "./margin/account";
import { afterExDates, americanOf, INSTANT, standInFor } from "./tables/stand-in";

export interface GridTrade {
  readonly position: Position;
  readonly market: Market;
  readonly fx: number;
}

/** What the rows depend on. */
export interface SetOutline {
  readonly trades: readonly GridTrade[];
  readonly margin?: MarginAgreement;
  readonly wrongWay?: { readonly b: number; readonly process: Process };
  /** Whether its exposure is its trades' values, on paths of their own models, whoever defaults. */
  readonly isPlain: boolean;
  /** The times at which its limit changes. */
  readonly limitTimes: readonly number[];
}

export interface GridRequest {
  readonly subject: "trade" | "book" | "portfolio";
  /** Whether the rows themselves are shown, and not only figures from them. */
  readonly isShown: boolean;
  /** No period is longer than the life over this. */
  readonly points: number;
  /** Years between rows: all of them where they are shown, and otherwise more beside the set's own. */
  readonly grid?: number;
  /** Whether to add no rows for accuracy's sake, because the sum over the dates themselves is wanted. */
  readonly isCoarse?: boolean;
}

export interface TimeGrid {
  readonly rows: readonly number[];
  /** The end of the exposure. A large set's rows run on past it, so that a longer trade only adds to them. */
  readonly horizon: number;
  /**
   * For trades that only one side can owe on, with every date on a row. Discounted, their value is a martingale between
   * dates, so its mean just before a row is that just after the row before, which has less noise.
   */
  readonly isMartingale: boolean;
  /** The rows that part the stretches whose peaks a pilot run must find. Absent where no row may be added. */
  readonly windows?: readonly number[];
  /** For each trade, whether its dates are rows. Its table is then made for the very times at which it is read. */
  readonly leading: readonly boolean[];
}

export const MONTH = 1 / 12;
/** A trade under this share of the largest does not lead. */
const MINOR_SHARE = 1 / 32;
/** None leads past the first two, in trades and in their dates, or past the last where the rows are shown. */
const [FEW_TRADES, FEW_DATES, MOST_DATES] = [12, 120, 2000];

const isPaid = ({ margin }: SetOutline): boolean => hasCalls(margin) && margin.flows === "paid";
const americansOf = (trades: readonly GridTrade[]): Trade[] =>
  trades.flatMap(({ position, market }) => americanOf(position, market) ?? []);

/** Whether a jump can multiply the hazard without bound, so that default follows it within days. */
function followsJumps({ wrongWay }: SetOutline, horizon: number): boolean {
  if (!wrongWay) return false;
  const { lowestMoment, highestMoment } = lawOver(wrongWay.process, 0, horizon);
  return 2 * wrongWay.b <= lowestMoment || 2 * wrongWay.b >= highestMoment;
}

/**
 * Regular rows, with periods from `shortest` up to `longest`. Exposure grows as √t from today, and under collateral it
 * does so within the first margin period. Under a minimum transfer it rises and falls within days.
 */
function regularRows(set: SetOutline, horizon: number, shortest: number, longest: (time: number) => number): number[] {
  const { marginPeriod = 0, minimumTransfer = 0 } = hasCalls(set.margin) ? set.margin : {};
  const first = Math.min(shortest, marginPeriod / 16 || Infinity, minimumTransfer ? DAY / 4 : Infinity);
  const daily = followsJumps(set, horizon) ? Math.max(DAY, horizon / 1024) : Infinity;
  return dyadicTimes(horizon, (time) =>
    Math.min(Math.max(longest(time), first), daily, minimumTransfer ? Math.max(4 * DAY, time / 64) : Infinity),
  );
}

/** Under collateral each row sees only one margin period's move, so fewer would add noise. */
const closePeriod = (time: number): number => Math.max((time < 384 * DAY ? 16 : 32) * DAY, time / 32);
/** Enough for a large set's figures without collateral. */
const widePeriod = (time: number): number => Math.max((time < 384 * DAY ? 16 : 32) * DAY, time / 16);

export function gridTimes(horizon: number, grid: number): number[] {
  const times = Array.from({ length: Math.ceil(horizon / grid - 1e-6) }, (_, row) => row * grid);
  return [0, ...times.slice(1), horizon];
}

/**
 * Where collateral makes the exposure bend or jump: when today's call is met, and a margin period after each date. A
 * date also forces a call, after which what a minimum transfer leaves over builds up again within days.
 */
function marginRows(set: SetOutline, dates: readonly number[]): number[] {
  if (!hasCalls(set.margin)) return [];
  const { marginPeriod, minimumTransfer, held } = set.margin;
  const after = (lag: number, isNeeded: boolean): number[] =>
    dates.filter((date, index) => isNeeded || dates[index + 1] - date > 1.25 * lag).map((date) => date + lag);
  const rebuilding = minimumTransfer > 0 ? [DAY, 3 * DAY].flatMap((lag) => after(lag, false)) : [];
  return [marginPeriod || (held === undefined ? 0 : INSTANT), ...after(marginPeriod, isPaid(set)), ...rebuilding];
}

/** Exposure grows from a reset as it does from today. */
function afterResets(position: Position): number[] {
  const { dates } = position;
  if (!needsOf(position).restarts) return [];
  return dates.flatMap((time, date) =>
    [1, 2, 3, 4, 6, 8, 12, 16].map((days) => time + days * DAY).filter((row) => row < dates[date + 1] - DAY / 2),
  );
}

/** A claim's value sharpens towards each of its dates, so it has about six rows from one to the next. */
function betweenObservations(position: Position): number[] {
  if (needsOf(position).valuedAs !== "claim") return [];
  return position.dates.flatMap((time, date) => {
    const length = time - (position.dates[date - 1] ?? 0);
    const pieces = Math.min(6, Math.floor(length / DAY / 3));
    return Array.from(
      { length: pieces - 1 },
      (_, piece) => time - DAY * Math.round(((piece + 1) * length) / pieces / DAY),
    );
  });
}

/** The trades' mean life by size, rounded down to a day times a power of two, so that one more seldom changes it. */
function typicalLife({ trades }: SetOutline): number {
  const total = (weight: (trade: GridTrade) => number): number => trades.reduce((sum, trade) => sum + weight(trade), 0);
  const life = total((trade) => sizeOf(trade) * maturityOf(trade.position)) / total(sizeOf) || DAY;
  return DAY * 2 ** Math.floor(Math.log2(life / DAY));
}

/**
 * Rows that no one trade decides. The trapezoid rule follows √t to 0.25% on periods of t/2, which will do while they
 * are a small part of the trades' lives. Later, periods of t/8 keep the trades' steps from disturbing one another.
 */
function fixedRows(set: SetOutline, horizon: number, { isShown, points }: GridRequest): number[] {
  const late = isShown || hasCalls(set.margin) ? closePeriod : widePeriod;
  const slight = isShown ? DAY : Math.max(typicalLife(set) / 32, DAY);
  const longest = (time: number): number =>
    Math.min(Math.max(time / 8, Math.min(time / (isShown ? 4 : 2), slight)), late(time));
  const rows = withTimes(
    splitLongPeriods(regularRows(set, horizon, DAY, longest), () => horizon / points),
    marginRows(set, []).filter((time) => time < horizon),
  );
  return isShown ? [...rows.filter((time) => time < horizon - SAME_DATE), horizon] : rows;
}

/** Rows on the leading trades' dates, and wherever those make the exposure bend. */
function datedRows(
  set: SetOutline,
  leading: readonly GridTrade[],
  dates: number[],
  horizon: number,
  request: GridRequest,
): number[] {
  const americans = americansOf(leading);
  const fine = americans.length > 0 ? 512 : 64;
  const shortest = leading.reduce((least, { position }) => Math.min(least, maturityOf(position) / fine), 4 * DAY);
  // The trapezoid rule follows √t to 0.1% on periods of t/4. Rows a margin period apart see every jump of the stock.
  const period = (hasCalls(set.margin) && set.margin.marginPeriod) || Infinity;
  const isLoneAmerican = request.subject === "trade" && request.isShown && americans.length > 0 && !set.margin;
  const more = [
    ...regularRows(set, horizon, shortest, (time) =>
      Math.min(time / 4, closePeriod(time), Math.max(period, time / 32)),
    ),
    ...marginRows(set, dates),
    ...leading.flatMap(({ position }) => [...afterResets(position), ...betweenObservations(position)]),
    ...americans.flatMap(({ market, contract }) => afterExDates(market, contract, false)),
    ...(americans.some((trade) => payoffToday(trade) > 0) ? [INSTANT] : []),
    ...(isLoneAmerican ? [horizon - INSTANT] : []),
  ];
  return withTimes(
    withTimes(profileRows(dates, request.points), [horizon]),
    more.filter((time) => time < horizon),
  );
}

function isOneSided({ trades, margin, wrongWay, isPlain }: SetOutline): boolean {
  const side = Math.sign(trades[0].position.quantity);
  const isOnSide = ({ position }: GridTrade): boolean =>
    !needsOf(position).mayBeNegative && side * position.quantity >= 0;
  return isPlain && !margin && !wrongWay && trades.every(isOnSide) && americansOf(trades).length === 0;
}

/** The dates on which the trades' exposure jumps. Where payments go on, each of an American's makes a spike. */
function jumpDates(set: SetOutline, trades: readonly GridTrade[]): number[] {
  return mergedTimes(
    trades.map(({ market, position }) => {
      const [american, life] = [isPaid(set) && americanOf(position, market), maturityOf(position)];
      const dates = american
        ? standInFor(market, american.contract, true).contract.dates
        : paymentDates(position, market);
      return [...dates.filter((time) => time < life), life];
    }),
  );
}

function sizeOf({ position, market, fx }: GridTrade): number {
  const { level, readsSpot } = needsOf(position);
  return Math.abs(position.quantity) * fx * Math.max(level, readsSpot ? market.spot : 0);
}

/** Tells whether a trade is too small beside these to lead. */
export function isMinor(trades: readonly GridTrade[]): (trade: GridTrade) => boolean {
  const least = MINOR_SHARE * trades.reduce((most, trade) => Math.max(most, sizeOf(trade)), 0);
  return (trade) => sizeOf(trade) < least;
}

export function timeGridOf(set: SetOutline, request: GridRequest): TimeGrid {
  const { trades, margin } = set;
  const { subject, isShown, grid, points } = request;
  if (trades.length === 0) return { rows: [0], horizon: 0, isMartingale: false, leading: [] };
  const life = trades.reduce((most, { position }) => Math.max(most, maturityOf(position)), 0);
  const horizon = life + (margin && isPaid(set) ? margin.marginPeriod : 0);
  if (isShown && grid)
    return { rows: gridTimes(horizon, grid), horizon, isMartingale: false, leading: trades.map(() => true) };

  const windows = mergedTimes([grid ? gridTimes(horizon, grid) : [], set.limitTimes.filter((time) => time < horizon)]);
  const needed = [...windows, ...trades.flatMap(({ position }) => position.breakTime ?? [])];
  const allLead = isPaid(set) || (isShown && subject !== "portfolio") || subject === "trade";
  const isMinorHere = isMinor(trades);
  const leads = trades.map((trade) => allLead || !isMinorHere(trade));
  const leading = trades.filter((_, trade) => leads[trade]);
  const dates = jumpDates(set, leading);
  if (
    !allLead &&
    (dates.length > MOST_DATES || (!isShown && leading.length > FEW_TRADES && dates.length > FEW_DATES))
  ) {
    const rows = withTimes(fixedRows(set, horizon, request), needed);
    return { rows, horizon, isMartingale: false, windows, leading: trades.map(() => false) };
  }

  const hasAllDates = leading.length === trades.length;
  const isMartingale = subject !== "portfolio" && hasAllDates && isOneSided(set);
  const needsNoMore = isMartingale || (request.isCoarse && hasAllDates && !isPaid(set));
  const own = needsNoMore ? profileRows(dates, points) : datedRows(set, leading, dates, horizon, request);
  const rows = subject === "trade" ? own : splitLongPeriods(own, (start) => (start < 1 - SAME_DATE ? MONTH : Infinity));
  return {
    rows: withTimes(rows, needed),
    horizon: rows[placeAtOrBefore(rows, horizon)],
    isMartingale,
    windows,
    leading: leads,
  };
}
