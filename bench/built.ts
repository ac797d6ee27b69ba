// The built package, as a user gets it, and the reference cases as cell arguments.
import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import type * as Package from "../src";
import type { ReferenceCase } from "../test/support/reference";

export const BUILT_ENTRY = path.join(__dirname, "../dist/node/index.js");
export const { call, createCall } = createRequire(__filename)(BUILT_ENTRY) as typeof Package;

export const CREDIT = [0.01, 0.6, 0.005];

let nudges = 0;

/** The TRADE arguments. Each use moves the spot and the model by a new few parts in 1e14, so no cache can answer. */
export function freshTrade({ type, spot, strike, expiry, exercises, rate, dividend, model }: ReferenceCase): unknown[] {
  const nudge = 1 + ++nudges * 4e-16;
  const dates = Array.isArray(exercises) ? [exercises] : exercises;
  return [type, spot * nudge, strike, expiry, dates, rate, dividend, Object.entries({ ...model, M: model.M * nudge })];
}

export function labelled(table: unknown, label: string): number {
  return (table as [string, number][]).find((row) => row[0] === label)![1];
}

/** A call in a new process, on its main thread: milliseconds, and the peak of resident memory in MB. */
export function alone(name: string, args: unknown[]): Promise<{ ms: number; peakMB: number }> {
  const script = `const args = JSON.parse(require("fs").readFileSync(0, "utf8")), start = performance.now();
    require(process.argv[1]).createCall({ workers: 0 })("${name}", ...args).then(() => {
      const peak = process.platform === "linux"
        ? /VmHWM:\\s*(\\d+)/.exec(require("fs").readFileSync("/proc/self/status", "utf8"))[1]
        : process.resourceUsage().maxRSS;
      console.log(JSON.stringify({ ms: performance.now() - start, peakMB: peak / 1024 }));
    })`;
  return new Promise((resolve, reject) => {
    const child = execFile(process.execPath, ["-e", script, BUILT_ENTRY], (error, output) =>
      error ? reject(error) : resolve(JSON.parse(output)),
    );
    child.stdin!.end(JSON.stringify(args));
  });
}
