import { lawOver } from "../../model/law";
import { withWorkspace, type Workspace } from "../../numerics/kernels";
import { europeanValues } from "../european/values";
import type { Accuracy } from "../pricer";
import { leastPrice, type Put } from "../put";
import { Induction } from "./induction";
import { around, unitError, valuePlan } from "./plan";
import { refine } from "./refine";
import { paysEarly, scheduleOf, type Schedule } from "./schedule";
import type { Resolution } from "./series/levels";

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
  const plan = valuePlan(schedule, around(schedule.start), unitError(schedule, accuracy));
  const priceOf = (own: Schedule, [resolution]: readonly Resolution[], space: Workspace): number =>
    own.scale * new Induction(own, plan.domain, resolution, space).today().anywhere(own.start).value;
  const { result, resolutions } = refine<number>(accuracy, {
    plans: [plan],
    steps: schedule.dates.length,
    run: (trial, space) => priceOf(schedule, trial, space),
    gap: (coarse, fine) => Math.abs(fine - coarse),
  });
  return { price: result, repeat: (bumped) => withWorkspace((space) => priceOf(bumped, resolutions, space)) };
}
