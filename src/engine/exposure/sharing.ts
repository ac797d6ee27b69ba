import { LogReturn } from "../model/exponent";
import { SAME_TIME } from "../simulation/sampling";
import type { OptionType } from "../released/trade";
import type { BookSimulation } from "./book";
import { nearestTime } from "./timeline";

/** A position, by its place in the book, with its exercise dates as places among the simulated times. */
export interface Member {
  readonly place: number;
  readonly type: OptionType;
  readonly strike: number;
  readonly steps: readonly number[];
  /** The last of them. */
  readonly life: number;
}

/** Positions that read one surface: that of the longest, at a strike between theirs. */
export interface SurfaceGroup {
  readonly longest: Member;
  /** In order of strike. */
  readonly members: readonly Member[];
}

/** A surface made for a much longer option may be too coarse for a short one. */
const LONGEST_RATIO = 4;

/** Whether the short one's whole life is the end of the long one's. A value depends only on the time still to run. */
function endsLike(long: Member, short: Member, times: readonly number[]): boolean {
  const shift = long.life - short.life;
  const skipped = long.steps.length - short.steps.length;
  if (long.type !== short.type || skipped < 0 || times[long.life] > LONGEST_RATIO * times[short.life]) return false;
  if (skipped > 0 && long.steps[skipped - 1] > shift) return false;
  for (let step = 1; step <= short.life; step++) {
    if (Math.abs(times[step + shift] - times[shift] - times[step]) > SAME_TIME) return false;
  }
  return short.steps.every((step, date) => step + shift === long.steps[date + skipped]);
}

/** Groups a book's positions so that it needs few surfaces on `times`. */
export function surfaceGroups({ market, positions }: BookSimulation, times: readonly number[]): SurfaceGroup[] {
  const members = positions.map(({ type, strike, dates }, place): Member => {
    const all = dates.map((date) => Math.max(1, nearestTime(times, date)));
    const steps = all.filter((step, date) => step !== all[date + 1]);
    return { place, type, strike, steps, life: steps[steps.length - 1] };
  });
  const families: Member[][] = [];
  for (const member of members.sort((a, b) => b.life - a.life)) {
    const family = families.find(([first]) => endsLike(first, member, times));
    if (family) family.push(member);
    else families.push([member]);
  }
  const variance = new LogReturn(market.model, 0).cumulant(2);
  return families.flatMap((family) => {
    // Strikes much farther apart than the stock moves would make one wide surface dearer than two.
    const widest = Math.min(Math.max(6 * Math.sqrt(variance * times[family[0].life]), 0.1), 2);
    const bands: Member[][] = [];
    for (const member of family.sort((a, b) => a.strike - b.strike)) {
      const band = bands.at(-1);
      if (band && Math.log(member.strike / band[0].strike) <= widest) band.push(member);
      else bands.push([member]);
    }
    return bands.map((band) => ({ longest: band.reduce((a, b) => (b.life > a.life ? b : a)), members: band }));
  });
}
