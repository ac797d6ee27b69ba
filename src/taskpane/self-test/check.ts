import type { Scratch } from "./scratch";

export interface Check {
  readonly title: string;
  /** How many slow things it waits for, if that is more than a few. */
  readonly waits?: number;
  /** Throws what went wrong. It may give something worth knowing about a host that passed. */
  run(scratch: Scratch): Promise<string | void>;
}

export interface Outcome {
  readonly title: string;
  readonly passed: boolean;
  readonly detail?: string;
}
