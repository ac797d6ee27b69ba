import { lawOver } from "../../model/law";
import { europeanValues } from "../european/values";
import type { Accuracy } from "../pricer";
import type { Put } from "../put";
import { induct } from "./induction";
import { around, planFor, resolve, unitError } from "./plan";
import { paysEarly, scheduleOf, type Schedule } from "./schedule";

/** Discretisation error may not take a price below zero or any date's forward. */
export function leastPrice({ receive, deliver }: Put): number {
  return receive.reduce((most, leg, date) => Math.max(most, leg - deliver[date]), 0);
}

/** The price of a put that is exercised on one date at most. */
export function europeanPrice(put: Put, { dates }: Schedule, accuracy: Accuracy): number {
  if (dates.length === 0) return 0;
  const [{ index, time }] = dates;
  const legs = { receive: put.receive[index], deliver: put.deliver[index] };
  return europeanValues(lawOver(put.process, 0, time), [legs], accuracy)[0];
}

export function cosPrice(put: Put, accuracy: Accuracy): number {
  const schedule = scheduleOf(put);
  if (!paysEarly(schedule)) return europeanPrice(put, schedule, accuracy);
  return Math.max(settlePrice(schedule, accuracy).price, leastPrice(put));
}

/** A price, and the means to repeat it for a nearby put on the same range and terms. */
export interface SettledPrice {
  readonly price: number;
  repeat(schedule: Schedule): number;
}

export function settlePrice(schedule: Schedule, accuracy: Accuracy): SettledPrice {
  const { domain, sufficient } = planFor(schedule, around(schedule.start), unitError(schedule, accuracy));
  const gap = (coarse: SettledPrice, fine: SettledPrice): number => Math.abs(fine.price - coarse.price);
  return resolve(accuracy, { sufficient, steps: schedule.dates.length, gap }, (resolutionFor) => {
    const repeat = (own: Schedule): number => own.scale * induct(own, domain, resolutionFor(sufficient)).value;
    return { price: repeat(schedule), repeat };
  });
}
