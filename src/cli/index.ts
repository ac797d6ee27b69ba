import path from "node:path";
import { parseArgs } from "node:util";
import { VERSION } from "../formulas/version";
import type { Executor } from "../jobs/executor";
import { threadedExecutor } from "../jobs/node";
import { playgroundCommand } from "../playground/command";
import { printable } from "./progress";
import { runCommand, RUN_USAGE } from "./run";
import { writeSite } from "./site";

const DIST = path.join(__dirname, "..");

const USAGE = `Usage:
${RUN_USAGE}
  cgmy-xva playground [--port NUMBER]
      Serves a spreadsheet with the add-in's functions and pane, on this machine only.
  cgmy-xva site ADDRESS [--out FOLDER]
      Writes the add-in and its manifest.xml for hosting at an HTTPS address. The folder is cgmy-xva-site unless given.
  cgmy-xva --help | --version`;

function site(args: string[]): void {
  const options = { out: { type: "string", default: "cgmy-xva-site" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (positionals.length !== 1) throw new Error(`site takes one address.\n\n${USAGE}`);
  const address = writeSite(path.join(DIST, "site"), values.out, positionals[0]);
  console.log(`Wrote ${path.resolve(values.out)}.
Serve it at ${address} with "Access-Control-Allow-Origin: *" on functions.json,
then load its manifest.xml into Excel.`);
}

async function run(args: string[]): Promise<void> {
  const { stdout, stderr } = process;
  // A reader such as `head` may close the pipe early.
  stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  const executor = (workers: number): Executor => threadedExecutor(path.join(DIST, "node"), workers);
  stdout.write(await runCommand(args, { executor, stderr }));
}

async function main([command, ...args]: string[]): Promise<void> {
  if (
    command === undefined ||
    command === "help" ||
    [command, ...args].some((arg) => arg === "--help" || arg === "-h")
  ) {
    console.log(USAGE);
  } else if (command === "--version") {
    console.log(VERSION);
  } else if (command === "run") await run(args);
  else if (command === "site") site(args);
  else if (command === "playground") await playgroundCommand(path.join(DIST, "playground"), args);
  else throw new Error(`There is no command "${command}".\n\n${USAGE}`);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(`cgmy-xva: ${printable(error.message)}`);
  process.exitCode = 1;
});
