import { auditOfCall } from "../formulas/audit";
import { callerOn } from "../jobs/caller";
import type { Executor } from "../jobs/executor";
import { sharingExecutor } from "../jobs/sharing";
import { type Messages, ProgressLine } from "./progress";
import { readRunRequest } from "./run-request";
import { toCsv } from "./table-file";

export const RUN_USAGE = `  cgmy-xva run FUNCTION ARGUMENT... [--settings TEXT|@FILE] [--json] [--workers NUMBER] [--quiet]
      Evaluates a worksheet function, and prints its result as CSV. @FILE is a CSV or TSV file, @- is standard input,
      and "" skips an argument. --json adds the version, the settings in force and a hash of the inputs.
      Progress and warnings go to standard error; --quiet leaves out the progress.`;

export interface RunHost {
  readonly version: string;
  readonly executor: (workers: number) => Executor;
  readonly stderr: Messages;
}

/** Gives what is to be printed, so that a failure prints no part of a result. */
export async function runCommand(words: readonly string[], { version, executor, stderr }: RunHost): Promise<string> {
  const request = readRunRequest(words);
  const { definition, args, settings, workers, json, quiet } = request;
  const call = callerOn(sharingExecutor(executor(workers)), { settings });
  const line = new ProgressLine(stderr);
  const result = await call
    .with({ onProgress: (progress) => quiet || line.show(progress) })(definition.name, ...args)
    .finally(() => line.clear());
  if (!json) return toCsv(result);
  return `${JSON.stringify({ function: definition.name, version, ...(await auditOfCall(definition, args, settings)), result })}\n`;
}
