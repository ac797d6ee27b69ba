import { SAME_DATE } from "../../market/market";
import { mergedTimes, placeAtOrBefore } from "../../market/times";
import { SETTLED } from "../../product/claim";
import type { PathSpec } from "../../simulation/sampling";
import { StepLaws } from "../../simulation/step-laws";
import type { TableZone } from "../tables/value-table";
import { lifeOf, tableOf, type Holding } from "./netting-set";
import type { Timeline } from "./timeline";

/** A time at which a stock's paths are looked at. */
export interface Stop {
  readonly time: number;
  /** Where X is held for later, among `DriverStops.held`; −1 if it is not. */
  place: number;
  /** The zones that can take a trade out of its state then. */
  readonly decisions: (readonly [Holding, TableZone])[];
}

export interface DriverStops {
  readonly laws: StepLaws;
  readonly stops: readonly Stop[];
  readonly held: readonly number[];
}

/** Some trades that are valued on a set's rows. */
export interface Valuation {
  readonly timeline: Timeline;
  readonly holdings: readonly Holding[];
}

/** Whether it pays while its collateral stays: the trade goes on, or is knocked out. */
export function isCoupon({ cash, shares, next }: TableZone): boolean {
  return next !== SETTLED && (cash !== 0 || shares !== 0);
}

/** The dates on which X is read to work out what a trade pays. */
function fixingsOf(holding: Holding): readonly number[] {
  const { dates } = holding.values;
  return tableOf(holding)?.zones.flatMap((zone) => (isCoupon(zone) ? [dates[zone.date]] : [])) ?? dates;
}

/** Where each driver's paths must stop. */
export function stopsOf(spec: PathSpec, valuations: readonly Valuation[]): Map<number, DriverStops> {
  const wanted = new Map<number, { times: Set<number>; holdings: Set<Holding> }>();
  const want = (driver: number, times: readonly number[], until = Infinity): Set<Holding> => {
    const own = wanted.get(driver) ?? { times: new Set(), holdings: new Set() };
    for (let place = 0; times[place] <= until + SAME_DATE; place++) own.times.add(times[place]);
    wanted.set(driver, own);
    return own.holdings;
  };
  for (const { timeline, holdings } of valuations) {
    const [{ rows, calls, set }, lives] = [timeline, new Map<number, number>()];
    for (const holding of holdings.filter(({ driver }) => driver >= 0)) {
      want(holding.driver, fixingsOf(holding)).add(holding);
      lives.set(holding.driver, Math.max(lives.get(holding.driver) ?? 0, lifeOf(holding)));
    }
    for (const [driver, life] of lives) for (const times of [rows, calls.rows, calls.daily]) want(driver, times, life);
    for (const driver of [...spec.tilted, set.hazard?.driver, set.pledge?.driver])
      if (driver !== undefined) want(driver, rows);
  }
  return new Map(
    [...wanted].map(([driver, { times, holdings }]) => {
      const held = mergedTimes([[...times]]);
      const decisions = [...holdings].flatMap((holding) =>
        (tableOf(holding)?.zones ?? [])
          .filter(
            ({ date, state, next }) => next !== state && holding.values.dates[date] <= lifeOf(holding) + SAME_DATE,
          )
          .map((zone) => ({ time: holding.values.dates[zone.date], decision: [holding, zone] as const })),
      );
      const all = mergedTimes([held, decisions.map(({ time }) => time)]);
      const stops = all.map((time): Stop => ({ time, place: -1, decisions: [] }));
      held.forEach((time, place) => (stops[placeAtOrBefore(all, time)].place = place));
      for (const { time, decision } of decisions) stops[placeAtOrBefore(all, time)].decisions.push(decision);
      return [driver, { laws: new StepLaws(spec, driver, all[all.length - 1]), stops, held }];
    }),
  );
}
