import { Course, type Stages } from "../stages";
import { setCost, sum, walkCost, wavesOf, type Effort } from "./cost";
import type { Simulation } from "./simulation";

/** Some sets that are simulated together, and the forecast seconds of their tables and their paths. */
export interface Wave {
  readonly places: readonly number[];
  readonly tables: number;
  readonly paths: number;
}

export function wavesFor(simulation: Simulation, places: readonly number[], effort: Effort): Wave[] {
  const { sets, walk } = simulation;
  const costs = sets.map((set) => setCost(simulation, set, effort));
  return wavesOf(places, costs).map((own) => ({
    places: own,
    tables: sum(own.map((place) => costs[place].tableSeconds)),
    paths:
      sum(own.map((place) => costs[place].pathSeconds)) +
      (sets.length === 1
        ? 0
        : walkCost(
            walk,
            own.map((place) => sets[place]),
          ).seconds),
  }));
}

/** Runs the waves in turn, and gives what `soFar` makes of them. */
export function* inWaves<Output>(
  waves: readonly Wave[],
  soFar: () => Output,
  run: (wave: Wave, course: Course<Output>) => Stages<Output, void>,
): Stages<Output> {
  const course = new Course(sum(waves.map(({ tables, paths }) => tables + paths)), soFar);
  for (const wave of waves) yield* run(wave, course);
  return soFar();
}
