import type { Settings, Table } from "../formulas/formula";
import { markStopped } from "../formulas/running";
import { Attempt, type Machinery } from "./attempt";
import { STILL_RUNNING, toFailure, unavailable } from "./failure";
import { Pace } from "./pace";
import type { RunInfo, StartOptions, Update } from "./runtime";
import { TaskLog } from "./task-log";

/** A run that ends within this many milliseconds gives one result. */
const SINGLE_RESULT_MS = 500;
/** The least time between two partial results. */
const GAP_MS = 250;

export interface RunRequest extends StartOptions {
  readonly name: string;
  readonly args: readonly unknown[];
  readonly onUpdate: (update: Update) => void;
  /** Its state or its progress has changed. */
  readonly onChange: () => void;
}

function summarise(arg: unknown): string {
  if (!Array.isArray(arg))
    return typeof arg === "number" ? String(Number(arg.toPrecision(6))) : String(arg ?? "").slice(0, 60);
  const columns = Array.isArray(arg[0]) ? arg[0].length : 1;
  return arg.length * columns === 1 ? summarise(arg[0]) : `{${arg.length}×${columns}}`;
}

/** One formula in one cell: its attempts, one after another, and the pace of their updates. */
export class Run {
  state: RunInfo["state"] = "running";
  private fraction = 0;
  private message?: string;
  private summary?: string;
  private attempt?: Attempt;
  private settings?: Settings | Error;
  private pace = new Pace();
  /** The latest partial table, shown or not. */
  private estimate?: () => Table;
  /** Kept while it runs, and once it is cancelled if it has an estimate. */
  private log?: TaskLog;
  private hasShown = false;
  private offered?: () => Update;
  private nextShowAt = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly id: number,
    readonly request: RunRequest,
    private readonly machinery: Machinery,
  ) {}

  info(): RunInfo {
    const { id, state, fraction, message, request } = this;
    this.summary ??= request.args.map(summarise).filter(Boolean).join(", ");
    const { name, args } = request;
    const secondsLeft = state === "running" ? this.pace.secondsLeft : undefined;
    return { id, name, cell: request.cell?.(), args, summary: this.summary, state, fraction, secondsLeft, message };
  }

  /** Takes up new settings. A cancelled run stays so. */
  follow(settings: Settings | Error): void {
    if (settings === this.settings) return;
    if (this.state !== "cancelled") this.restart(settings);
    else if (this.log) this.redraw(settings, this.log);
  }

  /** Draws up a stopped estimate on new settings, from the work that was done. It is lost if they need other work. */
  private redraw(settings: Settings | Error, log: TaskLog): void {
    this.stop();
    this.settings = settings;
    // The table's bare shape comes first, and must not show.
    this.nextShowAt = performance.now() + GAP_MS;
    const offer = (table?: () => Table): void => {
      this.estimate = table;
      this.offer(() => this.stoppedEstimate() ?? this.cancellation());
    };
    const execute = log.replaying(() => {
      this.stop();
      offer();
    });
    offer();
    this.attempt = new Attempt({ ...this.machinery, execute });
    this.attempt.begin(this.machinery.formula(this.request.name), this.request.args, settings, {
      showsPartials: true,
      offer: (fraction, table) => {
        // Progress that had arrived, and was yet to be shown when it was cancelled, now counts.
        this.fraction = Math.max(this.fraction, fraction);
        this.request.onChange();
        offer(table);
      },
      resolve: (value) => this.end("done", { kind: "final", value }),
      reject: (error) => this.end("cancelled", toFailure(error)),
    });
  }

  restart(settings: Settings | Error): void {
    const previous = this.attempt;
    previous?.silence();
    this.settings = settings;
    this.pace = new Pace();
    this.estimate = undefined;
    this.change("running", 0);
    this.nextShowAt = performance.now() + SINGLE_RESULT_MS;
    // An answer to the old settings must not stay on show while a slow new one is computed.
    if (this.hasShown) this.offer(() => STILL_RUNNING);
    this.log = new TaskLog();
    this.attempt = new Attempt({ ...this.machinery, execute: this.log.recording(this.machinery.execute) });
    this.attempt.begin(this.machinery.formula(this.request.name), this.request.args, settings, {
      showsPartials: !this.request.once,
      offer: (fraction, table) => {
        this.fraction = fraction;
        this.estimate = table;
        this.pace.reached(fraction);
        this.request.onChange();
        this.request.onProgress?.({ fraction, secondsLeft: this.pace.secondsLeft });
        this.offer(() => ({ kind: "partial", value: table() }));
      },
      resolve: (value) => this.end("done", { kind: "final", value }),
      reject: (error) => this.end("failed", toFailure(error)),
    });
    // After the new attempt has asked for its tasks, so that a change of spread does not restart a simulation.
    if (previous) this.machinery.defer(() => previous.stop());
  }

  cancel(): void {
    if (this.state !== "running") return;
    const estimate = this.stoppedEstimate();
    if (!estimate) this.log = undefined;
    this.end("cancelled", estimate ?? this.cancellation());
  }

  stop(): void {
    this.attempt?.stop();
    this.attempt = undefined;
    this.withdraw();
  }

  /** A table that has only its shape so far is no estimate. */
  private stoppedEstimate(): Update | undefined {
    try {
      const table = this.request.once ? undefined : this.estimate?.();
      const hasFigures = table?.some((row) => row.slice(1).some((cell) => typeof cell === "number"));
      return table && hasFigures ? { kind: "partial", value: markStopped(table), stopped: true } : undefined;
    } catch (error) {
      return toFailure(error);
    }
  }

  private cancellation(): Update {
    this.estimate = undefined;
    return unavailable("Cancelled. Choose Rerun all on the task pane's Runs tab, or enter the formula again.");
  }

  private change(state: RunInfo["state"], fraction: number, message?: string): void {
    this.withdraw();
    this.state = state;
    this.fraction = fraction;
    this.message = message;
    this.request.onChange();
  }

  private end(state: RunInfo["state"], update: Update): void {
    this.stop();
    if (state !== "cancelled") this.estimate = this.log = undefined;
    this.change(state, state === "done" ? 1 : this.fraction, update.kind === "error" ? update.message : undefined);
    this.show(update);
  }

  /** The clock sets the pace. The timer only covers a lull, since a hidden pane slows timers. */
  private offer(update: () => Update): void {
    if (this.request.once) return;
    this.offered = update;
    const wait = this.nextShowAt - performance.now();
    if (wait <= 0) this.showOffered();
    else this.timer ??= setTimeout(() => this.machinery.defer(() => this.offerAgain()), wait);
  }

  private offerAgain(): void {
    const update = this.withdraw();
    if (update) this.offer(update);
  }

  private showOffered(): void {
    this.nextShowAt = performance.now() + GAP_MS;
    try {
      this.show(this.withdraw()!());
    } catch (error) {
      this.end("failed", toFailure(error));
    }
  }

  private withdraw(): (() => Update) | undefined {
    const { offered } = this;
    clearTimeout(this.timer);
    this.timer = this.offered = undefined;
    return offered;
  }

  private show(update: Update): void {
    this.hasShown = true;
    this.request.onUpdate(update);
  }
}
