/**
 * A netting set's rows. Exposure jumps on its trades' dates and runs smoothly between them, so a set of few trades has
 * a row on each date, and more wherever it bends. A crowded set has rows that no trade decides, and follows its
 * trades' endings between them.
 */
import { profileRows, splitLongPeriods } from "../pricing/profile";
import { hasCalls } from "../exposure/margin/account";
import { SAME_DATE, type Market } from "../market/market";
import { lawOver } from "../model/law";
import type { MarginAgreement } from "../product/margin";
import { expiryOf } from "../product/option";
import type { Position } from "../exposure/paths/plain";
import { DAY, dyadicTimes, mergedTimes, placeAtOrBefore, withTimes } from "../market/times";
import { afterExDates, AT_ONCE, standInFor, suddenDates } from "./stand-in";

/** What the rows depend on. */
export interface SetOutline {
  readonly trades: readonly { readonly position: Position; readonly market: Market }[];
  readonly margin?: MarginAgreement;
  readonly wrongWay?: { readonly b: number; readonly market: Market };
}

export interface RowRequest {
  /** A book that is shown has rows for its minor trades too. */
  readonly subject: "trade" | "book" | "portfolio";
  readonly isShown: boolean;
  /** No period is longer than the life over this. */
  readonly points: number;
  /** Years between rows: all of them where they are shown, and otherwise more beside the set's own. */
  readonly grid?: number;
  /** Whether to add no rows for accuracy's sake, because the sum over the dates themselves is wanted. */
  readonly isCoarse?: boolean;
}

export interface Schedule {
  readonly rows: readonly number[];
  readonly horizon: number;
  /** For each trade, whether its dates fall between the rows and are followed there. */
  readonly betweenRows: readonly boolean[];
  readonly lagged: boolean;
  readonly isCrowded: boolean;
}

export const MONTH = 1 / 12;
/** A trade under this share of the largest has no rows of its own. */
const MINOR_SHARE = 1 / 32;
/** A set is crowded past the first two, in major trades and in their dates. One that is shown is so only past the last. */
const [FEW_TRADES, FEW_DATES, MOST_DATES] = [12, 120, 2000];

const isAmerican = (position: Position): boolean => position.type !== "forward" && Boolean(position.american);
const isPaid = ({ margin }: SetOutline): boolean => hasCalls(margin) && margin.flows === "paid";

/** Whether a jump can multiply the hazard without bound, so that default follows it within days. */
function followsJumps({ wrongWay }: SetOutline, horizon: number): boolean {
  if (!wrongWay) return false;
  const { lowestMoment, highestMoment } = lawOver(wrongWay.market.process, 0, horizon);
  return 2 * wrongWay.b <= lowestMoment || 2 * wrongWay.b >= highestMoment;
}

/**
 * The longest period at each time. Exposure grows as √t from today, which the trapezoid rule follows to 0.1% on periods
 * of t/4. Under collateral it does so within the first margin period, and after that rows a margin period apart see
 * every jump. Under a minimum transfer it rises and falls within days.
 */
function longestPeriod(set: SetOutline, horizon: number, shortest: number, ratio: number): (time: number) => number {
  const period = hasCalls(set.margin) ? set.margin.marginPeriod : 0;
  const first = Math.min(
    shortest,
    period > 0 ? period / 16 : Infinity,
    set.margin?.minimumTransfer ? DAY / 4 : Infinity,
  );
  const daily = followsJumps(set, horizon) ? Math.max(DAY, horizon / 1024) : Infinity;
  return (time) => {
    const steady = Math.max((time < 384 * DAY ? 16 : 32) * DAY, time / 32);
    const margined = period > 0 && ratio < 8 ? Math.max(period, time / 32) : Infinity;
    const transferred = set.margin?.minimumTransfer ? Math.max(4 * DAY, time / 64) : Infinity;
    return Math.min(Math.max(time / ratio, first), steady, margined, daily, transferred);
  };
}

function gridTimes(horizon: number, grid: number): number[] {
  const times = Array.from({ length: Math.ceil(horizon / grid - 1e-6) }, (_, row) => row * grid);
  return [0, ...times.slice(1), horizon];
}

/**
 * Where collateral makes the exposure bend or jump: a margin period after today, and after each date. A date also
 * forces a call, after which what a minimum transfer leaves over builds up again within days.
 */
function marginRows(set: SetOutline, dates: readonly number[]): number[] {
  if (!hasCalls(set.margin)) return [];
  const { marginPeriod, minimumTransfer } = set.margin;
  const after = (lag: number, isNeeded: boolean): number[] =>
    dates.filter((date, index) => isNeeded || dates[index + 1] - date > 1.25 * lag).map((date) => date + lag);
  const rebuilding = minimumTransfer > 0 ? [DAY, 3 * DAY].flatMap((lag) => after(lag, false)) : [];
  return [marginPeriod, ...after(marginPeriod, isPaid(set)), ...rebuilding];
}

