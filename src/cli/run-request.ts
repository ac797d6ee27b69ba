import { availableParallelism } from "node:os";
import { closest } from "fastest-levenshtein";
import { CATALOG } from "../formulas";
import type { Parameter } from "../formulas/argument";
import { Options } from "../formulas/arguments/options";
import { toGrid } from "../formulas/cells/cells";
import type { Definition } from "../formulas/define";
import type { Settings } from "../formulas/formula";
import { signature } from "../functions/declaration";
import { arrayConstant } from "../help/formula-text";
import { readTableFile } from "./table-file";

/** What a `cgmy-xva run` line asks for. */
export interface RunRequest {
  readonly definition: Definition;
  /** As Excel would pass them. */
  readonly args: readonly unknown[];
  readonly settings: Settings;
  readonly workers: number;
  readonly json: boolean;
  readonly quiet: boolean;
}

const SWITCHES = ["--json", "--quiet"];
const VALUED = ["--settings", "--workers"];
const PLAIN_NUMBER = /^[-+]?(0|[1-9]\d{0,14})?(\.\d+)?(?<=\d)(e[-+]?\d{1,2})?$/i;
/** The functions that make one cell of a table. */
const MAKERS: Readonly<Record<string, string>> = { rate: "CGMY.CURVE", dividend: "CGMY.DIVIDENDS" };

/** Only a word with two dashes is a flag, since an argument may be a negative number. */
function splitFlags(words: readonly string[]): { flags: Map<string, string>; positionals: string[] } {
  const [flags, positionals, rest] = [new Map<string, string>(), [] as string[], [...words]];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, flag, attached] = /^(--[a-z][^=]*)(?:=(.*))?$/is.exec(word) ?? [];
    if (word === "--") positionals.push(...rest.splice(0));
    else if (!flag) positionals.push(word);
    else if (flags.has(flag)) throw new Error(`${flag} is given twice.`);
    else if (SWITCHES.includes(word)) flags.set(flag, "");
    else if (!VALUED.includes(flag))
      throw new Error(`run has no flag ${word}. It has ${[...SWITCHES, ...VALUED].join(", ")}.`);
    else if (attached === undefined && rest.length === 0) throw new Error(`${flag} needs a value.`);
    else flags.set(flag, attached ?? rest.shift()!);
  }
  return { flags, positionals };
}

function definitionOf(typed: string | undefined): Definition {
  if (typed === undefined) throw new Error("run needs a function, such as CGMY.PORTFOLIO.XVA, and its arguments.");
  const name = typed.trim().replace(/^=/, "").toUpperCase();
  const definition = CATALOG.find((each) => each.name === name);
  if (definition) return definition;
  const names = CATALOG.map((each) => each.name);
  throw new Error(`There is no function "${typed}"; the nearest is ${closest(name, names)}.`);
}

function readWord(word: string): unknown {
  const text = word.trim();
  if (text === "") return null;
  if (word.startsWith("@@")) return word.slice(1);
  if (word.startsWith("@")) return readTableFile(word.slice(1));
  if (/^\{.*\}$/s.test(text)) return arrayConstant(text);
  return PLAIN_NUMBER.test(text) ? Number(text) : word;
}

function readArgument(word: string, { name, shape }: Pick<Parameter, "name" | "shape">): unknown {
  if (/^[^@].*\.[ct]sv$/i.test(word)) throw new Error(`${name} is the text "${word}". For the file, write @${word}.`);
  const value = readWord(word);
  if (shape === "matrix" || !Array.isArray(value)) return value;
  const cells = toGrid(value, name)
    .flat()
    .filter((cell) => cell !== null);
  if (cells.length <= 1) return cells[0] ?? null;
  const advice = MAKERS[name] ? ` Run ${MAKERS[name]} on the table, and pass its result.` : "";
  throw new Error(`${name} must be one value, and ${word} holds ${cells.length}.${advice}`);
}

function readWorkers(text: string | undefined): number {
  if (text === undefined) return availableParallelism();
  if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
  throw new Error(`--workers is "${text}"; it must be a whole number from 1 to 999.`);
}

function readSettings(word = ""): Settings {
  const value = readArgument(word, { name: "--settings", shape: "matrix" });
  const settings = value === null ? [] : toGrid(value, "--settings");
  // An unknown key is refused even by a function that reads no settings.
  Options.read(null, settings);
  return settings;
}

export function readRunRequest(words: readonly string[]): RunRequest {
  const { flags, positionals } = splitFlags(words);
  const definition = definitionOf(positionals.shift());
  const { parameters } = definition;
  const least = parameters.filter(({ optional }) => !optional).length;
  if (positionals.length < least || positionals.length > parameters.length) {
    const fault =
      positionals.length < least
        ? `${parameters[positionals.length].name} is missing`
        : `There are ${positionals.length} arguments, which is too many`;
    throw new Error(`${fault}: ${signature(definition)}. Put quotes around one that holds a space.`);
  }
  if (words.filter((word) => word === "@-").length > 1) throw new Error("Only one argument can be standard input.");
  return {
    definition,
    args: positionals.map((word, index) => readArgument(word, parameters[index])),
    settings: readSettings(flags.get("--settings")),
    workers: readWorkers(flags.get("--workers")),
    json: flags.has("--json"),
    quiet: flags.has("--quiet"),
  };
}
