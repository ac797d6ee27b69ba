import type { RunProgress } from "../jobs/runtime";

export interface Messages {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** A log gets a line this often at most. A terminal's one line is rewritten. */
const LOG_MS = 5000;
const TERMINAL_MS = 250;
const CLEAR_LINE = "\r\x1b[K";

/** A message may quote a cell, which must not steer the terminal. */
export function printable(message: string): string {
  return message.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

/** A run that ends soon shows nothing. */
export class ProgressLine {
  private shownAt = performance.now();
  private isOnScreen = false;

  constructor(private readonly out: Messages) {}

  show({ fraction, secondsLeft }: RunProgress): void {
    const { isTTY = false } = this.out;
    if (performance.now() - this.shownAt < (isTTY ? TERMINAL_MS : LOG_MS)) return;
    this.shownAt = performance.now();
    const left = secondsLeft === undefined ? "" : `, about ${Math.ceil(secondsLeft)} s left`;
    const text = `${Math.floor(100 * fraction)}% done${left}`;
    this.out.write(isTTY ? CLEAR_LINE + text : `${text}\n`);
    this.isOnScreen = isTTY;
  }

  clear(): void {
    if (this.isOnScreen) this.out.write(CLEAR_LINE);
    this.isOnScreen = false;
  }
}
