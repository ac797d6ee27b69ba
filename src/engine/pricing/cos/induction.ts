import type { Workspace } from "../../numerics/kernels";
import { Continuation, type DatedValue } from "./continuation";
import { RegionFinder, type ExerciseRegion } from "./region";
import { seriesPart, type Schedule } from "./schedule";
import { Basis } from "./series/basis";
import type { Domain, Resolution } from "./series/levels";

/** Fang and Oosterlee's backward recursion, on e^(−αx)·(value − its far fields' unbounded parts). */
export class Induction {
  /** One for each of the schedule's dates, filled in as they are reached. */
  readonly regions: (ExerciseRegion | null)[];
  /** Free to be moved between steps. */
  readonly holding: Continuation;
  private readonly finder: RegionFinder;
  private value: DatedValue;
  private date: number;
  /** The last upper edge, where the patches stay on a date without exercise. */
  private focus = 0;

  constructor(
    private readonly schedule: Schedule,
    domain: Domain,
    resolution: Resolution,
    space: Workspace,
  ) {
    const basis = new Basis(schedule.process, domain, resolution, space);
    this.holding = new Continuation(basis);
    this.finder = new RegionFinder(this.holding);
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
    const region = isLast
      ? { low: possible.low, high: possible.high, sensitivity: 0 }
      : this.finder.find(payoff, possible, this.expectedEdge(date));
    const { transform } = this.value;
    const focus = (this.focus = region?.high ?? this.focus);
    const cut = { region, focus, inside: seriesPart(payoff, asymptotes), outside: seriesPart(holding, asymptotes) };
    basis.cut(holding.series, cut, transform);
    this.regions[date] = region;
    this.value = { time, transform, asymptotes };
  }

  /** On the parabola through the next three dates' upper edges; NaN without them. */
  private expectedEdge(date: number): number {
    const { regions } = this;
    if (date + 3 >= regions.length) return NaN;
    return 3 * ((regions[date + 1]?.high ?? NaN) - (regions[date + 2]?.high ?? NaN)) + (regions[date + 3]?.high ?? NaN);
  }
}
