import type { Runtime, Update } from "../jobs/runtime";

/** A cell, as any text that is the same each time. */
export type Caller = string;

interface Call {
  callers: Set<Caller>;
  latest?: Update;
  readonly drop: () => void;
}

function failureOf({ latest, callers }: Call, caller: Caller): string | undefined {
  return latest?.kind === "error" && callers.has(caller) ? latest.message : undefined;
}

function isStopped({ latest, callers }: Call, caller: Caller): boolean {
  return latest?.kind === "partial" && latest.stopped === true && callers.has(caller);
}

/**
 * The running formulas of a spreadsheet whose functions must answer at once. A cell asks and gets the latest update;
 * when a newer one comes, the cell is told to ask again. Identical calls share a run, as they do in Excel.
 */
export class Calls {
  private readonly calls = new Map<string, Call>();
  /** What each cell has asked for in the calculation under way. */
  private asked = new Map<Caller, Set<Call>>();

  constructor(
    private readonly runtime: Pick<Runtime, "start">,
    private readonly askAgain: (callers: readonly Caller[]) => void,
    private readonly nameOf: (caller: Caller) => string | undefined = (caller) => caller,
  ) {}

  /** Undefined until the first update. */
  ask(caller: Caller, name: string, args: readonly unknown[]): Update | undefined {
    const key = JSON.stringify([name, args]);
    const call = this.calls.get(key) ?? this.start(name, args);
    this.calls.set(key, call);
    call.callers.add(caller);
    this.visit(caller).add(call);
    return call.latest;
  }

  /** Fails a call that is not to be started, and keeps its message for the cell. */
  refuse(caller: Caller, message: string): Update {
    const latest = { kind: "error", code: "#VALUE!", message } as const;
    const call = this.calls.get(message) ?? { callers: new Set(), latest, drop: () => undefined };
    this.calls.set(message, call);
    call.callers.add(caller);
    this.visit(caller).add(call);
    return latest;
  }

  /** Notes that the cell is being calculated, even if it then asks for nothing. */
  visit(caller: Caller): Set<Call> {
    if (!this.asked.has(caller)) this.asked.set(caller, new Set());
    return this.asked.get(caller)!;
  }

  /** Stops what is no longer asked for. Only a calculation of every cell shows which have lost their formulas. */
  endCalculation(ofEveryCell: boolean): void {
    for (const [key, call] of this.calls) {
      const stays = (caller: Caller): boolean => this.asked.get(caller)?.has(call) ?? !ofEveryCell;
      call.callers = new Set([...call.callers].filter(stays));
      if (call.callers.size === 0) this.drop(key, call);
    }
    this.asked = new Map();
  }

  /** Lets the cell's failed or cancelled calls start afresh when it next asks, and gives whether it had any. */
  forgetFailures(caller: Caller): boolean {
    const failed = [...this.calls].filter(
      ([, call]) => failureOf(call, caller) !== undefined || isStopped(call, caller),
    );
    for (const [key, call] of failed) this.drop(key, call);
    return failed.length > 0;
  }

  /** The message of the cell's error, which the grid has no way to show. */
  message(caller: Caller): string | undefined {
    return [...this.calls.values()].map((call) => failureOf(call, caller)).find(Boolean);
  }

  private start(name: string, args: readonly unknown[]): Call {
    const onUpdate = (update: Update): void => {
      call.latest = update;
      this.askAgain([...call.callers]);
    };
    const cell = (): string | undefined => {
      const [first, ...others] = call.callers;
      const name = first && this.nameOf(first);
      return name && others.length > 0 ? `${name} and ${others.length} more` : name;
    };
    const call: Call = { callers: new Set(), drop: this.runtime.start(name, args, onUpdate, { cell }) };
    return call;
  }

  private drop(key: string, call: Call): void {
    call.drop();
    this.calls.delete(key);
  }
}
