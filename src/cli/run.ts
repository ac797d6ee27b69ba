import { CATALOG } from "../formulas";
import { auditOfCall } from "../formulas/audit";
import type { Table } from "../formulas/formula";
import { VERSION } from "../formulas/version";
import { type Call, callerOn } from "../jobs/caller";
import type { Executor } from "../jobs/executor";
import { sharingExecutor } from "../jobs/sharing";
import { type Messages, printable, ProgressLine } from "./progress";
import { readRunRequest, type RunRequest } from "./run-request";
import { toCsv } from "./table-file";

export const RUN_USAGE = `  cgmy-xva run FUNCTION ARGUMENT... [--settings TEXT|@FILE] [--json] [--workers NUMBER] [--quiet]
      Evaluates a worksheet function, and prints its result as CSV. @FILE is a CSV or TSV file, @- is standard input,
      and "" skips an argument. --json adds the version, the settings in force and a hash of the inputs.
      Progress and warnings go to standard error; --quiet leaves out the progress.`;

export interface RunHost {
  readonly executor: (workers: number) => Executor;
  readonly stderr: Messages;
}

const CHECK = CATALOG.find(({ name }) => name === "CGMY.PORTFOLIO.CHECK")!;

/** What CHECK warns of in the call's portfolio, if it has one. */
async function warningsOf(call: Call, { definition, args }: RunRequest): Promise<string[]> {
  const places = CHECK.parameters.map(({ name }) => definition.parameters.findIndex((each) => each.name === name));
  if (definition === CHECK || places.includes(-1)) return [];
  const [, ...rows] = (await call(CHECK.name, ...places.map((place) => args[place] ?? null))) as Table;
  return rows
    .filter(([level]) => level === "Warning")
    .map(([, topic, name, , message]) => `${[topic, name].filter(Boolean).join(", ")}: ${message}`);
}

/** Gives what is to be printed, so that a failure prints no part of a result. */
export async function runCommand(words: readonly string[], { executor, stderr }: RunHost): Promise<string> {
  const request = readRunRequest(words);
  const { definition, args, settings, workers, json, quiet } = request;
  const call = callerOn(sharingExecutor(executor(workers)), { settings });
  const warnings: string[] = [];
  const warn = (warning: string): void => {
    warnings.push(warning);
    stderr.write(`Warning: ${printable(warning)}\n`);
  };

  // Warnings come before a long run. Input that CHECK refuses is left for the function to refuse in its own words.
  const checked = await warningsOf(call, request).catch((error: Error) => error);
  if (Array.isArray(checked)) checked.forEach(warn);
  const line = new ProgressLine(stderr);
  const watched = call.with({ onProgress: (progress) => quiet || line.show(progress) });
  const result = await watched(definition.name, ...args).finally(() => line.clear());
  if (checked instanceof Error) warn(`The portfolio was not checked. ${checked.message}`);

  if (!json) return toCsv(result);
  const audit = await auditOfCall(definition, args, settings);
  return `${JSON.stringify({ function: definition.name, version: VERSION, ...audit, warnings, result })}\n`;
}
