import { RestlessSettings } from "../jobs/restless";

/** A live feed may tick just as we recalculate, but hardly this many times in a row. */
const MOST_ECHOES = 3;

/**
 * Each change of a setting recalculates our cells. Where that changes the setting again, as through a link to RAND,
 * it would never end. This counts such echoes, and then refuses the settings until the next edit.
 */
export class FeedbackGuard {
  refusal?: Error;
  private listening = false;
  private echoes = 0;

  recalculated(): void {
    this.listening = true;
  }

  edited(): void {
    this.echoes = 0;
    this.listening = false;
    this.refusal = undefined;
  }

  /** Hears of each read: the setting that has changed, if any, and whether some are still being calculated. */
  read(changed: string | undefined, busy: boolean): void {
    if (!this.listening || (busy && changed === undefined)) return;
    this.listening = false;
    this.echoes = changed === undefined ? 0 : this.echoes + 1;
    if (this.echoes >= MOST_ECHOES) this.refusal ??= restlessSetting(changed!);
  }
}

export function restlessSetting(key: string): Error {
  return new RestlessSettings(
    `The setting ${key} changes with every calculation. Give it a fixed value, or pass it to the formulas instead.`,
  );
}
