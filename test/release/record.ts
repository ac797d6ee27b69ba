// Records what a built release gives: `tsx test/release/record.ts <its dist/node>`.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { SECOND_CALLS, type ReleasedCall } from "./second-calls";
import { program } from "./second-program";

const SEEDS = 40;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const rounded = (value: number, digits: number) => Number(value.toPrecision(digits));

/** A simulated figure is recorded as its mean over the seeds, with the standard deviation of one run. */
async function record(engine: any, { call: [name, ...args], simulated }: ReleasedCall) {
  const call = engine.createCall({ workers: 0, cache: false });
  if (!simulated) return { result: await call(name, ...args) };
  const runs: any[][][] = [];
  for (let seed = 1; seed <= SEEDS; seed++)
    runs.push(await call(name, ...args.slice(0, -1), `${args.at(-1)}; seed=${seed}`));
  const eachCell = (figure: (values: number[], mean: number) => number, text: (cell: string) => unknown) =>
    runs[0].map((row, place) =>
      row.map((cell, at) => {
        const values = runs.map((run) => run[place][at]);
        return typeof cell === "number" ? figure(values, sum(values) / SEEDS) : text(cell);
      }),
    );
  return {
    result: eachCell((_, mean) => rounded(mean, 11), String),
    scatter: eachCell(
      (values, mean) => rounded(Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (SEEDS - 1)), 2),
      () => 0,
    ),
  };
}

function write(file: string, entries: [string, unknown][]) {
  const lines = entries.map(([name, value]) => `${JSON.stringify(name)}:${JSON.stringify(value)}`);
  writeFileSync(path.join(__dirname, "../fixtures/release", file), `{\n${lines.join(",\n")}\n}\n`);
}

async function main(built: string) {
  const engine = await import(path.resolve(built, "index.js"));
  write(
    "second-program.json",
    Object.entries(program(engine)).map(([name, { values }]) => [name, values]),
  );
  const entries: [string, unknown][] = [];
  for (const [name, released] of Object.entries(SECOND_CALLS)) entries.push([name, await record(engine, released)]);
  write("second-formulas.json", entries);
}

void main(process.argv[2]);
