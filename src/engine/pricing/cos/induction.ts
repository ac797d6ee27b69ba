import type { Workspace } from "../../numerics/kernels";
import type { FarField } from "../surface";
import { Continuation, type DatedValue } from "./continuation";
import { exerciseRegion, type ExerciseRegion } from "./region";
import type { Schedule } from "./schedule";
import { Basis } from "./series/basis";
import type { Domain, Resolution } from "./series/levels";

/** Fang and Oosterlee's backward recursion, on e^(−αx)·(value − its far fields' unbounded parts). */
export class Induction {
  /** One for each of the schedule's dates, filled in as they are reached. */
  readonly regions: (ExerciseRegion | null)[];
  /** Free to be moved between steps. */
  readonly holding: Continuation;
  private value: DatedValue;
  private date: number;

  constructor(
    private readonly schedule: Schedule,
    domain: Domain,
    resolution: Resolution,
    space: Workspace,
  ) {
    const basis = new Basis(schedule.process, domain, resolution, space);
    this.holding = new Continuation(basis);
    this.date = schedule.dates.length;
    this.regions = new Array<ExerciseRegion | null>(this.date);
    this.value = { time: Infinity, transform: basis.newExpansion(), asymptotes: this.holding.asymptotes };
  }

  /** Goes back to a date. Its value is overwritten by going further. */
  valueOn(date: number): DatedValue {
    while (this.date > date) this.exercise(--this.date);
    return this.value;
  }

  /** Goes back to today. */
  today(): Continuation {
    return this.holding.expect(this.valueOn(0), 0);
  }

  private exercise(date: number): void {
    const { holding } = this;
    const { basis } = holding;
    const { time, payoff, possible, asymptotes } = this.schedule.dates[date];
    const isLast = date === this.regions.length - 1;
    if (!isLast) basis.sample(holding.expect(this.value, time).series);
    const region = isLast ? { ...possible, sensitivity: 0 } : exerciseRegion(holding, payoff, possible);
    const excess = ({ cash, shares }: FarField): FarField => ({
      cash: cash - asymptotes.below.cash,
      shares: shares - asymptotes.above.shares,
    });
    const { transform } = this.value;
    const cut = { region, inside: excess(payoff), outside: excess(holding), focus: region?.high ?? 0 };
    basis.cut(holding.series, cut, transform);
    this.regions[date] = region;
    this.value = { time, transform, asymptotes };
  }
}
