import { lawOver, type Law } from "../../model/law";
import { expiryOf } from "../../product/option";
import { possibleExercise, type PossibleExercise } from "../exercise";
import type { Put } from "../put";
import { momentTails, type Tails } from "./tails";

/** What is known of a put before any grid is laid. */
export interface Outline {
  readonly put: Put;
  readonly possible: readonly (PossibleExercise | null)[];
  /** Over the put's life. */
  readonly law: Law;
  readonly moments: Tails;
  /** Today and the dates on which exercise can pay. */
  readonly times: readonly number[];
  /** Whether, over a short time, most paths may do little but drift. */
  readonly spiky: boolean;
}

export function outlineOf(put: Put): Outline {
  const possible = possibleExercise(put);
  const law = lawOver(put.process, 0, expiryOf(put));
  const times = [0, ...put.dates.filter((_, date) => possible[date])];
  return {
    put,
    possible,
    law,
    moments: momentTails(law),
    times,
    spiky: law.stretches.some(({ model }) => model.Y < 1),
  };
}

/** Those before the last, which is simply where the put is in the money. */
export function earlyExercise({ possible }: Outline): PossibleExercise[] {
  return possible.filter((stretch) => stretch !== null).slice(0, -1);
}
