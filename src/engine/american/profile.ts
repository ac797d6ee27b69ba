import { Unavailable } from "../errors";
import { bermudanProfile, type ProfileRequest } from "../exposure/bermudan";
import { profileRows, type Profile } from "../exposure/profile";
import { SAME_DATE } from "../market/market";
import { expiryOf } from "../product/option";
import type { Trade } from "../product/trade";
import { optionPrice } from "./price";
import { SampledCurve } from "./sampled-curve";
import { europeanTwin, standIn, standInPricing } from "./stand-ins";

const FEWEST_DATES = 16;
const MOST_DATES = 8192;
/** The error allowed in the time integral of EE, and so in CVA: well inside the 0.5% that is promised. */
const RELATIVE_ERROR = 0.002;
/** Beside the boundary the integral nears 0, and this share of price × life stands in for it. */
const LEAST_INTEGRAL = 0.01;
/** The share of the integral that one period of the profile may lose by being coarser than the stand-in. */
const ROW_ERROR = 4e-5;
/** Years. An option that is exercised today has no exposure left by this row. */
const AT_ONCE = 1e-6;

/** Today, the ex-dates and expiry, where exercise comes all at once. */
function jumpTimes({ market, contract }: Trade): number[] {
  const expiry = expiryOf(contract);
  const exDates = market.dividends.cash.map(({ time }) => time).filter((time) => time < expiry - SAME_DATE);
  return [0, ...exDates.filter((time, index) => time - (exDates[index - 1] ?? 0) > SAME_DATE), expiry];
}

/** The rows that an American's profile starts from. */
export function americanRows(trade: Trade, points: number): number[] {
  return profileRows(jumpTimes(trade).slice(1), points);
}

/** A Bermudan's exercise on a date stands for the American's over the half periods on either side of it. */
function smoothed(
  times: readonly number[],
  before: readonly number[],
  after: readonly number[],
  jumps: ReadonlySet<number>,
): SampledCurve {
  const side = (own: readonly number[]): number[] =>
    times.map((time, node) => (jumps.has(time) ? own[node] : (before[node] + after[node]) / 2));
  return new SampledCurve(times, side(before), side(after));
}

/** The limit of a series that holds through each period, by 2·fine − coarse on each of the coarse periods. */
function limitOf(
  coarse: Profile,
  fine: Profile,
  series: (profile: Profile) => readonly number[],
  start: number,
  jumps: ReadonlySet<number>,
): SampledCurve {
  const [once, twice, { times }] = [series(coarse), series(fine), coarse];
  let least = start;
  const means = times.map((_, node) => {
    const mean = node + 1 < times.length ? twice[2 * node] + twice[2 * node + 1] - once[node] : 0;
    return (least = Math.max(0, Math.min(least, mean)));
  });
  const curve = smoothed(times, [start, ...means.slice(0, -1)], means, jumps);
  // The curve must start at today's figure, and yet keep the first period's area.
  const fall = 2 * (means[0] - curve.before[1]);
  const turn = Math.max(AT_ONCE, (times[1] * fall) / 2 / (start - curve.before[1]) || 0);
  const isSteep = start - means[0] > 1.5 * (means[0] - curve.before[1]) + 1e-6 * start && turn < times[1];
  const lead = isSteep ? [start, curve.before[1]] : [start];
  return new SampledCurve(
    [0, ...(isSteep ? [turn] : []), ...times.slice(1)],
    [...lead, ...curve.before.slice(1)],
    [...lead, ...curve.after.slice(1)],
  );
}

/** An American option's exposure falls continuously, so rows are added wherever it bends. */
function americanProfile(request: ProfileRequest): Profile {
  const { trade } = request;
  const [value, life, jumps] = [optionPrice(trade, request), expiryOf(trade.contract), new Set(jumpTimes(trade))];
  const profileAt = (count: number, wanted: Partial<ProfileRequest>): Profile => {
    const bermudan = standIn(trade, count);
    const times = [0, ...bermudan.contract.dates];
    return bermudanProfile({ ...request, ...standInPricing(request), trade: bermudan, times, ...wanted });
  };
  const meansAt = (count: number): Profile => profileAt(count, { levels: [], periodLevels: [] });

  let coarse = meansAt(FEWEST_DATES);
  let [integral, lastChange] = [Infinity, Infinity];
  for (let count = 2 * FEWEST_DATES; count <= MOST_DATES; count *= 2) {
    const fine = meansAt(count);
    const ee = limitOf(coarse, fine, ({ positive }) => positive.discounted, value, jumps);
    const change = Math.abs(ee.integral(life) - integral);
    integral = ee.integral(life);
    const scale = Math.max(integral, LEAST_INTEGRAL * value * life, 1e-8 * trade.contract.strike * life);
    if (Math.max(change, lastChange / 3) <= RELATIVE_ERROR * scale) {
      const times = ee.refine(request.times, ROW_ERROR * scale);
      const after = (curve: SampledCurve): number[] => times.map((time) => curve.valueAfter(time));
      const before = (curve: SampledCurve): number[] => times.map((time) => curve.valueBefore(time));
      const levels = [...new Set([...request.levels, ...request.periodLevels])];
      const tails = levels.length > 0 ? profileAt(count, { levels, periodLevels: levels, alive: false }) : fine;
      const pfeAt = (level: number): SampledCurve => {
        const [early, late] = [tails.periodPfe ?? [], tails.pfe].map((all) => [
          value,
          ...all[levels.indexOf(level)].slice(1),
        ]);
        return smoothed(tails.times, early, late, jumps);
      };
      // Once nobody is left, the stand-in's first period must not show through.
      const held = (series: number[], amounts: number[]): number[] =>
        series.map((amount, row) => (amounts[row] > 0 ? amount : 0));
      return {
        value,
        times,
        positive: { discounted: after(ee), period: before(ee) },
        pfe: request.levels.map((level) => held(after(pfeAt(level)), after(ee))),
        periodPfe: request.periodLevels.map((level) => held(before(pfeAt(level)), before(ee))),
        alive: request.alive ? after(limitOf(coarse, fine, ({ alive = [] }) => alive, 1, jumps)) : undefined,
        stdError: times.map(() => 0),
      };
    }
    [coarse, lastChange] = [fine, change];
  }
  throw new Unavailable(
    `The American option's exposure does not settle by ${MOST_DATES} dates: the spot is on its exercise boundary.`,
  );
}

/** The profile of any one long option, without simulation. An American's `times` come from `americanRows`. */
export function optionProfile(request: ProfileRequest): Profile {
  if (!request.trade.contract.american) return bermudanProfile(request);
  const european = europeanTwin(request.trade);
  return european ? bermudanProfile({ ...request, trade: european }) : americanProfile(request);
}