function crowdedRows(set: SetOutline, horizon: number, { isShown, points }: RowRequest): number[] {
  const fixed = dyadicTimes(horizon, longestPeriod(set, horizon, DAY, 8));
  const rows = withTimes(
    splitLongPeriods(fixed, () => horizon / points),
    marginRows(set, []).filter((time) => time < horizon),
  );
  return isShown ? [...rows.filter((time) => time < horizon - SAME_DATE), horizon] : rows;
}

function datedRows(
  set: SetOutline,
  major: SetOutline["trades"],
  dates: number[],
  horizon: number,
  request: RowRequest,
): number[] {
  const own = withTimes(profileRows(dates, request.points), [horizon]);
  const americans = major.filter(({ position }) => isAmerican(position));
  const fine = americans.length > 0 ? 512 : 64;
  const isInTheMoney = americans.some(
    ({ position, market }) => (position.type === "put") === position.strike > market.spot,
  );
  const isLoneAmerican = request.subject === "trade" && request.isShown && americans.length > 0 && !set.margin;
  const shortest = Math.min(4 * DAY, ...major.map(({ position }) => expiryOf(position) / fine));
  const more = [
    ...dyadicTimes(horizon, longestPeriod(set, horizon, shortest, 4)),
    ...marginRows(set, dates),
    ...americans.flatMap(({ market, position }) => afterExDates(market, position, false)),
    ...(isInTheMoney ? [AT_ONCE] : []),
    ...(isLoneAmerican ? [horizon - AT_ONCE] : []),
  ];
  return withTimes(
    own,
    more.filter((time) => time < horizon),
  );
}

function isOneSided({ trades, margin, wrongWay }: SetOutline): boolean {
  const side = Math.sign(trades[0].position.quantity);
  const isPlain = (position: Position): boolean => position.type !== "forward" && !position.american;
  return !margin && !wrongWay && trades.every(({ position }) => isPlain(position) && side * position.quantity >= 0);
}

/** The dates on which the trades' exposure jumps. Where payments go on, each of an American's makes a spike. */
function jumpDates(set: SetOutline, trades = set.trades): number[] {
  return mergedTimes(
    trades.map(({ market, position }) =>
      isPaid(set) ? standInFor(market, position, true).instrument.dates : suddenDates(market, position),
    ),
  );
}

export function scheduleOf(set: SetOutline, request: RowRequest): Schedule {
  const { trades, margin } = set;
  const { subject, isShown, grid, points } = request;
  const onRows = trades.map(() => false);
  if (trades.length === 0) return { rows: [0], horizon: 0, betweenRows: [], lagged: false, isCrowded: false };
  const life = trades.reduce((most, { position }) => Math.max(most, expiryOf(position)), 0);
  const horizon = life + (margin && isPaid(set) ? margin.marginPeriod : 0);
  if (isShown && grid)
    return { rows: gridTimes(horizon, grid), horizon, betweenRows: onRows, lagged: false, isCrowded: false };
  const withGrid = (rows: number[]): number[] => (grid ? withTimes(rows, gridTimes(horizon, grid).slice(0, -1)) : rows);

  const takesAll = isPaid(set) || (isShown && subject !== "portfolio") || subject === "trade";
  const sizes = trades.map(
    ({ position, market }) => Math.abs(position.quantity) * Math.max(position.strike, market.spot),
  );
  const least = takesAll ? 0 : MINOR_SHARE * sizes.reduce((most, size) => Math.max(most, size));
  const major = trades.filter((_, trade) => sizes[trade] >= least);
  const dates = jumpDates(set, major);
  const isCrowded = dates.length > MOST_DATES || (!isShown && major.length > FEW_TRADES && dates.length > FEW_DATES);
  if (isCrowded && !takesAll) {
    const rows = withGrid(crowdedRows(set, horizon, request));
    return { rows, horizon, betweenRows: trades.map(() => !isShown), lagged: false, isCrowded: !isShown };
  }

  const betweenRows = sizes.map((size) => size < least);
  const lagged = subject !== "portfolio" && major.length === trades.length && isOneSided(set);
  const needsNoMore = lagged || (request.isCoarse && major.length === trades.length && !isPaid(set));
  const rows = needsNoMore ? profileRows(dates, points) : datedRows(set, major, dates, horizon, request);
  const monthly =
    subject === "trade" ? rows : splitLongPeriods(rows, (start) => (start < 1 - SAME_DATE ? MONTH : Infinity));
  const last = placeAtOrBefore(monthly, horizon);
  return { rows: withGrid(monthly), horizon: monthly[last], betweenRows, lagged, isCrowded: false };
}
