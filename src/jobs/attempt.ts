import { InvalidInput, Unavailable } from "../engine/errors";
import type { Progress } from "../engine/work";
import type { Context, Formula, Result, Settings, Table } from "../formulas/formula";
import type { Executor } from "./executor";

/** A ladder of a thousand tasks queues only this many at once, so other formulas never wait behind all of it. */
const MOST_TASKS_AT_ONCE = 8;

/** What formulas run on. */
export interface Machinery {
  readonly formula: (name: string) => Formula;
  readonly execute: Executor;
  /** Runs a piece of a formula's own code. A page gives each piece a turn of its own, and so is never blocked. */
  readonly defer: (piece: () => void) => void;
}

export function formulaNamed(formulas: Readonly<Record<string, Formula>>, name: string): Formula {
  if (Object.hasOwn(formulas, name)) return formulas[name];
  return () => Promise.reject(new InvalidInput(`There is no function "${name}".`));
}

export interface AttemptEvents {
  readonly showsPartials: boolean;
  offer(fraction: number, table: () => Table): void;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** One evaluation of a formula, on one snapshot of the settings. */
export class Attempt {
  private live = true;
  private readonly stops = new Set<() => void>();
  private readonly waiting: (() => void)[] = [];
  private tasks = 0;

  constructor(private readonly machinery: Machinery) {}

  begin(formula: Formula, args: readonly unknown[], settings: Settings | Error, events: AttemptEvents): void {
    const context: Context = {
      get settings() {
        if (settings instanceof Error) throw new Unavailable(settings.message);
        return settings;
      },
      showsPartials: events.showsPartials,
      run: ((task, input, onProgress) => this.run(task.name, input, onProgress as never)) as Context["run"],
      update: (fraction, table) => {
        if (this.live) events.offer(fraction, table);
      },
    };
    const end = (tell: () => void): void => {
      if (!this.live) return;
      this.stop();
      tell();
    };
    this.inTurn(() => {
      new Promise<Result>((resolve) => resolve(formula(args, context))).then(
        (result) => end(() => events.resolve(result)),
        (error) => end(() => events.reject(error)),
      );
    });
  }

  /** Nothing more is heard of it, but its tasks go on until `stop`, for a successor to share. */
  silence(): void {
    this.live = false;
  }

  stop(): void {
    this.silence();
    for (const stop of this.stops) stop();
    this.stops.clear();
  }

  private inTurn(piece: () => void): void {
    this.machinery.defer(() => {
      if (this.live) piece();
    });
  }

  private async run(
    task: string,
    input: unknown,
    onProgress?: (progress: Progress<unknown>) => void,
  ): Promise<unknown> {
    if (this.tasks < MOST_TASKS_AT_ONCE) this.tasks++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    let stop: (() => void) | undefined;
    try {
      return await new Promise((resolve, reject) => {
        if (!this.live) return;
        const report = (progress: Progress<unknown>): void => {
          try {
            onProgress?.(progress);
          } catch (error) {
            reject(error);
          }
        };
        stop = this.machinery.execute(task, input, {
          progress: (progress) => this.inTurn(() => report(progress)),
          resolve: (output) => this.inTurn(() => resolve(output)),
          reject: (error) => this.inTurn(() => reject(error)),
        });
        this.stops.add(stop);
      });
    } finally {
      if (stop && this.stops.delete(stop)) stop();
      const next = this.waiting.shift();
      if (next) next();
      else this.tasks--;
    }
  }
}
