import assert from "node:assert/strict";
import type { FormulaName } from "../../src/formulas";
import { Host } from "../formulas/harness";
import { assertClose } from "./reference";

type Call = [name: string, ...args: any[]];

/** A call with its right value, its clean spelling, or the refusal that it must meet. */
export interface CallCase {
  name: string;
  /** An argument of the form { call } is that call's result. */
  call: Call;
  /** A row's label; or a row's index, negative from the end, or "max", and a header; or null for a number. */
  pick?: string | [number | "max", string] | null;
  expect?: number;
  within?: number;
  sameAs?: Call;
  refuse?: string;
}

async function evaluate(host: Host, [name, ...args]: Call): Promise<any> {
  const values = await Promise.all(args.map((arg) => (arg?.call ? evaluate(host, arg.call) : arg)));
  return host.call(name as FormulaName, ...values);
}

function picked(result: any, pick: CallCase["pick"]): number {
  if (!pick) return result;
  if (typeof pick === "string") return result.find((row: unknown[]) => row[0] === pick)[1];
  const [row, column] = [pick[0], result[0].indexOf(pick[1])];
  return row === "max" ? Math.max(...result.slice(1).map((cells: number[]) => cells[column])) : result.at(row)[column];
}

const numbersOf = (result: any): number[] => [result].flat(2).filter((cell) => typeof cell === "number");

/** `orRefuse` is a pattern that a refusal may match instead, where the input is ambiguous. */
export async function checkCall(example: CallCase & { orRefuse?: string }, host = new Host()): Promise<void> {
  if (example.refuse) return assert.rejects(evaluate(host, example.call), new RegExp(example.refuse, "i"));
  let result;
  try {
    result = await evaluate(host, example.call);
  } catch (error) {
    if (example.orRefuse && new RegExp(example.orRefuse, "i").test((error as Error).message)) return;
    throw error;
  }
  if (!example.sameAs) return assertClose(picked(result, example.pick), example.expect!, example.within!);
  const [actual, clean] = [numbersOf(result), numbersOf(await evaluate(host, example.sameAs))];
  assert.ok(clean.length > 0);
  assert.equal(actual.length, clean.length);
  clean.forEach((value, index) => assertClose(actual[index], value, 1e-5 * Math.max(Math.abs(value), 1e-3)));
}
