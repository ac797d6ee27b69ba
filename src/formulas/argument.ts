import { readRateCurve } from "./arguments/market";
import type { OptionKey } from "./arguments/option-table";
import { Options } from "./arguments/options";
import type { Today } from "./cells/time";
import type { Context } from "./formula";

/** Words that Excel offers as one types. The reader may take others too. */
export interface Choices {
  readonly id: string;
  readonly words: readonly string[];
}

/** One place between a formula's commas. */
export interface Parameter {
  readonly name: string;
  readonly description: string;
  readonly optional: boolean;
  /** A matrix arrives as rows even from one cell; Excel repeats the call over a range given for a scalar. */
  readonly shape: "scalar" | "matrix";
  /** The option that it overrides, unless it is blank. */
  readonly option?: OptionKey;
  readonly choices?: Choices;
}

/** One or more parameters in a row, and the typed value that their cells stand for. */
export interface Argument<Value> {
  readonly parameters: readonly Parameter[];
  read(call: Call): Value;
}

export type Arguments = Readonly<Record<string, Argument<unknown>>>;
export type ValuesOf<Parts extends Arguments> = { readonly [Key in keyof Parts]: ReturnType<Parts[Key]["read"]> };

/** The cells of one call. Through it a reader may ask for another argument, as a table of trades needs the spot. */
export class Call {
  private readonly values = new Map<Argument<unknown>, unknown>();
  private layered?: Options;

  constructor(
    private readonly parameters: readonly Parameter[],
    private readonly cells: readonly unknown[],
    private readonly host: Pick<Context, "settings">,
  ) {}

  /** Read at first use, so that a function with no need of the settings does not fail with them. */
  get options(): Options {
    return (this.layered ??= this.atOwnRate(this.givenOptions()));
  }

  readonly today: Today = () => this.options.today();

  /** As Excel passed it; null if it is omitted, or if the function has no such parameter. */
  cell(name: string): unknown {
    return this.cells[this.parameters.findIndex((parameter) => parameter.name === name)] ?? null;
  }

  read<Value>(argument: Argument<Value>): Value {
    if (!this.values.has(argument)) this.values.set(argument, argument.read(this));
    return this.values.get(argument) as Value;
  }

  /** The same call with other cells for some parameters, and perhaps other options. */
  with(changes: Readonly<Record<string, unknown>>, options?: Options): Call {
    const cells = this.parameters.map(({ name }, index) => (name in changes ? changes[name] : this.cells[index]));
    const call = new Call(this.parameters, cells, this.host);
    call.layered = options && call.atOwnRate(options);
    return call;
  }

  private givenOptions(): Options {
    const overrides = this.parameters.flatMap(({ option }, index) => (option ? [[option, this.cells[index]]] : []));
    return Options.read(this.cell("options"), this.host.settings).withArguments(Object.fromEntries(overrides));
  }

  private atOwnRate(options: Options): Options {
    const cell = this.cell("rate");
    return cell === null ? options : options.atRate(() => readRateCurve(cell, { name: "rate" }, options.reading));
  }
}

type Reader<Value> = (cell: unknown, call: Call) => Value;

export function scalar<Value>(name: string, description: string, read: Reader<Value>): Argument<Value> {
  return {
    parameters: [{ name, description, optional: false, shape: "scalar" }],
    read: (call) => read(call.cell(name), call),
  };
}

export function matrix<Value>(name: string, description: string, read: Reader<Value>): Argument<Value> {
  return {
    parameters: [{ name, description, optional: false, shape: "matrix" }],
    read: (call) => read(call.cell(name), call),
  };
}

/** Its reader gets null where it is omitted. */
export function optional<Value>({ parameters, read }: Argument<Value>): Argument<Value> {
  return { parameters: parameters.map((parameter) => ({ ...parameter, optional: true })), read };
}

export function offering<Value>(choices: Choices, { parameters, read }: Argument<Value>): Argument<Value> {
  return { parameters: parameters.map((parameter) => ({ ...parameter, choices })), read };
}

/** Arguments in a row, read in that order into one object. */
export function group<Parts extends Arguments>(parts: Parts): Argument<ValuesOf<Parts>> {
  const entries = Object.entries(parts);
  return {
    parameters: entries.flatMap(([, part]) => part.parameters),
    read: (call) => Object.fromEntries(entries.map(([key, part]) => [key, call.read(part)])) as ValuesOf<Parts>,
  };
}

/** The same parameters, with their value made into another. */
export function mapped<From, To>(argument: Argument<From>, change: (value: From, call: Call) => To): Argument<To> {
  return { parameters: argument.parameters, read: (call) => change(call.read(argument), call) };
}
