import { bermudanProfile, type ProfileRequest } from "../bermudan-profile";
import { OutOfReach } from "../../../errors";
import type { Profile } from "../../profile";
import { expiryOf } from "../../../product/option";
import { fallingLimit, smoothed } from "./limit";
import { americanPrice } from "./price";
import type { SampledCurve } from "./sampled-curve";
import { jumpDates } from "../../../product/trade";
import { americanLimit, AT_ONCE, onStandIns, standIn, standInPricing } from "./stand-ins";

const FEWEST_DATES = 16;
/** Only a spot within a few tenths of a per cent of the boundary needs more, and its exposure is then next to nothing. */
const MOST_DATES = 4096;
/** The error allowed in the time integral of EE, and so in CVA: well inside the 0.5% that is promised. */
const RELATIVE_ERROR = 0.002;
/** Beside the boundary the integral nears 0, and this share of price × life stands in for it. */
const LEAST_INTEGRAL = 0.01;
/**
 * Shares of price × life. Beside the boundary, where the integral is under the first, a change under the second will do
 * if more dates are out of the pricer's reach.
 */
const BESIDE_BOUNDARY = { integral: 0.1, change: 5e-4 };
/** The share of the integral that one period of the profile may lose by being coarser than the stand-in. */
const ROW_ERROR = 4e-5;

function standInProfile(request: ProfileRequest, count: number, levels: readonly number[] = []): Profile {
  const trade = standIn(request.trade, count);
  const times = [0, ...trade.contract.dates];
  return bermudanProfile({ ...request, ...standInPricing(request), trade, times, levels, periodLevels: levels });
}

/** The two last stand-ins, and the limit of discounted EE that they give. */
interface Settled {
  /** PFE is drawn from stand-ins with this many dates and twice as many. */
  readonly count: number;
  readonly coarse: Profile;
  readonly fine: Profile;
  readonly ee: SampledCurve;
  /** What errors in the integral of EE are measured against. */
  readonly scale: number;
}

function settle(request: ProfileRequest, value: number, jumps: ReadonlySet<number>): Settled {
  const { contract } = request.trade;
  const life = expiryOf(contract);
  let coarse = standInProfile(request, FEWEST_DATES);
  let [integral, lastChange] = [Infinity, Infinity];
  let passable: Settled | undefined;
  for (let count = 2 * FEWEST_DATES; ; count *= 2) {
    let fine: Profile;
    try {
      fine = standInProfile(request, count);
    } catch (error) {
      if (passable && error instanceof OutOfReach) return passable;
      throw error;
    }
    const ee = fallingLimit(coarse.times, coarse.positive.discounted, fine.positive.discounted, value, jumps);
    const change = Math.abs(ee.integral(life) - integral);
    integral = ee.integral(life);
    const scale = Math.max(integral, LEAST_INTEGRAL * value * life, 1e-8 * contract.strike * life);
    const isSettled = Math.max(change, lastChange / 3) <= RELATIVE_ERROR * scale;
    if (isSettled || count === MOST_DATES) return { count, coarse, fine, ee, scale };
    const held = value * life;
    const willDo = integral <= BESIDE_BOUNDARY.integral * held && change <= BESIDE_BOUNDARY.change * held;
    passable = willDo ? { count: count / 2, coarse, fine, ee, scale } : undefined;
    [coarse, lastChange] = [fine, change];
  }
}

/** An American option's exposure falls continuously, so rows are added wherever it bends. */
function limitProfile(request: ProfileRequest): Profile {
  const value = americanPrice(request.trade, request);
  const jumps = new Set([0, ...jumpDates(request.trade)]);
  const { count, coarse, fine, ee, scale } = settle(request, value, jumps);
  const rows = ee.refine(request.times, ROW_ERROR * scale);
  const [last, expiry] = rows.slice(-2);
  const inner = rows.slice(0, -1);
  // A row an instant before expiry shows what is then paid. As in a Bermudan's profile, the last period is flat.
  const times = [...inner, expiry - Math.min(AT_ONCE, (expiry - last) / 2), expiry];
  const after = (curve: SampledCurve): number[] => [
    ...inner.map((time) => curve.valueAfter(time)),
    curve.valueBefore(expiry),
    0,
  ];
  const before = (curve: SampledCurve): number[] => [...inner, expiry, expiry].map((time) => curve.valueBefore(time));

  const levels = [...new Set([...request.levels, ...request.periodLevels])];
  const tails = levels.length > 0 ? [count, 2 * count].map((dates) => standInProfile(request, dates, levels)) : [];
  const pfeAt = (level: number, side: (curve: SampledCurve) => number[]): number[] => {
    const index = levels.indexOf(level);
    const [once, twice] = tails.map(({ times, pfe, periodPfe = [] }) =>
      side(smoothed(times, periodPfe[index], pfe[index], jumps)),
    );
    // A quantile drops to 0 as its share of the paths exercises, and no limit is drawn across that drop.
    const limit = (row: number): number =>
      Math.abs(twice[row] - once[row]) < 0.1 * twice[row] ? americanLimit(once[row], twice[row]) : twice[row];
    return side(ee).map((amount, row) => (row === 0 ? value : amount > 0 ? limit(row) : 0));
  };
  return {
    value,
    times,
    positive: { discounted: after(ee), period: before(ee) },
    pfe: request.levels.map((level) => pfeAt(level, after)),
    periodPfe: request.periodLevels.map((level) => pfeAt(level, before)),
    alive: coarse.alive && fine.alive && after(fallingLimit(coarse.times, coarse.alive, fine.alive, 1, jumps)),
    stdError: times.map(() => 0),
  };
}

export function americanProfile(request: ProfileRequest): Profile {
  return onStandIns(request, limitProfile);
}
