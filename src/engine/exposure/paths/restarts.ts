// After a reset a swap's exposure grows from nothing as a power of time, faster at first than any rows can follow.
import { SAME_DATE } from "../../market/market";
import { placeAtOrBefore } from "../../market/times";
import { lawOver, type Law } from "../../model/law";
import type { Process } from "../../model/process";
import type { ExposureSeries } from "../../pricing/profile";

/** A period that starts on a reset. Over it, a move's mean size grows as time to this power. */
export interface Restart {
  readonly from: number;
  readonly to: number;
  readonly power: number;
}

/** E|x| = (2/π)·∫ (1 − Re φ(u))/u² du, but for a constant factor, by even steps in ln u. */
function meanMove(law: Law): number {
  const exponent = { re: 0, im: 0 };
  let sum = 0;
  for (let u = 1e-2; u < 1e7; u *= 1.25) {
    law.exponent(0, u, exponent);
    sum += (1 - Math.exp(exponent.re) * Math.cos(exponent.im)) / u;
  }
  return sum;
}

/** From a half, for a diffusion, to 1 for rare jumps. */
export function growthPower(process: Process, from: number, to: number): number {
  const [whole, quarter] = [1, 0.25].map((share) => meanMove(lawOver(process, from, from + share * (to - from))));
  return Math.min(Math.max(Math.log(whole / quarter) / Math.log(4), 0.5), 1);
}

/** Where in its period a bend is put. */
const APEX = 1 / 3;

/** The mean over θ from 0 to 1 of e, where e^(1/power) runs straight from `first` to `last`, less their own mean. */
function bulge(first: number, last: number, power: number): number {
  if (!(last > 1.01 * first && first >= 0)) return 0;
  const ratio = first / last;
  return (last * (1 - ratio ** (1 + 1 / power))) / ((1 + power) * (1 - ratio ** (1 / power))) - (first + last) / 2;
}

/** `times`, with one more in each restart's period. */
export function withApexes(times: readonly number[], restarts: readonly Restart[]): number[] {
  const apexes = restarts.map(({ from, to }) => from + APEX * (to - from));
  const isNew = (apex: number): boolean =>
    apex - times[placeAtOrBefore(times, apex)] > SAME_DATE && apex < times[times.length - 1];
  return [...times, ...apexes.filter(isNew)].sort((a, b) => a - b);
}

/** A side on those times, with a triangle on each restart's period that gives it the area under the curve. */
export function bent(
  times: readonly number[],
  side: ExposureSeries,
  finer: readonly number[],
  restarts: readonly Restart[],
): ExposureSeries {
  const [discounted, period]: number[][] = [[], []];
  let next = 0;
  for (const time of finer) {
    const place = placeAtOrBefore(times, time);
    const share = time > times[place] ? (time - times[place]) / (times[place + 1] - times[place]) : 0;
    const between = share > 0 ? (1 - share) * side.discounted[place] + share * side.period[place + 1] : undefined;
    while (restarts[next]?.to <= time + SAME_DATE) next++;
    let lift = 0;
    if (restarts[next]?.from < time) {
      const { from, to, power } = restarts[next];
      const [first, last] = [side.discounted[placeAtOrBefore(times, from)], side.period[placeAtOrBefore(times, to)]];
      const part = (time - from) / (to - from);
      lift = 2 * bulge(first, last, power) * Math.min(part / APEX, (1 - part) / (1 - APEX));
    }
    discounted.push((between ?? side.discounted[place]) + lift);
    period.push((between ?? side.period[place]) + lift);
  }
  return { discounted, period };
}
