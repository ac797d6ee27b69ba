import assert from "node:assert/strict";
import { InvalidInput } from "../../src/engine/errors";
import { FORMULAS, type FormulaName } from "../../src/formulas";
import type { Context, Settings, Table } from "../../src/formulas/formula";
import { runTask, type Task } from "../../src/formulas/task";
import { TASKS } from "../../src/formulas/tasks";

export const MODEL = [[1, 25, 26, 1.5]];
export const MARKET = [0.05, 0, MODEL];
export const PUT = ["put", 40, 50, 1, 12, ...MARKET];
export const CREDIT = ["100bp", 0.6, "50bp"];

export const BOOK = [
  ["Name", "Type", "Strike", "Expiry", "Exercises", "Quantity"],
  ["long put", "put", 50, 1, 4, 2],
  ["short call", "call", 45, 0.5, 1, -3],
];

/** A host on this thread, which keeps each distinct task's output and every partial table. */
export class Host implements Context {
  readonly outputs = new Map<string, unknown>();
  readonly updates: Table[] = [];

  constructor(readonly settings: Settings = []) {}

  run = (async (task: Task<any, unknown>, input: unknown, onProgress?: (progress: unknown) => void) => {
    assert.equal(TASKS[task.name], task, `workers do not know the task ${task.name}`);
    const key = task.name + JSON.stringify(input);
    if (!this.outputs.has(key)) this.outputs.set(key, runTask(task, input));
    onProgress?.({ fraction: 0.375, partial: this.outputs.get(key) });
    return this.outputs.get(key);
  }) as Context["run"];

  update(_fraction: number, table: () => Table) {
    this.updates.push(table());
  }

  call(name: FormulaName, ...args: unknown[]): Promise<any> {
    return FORMULAS[name](args, this);
  }
}

export function call(name: FormulaName, ...args: unknown[]): Promise<any> {
  return new Host().call(name, ...args);
}

export function column(table: Table, header: string): number[] {
  const index = table[0].indexOf(header);
  assert.ok(index >= 0, `no column ${header} in ${table[0]}`);
  return table.slice(1).map((row) => row[index] as number);
}

export function rows(table: Table): Record<string, number> {
  return Object.fromEntries(table);
}

export function replaced(args: unknown[], index: number, value: unknown): unknown[] {
  return args.map((arg, at) => (at === index ? value : arg));
}

/** Matches a #VALUE! with this message, for `assert.throws` and `assert.rejects`. */
export function refusal(message: RegExp) {
  return (error: unknown) => {
    assert.ok(error instanceof InvalidInput, `not a refusal: ${error}`);
    assert.match(error.message, message);
    return true;
  };
}

/** Rows of cells from "a|b / c|d". Numbers become numbers. */
export function grid(text: string) {
  return text.split(" / ").map((row) => row.split("|").map((cell) => (cell && isFinite(+cell) ? +cell : cell)));
}
