import type { KernelStatus } from "../engine/numerics/kernels";
import type { Result, Settings } from "../formulas/formula";

/** The two errors that can carry a message to a cell. */
export type ErrorCode = "#VALUE!" | "#N/A";

/** What a cell shows next. A cancelled run's last estimate is `stopped`. Tables are fresh arrays, the receiver's to keep. */
export type Update =
  | { readonly kind: "partial" | "final"; readonly value: Result; readonly stopped?: true }
  | { readonly kind: "error"; readonly code: ErrorCode; readonly message: string };

export interface StartOptions {
  /** End at the first final value or error, with no partial ones, as a function that does not stream must. */
  readonly once?: boolean;
  /** Keep it out of `runs`, as for a preview. */
  readonly unlisted?: boolean;
  /** The cell that holds the formula, such as "Sheet1!B4", where the host can tell. */
  readonly cell?: () => string | undefined;
  readonly onProgress?: (progress: RunProgress) => void;
}

export interface RunProgress {
  /** From 0 to 1. */
  readonly fraction: number;
  /** At its pace so far, once it has one. */
  readonly secondsLeft?: number;
}

export interface RunInfo extends RunProgress {
  readonly id: number;
  /** The function's dotted name. */
  readonly name: string;
  readonly cell?: string;
  /** As the host passed them. */
  readonly args: readonly unknown[];
  /** The arguments in short, to tell runs apart: "put, 40, 50, 1, 50, 0.05, 0, {1×4}". */
  readonly summary: string;
  readonly state: "running" | "done" | "failed" | "cancelled";
  /** Why it failed. */
  readonly message?: string;
}

/** Runs formulas for a host: Excel, the playground, the pane's preview or Node. */
export interface Runtime {
  /**
   * Starts a formula on arguments as Excel passes them, and returns the function that drops it and stops its work.
   * Until then it reruns whenever the settings change. It never throws, and never calls back before it returns.
   */
  start(name: string, args: readonly unknown[], onUpdate: (update: Update) => void, options?: StartOptions): () => void;
  /**
   * Formulas wait for the first call. Those that need the settings fail on an error. Equal rows rerun nothing.
   * Streams in cells keep their old settings until `calculation`, if that is given.
   */
  setSettings(settings: Settings | Error, calculation?: Promise<void>): void;
  /** The formulas that have not been dropped, oldest first: the same array until something changes. */
  runs(): readonly RunInfo[];
  /** Calls back, a few times a second at most, when `runs` changes. Returns the function that unsubscribes. */
  subscribe(listener: () => void): () => void;
  /** Stops a run's work until `rerun`. Its cell keeps the last estimate, marked as stopped, or else shows #N/A. */
  cancel(id: number): void;
  rerun(id: number): void;
}

/** The runtime of a page, whose work is done on workers. */
export interface PageRuntime extends Runtime {
  workerKernels(): Promise<KernelStatus>;
}
